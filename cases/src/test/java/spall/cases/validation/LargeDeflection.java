package spall.cases.validation;

import java.util.List;
import spall.cases.validation.ParticlePicture.Dot;
import spall.io.chart.Chart;

/** A square cantilever at PL^2/EI = 10. It is only ten times as long as it is thick, so it also stretches and shears. */
final class LargeDeflection implements Benchmark {
    private static final double LENGTH = 100;
    private static final double SIDE = 10;

    /** The end's travel in lengths, from {@code cases/references/calculix.py}, and what its digits leave open. */
    private static final double DOWN = 0.826;

    private static final double BACK = 0.559;
    private static final double UNCERTAINTY = 0.0005;

    /** P/EA under the case's load. */
    private static final double STRETCH = 10 * (SIDE / LENGTH) * (SIDE / LENGTH) / 12;

    /** Steel with a Poisson's ratio of 0.3 and a shear factor of 5/6. */
    private static final Rod ROD = new Rod(10, STRETCH, STRETCH * 2 * (1 + 0.3) / (5.0 / 6));

    @Override
    public Plan plan() {
        return new Plan("large-deflection", "large-deflection", List.of(2.5), List.of(2.5, 1.25), 20_000);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(tip("tip down", "z", DOWN), tip("tip back", "x", BACK));
    }

    private static ConvergingQuantity tip(String name, String axis, double expected) {
        return new ConvergingQuantity(
                name,
                expected - UNCERTAINTY,
                expected + UNCERTAINTY,
                1,
                run -> displacement(run, axis).last());
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        double share = VibratingBeam.clampedTolerance(SIDE / run.spacing());

        return List.of(
                Criterion.near("tip down", displacement(run, "z").last(), DOWN, share * DOWN, "L"),
                Criterion.near("tip back", displacement(run, "x").last(), BACK, share * BACK, "L"));
    }

    private static Signal displacement(BenchmarkRun run, String axis) {
        return Signal.of(run.table("Loads.csv"), "load.U" + axis).map(metres -> -1e3 * metres / LENGTH);
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> face = finest.lastFrame(1, "Von_Mises").particles().stream()
                .filter(p -> p.y0() < finest.spacing())
                .map(p -> new Dot(p.x(), p.z(), p.value() / 1e9))
                .toList();
        return List.of(
                new ParticlePicture(face, 1.6 * finest.spacing())
                        .with(ROD.axis().stream().map(p -> new Chart.Point(LENGTH * p.x(), LENGTH * p.y() + SIDE / 2)))
                        .svg("At " + finest.label() + ", under Reissner's rod", "von Mises stress (GPa)"),
                Panels.path(
                        "The tip",
                        "load / final load",
                        "deflection / L",
                        runs,
                        run -> displacement(run, "z").series(run.label(), 1),
                        Panels.reference("CalculiX", 0, DOWN, 1, DOWN)));
    }
}
