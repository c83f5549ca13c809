package spall.geometry.shapes;

import spall.geometry.Point;

/** A solid that any line meets in a single run. */
sealed interface Convex extends Region {
    /** The sites of a line, from {@code first} to {@code last}, that are within reach of the solid. */
    int[] sites(Point from, Point step, int first, int last);

    /** The values of a for which the rows at b may meet the solid, in local coordinates. */
    default Interval slice(LatticeWindow window, int b) {
        return Interval.ALL;
    }

    @Override
    default NodeSet nodes(LatticeWindow window, Cuboid block) {
        NodeSet.Builder nodes = new NodeSet.Builder();
        Point step = Point.unit(window.axes().along());
        for (int b = block.first(2); b <= block.last(2); b++) {
            Interval slice = slice(window, b);
            for (int a = slice.first(block.first(1)); a <= slice.last(block.last(1)); a++) {
                nodes.add(a, b, sites(window.index(new Point(0, a, b)), step, block.first(0), block.last(0)));
            }
            window.capacity().require(0, nodes.rows());
        }
        return nodes.build();
    }

    private static int[] run(Interval span, int first, int last) {
        return Runs.of(span.first(first), span.last(last) + 1);
    }

    /** A box whose corners are nodes. */
    record Block(Cuboid bounds) implements Convex {
        @Override
        public double volume() {
            return bounds.nodes();
        }

        @Override
        public double shadow(int axis) {
            return bounds.rows(axis);
        }

        @Override
        public int[] sites(Point from, Point step, int first, int last) {
            return run(Interval.cuboid(from, step, bounds, REACH), first, last);
        }
    }

    record Sphere(Point centre, double radius) implements Convex {
        @Override
        public Cuboid bounds() {
            return new Cuboid(centre, centre).nodesWithin(radius + REACH);
        }

        @Override
        public double volume() {
            return 4 * radius * shadow(0) / 3;
        }

        @Override
        public double shadow(int axis) {
            return Math.PI * radius * radius;
        }

        @Override
        public int[] sites(Point from, Point step, int first, int last) {
            return run(Interval.ball(from.minus(centre), step, radius + REACH), first, last);
        }
    }

    /** A cylinder that rises from the centre of its base along a unit axis. */
    record Cylinder(Point base, Point axis, double length, double radius) implements Convex {
        @Override
        public Cuboid bounds() {
            return Cuboid.between(base, base.plus(axis.times(length)))
                    .widened(Cuboid.point(i -> radius * sine(i)))
                    .nodesWithin(REACH);
        }

        private double sine(int direction) {
            return axis.cross(Point.unit(direction)).norm();
        }

        @Override
        public double volume() {
            return Math.PI * radius * radius * length;
        }

        @Override
        public double shadow(int direction) {
            return radius * (2 * length * sine(direction) + Math.PI * radius * Math.abs(axis.get(direction)));
        }

        @Override
        public Interval slice(LatticeWindow window, int b) {
            Point start = window.local(base);
            Point direction = window.axes().permute(axis);
            double reach = radius + REACH;
            Interval near = Interval.between(start.z(), direction.z(), b - reach, b + reach)
                    .and(new Interval(0, length));
            double one = start.y() + near.low() * direction.y();
            double other = start.y() + near.high() * direction.y();
            return near.isEmpty() ? near : new Interval(Math.min(one, other) - reach, Math.max(one, other) + reach);
        }

        @Override
        public int[] sites(Point from, Point step, int first, int last) {
            Point start = from.minus(base);
            // The reach rounds off the two rims, so the run through a cylinder with sharp ones is trimmed.
            Interval sharp = Interval.cylinder(start, step, axis, radius + REACH, -REACH, length + REACH);
            int low = sharp.first(first);
            int high = sharp.last(last);
            while (low <= high && !reaches(start.plus(step.times(low)))) {
                low++;
            }
            while (low <= high && !reaches(start.plus(step.times(high)))) {
                high--;
            }
            return Runs.of(low, high + 1);
        }

        private boolean reaches(Point p) {
            double height = p.dot(axis);
            double beyond = Math.max(0, Math.max(-height, height - length));
            double beside = Math.max(0, p.minus(axis.times(height)).norm() - radius);
            return beyond * beyond + beside * beside <= REACH * REACH;
        }
    }
}
