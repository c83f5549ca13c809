package spall.cases.validation;

import java.util.List;

/** A notched bar that a striker bends until it cracks, against Green and Hundy's load of general yield. */
final class CharpyBar implements Benchmark {
    /** From the force on a metre of half a bar to that on a whole bar of 10 mm, in kN. */
    private static final double WHOLE = -2 * 0.01 / 1e3;

    /**
     * Their slip-line field has 1.21 times the plastic moment of the ligament in plane strain. The flow stress is that at
     * the strain and the rate of its hinge, at the travel where the load is read.
     */
    private static final double GENERAL_YIELD =
            1e-3 * 1.21 * (2 / Math.sqrt(3)) * Weldox.flowStress(0.02, 500, 0) * 10 * 8 * 8 / 40;

    @Override
    public Plan plan() {
        return new Plan("charpy", "charpy-bar", List.of(), List.of(0.5, 0.35), 2);
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        // From 0.3 to 0.7 mm of travel.
        double load = WHOLE * run.load("striker.Fz").mean(0.3e-3 / 5.5, 0.7e-3 / 5.5);
        double crack = run.lastFrame(1, "Damage").particles().stream()
                .filter(p -> p.value() >= 1 && p.z0() < 7)
                .mapToDouble(p -> p.z0() - 2)
                .max()
                .orElse(0);
        return List.of(
                Criterion.near("load of general yield", load, GENERAL_YIELD, 0.15 * GENERAL_YIELD, "kN"),
                Criterion.atLeast("crack from the notch, at 11 mm of travel", crack, 0.25, "mm"),
                run.energyError(0.2));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(
                Panels.path(
                        "Force on a whole bar",
                        "travel (mm)",
                        "force (kN)",
                        runs,
                        run -> run.load("striker.Fz")
                                .map(f -> WHOLE * f)
                                .against(run.load("striker.Uz").map(u -> -1e3 * u), run.label()),
                        Panels.reference("general yield", 0, GENERAL_YIELD, 3, GENERAL_YIELD)),
                Panels.field(runs.getLast(), "Damage", 1, "damage"));
    }
}
