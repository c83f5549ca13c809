package spall.systems.materials.fit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.hipparchus.exception.MathIllegalStateException;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.ArrayRealVector;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.RealVector;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LeastSquaresBuilder;
import org.hipparchus.optim.nonlinear.vector.leastsquares.LevenbergMarquardtOptimizer;
import org.hipparchus.optim.nonlinear.vector.leastsquares.ValueAndJacobianFunction;
import org.hipparchus.util.Pair;

/** One descent by the method of Levenberg and Marquardt, in the coordinates of some free parameters. */
final class LeastSquares implements ValueAndJacobianFunction {
    private static final double DIFFERENCE = 1e-5;

    /** The residual where there is none, which makes the optimiser take a shorter step. */
    private static final double PENALTY = 1e6;

    /** Even in computed data, a parameter that only shows below this share of the stress is not fixed. */
    private static final double LEAST_SCATTER = 1e-5;

    /** Values by name, and their misfit. */
    record Trial(Map<String, Double> values, double misfit) {}

    private final Misfit misfit;
    private final List<FreeParameter> free;
    private final Map<String, Double> start;
    private Trial best;
    private double[] lastPoint = {};
    private double[] lastResiduals = {};

    /** Values of the start that are not free stay as they are. */
    LeastSquares(Misfit misfit, List<FreeParameter> free, Map<String, Double> start) {
        this.misfit = misfit;
        this.free = free;
        this.start = start;
        this.best = new Trial(start, Double.POSITIVE_INFINITY);
    }

    /** The best that it finds in so many iterations, or until one gains less than a share of the misfit. */
    Trial descend(int iterations, double tolerance) {
        double[] first = origin();
        computeValue(first);
        if (free.isEmpty() || !Double.isFinite(best.misfit)) {
            return best;
        }
        try {
            new LevenbergMarquardtOptimizer()
                    .withCostRelativeTolerance(tolerance)
                    .withParameterRelativeTolerance(1e-9)
                    .optimize(new LeastSquaresBuilder()
                            .model(this)
                            .lazyEvaluation(true)
                            .start(first)
                            .target(new double[misfit.rows()])
                            .maxIterations(iterations)
                            .maxEvaluations(5 * iterations)
                            .build());
        } catch (MathIllegalStateException _) {
            // It has used up its iterations, or come down to round-off.
        }
        return best;
    }

    /** The standard error of each free parameter at the start, if the residuals were independent scatter. */
    double[] standardErrors() {
        double[] point = origin();
        double scatter = Math.max(LEAST_SCATTER, Misfit.norm(computeValue(point).toArray()))
                / Math.sqrt(Math.max(1, misfit.rows() - free.size()));
        double[] errors = new double[free.size()];
        if (errors.length == 0) {
            return errors;
        }
        // Rows of zeros keep every direction in the decomposition where there are fewer rows than parameters.
        RealMatrix central = new Array2DRowRealMatrix(Math.max(misfit.rows(), free.size()), free.size());
        central.setSubMatrix(
                slopes(point, DIFFERENCE)
                        .add(slopes(point, -DIFFERENCE))
                        .scalarMultiply(0.5)
                        .getData(),
                0,
                0);
        SingularValueDecomposition svd = new SingularValueDecomposition(central);
        double[] sizes = svd.getSingularValues();
        for (int j = 0; j < errors.length; j++) {
            double variance = 0;
            for (int k = 0; k < sizes.length; k++) {
                variance += Math.pow(svd.getV().getEntry(j, k) / Math.max(sizes[k], 1e-9), 2);
            }
            double slope =
                    (free.get(j).value(point[j] + DIFFERENCE) - free.get(j).value(point[j])) / DIFFERENCE;
            errors[j] = scatter * Math.sqrt(variance) * Math.abs(slope);
        }
        return errors;
    }

    private double[] origin() {
        return free.stream()
                .mapToDouble(p -> Math.clamp(p.coordinate(start.getOrDefault(p.name(), Double.NaN)), -700, 700))
                .toArray();
    }

    private Map<String, Double> values(double[] point) {
        Map<String, Double> values = new LinkedHashMap<>(start);
        for (int j = 0; j < point.length; j++) {
            values.put(free.get(j).name(), free.get(j).value(point[j]));
        }
        return values;
    }

    @Override
    public RealVector computeValue(double[] point) {
        if (lastResiduals.length == 0 || !Arrays.equals(point, lastPoint)) {
            Map<String, Double> values = values(point);
            Optional<double[]> residuals = misfit.residuals(values);
            residuals.map(Misfit::norm).filter(norm -> norm < best.misfit).ifPresent(n -> best = new Trial(values, n));
            lastPoint = point.clone();
            lastResiduals = residuals.orElseGet(() -> new ArrayRealVector(misfit.rows(), PENALTY).toArray());
        }
        return new ArrayRealVector(lastResiduals);
    }

    @Override
    public RealMatrix computeJacobian(double[] point) {
        return slopes(point, DIFFERENCE);
    }

    @Override
    public Pair<RealVector, RealMatrix> value(RealVector point) {
        return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
    }

    /** One-sided differences. A parameter that cannot move that way gets a slope of zero. */
    private RealMatrix slopes(double[] point, double step) {
        RealVector here = computeValue(point);
        RealMatrix slopes = new Array2DRowRealMatrix(misfit.rows(), point.length);
        for (int j = 0; j < point.length; j++) {
            double[] moved = point.clone();
            moved[j] += step;
            RealVector there = misfit.residuals(values(moved))
                    .<RealVector>map(ArrayRealVector::new)
                    .orElse(here);
            slopes.setColumnVector(j, there.subtract(here).mapDivide(step));
        }
        return slopes;
    }
}
