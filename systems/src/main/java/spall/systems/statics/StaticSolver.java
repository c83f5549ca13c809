package spall.systems.statics;

import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.math.Vec3;
import spall.systems.integrators.Breakdown;
import spall.systems.integrators.Extremes;
import spall.systems.integrators.Stepper;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Follows a load from one equilibrium to the next. As in a dynamic run, the state at an output has only been tried: it is
 * committed when the next increment begins. All that it carries is in columns and named numbers, so a checkpoint may be
 * taken in the middle of a search.
 */
public final class StaticSolver {
    /** {@link #advance} returns after so many iterations at most, so that the run can report, save and stop. */
    private static final int BATCH = 200;

    /** A body that has moved by this many times the size of the model in one increment has run away. */
    private static final double RUNAWAY = 3;

    /** The compiled schedules. */
    public record Pipelines(
            Pipeline iteration, Pipeline prediction, Pipeline velocities, Pipeline commit, Backend backend) {}

    private final Stepper stepper;
    private final CombinedPhysics physics;
    private final Clock clock;
    private final Relaxation search;
    private final Increments increments;
    private final List<WorkAccount> accounts;
    private final List<WorkAccount> supplies;
    private final double size;
    private final double interval;

    /** Where the increment in hand ends, or 0 between increments. */
    private final Uniform target = new Uniform("target");

    /** The greatest speed of a particle in the last increment, and the power on held surfaces when this one began. */
    private final Uniform speed = new Uniform("load speed");

    private final Uniform firstPower = new Uniform("first power");

    /** The size is that of the whole model. */
    public StaticSolver(
            Stepper stepper, CombinedPhysics physics, Increments.Course course, double tolerance, double size) {
        this.stepper = stepper;
        this.physics = physics;
        this.clock = stepper.clock();
        this.search = new Relaxation(stepper, physics, tolerance);
        this.increments = new Increments(course, tolerance);
        this.accounts = physics.balance(WorkAccount.class);
        this.supplies = accounts.stream()
                .filter(account -> account.role() == BalanceTerm.Role.SUPPLIED)
                .toList();
        this.size = size;
        this.interval = course.interval();
    }

    /** The schedule that does nearly all the work. */
    public Schedule iteration() {
        return search.schedule();
    }

    public Pipelines compile(Pipeline iteration, Backend backend) {
        Schedule commit = stepper.forces(schedule("commit"), true);
        return new Pipelines(
                iteration,
                physics.schedule(
                                search.each(schedule("prediction"), "prediction", RelaxedBody::predict),
                                StepStage.MOVED)
                        .compile(backend, Backend.Pace.OCCASIONAL),
                search.each(schedule("velocities"), "velocities", RelaxedBody::differentiate)
                        .compile(backend, Backend.Pace.OCCASIONAL),
                search.each(
                                commit.host("forces", () -> {}),
                                "commit",
                                (body, p) -> body.keep(p, increments.smooth.symbol()))
                        .compile(backend, Backend.Pace.OCCASIONAL),
                backend);
    }

    /** Adds to the schedule of time 0. */
    public Schedule start(Schedule schedule) {
        return search.each(schedule, "start", (body, particle) -> {
            particle.set(body.body.fields().velocity(), Vec3.ZERO);
            body.keepUnknowns(particle);
        });
    }

    /** Finds the equilibrium at time 0, or throws a {@link Breakdown}. */
    public void settle(Pipelines pipelines) {
        setClock(0, 0);
        search.restart();
        Relaxation.Outcome outcome = Relaxation.Outcome.SEARCHING;
        while (outcome == Relaxation.Outcome.SEARCHING) {
            outcome = iterate(pipelines);
        }
        if (outcome == Relaxation.Outcome.STALLED) {
            throw giveUp(pipelines);
        }
        increments.accepts(search, 0, 0);
        search.accept();
        forgetWork();
    }

    /** Searches for a while. The stepper counts a step when an equilibrium is reached. Throws a {@link Breakdown} if there is none. */
    public void advance(Pipelines pipelines) {
        if (target.get() == 0) {
            commit(pipelines);
            begin(pipelines);
        }
        double time = stepper.time();
        setClock(target.get(), target.get() - time);
        for (int k = 0; k < BATCH; k++) {
            double length = target.get() - time;
            Relaxation.Outcome outcome = iterate(pipelines);
            if (outcome == Relaxation.Outcome.BALANCED) {
                if (increments.accepts(search, time, length)) {
                    finish(pipelines, length);
                    return;
                }
                begin(pipelines);
            } else if (outcome == Relaxation.Outcome.STALLED || increments.strays(search.sums, time, length)) {
                if (increments.isShortest(length)) {
                    throw giveUp(pipelines);
                }
                increments.shorten(length);
                begin(pipelines);
            }
        }
    }

    /** The load parameter that is being tried, or else the last that was reached. */
    public double target() {
        return Math.max(target.get(), stepper.time());
    }

    /** The unbalanced forces over the loads, in the last iteration. */
    public double residual() {
        return search.residual();
    }

    public long iterations() {
        return search.iterations();
    }

    /** The numbers that a checkpoint must keep. */
    public List<Uniform> carried() {
        return Stream.of(List.of(target, speed, firstPower), search.carried(), increments.carried())
                .flatMap(List::stream)
                .toList();
    }

    /** A search that turns particles inside out or runs away has come to nothing, like one that stalls. */
    private Relaxation.Outcome iterate(Pipelines pipelines) {
        try {
            Relaxation.Outcome outcome = search.iterate(pipelines.iteration, pipelines.backend);
            return search.sums.longestChange2.get() > Math.pow(RUNAWAY * size, 2)
                    ? Relaxation.Outcome.STALLED
                    : outcome;
        } catch (Breakdown _) {
            return Relaxation.Outcome.STALLED;
        }
    }

    private void commit(Pipelines pipelines) {
        double time = stepper.time();
        double length = next() - time;
        setClock(time, stepper.dt());
        clock.dt().set(length);
        clock.lag().set(-length / 2);
        clock.trial().set(0);
        pipelines.velocities.run();
        pipelines.commit.run();
        firstPower.set(power());
    }

    private double next() {
        double time = stepper.time();
        setClock(time, stepper.dt());
        double longest =
                physics.parts().stream().mapToDouble(Physics::longestMove).min().orElseThrow();
        double limit = Double.POSITIVE_INFINITY;
        // What a tool is about to do may differ from what it did, so the limit is asked for twice.
        for (int round = 0; round < 2; round++) {
            clock.dt().set(increments.next(time, limit) - time);
            double fastest =
                    physics.parts().stream().mapToDouble(Physics::speed).reduce(speed.get(), Math::max);
            limit = Math.min(limit, longest / fastest);
        }
        return increments.next(time, limit);
    }

    /** Starts an increment from the last equilibrium, whatever has been tried since. */
    private void begin(Pipelines pipelines) {
        target.set(next());
        setClock(target.get(), target.get() - stepper.time());
        pipelines.prediction.run();
        stepper.prepare();
        search.restart();
    }

    /** Work is summed by the trapezoidal rule. */
    private void finish(Pipelines pipelines, double length) {
        search.accept();
        speed.set(Math.sqrt(search.sums.longestChange2.get()) / length);
        pipelines.velocities.run();
        search.hold(pipelines.iteration);
        double work = search.sums.work.get() + (firstPower.get() + power()) * length / 2;
        forgetWork();
        supplies.getFirst().pending().add(work);
        stepper.arrive(target.get(), length, length);
        target.set(0);
    }

    /** Returns to the last equilibrium, so that the last frame shows it. */
    private Breakdown giveUp(Pipelines pipelines) {
        Solid worst = stepper.extremes().stream()
                .max(Comparator.comparingDouble(Extremes::speed))
                .orElseThrow()
                .dynamics()
                .solid();
        setClock(stepper.time(), 0);
        pipelines.prediction.run();
        pipelines.velocities.run();
        forgetWork();
        return new Breakdown(worst, Breakdown.Symptom.NO_EQUILIBRIUM);
    }

    private double power() {
        return supplies.stream().mapToDouble(account -> account.power().get()).sum();
    }

    /** What the kernels book in an iteration is no work. */
    private void forgetWork() {
        accounts.forEach(account -> account.pending().reset());
    }

    private void setClock(double time, double length) {
        clock.rest(time, length);
        clock.velocityTime().set(time - length / 2);
        clock.dt().set(length > 0 ? length : interval);
        clock.lag().set(length / 2);
        clock.trial().set(1);
    }

    private Schedule schedule(String name) {
        return new Schedule(name, stepper.world(), Schedule.Mode.ADVANCE);
    }
}
