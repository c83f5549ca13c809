package spall.cases.validation;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import spall.cases.validation.BenchmarkRun.Particle;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/** A strip of two tied metals in pure bending, against the theory of composite beams, which is exact for a sheet. */
final class BimetalStrip implements Benchmark {
    private static final double COUPLE = 60;
    private static final double GAUGE = 0.01;

    /** The layers are bodies 1 and 2. */
    private record Layer(int mk, double young, double bottom, double top) {
        /** The integral of {@code E z^power}. */
        double moment(int power) {
            return young * (Math.pow(top, power + 1) - Math.pow(bottom, power + 1)) / (power + 1);
        }

        double stress(double z) {
            return young * CURVATURE * (NEUTRAL - z);
        }
    }

    private static final List<Layer> LAYERS = List.of(new Layer(1, 200e9, 0, 2e-3), new Layer(2, 70e9, 2e-3, 6e-3));
    private static final double NEUTRAL = moment(1) / moment(0);
    private static final double CURVATURE = COUPLE / (moment(2) - NEUTRAL * moment(1));

    private static double moment(int power) {
        return LAYERS.stream().mapToDouble(layer -> layer.moment(power)).sum();
    }

    @Override
    public Plan plan() {
        return new Plan("bimetal", "bimetal", List.of(1.0), List.of(1.0, 0.5, 0.25), 1);
    }

    /** At the finest spacing, the swing that the usual rise leaves would be larger than the error. */
    @Override
    public String options(double spacing) {
        return LAST_FRAME + (spacing < 0.5 ? " --set duration=0.7e-3" : "");
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(ConvergingQuantity.ofError("worst stress", 1, BimetalStrip::stressError));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double curvature =
                2 * (run.probe("quarter.Uz").last() - run.probe("middle.Uz").last()) / (GAUGE * GAUGE);
        return List.of(
                Criterion.near("curvature", curvature, CURVATURE, 0.01 * CURVATURE * run.spacing(), "/m"),
                Criterion.atMost("worst error of the stress", stressError(run), 3 * run.spacing(), "%"),
                run.energyError(0.2));
    }

    /** In per cent of the largest stress. */
    private static double stressError(BenchmarkRun run) {
        return 100
                / LAYERS.getFirst().stress(0)
                * LAYERS.stream()
                        .flatMapToDouble(layer ->
                                middle(run, layer).mapToDouble(p -> Math.abs(p.value() - layer.stress(1e-3 * p.z0()))))
                        .max()
                        .orElseThrow();
    }

    /** The particles that are over two heights from the loaded end, with their stress along the strip. */
    private static Stream<Particle> middle(BenchmarkRun run, Layer layer) {
        return run.lastFrame(layer.mk, "Cauchy").particles().stream().filter(p -> p.x0() < 6);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun coarsest = runs.getFirst();
        List<Chart.Point> ours = LAYERS.stream()
                .flatMap(layer -> middle(coarsest, layer))
                .sorted(Comparator.comparingDouble(Particle::z0))
                .map(p -> new Chart.Point(p.z0(), p.value() / 1e6))
                .toList();
        List<Chart.Point> theory = LAYERS.stream()
                .flatMap(layer ->
                        Stream.of(layer.bottom, layer.top).map(z -> new Chart.Point(1e3 * z, layer.stress(z) / 1e6)))
                .toList();
        BenchmarkRun finest = runs.getLast();
        List<Dot> dots = LAYERS.reversed().stream()
                .flatMap(layer -> finest.lastFrame(layer.mk, "Cauchy").particles().stream())
                .map(p -> new Dot(p.x0(), p.z0(), p.value() / 1e6))
                .toList();
        return List.of(
                new ParticlePicture(dots, 1.5 * finest.spacing())
                        .svg("Half the strip at " + finest.label(), "stress along it (MPa)"),
                new Chart(
                                "Stress through the strip",
                                "height (mm)",
                                "stress (MPa)",
                                false,
                                List.of(
                                        new Chart.Series(coarsest.label(), ours, false),
                                        new Chart.Series("theory", theory, true)))
                        .svg());
    }
}
