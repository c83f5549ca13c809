package spall.geometry.shapes;

import java.util.Arrays;
import java.util.function.IntConsumer;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;

/** Passes through the planes of constant b in ascending order, and finds where their rows meet a mesh's triangles. */
final class TriangleSweep {
    private static final Point ALONG = Point.unit(0);

    /** Receives the place where row a passes through a triangle: inwards if {@code sense} is 1, outwards if -1. */
    interface Crossings {
        void accept(int a, double place, int sense);
    }

    /** Receives the part of row a that is within reach of a triangle. */
    interface Bands {
        void accept(int a, Interval span);
    }

    private final Mesh mesh;
    private final Cuboid block;
    private final double reach;

    /** The triangles that come near the block's rows, each below its first plane in the high half. */
    private final long[] waiting;

    private final int[] active;
    private int started;
    private int activeCount;
    private int b;

    TriangleSweep(Mesh mesh, Cuboid block, double reach) {
        this.mesh = mesh;
        this.block = block;
        this.reach = reach;
        long[] near = new long[mesh.triangles()];
        int count = 0;
        for (int t = 0; t < near.length; t++) {
            if (isNear(t, 1) && isNear(t, 2)) {
                near[count++] = (long) extent(t, 2).first(block.first(2)) << 32 | t;
            }
        }
        waiting = Arrays.copyOf(near, count);
        Arrays.sort(waiting);
        active = new int[count];
    }

    private Interval extent(int t, int axis) {
        return new Interval(mesh.low(t, axis) - reach, mesh.high(t, axis) + reach);
    }

    private boolean isNear(int t, int axis) {
        Interval extent = extent(t, axis);
        return extent.first(block.first(axis)) <= extent.last(block.last(axis));
    }

    /** The next plane that may have triangles near it. */
    int next() {
        return activeCount > 0 ? b + 1 : started < waiting.length ? (int) (waiting[started] >> 32) : Integer.MAX_VALUE;
    }

    void advanceTo(int plane) {
        b = plane;
        int kept = 0;
        for (int i = 0; i < activeCount; i++) {
            if (mesh.high(active[i], 2) + reach >= b) {
                active[kept++] = active[i];
            }
        }
        while (started < waiting.length && waiting[started] >> 32 <= b) {
            active[kept++] = (int) waiting[started++];
        }
        activeCount = kept;
    }

    private void forEachActive(IntConsumer action) {
        for (int i = 0; i < activeCount; i++) {
            action.accept(active[i]);
        }
    }

    /**
     * Finds the crossings in this plane. Two triangles cut their common edge at the very same point, and intervals are
     * half open, so no row slips between them or crosses both.
     */
    void crossings(Crossings out) {
        forEachActive(t -> {
            Point rising = null;
            Point falling = null;
            for (int k = 0; k < 3; k++) {
                Point p = mesh.corner(t, k);
                Point q = mesh.corner(t, (k + 1) % 3);
                if (p.z() <= b && q.z() > b) {
                    rising = cut(p, q);
                } else if (q.z() <= b && p.z() > b) {
                    falling = cut(q, p);
                }
            }
            if (rising != null && falling != null) {
                Interval across = new Interval(Math.min(rising.y(), falling.y()), Math.max(rising.y(), falling.y()));
                for (int a = across.first(block.first(1)); a < across.high() && a <= block.last(1); a++) {
                    double share = (a - rising.y()) / (falling.y() - rising.y());
                    out.accept(a, rising.x() + share * (falling.x() - rising.x()), rising.y() < falling.y() ? 1 : -1);
                }
            }
        });
    }

    private Point cut(Point below, Point above) {
        return below.plus(above.minus(below).times((b - below.z()) / (above.z() - below.z())));
    }

    /** Finds the parts of this plane's rows that are within reach of each triangle. */
    void bands(Bands out) {
        forEachActive(t -> {
            Point[] corners = {mesh.corner(t, 0), mesh.corner(t, 1), mesh.corner(t, 2)};
            Interval across = Interval.EMPTY;
            for (int k = 0; k < 3; k++) {
                Point p = corners[k];
                Point side = corners[(k + 1) % 3].minus(p);
                Interval near =
                        Interval.between(p.z(), side.z(), b - reach, b + reach).and(new Interval(0, 1));
                if (!near.isEmpty()) {
                    double one = p.y() + near.low() * side.y();
                    double other = p.y() + near.high() * side.y();
                    across = across.hull(new Interval(Math.min(one, other) - reach, Math.max(one, other) + reach));
                }
            }
            for (int a = across.first(block.first(1)); a <= across.last(block.last(1)); a++) {
                out.accept(a, band(corners, mesh.vectorArea(t), new Point(0, a, b)));
            }
        });
    }

    /** The points within reach of a triangle fill a convex union of three balls, three cylinders and a plate. */
    private Interval band(Point[] corners, Point normal, Point from) {
        double thickness = reach * normal.norm();
        Interval plate = thickness > 1e-12
                ? Interval.between(from.minus(corners[0]).dot(normal), normal.x(), -thickness, thickness)
                : Interval.EMPTY;
        Interval band = Interval.EMPTY;
        for (int k = 0; k < 3; k++) {
            Point start = from.minus(corners[k]);
            Point side = corners[(k + 1) % 3].minus(corners[k]);
            Point inward = normal.cross(side);
            plate = plate.and(Interval.between(start.dot(inward), inward.x(), 0, Double.POSITIVE_INFINITY));
            band = band.hull(Interval.ball(start, ALONG, reach));
            double length = side.norm();
            if (length > 0) {
                band = band.hull(Interval.cylinder(start, ALONG, side.times(1 / length), reach, 0, length));
            }
        }
        return band.hull(plate);
    }
}
