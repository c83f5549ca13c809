package spall.simulation.study;

import java.util.List;
import java.util.Map;
import spall.diagnostics.Names;
import spall.io.chart.Chart;

/**
 * How one run of a study stands.
 *
 * @param failure empty unless it failed
 * @param values by label; only a finished run has any
 * @param histories by label, each column against the time, thinned for plotting
 */
public record VariantResult(
        Variant variant,
        Status status,
        String failure,
        Map<String, Double> values,
        Map<String, List<Chart.Point>> histories) {

    /** The column {@code status} of {@code study.csv}. */
    public enum Status {
        WAITING,
        FINISHED,
        INTERRUPTED,
        FAILED;

        public String label() {
            return Names.key(name());
        }
    }

    static VariantResult unmeasured(Variant variant, Status status, String failure) {
        return new VariantResult(variant, status, failure, Map.of(), Map.of());
    }

    /** NaN where there is none. */
    double value(Quantity quantity) {
        return values.getOrDefault(quantity.label(), Double.NaN);
    }
}
