package spall.cases.validation;

import java.util.List;
import java.util.function.ToDoubleFunction;
import spall.io.chart.Chart;

/**
 * A result that must approach a sourced value as the spacing falls.
 *
 * @param low and {@code high} bound the true value as closely as the source does
 * @param order the least power of the spacing with which the error must fall
 * @param widest the spacing from which on it must fall
 */
record ConvergingQuantity(
        String name, double low, double high, double order, double widest, ToDoubleFunction<BenchmarkRun> measurement) {
    ConvergingQuantity(String name, double low, double high, double order, ToDoubleFunction<BenchmarkRun> measurement) {
        this(name, low, high, order, Double.POSITIVE_INFINITY, measurement);
    }

    /** For a measurement that is itself an error in per cent, such as one over a whole field. */
    static ConvergingQuantity ofError(String name, double order, ToDoubleFunction<BenchmarkRun> percent) {
        return new ConvergingQuantity(name, 100, 100, order, run -> 100 + percent.applyAsDouble(run));
    }

    /** The distance from the sourced range, in per cent of its middle. */
    double error(BenchmarkRun run) {
        double value = measurement.applyAsDouble(run);
        return 100 * Math.max(0, Math.max(low - value, value - high)) / Math.abs((low + high) / 2);
    }

    Criterion between(BenchmarkRun coarser, BenchmarkRun finer) {
        double limit = error(coarser) * Math.pow(finer.spacing() / coarser.spacing(), order);
        return Criterion.atMost(name + ": error, against the next coarser run's", error(finer), limit, "%");
    }

    Chart.Series series(String label, List<BenchmarkRun> runs) {
        return new Chart.Series(
                label,
                runs.stream()
                        .map(run -> new Chart.Point(run.spacing(), error(run)))
                        .toList(),
                false);
    }

    /** A line of the least slope allowed, through the coarsest run from which the error must fall. */
    Chart.Series slope(List<BenchmarkRun> runs) {
        BenchmarkRun first =
                runs.stream().filter(run -> run.spacing() <= widest).findFirst().orElse(runs.getLast());
        return new Chart.Series(
                "order " + Criterion.digits(order, 2),
                runs.stream()
                        .map(BenchmarkRun::spacing)
                        .map(h -> new Chart.Point(h, error(first) * Math.pow(h / first.spacing(), order)))
                        .toList(),
                true);
    }
}
