package spall.geometry.meshes;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;

/**
 * The generalised winding number of a set of triangles: their signed solid angle over 4 pi. A distant cluster counts as
 * one dipole, so a query takes logarithmic time.
 */
public final class WindingTree {
    /** A cluster is distant beyond this many of its radii. */
    private static final double DISTANT = 2;

    /**
     * What is seen from a point.
     *
     * @param clearance a lower bound on the distance to any triangle's edge
     */
    public record Sample(double winding, double clearance) {}

    /**
     * A ball round two smaller clusters, or round one triangle. Its centre and its vector area are spelled out because
     * queries are bound by memory.
     */
    private record Cluster(
            double x,
            double y,
            double z,
            double radius,
            double nx,
            double ny,
            double nz,
            double area,
            int triangle,
            @Nullable Cluster left,
            @Nullable Cluster right) {
        Point centre() {
            return new Point(x, y, z);
        }
    }

    private final Mesh mesh;
    private final Cluster root;

    /** Builds the tree of a mesh with at least one triangle. */
    public WindingTree(Mesh mesh) {
        this.mesh = mesh;
        int count = mesh.triangles();
        double[][] centroids = new double[3][count];
        for (int t = 0; t < count; t++) {
            for (int i = 0; i < 9; i++) {
                centroids[i / 3][t] += mesh.coordinate(t, i % 3, i / 3) / 3;
            }
        }
        int[] order = new int[count];
        Arrays.setAll(order, t -> t);
        root = cluster(centroids, order, 0, count, 0);
    }

    private Cluster cluster(double[][] centroids, int[] order, int from, int to, int depth) {
        if (to - from == 1) {
            int t = order[from];
            Point c = new Point(centroids[0][t], centroids[1][t], centroids[2][t]);
            double radius = 0;
            for (int k = 0; k < 3; k++) {
                radius = Math.max(radius, mesh.corner(t, k).minus(c).norm());
            }
            Point n = mesh.vectorArea(t);
            return new Cluster(c.x(), c.y(), c.z(), radius, n.x(), n.y(), n.z(), n.norm(), t, null, null);
        }
        int split = depth < 60 ? partition(centroids, order, from, to) : from;
        split = split == from || split == to ? (from + to) >>> 1 : split;
        Cluster left = cluster(centroids, order, from, split, depth + 1);
        Cluster right = cluster(centroids, order, split, to, depth + 1);
        double area = left.area() + right.area();
        double weight = area > 0 ? right.area() / area : 0.5;
        Point c = left.centre().times(1 - weight).plus(right.centre().times(weight));
        return new Cluster(
                c.x(),
                c.y(),
                c.z(),
                Math.max(reach(c, left, 3), reach(c, right, 3)),
                left.nx() + right.nx(),
                left.ny() + right.ny(),
                left.nz() + right.nz(),
                area,
                -1,
                left,
                right);
    }

    /** How far from a point a cluster may reach. Looking some levels down keeps the slack from adding up. */
    private static double reach(Point from, Cluster cluster, int levels) {
        if (levels == 0 || cluster.left() == null || cluster.right() == null) {
            return cluster.centre().minus(from).norm() + cluster.radius();
        }
        return Math.max(reach(from, cluster.left(), levels - 1), reach(from, cluster.right(), levels - 1));
    }

    /** Parts triangles at the middle of their widest extent, and returns where the second part begins. */
    private static int partition(double[][] centroids, int[] order, int from, int to) {
        double[] widest = centroids[0];
        double middle = 0;
        double width = -1;
        for (double[] axis : centroids) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int i = from; i < to; i++) {
                low = Math.min(low, axis[order[i]]);
                high = Math.max(high, axis[order[i]]);
            }
            if (high - low > width) {
                widest = axis;
                middle = (low + high) / 2;
                width = high - low;
            }
        }
        int split = from;
        for (int i = from; i < to; i++) {
            int t = order[i];
            if (widest[t] < middle) {
                order[i] = order[split];
                order[split++] = t;
            }
        }
        return split;
    }

    public Sample at(Point p) {
        Query query = new Query(p);
        query.visit(root);
        return new Sample(query.solidAngle / (4 * Math.PI), query.clearance);
    }

    private final class Query {
        private final Point p;
        private double solidAngle;
        private double clearance = Double.POSITIVE_INFINITY;

        Query(Point p) {
            this.p = p;
        }

        void visit(Cluster cluster) {
            double x = cluster.x() - p.x();
            double y = cluster.y() - p.y();
            double z = cluster.z() - p.z();
            double squared = x * x + y * y + z * z;
            if (squared > DISTANT * DISTANT * cluster.radius() * cluster.radius()) {
                double distance = Math.sqrt(squared);
                solidAngle += (x * cluster.nx() + y * cluster.ny() + z * cluster.nz()) / (squared * distance);
                clearance = Math.min(clearance, distance - cluster.radius());
            } else if (cluster.left() != null && cluster.right() != null) {
                visit(cluster.left());
                visit(cluster.right());
            } else {
                triangle(cluster.triangle());
            }
        }

        private void triangle(int t) {
            Point a = mesh.corner(t, 0).minus(p);
            Point b = mesh.corner(t, 1).minus(p);
            Point c = mesh.corner(t, 2).minus(p);
            double aa = a.dot(a);
            double bb = b.dot(b);
            double cc = c.dot(c);
            double ab = a.dot(b);
            double bc = b.dot(c);
            double ca = c.dot(a);
            double denominator = Math.sqrt(aa * bb * cc) + ab * Math.sqrt(cc) + bc * Math.sqrt(aa) + ca * Math.sqrt(bb);
            solidAngle += 2 * angle(a.dot(b.cross(c)), denominator);
            double nearest = Math.min(toSide(aa, ab, bb), Math.min(toSide(bb, bc, cc), toSide(cc, ca, aa)));
            clearance = Math.min(clearance, Math.sqrt(Math.max(0, nearest)));
        }

        /** An arctangent. Most angles are small, and their series is quick and far more accurate than a dipole. */
        private static double angle(double y, double x) {
            if (Math.abs(y) >= 0.4 * x) {
                return StrictMath.atan2(y, x);
            }
            double t = y / x;
            double s = t * t;
            return t * (1 - s * (1.0 / 3 - s * (1.0 / 5 - s * (1.0 / 7))));
        }

        /** The squared distance from the origin to the segment from a to b, given their three dot products. */
        private static double toSide(double aa, double ab, double bb) {
            return ab >= aa ? aa : ab >= bb ? bb : (aa * bb - ab * ab) / (aa + bb - 2 * ab);
        }
    }
}
