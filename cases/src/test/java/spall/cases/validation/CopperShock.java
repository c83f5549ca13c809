package spall.cases.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.io.chart.Chart;

/** Copper that hits a wall at four speeds, against the jump conditions on {@code Us = c0 + s u}. */
final class CopperShock implements Benchmark {
    private static final double DENSITY = 8930;
    /** Those of the bodies, in order. */
    private static final List<Double> SPEEDS = List.of(200.0, 500.0, 1000.0, 2000.0);

    @Override
    public Plan plan() {
        return new Plan("copper-shock", "copper-shock", List.of(0.1), List.of(0.1, 0.05), 5);
    }

    @Override
    public String options(double spacing) {
        return "--frame-every 15";
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        List<Criterion> criteria = new ArrayList<>();
        for (int b = 0; b < SPEEDS.size(); b++) {
            double u = SPEEDS.get(b);
            String at = " at " + Math.round(u) + " m/s";
            // The strength adds to the stress of a weak shock, which also loses the momentum of its precursor.
            criteria.add(Criterion.near("stress" + at, stress(run, b), jump(u), 0.02 * jump(u), "GPa"));
            criteria.add(Criterion.near("shock speed" + at, front(run, b), shockSpeed(u), 0.03 * shockSpeed(u), "m/s"));
        }
        criteria.add(run.energyError(0.2));
        return criteria;
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        List<Chart.Series> profiles = IntStream.range(0, SPEEDS.size())
                .mapToObj(b -> new Chart.Series(
                        Math.round(SPEEDS.get(b)) + " m/s",
                        profile(runs.getLast().lastFrame(b + 1, "Cauchy")).entrySet().stream()
                                .map(at -> new Chart.Point(at.getKey(), at.getValue() / jump(SPEEDS.get(b))))
                                .toList(),
                        false))
                .toList();
        return List.of(
                Panels.path(
                        "The Hugoniot",
                        "particle speed (m/s)",
                        "stress (GPa)",
                        runs,
                        run -> new Chart.Series(
                                run.label(),
                                IntStream.range(0, SPEEDS.size())
                                        .mapToObj(b -> new Chart.Point(SPEEDS.get(b), stress(run, b)))
                                        .toList(),
                                false),
                        new Chart.Series(
                                "theory",
                                IntStream.rangeClosed(0, 20)
                                        .mapToObj(k -> new Chart.Point(100 * k, jump(100 * k)))
                                        .toList(),
                                true)),
                new Chart(
                                "Fronts at " + runs.getLast().label(),
                                "place at the start (mm)",
                                "stress over that of the jump",
                                false,
                                profiles)
                        .svg());
    }

    private static double shockSpeed(double u) {
        return 3940 + 1.489 * u;
    }

    /** In GPa. */
    private static double jump(double u) {
        return 1e-9 * DENSITY * shockSpeed(u) * u;
    }

    /** The mean over the middle of what the shock has passed. */
    private static double stress(BenchmarkRun run, int body) {
        double passed = 1e3 * shockSpeed(SPEEDS.get(body)) * run.balance().last("Time");
        return profile(run.lastFrame(body + 1, "Cauchy")).subMap(0.2 * passed, 0.7 * passed).values().stream()
                .mapToDouble(value -> value)
                .average()
                .orElse(Double.NaN);
    }

    /** Between the middle frame and the last, since the wall's contact takes a moment to press. */
    private static double front(BenchmarkRun run, int body) {
        BenchmarkRun.Frame middle = run.frame(body + 1, 1, "Cauchy");
        BenchmarkRun.Frame last = run.lastFrame(body + 1, "Cauchy");
        return 1e-3 * (place(last, body) - place(middle, body)) / (last.time() - middle.time());
    }

    /** Where the stress is last half that of the jump. */
    private static double place(BenchmarkRun.Frame frame, int body) {
        NavigableMap<Double, Double> profile = profile(frame);
        Signal along = new Signal(
                profile.keySet().stream().mapToDouble(x -> x).toArray(),
                profile.values().stream().mapToDouble(value -> value).toArray());
        return along.lastCrossing(jump(SPEEDS.get(body)) / 2);
    }

    /** The mean compression along x of each layer in GPa, by its place at the start in mm. */
    private static NavigableMap<Double, Double> profile(BenchmarkRun.Frame frame) {
        return frame.particles().stream()
                .collect(Collectors.groupingBy(
                        p -> Math.rint(1e4 * p.x0()) / 1e4,
                        TreeMap::new,
                        Collectors.averagingDouble(p -> -1e-9 * p.value())));
    }
}
