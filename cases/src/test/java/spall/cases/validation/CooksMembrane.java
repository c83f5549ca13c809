package spall.cases.validation;

import java.util.List;

/** A tapered panel of nearly incompressible rubber in shear, against finite elements. */
final class CooksMembrane implements Benchmark {

    /** The corner's lift in mm: from the finest mesh of {@code cases/references/calculix.py} to its extrapolation. */
    private static final double LOW = 6.883;

    private static final double HIGH = 6.92;

    @Override
    public Plan plan() {
        return new Plan("cook", "cooks-membrane", List.of(4.0, 2.0), List.of(4.0, 2.0, 1.0), 100_000);
    }

    @Override
    public double widestJudged() {
        return 2;
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    private static Signal corner(BenchmarkRun run) {
        return run.probe("corner.Uz").map(metres -> 1e3 * metres);
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "corner", LOW, HIGH, 1, run -> corner(run).last()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(Criterion.between("lift of the corner", corner(run).last(), 0.98 * LOW, 1.02 * HIGH, "mm"));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(
                Panels.field(runs.getLast(), "Von_Mises", 1e6, "von Mises stress (MPa)"),
                Panels.path(
                        "The corner",
                        "load / final load",
                        "lift (mm)",
                        runs,
                        run -> corner(run).series(run.label(), 1),
                        Panels.reference("CalculiX", 0, LOW, 1, LOW)));
    }
}
