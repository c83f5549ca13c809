package spall.cases.validation;

import java.util.List;
import spall.cases.validation.ParticlePicture.Dot;

/** A hole in a plate under tension. Kirsch's solution has three times the far stress at its top, where a probe lies. */
final class KirschHole implements Benchmark {
    private static final double CONCENTRATION = 3;
    private static final double RADIUS = 10;
    private static final double PULL = 1e6;

    @Override
    public Plan plan() {
        return new Plan("kirsch", "kirsch-hole", List.of(2.0, 1.0), List.of(2.0, 1.0, 0.5), 1);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(
                new ConvergingQuantity("concentration", CONCENTRATION, CONCENTRATION, 1, KirschHole::concentration));
    }

    /** The probe must be within 4% at twenty particles to the radius, and in proportion at other spacings. */
    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double share = 0.04 * 20 * run.spacing() / RADIUS;
        return List.of(
                Criterion.near("concentration", concentration(run), CONCENTRATION, share * CONCENTRATION, ""),
                run.energyError(0.2));
    }

    private static double concentration(BenchmarkRun run) {
        return run.probe("top.Sxx").last() / PULL;
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> dots = finest.lastFrame(1, "Cauchy", (_, stress) -> stress[0] / PULL).particles().stream()
                .map(p -> new Dot(p.x0(), p.z0(), p.value()))
                .toList();
        return List.of(new ParticlePicture(dots, 1.5 * finest.spacing())
                .svg("At " + finest.label(), "stress along x / far stress"));
    }
}
