package spall.systems.tools;

import spall.geometry.Point;

/** Arithmetic on the arrays of {@link RigidBody#pose} and {@link RigidBody#receive}. It allocates only points. */
final class Poses {
    /** Where the rotation starts in a pose, and the tensor in a load. */
    static final int MATRIX = 3;

    /** Where the stiffness is in a load. */
    static final int STIFFNESS = 12;

    private Poses() {}

    static double[] identity() {
        return new double[] {0, 0, 0, 1, 0, 0, 0, 1, 0, 0, 0, 1};
    }

    /** One coordinate of {@code R p}. */
    static double turned(double[] pose, Point p, int axis) {
        int row = MATRIX + 3 * axis;
        return pose[row] * p.x() + pose[row + 1] * p.y() + pose[row + 2] * p.z();
    }

    /** One coordinate of where a reference point is now. */
    static double moved(double[] pose, Point p, int axis) {
        return pose[axis] + turned(pose, p, axis);
    }

    static Point moved(double[] pose, Point p) {
        return new Point(moved(pose, p, 0), moved(pose, p, 1), moved(pose, p, 2));
    }

    /** Sets the rotation from a unit quaternion. */
    static void setRotation(double[] pose, double w, double x, double y, double z) {
        pose[MATRIX] = 1 - 2 * (y * y + z * z);
        pose[MATRIX + 1] = 2 * (x * y - w * z);
        pose[MATRIX + 2] = 2 * (x * z + w * y);
        pose[MATRIX + 3] = 2 * (x * y + w * z);
        pose[MATRIX + 4] = 1 - 2 * (x * x + z * z);
        pose[MATRIX + 5] = 2 * (y * z - w * x);
        pose[MATRIX + 6] = 2 * (x * z - w * y);
        pose[MATRIX + 7] = 2 * (y * z + w * x);
        pose[MATRIX + 8] = 1 - 2 * (x * x + y * y);
    }

    /** Sets the translation along one axis, so that a reference point has travelled a given way. */
    static void setTravel(double[] pose, Point pivot, int axis, double travel) {
        pose[axis] = travel + (pivot.get(axis) - turned(pose, pivot, axis));
    }

    /** Moves a pose on by a further motion. */
    static void follow(double[] pose, double[] further) {
        for (int column = 0; column < 4; column++) {
            // The translation is a fourth column, and the only one that is shifted.
            int first = column < 3 ? MATRIX + column : 0;
            int stride = column < 3 ? 3 : 1;
            double x = pose[first];
            double y = pose[first + stride];
            double z = pose[first + 2 * stride];
            for (int i = 0; i < 3; i++) {
                int row = MATRIX + 3 * i;
                pose[first + i * stride] =
                        further[row] * x + further[row + 1] * y + further[row + 2] * z + (column < 3 ? 0 : further[i]);
            }
        }
    }

    /** One component of a load's moment about where a reference point is now. */
    static double moment(double[] pose, double[] load, Point about, int axis) {
        int j = (axis + 1) % 3;
        int k = (axis + 2) % 3;
        double sum = 0;
        for (int m = 0; m < 3; m++) {
            sum += pose[MATRIX + 3 * j + m] * (load[MATRIX + 3 * k + m] - load[k] * about.get(m))
                    - pose[MATRIX + 3 * k + m] * (load[MATRIX + 3 * j + m] - load[j] * about.get(m));
        }
        return sum;
    }
}
