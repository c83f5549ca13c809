package spall.systems.tools;

import java.util.List;
import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;

/**
 * How a rigid solid turns while no moment acts. Euler's equations are stepped by the implicit midpoint rule, which is of
 * second order, and keeps both the energy and the angular momentum.
 */
final class Spin {
    /** Each gains a factor of about the angle turned in a step, which is tiny. */
    private static final int ITERATIONS = 6;

    /** The rows of the inverse of the inertia tensor, in the reference configuration. */
    private final List<Point> inverse;

    private final double[] momentum = new double[3];
    private final double[] middle = new double[3];
    private final double[] rate = new double[3];

    /** It turns about all axes, or about the one for which {@code free} is 1, or about none. */
    Spin(ToolShape solid, double mass, Point free) {
        double density = mass / solid.volume();
        Point a = solid.inertia().get(0).times(density);
        Point b = solid.inertia().get(1).times(density);
        Point c = solid.inertia().get(2).times(density);
        double scale = 1 / a.dot(b.cross(c));
        inverse = free.dot(free) < 3
                ? List.of(
                        new Point(free.x() / a.x(), 0, 0),
                        new Point(0, free.y() / b.y(), 0),
                        new Point(0, 0, free.z() / c.z()))
                : List.of(
                        b.cross(c).times(scale),
                        c.cross(a).times(scale),
                        a.cross(b).times(scale));
    }

    /** A bound on the acceleration, through turning, of the point at the end of an arm, under a unit force there. */
    double mobility(Point arm) {
        double trace = 0;
        for (int axis = 0; axis < 3; axis++) {
            Point moment = arm.cross(Point.unit(axis));
            for (int i = 0; i < 3; i++) {
                trace += moment.get(i) * inverse.get(i).dot(moment);
            }
        }
        return trace;
    }

    double energy(double[] pose, double[] angularMomentum) {
        resolve(pose, angularMomentum);
        return (rate[0] * momentum[0] + rate[1] * momentum[1] + rate[2] * momentum[2]) / 2;
    }

    double angularSpeed(double[] pose, double[] angularMomentum) {
        resolve(pose, angularMomentum);
        return Math.sqrt(rate[0] * rate[0] + rate[1] * rate[1] + rate[2] * rate[2]);
    }

    /** Turns a unit quaternion on for a time, and sets the rotation of a pose from it. */
    void advance(double[] quaternion, double[] angularMomentum, double time, double[] pose) {
        double w = quaternion[0];
        double x = quaternion[1];
        double y = quaternion[2];
        double z = quaternion[3];
        Poses.setRotation(pose, w, x, y, z);
        resolve(pose, angularMomentum);
        System.arraycopy(momentum, 0, middle, 0, 3);
        for (int k = 0; k < ITERATIONS; k++) {
            double first = middle[1] * rate[2] - middle[2] * rate[1];
            double second = middle[2] * rate[0] - middle[0] * rate[2];
            double third = middle[0] * rate[1] - middle[1] * rate[0];
            middle[0] = momentum[0] + time / 2 * first;
            middle[1] = momentum[1] + time / 2 * second;
            middle[2] = momentum[2] + time / 2 * third;
            findRate(middle);
        }
        double a = rate[0] * time / 2;
        double b = rate[1] * time / 2;
        double c = rate[2] * time / 2;
        quaternion[0] = w - x * a - y * b - z * c;
        quaternion[1] = x + w * a + y * c - z * b;
        quaternion[2] = y + w * b + z * a - x * c;
        quaternion[3] = z + w * c + x * b - y * a;
        double norm2 = 0;
        for (double part : quaternion) {
            norm2 += part * part;
        }
        for (int k = 0; k < 4; k++) {
            quaternion[k] /= Math.sqrt(norm2);
        }
        Poses.setRotation(pose, quaternion[0], quaternion[1], quaternion[2], quaternion[3]);
    }

    /** Finds the angular momentum and velocity along the axes that turn with the solid. */
    private void resolve(double[] pose, double[] angularMomentum) {
        for (int i = 0; i < 3; i++) {
            momentum[i] = 0;
            for (int j = 0; j < 3; j++) {
                momentum[i] += pose[Poses.MATRIX + 3 * j + i] * angularMomentum[j];
            }
        }
        findRate(momentum);
    }

    private void findRate(double[] of) {
        for (int i = 0; i < 3; i++) {
            Point row = inverse.get(i);
            rate[i] = row.x() * of[0] + row.y() * of[1] + row.z() * of[2];
        }
    }
}
