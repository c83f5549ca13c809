package spall.geometry;

import java.util.Arrays;

/** The geometry of a notch or a measuring plane. In 2D it is a line segment, whatever its corners' y. */
public final class Quadrilateral {
    private final Point origin;
    private final Point normal;
    private final Point first;
    private final Point second;
    private final double[][] corners = new double[4][];
    private final double[] low = new double[3];
    private final double[] high = new double[3];
    private final double tolerance;

    public Quadrilateral(Quad quad, int dim, double dx) {
        Point n = quad.normal();
        origin = quad.p1();
        normal = dim == 3 ? n : new Point(n.x(), 0, n.z()).normalized();
        first = dim == 3 ? quad.p2().minus(origin).normalized() : normal.cross(Point.unit(1));
        second = dim == 3 ? normal.cross(first) : Point.ZERO;
        Arrays.setAll(corners, k -> project(quad.corners().get(k)));
        for (int axis = 0; axis < 3; axis++) {
            int a = axis;
            double free = dim == 2 && axis == 1 ? Double.POSITIVE_INFINITY : 0;
            low[axis] = quad.corners().stream().mapToDouble(p -> p.get(a)).min().orElseThrow() - free;
            high[axis] =
                    quad.corners().stream().mapToDouble(p -> p.get(a)).max().orElseThrow() + free;
        }
        tolerance = 1e-7 * dx + 1e-14 * origin.norm();
    }

    public Point normal() {
        return normal;
    }

    /** How far apart two places may be and still count as one. */
    public double tolerance() {
        return tolerance;
    }

    /** The signed distance from the plane, and exactly 0 for a point on it to within round-off. */
    public double distance(Point p) {
        double distance = p.minus(origin).dot(normal);
        return Math.abs(distance) <= tolerance ? 0 : distance;
    }

    /** Whether a point's projection lies inside, edges included. */
    public boolean covers(Point p) {
        double[] q = project(p);
        boolean inside = false;
        for (int k = 0; k < 4; k++) {
            double[] a = corners[k];
            double[] b = corners[(k + 1) % 4];
            double ex = b[0] - a[0];
            double ey = b[1] - a[1];
            double length2 = ex * ex + ey * ey;
            double t = length2 == 0 ? 0 : Math.clamp(((q[0] - a[0]) * ex + (q[1] - a[1]) * ey) / length2, 0, 1);
            double offX = q[0] - a[0] - t * ex;
            double offY = q[1] - a[1] - t * ey;
            if (offX * offX + offY * offY <= tolerance * tolerance) {
                return true;
            }
            inside ^= (a[1] > q[1]) != (b[1] > q[1]) && q[0] < a[0] + (q[1] - a[1]) / ey * ex;
        }
        return inside;
    }

    /** Whether some point of the segment from p to q may be within {@code range} of this. */
    public boolean isNear(Point p, Point q, double range) {
        for (int axis = 0; axis < 3; axis++) {
            if (Math.max(p.get(axis), q.get(axis)) + range < low[axis]
                    || Math.min(p.get(axis), q.get(axis)) - range > high[axis]) {
                return false;
            }
        }
        return Math.min(distance(p), distance(q)) <= range && Math.max(distance(p), distance(q)) >= -range;
    }

    /** Whether the bond between p and q crosses this. The answer is the same, to the bit, from either end. */
    public boolean cuts(Point p, Point q) {
        double dp = distance(p);
        double dq = distance(q);
        if ((dp >= 0) == (dq >= 0)) {
            return false;
        }
        return dp >= 0 ? covers(p.plus(q.minus(p).times(dp / (dp - dq)))) : cuts(q, p);
    }

    private double[] project(Point p) {
        return new double[] {p.minus(origin).dot(first), p.minus(origin).dot(second)};
    }
}
