package spall.cases.validation;

import java.util.List;

/** Two equal bars that collide. The expected values are those of one-dimensional waves. */
final class CollidingBars implements Benchmark {
    private static final double SPEED = 2;
    private static final double WAVE_SPEED = Math.sqrt(200e9 / 7800);
    private static final double DURATION = 2 * 0.04 / WAVE_SPEED;

    /** In kN for each metre of depth. */
    private static final double FORCE = 7800 * WAVE_SPEED * SPEED / 2 * 0.004 / 1e3;

    @Override
    public Plan plan() {
        return new Plan("bars", "colliding-bars", List.of(1.0), List.of(1.0, 0.5, 0.25), 1.1);
    }

    @Override
    public String options(double spacing) {
        return "--no-frames";
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal force = force(run);
        double duration = force.lastCrossing(FORCE / 2);
        return List.of(
                Criterion.near("force", force.mean(DURATION / 4, 3 * DURATION / 4), FORCE, 0.02 * FORCE, "kN/m"),
                Criterion.near("duration", 1e6 * duration, 1e6 * DURATION, 0.03e6 * DURATION, "µs"),
                Criterion.near("speed handed over", speed(run), SPEED, 0.02 * SPEED, "m/s"),
                run.energyError(0.2));
    }

    private static Signal force(BenchmarkRun run) {
        return Signal.of(run.table("Contacts.csv"), "mk1_mk2.Fx").map(f -> -f / 1e3);
    }

    private static double speed(BenchmarkRun run) {
        return run.centre("mk2.Vx").last();
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(Panels.history(
                "Force between the bars",
                "force (kN/m)",
                runs,
                CollidingBars::force,
                Panels.curve("theory", 1.25 * DURATION, t -> t > 0 && t < DURATION ? FORCE : 0)));
    }
}
