package spall.cases.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.cases.validation.BenchmarkRun.Frame;
import spall.cases.validation.ParticlePicture.Dot;

/** A copper rod that hits a wall. The ranges are those of finite element codes, as the case file gives them. */
record TaylorBar(Plan plan, double widestJudged, Optional<Benchmark> partner) implements Benchmark {
    static final TaylorBar SOLID = new TaylorBar(
            new Plan("taylor", "taylor-bar", List.of(1.6, 0.8), List.of(0.8, 0.4), 14), 0.8, Optional.empty());
    static final TaylorBar SECTION = new TaylorBar(
            new Plan("axisymmetric-taylor", "taylor-section", List.of(0.4), List.of(0.8, 0.4, 0.2), 5),
            0.4,
            Optional.of(SOLID));

    private static final String STRAIN = "Eqv_Plastic_Strain";
    private static final List<ConvergingQuantity> SIZES = List.of(
            new ConvergingQuantity(
                    "length",
                    21.4,
                    21.7,
                    1,
                    run -> 32.4 + 1e3 * run.probe("top.Uz").last()),
            new ConvergingQuantity(
                    "foot radius",
                    7.0,
                    7.3,
                    1,
                    run -> 3.2 + 1e3 * run.probe("rim.Ux").last()));

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return SIZES;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        List<Criterion> criteria =
                new ArrayList<>(List.of(inRange(SIZES.get(0), run), inRange(SIZES.get(1), run), run.energyError(0.2)));
        partner.map(run::beside)
                .filter(BenchmarkRun::isFinished)
                .ifPresent(solid -> SIZES.forEach(size -> criteria.add(likeSolid(size, run, solid))));
        return criteria;
    }

    /** The two lattices cut the bar differently, so they may differ by a quarter of a spacing. */
    private static Criterion likeSolid(ConvergingQuantity size, BenchmarkRun run, BenchmarkRun solid) {
        return Criterion.near(
                size.name() + ", against the 3D run",
                size.measurement().applyAsDouble(run),
                size.measurement().applyAsDouble(solid),
                run.spacing() / 4,
                "mm");
    }

    private static Criterion inRange(ConvergingQuantity size, BenchmarkRun run) {
        return Criterion.between(size.name(), size.measurement().applyAsDouble(run), size.low(), size.high(), "mm");
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun run = runs.getLast();
        Frame last = run.lastFrame(1, STRAIN);
        List<Dot> section = last.particles().stream()
                .filter(p -> Math.abs(p.y0()) < 0.6 * run.spacing())
                .map(p -> new Dot(p.x(), p.z(), p.value()))
                .toList();
        return List.of(
                new ParticlePicture(section, 1.5 * run.spacing())
                        .svg("Section at " + Math.round(1e6 * last.time()) + " µs", "plastic strain"),
                Panels.energies(run, "Kinetic", "Plastic", "Viscous"));
    }
}
