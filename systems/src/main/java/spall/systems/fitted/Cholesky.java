package spall.systems.fitted;

/** Solves the small symmetric systems of least-squares fits. Matrices are stored by rows. */
public final class Cholesky {
    private final int n;
    private final double[] lower;

    /** Reads only the lower triangle. If the matrix is not positive definite, solutions are not finite. */
    public Cholesky(double[] matrix, int n) {
        this.n = n;
        this.lower = matrix.clone();
        for (int i = 0; i < n; i++) {
            for (int j = 0; j <= i; j++) {
                double sum = lower[i * n + j];
                for (int k = 0; k < j; k++) {
                    sum -= lower[i * n + k] * lower[j * n + k];
                }
                lower[i * n + j] = i == j ? Math.sqrt(sum) : sum / lower[j * n + j];
            }
        }
    }

    public double[] solve(double[] right) {
        double[] x = right.clone();
        for (int i = 0; i < n; i++) {
            for (int k = 0; k < i; k++) {
                x[i] -= lower[i * n + k] * x[k];
            }
            x[i] /= lower[i * n + i];
        }
        for (int i = n - 1; i >= 0; i--) {
            for (int k = i + 1; k < n; k++) {
                x[i] -= lower[k * n + i] * x[k];
            }
            x[i] /= lower[i * n + i];
        }
        return x;
    }

    /** The inverse of a 3 by 3 matrix. */
    static double[] inverse(double[] matrix) {
        Cholesky factors = new Cholesky(matrix, 3);
        double[] inverse = new double[9];
        for (int i = 0; i < 3; i++) {
            double[] unit = new double[3];
            unit[i] = 1;
            System.arraycopy(factors.solve(unit), 0, inverse, 3 * i, 3);
        }
        return inverse;
    }
}
