package spall.systems.statics;

import java.util.List;
import java.util.function.BiConsumer;
import spall.components.Section;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.systems.integrators.Stepper;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Dynamic relaxation: the bodies move with fictitious masses, which give each a stable step of 1, and with the damping
 * that is critical for their present motion. It needs one evaluation of the forces for each iteration, and no matrix.
 */
final class Relaxation {
    /** How a search stands. */
    enum Outcome {
        SEARCHING,
        BALANCED,
        STALLED
    }

    /** The share of the stable step that is taken. Waves of nearly that period would be damped too little. */
    private static final double SAFETY = 0.97;

    /** Forces below those of this strain are round-off. */
    private static final double NOISE_STRAIN = 1e-13;

    /** Once a load has been carried, the residual is not compared to less than this share of it. */
    private static final double LEAST_SCALE = 0.25;

    /** The other unknowns stay as they are until the residual has once been below this, so that a poor start does no damage. */
    private static final double CALM = 0.05;

    /** They then move by this share of a sweep, which keeps a running crack far slower than the waves. */
    private static final double SWEEP = 0.25;

    /** A search has stalled if its residual has not halved in so many iterations, nor in so many of its slowest periods. */
    private static final double PATIENCE = 20_000;

    private static final double PATIENCE_PERIODS = 10;

    /** A motion is leapt along once its frequency has stayed within this factor for so many radians. */
    private static final double STEADY = 1.2;

    private static final double STEADY_RADIANS = 0.5;

    /** A leap goes no further than the last move would in this many radians. */
    private static final double MOST_LEAPT = 10;

    /** Fast motions end soon enough by themselves. */
    private static final double FASTEST_LEAPT = 0.02;

    /** The slowest motion that is followed, in radians for each iteration. */
    private static final double SLOWEST = 1e-6;

    final SearchTotals sums = new SearchTotals();
    final List<RelaxedBody> bodies;

    private final Stepper stepper;
    private final CombinedPhysics physics;
    private final Clock clock;
    private final double tolerance;
    private final double noise;

    private final Uniform momentum = new Uniform("momentum");
    private final Uniform push = new Uniform("push");

    // What a search carries from one iteration to the next.
    private final Uniform iterations = new Uniform("iterations");
    private final Uniform frequency = new Uniform("relaxation frequency");
    private final Uniform workBefore = new Uniform("work before the move");
    private final Uniform move2 = new Uniform("squared move");
    private final Uniform steadyFrequency = new Uniform("steady frequency");
    private final Uniform steadyRadians = new Uniform("steady radians");
    private final Uniform slowestMode = new Uniform("slowest steady frequency");
    private final Uniform calm = new Uniform("calm");
    private final Uniform best = new Uniform("best residual");
    private final Uniform sinceBest = new Uniform("iterations since the best");
    private final Uniform largestScale = new Uniform("largest load");

    private double scale;
    private double residual;
    private boolean holding;
    private Outcome outcome = Outcome.SEARCHING;

    Relaxation(Stepper stepper, CombinedPhysics physics, double tolerance) {
        this.stepper = stepper;
        this.physics = physics;
        this.clock = stepper.clock();
        this.tolerance = tolerance;
        bodies = stepper.extremes().stream()
                .map(body -> new RelaxedBody(body.dynamics(), physics.unknowns, clock, sums))
                .toList();
        noise = bodies.stream()
                .map(own -> own.body)
                .mapToDouble(body -> NOISE_STRAIN * body.modulus() * (double) body.particles() * face(body))
                .sum();
    }

    /** The area of a typical particle's face. */
    private static double face(Solid body) {
        double girth = body.section() == Section.AXISYMMETRIC
                ? Math.PI * body.bonds().rows().span().x()
                : 1;
        return Math.pow(body.dx(), body.dim() - 1) * girth;
    }

    /** The schedule of one iteration. It commits nothing. */
    Schedule schedule() {
        Schedule schedule = stepper.forces(new Schedule("iteration", stepper.world(), Schedule.Mode.ADVANCE), false);
        each(schedule, "residual", RelaxedBody::weigh).host("damping", this::decide);
        each(schedule, "relaxation", (body, p) -> body.relax(p, momentum.symbol(), push.symbol()));
        return physics.schedule(schedule, StepStage.UPDATE, StepStage.MOVED);
    }

    Schedule each(Schedule schedule, String name, BiConsumer<RelaxedBody, Entity> system) {
        bodies.forEach(own -> schedule.run(own.body.archetype(), name, particle -> system.accept(own, particle)));
        return schedule;
    }

    /** Starts a search from rest. */
    void restart() {
        move2.set(0);
        frequency.set(1);
        steadyRadians.set(0);
        slowestMode.set(1);
        calm.set(0);
        best.set(Double.MAX_VALUE);
        sinceBest.set(0);
    }

    /** Finds the forces and, unless they balance, moves. It throws a {@link Breakdown} if they make no sense. */
    Outcome iterate(Pipeline iteration, Backend backend) {
        iteration.run();
        iterations.set(iterations.get() + 1);
        workBefore.set(sums.workBefore.get());
        // What follows a leap starts from rest.
        move2.set(push.get() > 0 ? sums.move2.get() : 0);
        stepper.prepare();
        stepper.followStiffness(backend, 1);
        return outcome;
    }

    /** Finds the forces, and then stops all motion. */
    void hold(Pipeline iteration) {
        holding = true;
        try {
            iteration.run();
        } finally {
            holding = false;
        }
        stepper.prepare();
    }

    /** Notes the load of an equilibrium that has been accepted. */
    void accept() {
        largestScale.set(Math.max(largestScale.get(), scale));
    }

    /** The unbalanced forces over the loads, in the last iteration. */
    double residual() {
        return residual;
    }

    /** A force that stands for all loads, in the last iteration. */
    double load() {
        return scale;
    }

    double largestLoad() {
        return largestScale.get();
    }

    private boolean isCalm() {
        return calm.get() > 0;
    }

    long iterations() {
        return (long) iterations.get();
    }

    List<Uniform> carried() {
        return List.of(
                iterations,
                frequency,
                workBefore,
                move2,
                steadyFrequency,
                steadyRadians,
                slowestMode,
                calm,
                best,
                sinceBest,
                largestScale);
    }

    private void decide() {
        momentum.set(0);
        push.set(0);
        clock.drift().set(0);
        for (int b = 0; b < bodies.size(); b++) {
            double step = SAFETY * stepper.timeStep().stableWithoutMotion(b);
            bodies.get(b).step2.set(step * step);
        }
        if (holding) {
            return;
        }
        stepper.check();
        // The couples in a clamp can be a hundred times the load, but they do no work.
        double farthest = Math.sqrt(sums.farthest2.get());
        scale = farthest > 0 ? sums.carried.get() / (2 * farthest) : 0;
        residual =
                sums.unbalanced.get() / Math.max(Math.max(scale, LEAST_SCALE * largestScale.get()), noise / tolerance);
        double others = 0;
        for (int k = 0; k < physics.unknowns.size(); k++) {
            others = Math.max(others, physics.unknowns.get(k).error().get());
        }
        if (residual <= tolerance && others <= tolerance) {
            outcome = Outcome.BALANCED;
            return;
        }
        calm.set(residual < Math.max(CALM, tolerance) ? 1 : calm.get());
        clock.drift().set(SWEEP * calm.get());
        damp();
        if (others < CALM) {
            leap();
        }
        outcome = hasStalled(others) ? Outcome.STALLED : Outcome.SEARCHING;
    }

    /** The frequency of the motion is Rayleigh's quotient of the last move, in which the forces stand for the stiffness. */
    private void damp() {
        boolean moving = move2.get() > 0;
        double squared = (workBefore.get() - sums.workAfter.get()) / move2.get();
        // Where the bodies give way, there is no frequency, and the damping falls off to let them.
        frequency.set(
                moving && squared > 0 ? Math.min(1, Math.sqrt(squared)) : frequency.get() / (1 + frequency.get()));
        frequency.set(Math.max(SLOWEST, frequency.get()));
        momentum.set(moving ? (1 - frequency.get()) / (1 + frequency.get()) : 0);
        push.set((1 + momentum.get()) / 2);
    }

    /**
     * Once one slow mode is all that is left, the end of its motion can be foreseen: it is where the forces would do no
     * more work along the last move. Going straight there saves most of the wait for it.
     */
    private void leap() {
        double ratio = frequency.get() / steadyFrequency.get();
        boolean steady = ratio < STEADY && ratio > 1 / STEADY;
        steadyFrequency.set(steady ? steadyFrequency.get() : frequency.get());
        steadyRadians.set(steady ? steadyRadians.get() + frequency.get() : 0);
        double moves = sums.workAfter.get() / (workBefore.get() - sums.workAfter.get());
        boolean resisted = move2.get() > 0 && workBefore.get() > sums.workAfter.get();
        if (resisted && frequency.get() < FASTEST_LEAPT && steadyRadians.get() > STEADY_RADIANS && moves > 0) {
            double longest = Double.POSITIVE_INFINITY;
            for (int k = 0; k < physics.parts().size(); k++) {
                longest = Math.min(longest, physics.parts().get(k).longestMove());
            }
            momentum.set(Math.min(
                    moves, Math.min(MOST_LEAPT / frequency.get(), longest / Math.sqrt(sums.longestMove2.get()))));
            push.set(0);
            steadyRadians.set(0);
            slowestMode.set(Math.min(slowestMode.get(), frequency.get()));
        }
    }

    /** A crack that runs keeps the residual up, but is progress. */
    private boolean hasStalled(double others) {
        boolean progress = Math.max(residual, others) < best.get() / 2 || (isCalm() && others > CALM);
        best.set(progress ? Math.max(residual, others) : best.get());
        sinceBest.set(progress ? 0 : sinceBest.get() + 1);
        // A leap stirs up fast modes, which hide the slow one for a while.
        double period = 2 * Math.PI / Math.min(frequency.get(), slowestMode.get());
        return sinceBest.get() > Math.max(PATIENCE, PATIENCE_PERIODS * period);
    }
}
