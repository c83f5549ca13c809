package spall.systems.fitted;

import java.util.Arrays;
import spall.geometry.Point;

/**
 * The gradient of one particle, from a least-squares fit with linear and quadratic terms. It is taken at the centroid of
 * the particle's volume, where it equals the mean over that volume; so it matters little where the lattice lies.
 */
final class QuadraticFit {
    /** Holds the quadratic terms where too few points fix them. The weakest bond that does has a weight of 3e-4. */
    private static final double LEAST_RIDGE = 2e-5;

    private static final double MOST_RIDGE = 10;

    /** The bonds, weighted also by the volume at their far ends, so that a sliver is asked to do little. */
    final BondSet bonds;
    /** The vectors {@code g_ij} of {@code H = sum u_ij g_ij}. */
    final double[] g;

    private final int[] axes;
    private final int terms;

    /**
     * Fits, with as much of the quadratic terms as a limit on the {@link #steepness} allows.
     *
     * @param volumes those at the bonds' far ends
     */
    QuadraticFit(BondSet plain, double volume, double[] volumes, Point centroid, int dim) {
        double[] w = plain.w.clone();
        boolean whole = true;
        for (int k = 0; k < w.length; k++) {
            w[k] *= Math.min(1, volumes[k]);
            whole &= volumes[k] >= 1;
        }
        bonds = whole ? plain : new BondSet(plain.X, w, dim);
        axes = dim == 2 ? new int[] {0, 2} : new int[] {0, 1, 2};
        terms = dim + dim * (dim + 1) / 2;

        double[][] basis = new double[w.length][];
        double[] normal = new double[terms * terms];
        for (int k = 0; k < w.length; k++) {
            basis[k] = basis(plain.X, 3 * k);
            for (int i = 0; i < terms; i++) {
                for (int j = 0; j <= i; j++) {
                    normal[i * terms + j] += w[k] * basis[k][i] * basis[k][j];
                }
            }
        }
        double ridge = LEAST_RIDGE;
        double[] fitted = gradient(normal, basis, ridge, centroid);
        while (ridge < MOST_RIDGE && steepness(fitted, volume, volumes) > mostSteepness(dim)) {
            ridge *= ridge < 1e-2 ? 1.5 : 4;
            fitted = gradient(normal, basis, ridge, centroid);
        }
        g = fitted;
    }

    /**
     * The most that the fit may give. It is a little more than at a flat face, so that corners, slivers and thin parts
     * give up some of the quadratic terms rather than shorten everyone's time step.
     */
    static double mostSteepness(int dim) {
        return dim == 2 ? 9 : 12;
    }

    /** {@code V_i sum |g_ij|^2 / V_j}, the particle itself included: its squared frequency alone, in units of c / dx. */
    static double steepness(double[] g, double volume, double[] volumes) {
        double sum = 0;
        for (int axis = 0; axis < 3; axis++) {
            double own = 0;
            for (int k = 0; k < volumes.length; k++) {
                own += g[3 * k + axis];
                sum += g[3 * k + axis] * g[3 * k + axis] * volume / volumes[k];
            }
            sum += own * own;
        }
        return sum;
    }

    private double[] gradient(double[] normal, double[][] basis, double ridge, Point centroid) {
        double[] ridged = normal.clone();
        for (int i = axes.length; i < terms; i++) {
            ridged[i * terms + i] += ridge;
        }
        Cholesky factors = new Cholesky(ridged, terms);
        double[] gradient = new double[3 * basis.length];
        for (int axis : axes) {
            double[] y = factors.solve(slopes(centroid, axis));
            for (int k = 0; k < basis.length; k++) {
                for (int i = 0; i < terms; i++) {
                    gradient[3 * k + axis] += bonds.w[k] * basis[k][i] * y[i];
                }
            }
        }
        return gradient;
    }

    /** The terms at a point. Their factors make the ridge the same in every direction. */
    private double[] basis(double[] X, int at) {
        double[] values = new double[terms];
        for (int i = 0, term = axes.length; i < axes.length; i++) {
            values[i] = X[at + axes[i]];
            for (int j = 0; j <= i; j++) {
                values[term++] = X[at + axes[i]] * X[at + axes[j]] * (i == j ? 0.5 : Math.sqrt(0.5));
            }
        }
        return values;
    }

    /** The terms' derivatives along an axis. A central difference is exact for them. */
    private double[] slopes(Point p, int axis) {
        double[] ends = {p.x(), p.y(), p.z(), p.x(), p.y(), p.z()};
        ends[axis] += 0.5;
        ends[3 + axis] -= 0.5;
        double[] slopes = basis(ends, 0);
        double[] behind = basis(ends, 3);
        Arrays.setAll(slopes, i -> slopes[i] - behind[i]);
        return slopes;
    }
}
