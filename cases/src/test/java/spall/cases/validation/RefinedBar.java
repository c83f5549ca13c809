package spall.cases.validation;

import java.util.List;

/** A pulse that passes into finer particles of the same material, where the wave equation gives no echo. */
final class RefinedBar implements Benchmark {
    private static final double SPEED = Math.sqrt(200e9 / 7800);
    private static final double PULSE = 0.04;
    private static final double PEAK = 1e6;

    /** How far the pulse has come at the probe beyond the seam, and its echo at the one before it. */
    private static final double AFTER = 0.1;

    private static final double BACK = 0.12;

    @Override
    public Plan plan() {
        return new Plan("refined-bar", "refined-bar", List.of(2.0, 1.0), List.of(2.0, 1.0, 0.5), 1);
    }

    @Override
    public double widestJudged() {
        return 1;
    }

    @Override
    public String options(double spacing) {
        return "--no-frames";
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(ConvergingQuantity.ofError("echo", 1, RefinedBar::echo));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal passed = pressure(run, "after");
        double arrival = (AFTER + PULSE / 4) / SPEED;
        return List.of(
                Criterion.near("height beyond the seam", passed.from(0).max().orElseThrow(), 100, 2, "%"),
                Criterion.near(
                        "arrival of half that height",
                        1e6 * passed.crossings(50).findFirst().orElse(Double.NaN),
                        1e6 * arrival,
                        0.01e6 * arrival,
                        "µs"),
                Criterion.atMost("echo", echo(run), 1, "%"),
                run.energyError(0.2));
    }

    private static double echo(BenchmarkRun run) {
        return pressure(run, "before").from(BACK / SPEED).map(Math::abs).max().orElseThrow();
    }

    /** In per cent of the peak. */
    private static Signal pressure(BenchmarkRun run, String probe) {
        return run.probe(probe + ".Sxx").map(stress -> -100 * stress / PEAK);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(
                history("Before the seam", runs, "before", 0.04), history("Beyond the seam", runs, "after", AFTER));
    }

    private static String history(String title, List<BenchmarkRun> runs, String probe, double distance) {
        return Panels.history(
                title,
                "pressure (% of the peak)",
                runs,
                run -> pressure(run, probe),
                Panels.curve(
                        "theory",
                        0.152 / SPEED,
                        t -> 100 * Math.pow(Math.sin(Math.PI * Math.clamp((SPEED * t - distance) / PULSE, 0, 1)), 2)));
    }
}
