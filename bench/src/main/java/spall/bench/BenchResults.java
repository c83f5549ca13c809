package spall.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import spall.bench.limits.Limit;

/**
 * All that a run has found so far. This is also the layout of the JSON file.
 *
 * @param limits in operations or bytes for each nanosecond
 * @param commands the results of each {@link CommandSuite}
 */
record BenchResults(
        Map<String, String> setting,
        List<Line> lines,
        Map<Limit, Double> limits,
        Map<String, Object> commands,
        List<String> failures) {
    /** The outcome of a {@link Comparison}. */
    record Line(
            String suite,
            String label,
            Timing spall,
            @Nullable Timing baseline,
            String note) {}

    BenchResults(Map<String, String> setting) {
        this(setting, new ArrayList<>(), new TreeMap<>(), new TreeMap<>(), new ArrayList<>());
    }
}
