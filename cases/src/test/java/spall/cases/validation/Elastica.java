package spall.cases.validation;

import java.util.List;
import java.util.stream.IntStream;
import spall.io.chart.Chart;

/** A slender strip under a dead load, against Reissner's rod. That is Euler's elastica with stretch and shear. */
final class Elastica implements Benchmark {

    private static final double LENGTH = 100;
    private static final double THICKNESS = 4;

    /** The rod leaves out what the clamp does to the strip's thickness, which is worth about this share. */
    private static final double UNCERTAINTY = 0.001;

    @Override
    public Plan plan() {
        return new Plan("elastica", "elastica", List.of(1.0), List.of(1.0, 0.5), 60_000);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    private static Rod rod(double load) {
        double stretch = load * Math.pow(THICKNESS / LENGTH, 2) / 12;
        return new Rod(load, stretch, stretch * 2 * (1 + 0.3) / (5.0 / 6));
    }

    private static Signal tip(BenchmarkRun run, String axis) {
        return run.load("load.U" + axis).map(metres -> -1e3 * metres / LENGTH);
    }

    @Override
    public List<ConvergingQuantity> converging() {
        double down = rod(10).tipDown();
        return List.of(new ConvergingQuantity(
                "tip down",
                down * (1 - UNCERTAINTY),
                down * (1 + UNCERTAINTY),
                1,
                run -> tip(run, "z").last()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Rod rod = rod(10);
        return List.of(
                Criterion.near("tip down", tip(run, "z").last(), rod.tipDown(), 0.01 * rod.tipDown(), "L"),
                Criterion.near("tip back", tip(run, "x").last(), rod.tipBack(), 0.01 * rod.tipBack(), "L"),
                Criterion.near(
                        "reaction over load",
                        -run.load("clamp.Fz").last() / run.load("load.Fz").last(),
                        1,
                        0.001,
                        ""));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        Chart.Series expected = new Chart.Series(
                "rod",
                IntStream.rangeClosed(1, 20)
                        .mapToObj(k -> new Chart.Point(k / 2.0, rod(k / 2.0).tipDown()))
                        .toList(),
                true);
        return List.of(
                Panels.field(runs.getLast(), "Von_Mises", 1e9, "von Mises stress (GPa)"),
                Panels.path(
                        "The tip",
                        "PL²/EI",
                        "deflection / L",
                        runs,
                        run -> tip(run, "z").series(run.label(), 0.1),
                        expected));
    }
}
