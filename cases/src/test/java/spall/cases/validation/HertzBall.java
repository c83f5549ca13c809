package spall.cases.validation;

import java.util.List;

/**
 * An elastic ball that hits a wall. Hertz's theory is for a patch that is small beside the ball, and this one's radius is
 * a fifth of the ball's, so its figures are taken to be good to 3%.
 */
final class HertzBall implements Benchmark {
    private static final double RADIUS = 0.01;
    private static final double SPEED = 60;
    private static final double DENSITY = 7800;
    private static final double MODULUS = 200e9 / (1 - 0.3 * 0.3);
    private static final double DEPTH = RADIUS * Math.pow(5 * Math.PI * DENSITY * SPEED * SPEED / (4 * MODULUS), 0.4);
    private static final double DURATION = 2.943 * DEPTH / SPEED;
    private static final double PEAK = 4 * MODULUS * Math.sqrt(RADIUS) * Math.pow(DEPTH, 1.5) / 3;

    @Override
    public Plan plan() {
        return new Plan("hertz", "hertz-ball", List.of(2.0, 1.0), List.of(2.0, 1.0, 0.5), 1.2);
    }

    @Override
    public double widestJudged() {
        return 1;
    }

    @Override
    public String options(double spacing) {
        return "--no-frames";
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(new ConvergingQuantity(
                "peak force", 0.97 * PEAK, 1.03 * PEAK, 1, run -> force(run).largest()));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        Signal force = force(run);
        return List.of(
                Criterion.near("peak force", force.largest() / 1e3, PEAK / 1e3, 0.05 * PEAK / 1e3, "kN"),
                Criterion.near(
                        "duration", 1e6 * force.lastCrossing(1e-3 * PEAK), 1e6 * DURATION, 0.05e6 * DURATION, "µs"),
                Criterion.between("speed of the rebound", run.centre("mk1.Vz").last(), 0.99 * SPEED, SPEED, "m/s"),
                run.energyError(0.2));
    }

    private static Signal force(BenchmarkRun run) {
        return run.load("floor.Fz");
    }

    /** Integrates the motion of a mass on Hertz's spring up to a time. */
    private static double hertz(double time) {
        double mass = 4 * Math.PI * DENSITY * Math.pow(RADIUS, 3) / 3;
        double step = time / 2000;
        double depth = SPEED * step / 2;
        double speed = SPEED;
        double force = 0;
        for (int k = 0; k < 2000; k++) {
            force = PEAK * Math.pow(Math.max(0, depth) / DEPTH, 1.5);
            speed -= force / mass * step;
            depth += speed * step;
        }
        return force;
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        return List.of(Panels.history(
                "Force of the wall",
                "force (kN)",
                runs,
                run -> force(run).map(f -> f / 1e3),
                Panels.curve("Hertz", DURATION, t -> hertz(t) / 1e3)));
    }
}
