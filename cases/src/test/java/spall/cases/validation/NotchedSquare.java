package spall.cases.validation;

import java.util.List;
import java.util.Locale;

/** Miehe's notched square. Its cracks need too many particles for the ordinary build, so it has no coarse size. */
enum NotchedSquare implements Benchmark {
    /** The crack jumps across at the peak. */
    TENSION("z", 0),
    /** It grows stably, down and away from the notch. */
    SHEAR("x", 1);

    private final String axis;
    private final int shear;

    NotchedSquare(String axis, int shear) {
        this.axis = axis;
        this.shear = shear;
    }

    @Override
    public Plan plan() {
        return new Plan(
                "notched-" + name().toLowerCase(Locale.ROOT), "notched-square", List.of(), List.of(1 / 160.0), 2000);
    }

    @Override
    public String options(double spacing) {
        // In shear the crack is well on its way by then, and each further increment is dear.
        return LAST_FRAME + " --set shear=" + shear + (this == SHEAR ? " --tmax 0.9" : "");
    }

    /** In kN for each mm of thickness. */
    private Signal force(BenchmarkRun run) {
        return run.load("top.F" + axis).map(newtons -> newtons / 1e6);
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal force = force(run);
        if (this == TENSION) {
            return List.of(
                    Criterion.between("peak force", force.largest(), 0.69, 0.76, "kN/mm"),
                    Criterion.near("force left, over the peak", force.last() / force.largest(), 0, 0.05, ""));
        }
        List<BenchmarkRun.Particle> broken = run.lastFrame(1, "Phasefield").particles().stream()
                .filter(p -> p.value() < 0.1 && Math.hypot(p.x0() - 0.5, p.z0() - 0.5) < 0.15)
                .toList();
        double angle = Math.toDegrees(Math.atan2(
                broken.stream().mapToDouble(p -> 0.5 - p.z0()).sum(),
                broken.stream().mapToDouble(p -> p.x0() - 0.5).sum()));
        // The rule of the largest hoop stress gives 70.5 degrees in pure shear. The clamped edges add some opening.
        return List.of(Criterion.between("angle at which the crack leaves the notch", angle, 50, 75, "°"));
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(
                Panels.field(runs.getLast(), "Phasefield", 1, "phase field"),
                Panels.path(
                        "The top",
                        "travel (µm)",
                        "force (kN/mm)",
                        runs,
                        run -> force(run).against(run.load("top.U" + axis).map(metres -> 1e6 * metres), run.label())));
    }
}
