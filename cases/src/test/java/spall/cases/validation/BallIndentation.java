package spall.cases.validation;

import java.util.List;
import java.util.stream.IntStream;
import spall.io.chart.Chart;

/** A rigid ball that is pressed into an elastic block and lifted again, against Hertz's theory for a half-space. */
final class BallIndentation implements Benchmark {

    private static final double RADIUS = 0.01;
    private static final double DEPTH = 0.2e-3;
    private static final double MODULUS = 200e9 / (1 - 0.3 * 0.3);

    @Override
    public Plan plan() {
        return new Plan("indentation", "ball-indentation", List.of(0.32), List.of(0.32, 0.25), 1000);
    }

    @Override
    public String options(double spacing) {
        return "--frame-every 10";
    }

    private static double hertz(double depth) {
        return 4 * MODULUS * Math.sqrt(RADIUS) * Math.pow(depth, 1.5) / 3e3;
    }

    private static Signal force(BenchmarkRun run) {
        return run.load("ball.Fz").map(newtons -> -newtons / 1e3);
    }

    /** The patch's radius is a tenth of the block, whose fixed base stiffens it by a few per cent. */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal force = force(run);
        return List.of(
                Criterion.near("peak force", force.largest(), hertz(DEPTH), 0.06 * hertz(DEPTH), "kN"),
                Criterion.near("unloading over loading", force.at(0.75) / force.at(0.25), 1, 0.002, ""),
                run.energyError(0.5));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        Chart.Series expected = new Chart.Series(
                "Hertz",
                IntStream.rangeClosed(0, 40)
                        .mapToObj(k -> new Chart.Point(1e3 * DEPTH * k / 40, hertz(DEPTH * k / 40)))
                        .toList(),
                true);
        return List.of(Panels.path(
                "The ball",
                "depth (mm)",
                "force (kN)",
                runs,
                run -> force(run).against(run.load("ball.Uz").map(metres -> -1e3 * metres), run.label()),
                expected));
    }
}
