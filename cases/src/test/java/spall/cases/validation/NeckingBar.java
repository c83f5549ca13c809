package spall.cases.validation;

import java.util.List;

/** A round bar that is pulled until it necks, against finite elements. */
final class NeckingBar implements Benchmark {

    /** From {@code cases/references/calculix.py}, in kN and mm. */
    private static final double PEAK = 77.39;

    private static final double NECK = 2.135;

    private static final double WAIST = 0.982 * 6.413;

    @Override
    public Plan plan() {
        return new Plan("necking", "necking-bar", List.of(1.0), List.of(1.0, 0.3), 10_000);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    private static Signal force(BenchmarkRun run) {
        return run.load("grip.Fz").map(newtons -> newtons / 1e3);
    }

    private static Signal radius(BenchmarkRun run) {
        return run.probe("waist.Ux").map(metres -> WAIST + 1e3 * metres);
    }

    /** The neck ends up so short that few particles span it. */
    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "radius of the neck",
                0.98 * NECK,
                1.02 * NECK,
                0.5,
                run -> radius(run).last()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(
                Criterion.near("peak force", force(run).largest(), PEAK, 0.005 * PEAK, "kN"), run.energyError(0.5));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(
                Panels.field(runs.getLast(), "Eqv_Plastic_Strain", 1, "plastic strain"),
                Panels.path(
                        "The grip",
                        "travel (mm)",
                        "force (kN)",
                        runs,
                        run -> force(run).series(run.label(), 1 / 7.0),
                        Panels.reference("CalculiX, peak", 0, PEAK, 7, PEAK)),
                Panels.path(
                        "The waist",
                        "travel (mm)",
                        "radius (mm)",
                        runs,
                        run -> radius(run).series(run.label(), 1 / 7.0),
                        Panels.reference("CalculiX, at 7 mm", 0, NECK, 7, NECK)));
    }
}
