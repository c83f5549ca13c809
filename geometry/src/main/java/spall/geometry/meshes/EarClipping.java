package spall.geometry.meshes;

import spall.geometry.Point;

/** Cuts a polygon into triangles that stay inside it, which a fan does only if the polygon is convex. */
final class EarClipping {
    private final double[] u;
    private final double[] v;
    private final int[] next;
    private final int[] previous;

    /** The corners that were not convex at the start. No other can lie in an ear. */
    private final Ints reflex = new Ints();

    private EarClipping(Mesh points, int[] polygon) {
        int n = polygon.length;
        Point first = points.vertex(polygon[0]);
        Point normal = Point.ZERO;
        for (int i = 2; i < n; i++) {
            Point side = points.vertex(polygon[i - 1]).minus(first);
            normal = normal.plus(side.cross(points.vertex(polygon[i]).minus(first)));
        }
        int axis = 0;
        for (int other = 1; other < 3; other++) {
            axis = Math.abs(normal.get(other)) > Math.abs(normal.get(axis)) ? other : axis;
        }
        u = new double[n];
        v = new double[n];
        next = new int[n];
        previous = new int[n];
        for (int i = 0; i < n; i++) {
            Point p = points.vertex(polygon[i]);
            u[i] = p.get((axis + 1) % 3);
            v[i] = p.get((axis + 2) % 3) * Math.signum(normal.get(axis));
            next[i] = (i + 1) % n;
            previous[i] = (i + n - 1) % n;
        }
        for (int i = 0; i < n; i++) {
            if (turn(previous[i], i, next[i]) <= 0) {
                reflex.add(i);
            }
        }
    }

    /** Appends the triangles' corners. They share the polygon's outline even if it is warped or crosses itself. */
    static void triangulate(Mesh points, int[] polygon, Ints corners) {
        new EarClipping(points, polygon).clip(polygon, corners);
    }

    private void clip(int[] polygon, Ints corners) {
        int i = 0;
        int misses = 0;
        boolean scarce = false;
        boolean tangled = false;
        for (int left = polygon.length; left > 2; ) {
            scarce |= misses > 16;
            tangled |= misses > left;
            if (tangled || isEar(i)) {
                corners.add(polygon[previous[i]], polygon[i], polygon[next[i]]);
                next[previous[i]] = next[i];
                previous[next[i]] = previous[i];
                // Stepping over a corner avoids a fan of slivers. Where ears are scarce, the next is beside the last.
                i = scarce ? previous[i] : next[next[i]];
                left--;
                misses = 0;
            } else {
                i = next[i];
                misses++;
            }
        }
    }

    private boolean isEar(int i) {
        int before = previous[i];
        int after = next[i];
        if (turn(before, i, after) <= 0) {
            return coincide(before, i) || coincide(i, after);
        }
        for (int k = 0; k < reflex.size(); k++) {
            int r = reflex.get(k);
            if (turn(after, before, r) >= 0
                    && turn(before, i, r) >= 0
                    && turn(i, after, r) >= 0
                    && !(coincide(r, before) || coincide(r, i) || coincide(r, after))) {
                return false;
            }
        }
        return true;
    }

    private boolean coincide(int i, int j) {
        return u[i] == u[j] && v[i] == v[j];
    }

    private double turn(int i, int j, int k) {
        return (u[j] - u[i]) * (v[k] - v[i]) - (v[j] - v[i]) * (u[k] - u[i]);
    }
}
