package spall.systems.materials.point;

import java.util.Arrays;
import java.util.Optional;

/**
 * Stretches a point along x, and finds the rest of an upper-triangular F that leaves every other stress zero. The
 * shears matter to a material whose axes are not those of the load.
 */
public record UniaxialStress(MaterialPoint point) {
    /** The entries yy, zz, xy, xz and yz: of F the unknowns, and of the stress the residuals. */
    private static final int[] FREE = {4, 8, 1, 2, 5};

    private static final double TOLERANCE = 1e-13;
    private static final double DIFFERENCE = 1e-8;

    /** A smaller volume ratio is rejected, since a specimen that collapses to a point is a false solution. */
    private static final double LEAST_VOLUME = 1e-6;

    private static final int MAX_TURNS = 50;
    private static final int MAX_BACKTRACKS = 30;
    private static final int MAX_SPLITS = 10;

    /** The point at a logarithmic strain, or nothing if no balance is found even in much smaller steps. */
    public Optional<PointState> advance(PointState from, double strain, double time) {
        return advance(from, strain, time, MAX_SPLITS);
    }

    private Optional<PointState> advance(PointState from, double strain, double time, int splits) {
        Optional<PointState> whole = balance(from, Math.exp(strain), time);
        if (whole.isPresent() || splits == 0) {
            return whole;
        }
        return advance(from, (Math.log(from.F().get(0)) + strain) / 2, (from.time() + time) / 2, splits - 1)
                .flatMap(half -> advance(half, strain, time, splits - 1));
    }

    /** Newton's method with backtracking, from the stretch at constant volume. */
    private Optional<PointState> balance(PointState from, double stretch, double time) {
        double lateral = Math.sqrt(from.F().get(0) / stretch);
        Tensor guess = from.F().times(lateral).with(0, stretch);
        Optional<PointState> current =
                Optional.of(point.advance(from, guess, time)).filter(PointState::isFinite);
        for (int turn = 0; turn < MAX_TURNS && current.isPresent(); turn++) {
            PointState at = current.get();
            if (imbalance(at)
                    <= TOLERANCE
                            * (point.law().longitudinalModulus()
                                    + 1e3 * at.cauchy().norm())) {
                return current;
            }
            current = descend(from, at, correction(from, at));
        }
        return Optional.empty();
    }

    private Optional<PointState> descend(PointState from, PointState at, Tensor correction) {
        for (int k = 0; k < MAX_BACKTRACKS; k++) {
            Tensor F = at.F().minus(correction.times(Math.scalb(1.0, -k)));
            PointState tried = point.advance(from, F, at.time());
            if (F.get(4) > 0 && F.det() > LEAST_VOLUME && tried.isFinite() && imbalance(tried) < imbalance(at)) {
                return Optional.of(tried);
            }
        }
        return Optional.empty();
    }

    private static double imbalance(PointState sample) {
        return sample.cauchy().with(0, 0).norm();
    }

    private Tensor correction(PointState from, PointState at) {
        int n = FREE.length;
        double[][] system = new double[n][n + 1];
        for (int j = 0; j < n; j++) {
            double value = at.F().get(FREE[j]);
            Tensor change = point.advance(from, at.F().with(FREE[j], value + DIFFERENCE), at.time())
                    .cauchy()
                    .minus(point.advance(from, at.F().with(FREE[j], value - DIFFERENCE), at.time())
                            .cauchy());
            for (int i = 0; i < n; i++) {
                system[i][j] = change.get(FREE[i]) / (2 * DIFFERENCE);
            }
            // A little extra stiffness keeps the system regular for a material that has lost its strength.
            system[j][j] += 1e-7 * point.law().shearModulus();
            system[j][n] = at.cauchy().get(FREE[j]);
        }
        eliminate(system);
        Tensor correction = Tensor.of(_ -> 0);
        for (int j = 0; j < n; j++) {
            correction = correction.with(FREE[j], system[j][n]);
        }
        return correction;
    }

    /** Gauss-Jordan with pivoting, which leaves the solution in the last column. */
    private static void eliminate(double[][] rows) {
        for (int j = 0; j < rows.length; j++) {
            int column = j;
            Arrays.sort(rows, j, rows.length, (a, b) -> Double.compare(Math.abs(b[column]), Math.abs(a[column])));
            double[] pivot = rows[j];
            double size = pivot[j];
            Arrays.setAll(pivot, k -> pivot[k] / size);
            for (int i = 0; i < rows.length; i++) {
                double[] row = rows[i];
                double factor = i == j ? 0 : row[j];
                Arrays.setAll(row, k -> row[k] - factor * pivot[k]);
            }
        }
    }
}
