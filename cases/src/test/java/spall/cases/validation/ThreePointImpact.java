package spall.cases.validation;

import java.util.List;
import spall.cases.validation.ParticlePicture.Dot;

/**
 * A free striker that bends a beam on two rollers. The collapse load of beam theory is a lower bound, since the metal
 * beside a hinge under a point load restrains it; 5% is allowed for that.
 */
final class ThreePointImpact implements Benchmark {
    private static final double MASS = 31.2;
    private static final double SPEED = 3.5;

    /** {@code 4 M / L} in kN for each metre of depth, with the yield stress of plane strain. */
    private static final double COLLAPSE = 2 / Math.sqrt(3) * 300e6 * 0.005 * 0.005 / 0.08 / 1e3;

    /** The time in which the collapse load stops the striker. */
    private static final double BRAKING = MASS * SPEED / (1e3 * COLLAPSE);

    @Override
    public Plan plan() {
        return new Plan("three-point", "three-point-impact", List.of(0.625), List.of(1.25, 0.625, 0.3125), 1.3);
    }

    @Override
    public double widestJudged() {
        return 0.625;
    }

    @Override
    public String options(double spacing) {
        return LAST_FRAME;
    }

    @Override
    public List<ConvergingQuantity> converging() {
        return List.of(
                new ConvergingQuantity("force of the hinge", COLLAPSE, 1.05 * COLLAPSE, 1, ThreePointImpact::plateau));
    }

    @Override
    public List<Criterion> criteria(BenchmarkRun run) {
        return List.of(
                Criterion.near("force of the hinge", plateau(run), COLLAPSE, 0.05 * COLLAPSE, "kN/m"),
                Criterion.near(
                        "time until the striker stops",
                        1e3 * velocity(run).firstCrossing(0),
                        1e3 * BRAKING,
                        0.1e3 * BRAKING,
                        "ms"),
                run.energyError(0.2));
    }

    private static Signal velocity(BenchmarkRun run) {
        return run.centre("striker.Vz");
    }

    /** The mean force while the striker loses the second half of its speed. */
    private static double plateau(BenchmarkRun run) {
        Signal velocity = velocity(run);
        return MASS * SPEED / 2 / (velocity.firstCrossing(0) - velocity.firstCrossing(-SPEED / 2)) / 1e3;
    }

    @Override
    public List<String> panels(List<BenchmarkRun> runs) {
        BenchmarkRun finest = runs.getLast();
        List<Dot> dots = finest.lastFrame(1, "Eqv_Plastic_Strain").particles().stream()
                .map(p -> new Dot(p.x(), p.z(), p.value()))
                .toList();
        return List.of(
                Panels.history(
                        "Force of the striker",
                        "force (kN/m)",
                        List.of(finest),
                        run -> run.load("striker.Fz").map(f -> -f / 1e3),
                        Panels.reference("collapse load", 0, COLLAPSE, 1e3 * BRAKING, COLLAPSE)),
                Panels.history(
                        "Velocity of the striker",
                        "velocity (m/s)",
                        runs,
                        ThreePointImpact::velocity,
                        Panels.reference("theory", 0, -SPEED, 1e3 * BRAKING, 0)),
                new ParticlePicture(dots, 1.5 * finest.spacing())
                        .svg("At the end, at " + finest.label(), "plastic strain"));
    }
}
