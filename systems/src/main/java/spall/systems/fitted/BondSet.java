package spall.systems.fitted;

import spall.geometry.Point;

/** The bonds of a particle, with weights, and the linear fit over them. Vectors have three entries in 2D too. */
final class BondSet {
    final int count;
    final double[] X;
    final double[] w;
    /** {@code M^-1}, for {@code M = sum w X X}. */
    final double[] inverseMoment;

    /** {@code det M}, over that of an isotropic {@code M} of the same trace. */
    final double isotropy;

    BondSet(double[] X, double[] w, int dim) {
        this.count = w.length;
        this.X = X;
        this.w = w;
        double[] M = new double[9];
        for (int k = 0; k < count; k++) {
            for (int entry = 0; entry < 9; entry++) {
                M[entry] += w[k] * X[3 * k + entry / 3] * X[3 * k + entry % 3];
            }
        }
        double mean = (M[0] + M[4] + M[8]) / dim;
        M[4] = dim == 2 ? mean : M[4];
        Point x = new Point(M[0], M[1], M[2]);
        isotropy = x.dot(new Point(M[3], M[4], M[5]).cross(new Point(M[6], M[7], M[8]))) / (mean * mean * mean);
        inverseMoment = Cholesky.inverse(M);
    }

    /** The vectors {@code w M^-1 X} of the linear fit's gradient. */
    double[] linearGradient() {
        double[] g = new double[3 * count];
        for (int k = 0; k < count; k++) {
            for (int a = 0; a < 3; a++) {
                g[3 * k + a] = w[k]
                        * (inverseMoment[3 * a] * X[3 * k]
                                + inverseMoment[3 * a + 1] * X[3 * k + 1]
                                + inverseMoment[3 * a + 2] * X[3 * k + 2]);
            }
        }
        return g;
    }

    /**
     * Replaces a vector {@code f_ij} on each bond by {@code w_ij} times what the linear fit leaves of it. Summed with the
     * differences of a linear field, the result gives zero.
     */
    void weightedResidual(double[] f) {
        // The moments sum w f X, row by row.
        double xx = 0, xy = 0, xz = 0, yx = 0, yy = 0, yz = 0, zx = 0, zy = 0, zz = 0;
        for (int k = 0; k < count; k++) {
            double a = w[k] * f[3 * k], b = w[k] * f[3 * k + 1], c = w[k] * f[3 * k + 2];
            double x = X[3 * k], y = X[3 * k + 1], z = X[3 * k + 2];
            xx += a * x;
            xy += a * y;
            xz += a * z;
            yx += b * x;
            yy += b * y;
            yz += b * z;
            zx += c * x;
            zy += c * y;
            zz += c * z;
        }
        takeOff(f, 0, xx, xy, xz);
        takeOff(f, 1, yx, yy, yz);
        takeOff(f, 2, zx, zy, zz);
    }

    private void takeOff(double[] f, int axis, double mx, double my, double mz) {
        double[] G = inverseMoment;
        double x = G[0] * mx + G[1] * my + G[2] * mz;
        double y = G[3] * mx + G[4] * my + G[5] * mz;
        double z = G[6] * mx + G[7] * my + G[8] * mz;
        for (int k = 0; k < count; k++) {
            f[3 * k + axis] = w[k] * (f[3 * k + axis] - x * X[3 * k] - y * X[3 * k + 1] - z * X[3 * k + 2]);
        }
    }
}
