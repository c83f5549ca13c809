package spall.geometry.shapes;

import spall.geometry.Point;

/**
 * The nodes that shapes may mark. In its own coordinates, which count spacings from the origin, nodes are whole numbers.
 *
 * @param nodes the block of all nodes
 */
record Lattice(int dim, double dp, Point origin, Cuboid nodes) {
    static Lattice of(Geometry geometry) {
        int dim = geometry.dimension();
        double dp = geometry.dp();
        Point min = geometry.pointmin();
        Point reference = geometry.pointref().orElse(geometry.exact() ? new Point(dp / 2, dp / 2, dp / 2) : min);
        Point origin = Cuboid.point(i -> dim == 2 && i == 1 ? min.y() : firstNode(min.get(i), reference.get(i), dp));
        Point last = Cuboid.point(i ->
                dim == 2 && i == 1 ? 0 : Math.floor((geometry.pointmax().get(i) - origin.get(i)) / dp) - 1);
        return new Lattice(dim, dp, origin, new Cuboid(Point.ZERO, last));
    }

    private static double firstNode(double min, double reference, double dp) {
        double spacings = (min - reference) / dp;
        return Math.abs(spacings - Math.rint(spacings)) < 1e-9 ? min : reference + Math.ceil(spacings) * dp;
    }

    /** Whether bodies extend along an axis, which y does not in 2D. */
    boolean spans(int axis) {
        return dim == 3 || axis != 1;
    }

    Point index(Point position) {
        return new Point(
                (position.x() - origin.x()) / dp, (position.y() - origin.y()) / dp, (position.z() - origin.z()) / dp);
    }

    /** A map into space, as one into the lattice's coordinates. */
    Transform index(Transform map) {
        return new Transform(
                map.x().times(1 / dp), map.y().times(1 / dp), map.z().times(1 / dp), index(map.shift()));
    }

    /** The nearest node. Published cases sit on ties, which must be settled by exactly this arithmetic. */
    Point nearest(Point position) {
        Point index = index(position);
        return Cuboid.point(i -> Math.floor(index.get(i) + 0.5));
    }

    Point position(Point index) {
        return origin.plus(index.times(dp));
    }
}
