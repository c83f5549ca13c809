package spall.systems.integrators;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Rule;
import spall.engine.schedule.ScalarTask;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** Drives some physics through time: it schedules a step, and keeps the time between steps. */
public final class Stepper {
    /** A time this share of a step short of a mark counts as having reached it, since sums of steps round. */
    public static final double ROUND_OFF = 1e-6;

    /** The integrators. */
    public enum Method {
        VERLET,
        SYMPLECTIC
    }

    private final World world;
    private final CombinedPhysics physics;
    private final List<Dynamics> bodies;
    private final List<Extremes> extremes;
    private final List<WorkAccount> accounts;
    private final TimeStep timeStep;
    private final List<Stiffening> stiffenings;
    private final Clock clock;
    private final Scheme scheme;

    private final Uniform time = new Uniform("time");
    private final Uniform steps = new Uniform("steps");
    private final Uniform previous = new Uniform("previous step");
    private final Uniform planned = new Uniform("planned step");
    private final Uniform mostSupplied = new Uniform("most energy supplied");

    /** The time at which a device is to stop stepping. */
    private final Uniform mark = new Uniform("mark");

    private final TimeStep.Choice choice;
    private final Checks soundness;
    private final Rule preparation;
    private final Rule settlement;
    private final Rule powerBooking;
    private final Rule stiffnessCount;

    public Stepper(Method method, TimeStep.Policy policy, List<Solid> solids, CombinedPhysics physics, Clock clock) {
        this.world = solids.getFirst().archetype().world();
        this.physics = physics;
        this.bodies = solids.stream().map(body -> Dynamics.of(body, physics)).toList();
        this.extremes = bodies.stream().map(Extremes::new).toList();
        this.accounts = physics.balance(WorkAccount.class);
        this.timeStep = new TimeStep(policy, extremes, physics);
        this.stiffenings = IntStream.range(0, solids.size())
                .filter(timeStep::heedsStiffness)
                .mapToObj(b -> extremes.get(b).followStiffness(physics))
                .toList();
        this.clock = clock;
        this.scheme = method == Method.VERLET ? new Verlet(clock) : new Symplectic(clock, bodies, physics);
        this.choice = timeStep.choice();
        this.soundness = new Checks(
                extremes.stream().flatMap(body -> body.signs().stream()).toList());
        this.preparation = Rule.of(next -> physics.parts().forEach(part -> part.prepare(next)));
        this.settlement = Rule.of(next -> settle(next, Scalar.of(0)));
        this.powerBooking = Rule.of(next -> accounts.forEach(account ->
                next.set(account.pending().total(), account.work(clock.kick().symbol()))));
        this.stiffnessCount = Rule.of(next -> stiffenings.forEach(own -> own.count(next)));
        planned.set(timeStep.atRest());
        clock.dt().set(planned.get());
        prepare();
    }

    /** The schedule that sets the state at time 0. */
    public Schedule start() {
        Schedule schedule = physics.schedule(new Schedule("start", world, Schedule.Mode.ADVANCE), StepStage.START);
        return each(
                schedule,
                "start",
                (body, p) -> p.set(body.solid().fields().velocity(), body.constrain(p, Vec3.ZERO, Scalar.of(0))));
    }

    /** The schedule that {@link #advance} needs. */
    public Schedule step() {
        Schedule schedule = new Schedule("step", world, Schedule.Mode.ADVANCE);
        Scalar allowed = timeStep.allowed().symbol();
        schedule.after(
                "time step",
                Rule.of(next -> scheme.beforeForces(next, time.symbol(), previous.symbol(), planned.symbol())));
        scheme.predict(schedule);
        forces(schedule, true)
                .after(
                        "time step",
                        choice.rule(),
                        choice.checks().task(),
                        Rule.of(next -> scheme.afterForces(next, time.symbol(), previous.symbol(), allowed)));
        physics.schedule(each(schedule, "integrator", scheme::correct), StepStage.UPDATE, StepStage.MOVED);
        Rule arrival = Rule.of(next -> {
            Scalar taken = scheme.taken(planned.symbol(), allowed);
            next.set(time, time.symbol().plus(taken));
            next.set(previous, taken);
            next.set(planned, allowed);
            settle(next, clock.kick().symbol());
        });
        Condition reached =
                time.symbol().plus(previous.symbol().times(ROUND_OFF)).atLeast(mark.symbol());
        Condition needsHost = stiffenings.stream().map(Stiffening::isDue).reduce(reached, Condition::or);
        return schedule.after("time step", arrival, preparation, stiffnessCount, ScalarTask.Call.pause(needsHost));
    }

    /**
     * The start of a schedule for {@link #observe}. Systems added to it see strain, stress and velocity as they are at
     * the present time.
     */
    public Schedule observation(String name) {
        return each(forces(new Schedule(name, world, Schedule.Mode.OBSERVE), true), "integrator", (body, p) -> {
            p.set(body.solid().fields().netForce(), body.force(p));
            if (clock.inertial()) {
                body.kick(p, p.vector(body.solid().fields().velocity()), clock);
            }
        });
    }

    /** Takes one step, or throws a {@link Breakdown}. */
    public void advance(Pipeline step) {
        advance(step, 1, Double.POSITIVE_INFINITY);
    }

    /** Takes at least one step and at most so many, but none after the one by which it has {@link #reached} a time. */
    public void advance(Pipeline step, long most, double until) {
        mark.set(until);
        step.repeat(most);
    }

    /** Counts a step of some length that ends at a time, and settles its work. */
    public void arrive(double end, double length, double next) {
        time.set(end);
        previous.set(length);
        planned.set(next);
        settlement.run();
    }

    /** Counts a step and settles its work. A power that was found with the forces acts for as long as they do. */
    private void settle(Assignments next, Scalar duration) {
        next.set(steps, steps.symbol().plus(1));
        Scalar supplied = Scalar.of(0);
        for (WorkAccount account : accounts) {
            Scalar total = account.settle(next, account.work(duration));
            supplied = account.role() == BalanceTerm.Role.SUPPLIED ? supplied.plus(total) : supplied;
        }
        next.set(mostSupplied, supplied.max(mostSupplied.symbol()));
    }

    /** Lets the stable step follow materials that stiffen. It must come right after {@link #advance}. */
    public void followStiffness(Backend backend) {
        clock.forceTime().set(time.get());
        measureStiffness(backend, timeStep.limit() / timeStep.allowed().get());
    }

    /** The same after an iteration that is no step, at the clock's force time. It is a factor below the stable step. */
    public void followStiffness(Backend backend, double slack) {
        stiffnessCount.run();
        measureStiffness(backend, slack);
    }

    private void measureStiffness(Backend backend, double slack) {
        for (int k = 0; k < stiffenings.size(); k++) {
            stiffenings.get(k).follow(backend, slack);
        }
    }

    /** Looks at the present state without changing it. */
    public void observe(Pipeline observation) {
        clock.forceTime().set(time.get());
        clock.velocityTime().set(time.get());
        clock.drift().set(0);
        clock.dt().set(planned.get());
        if (clock.inertial()) {
            scheme.observe(time.get(), previous.get());
        } else {
            clock.rest(time.get(), previous.get());
        }
        observation.run();
        powerBooking.run();
    }

    /** Sizes the first step from an observation of the start. */
    public void plan() {
        choice.rule().run();
        choice.checks().run();
        planned.set(timeStep.allowed().get());
    }

    /** Throws a {@link Breakdown} if the state just observed makes no sense. */
    public void check() {
        soundness.run();
    }

    /** Those of each body, in order. */
    public List<Extremes> extremes() {
        return extremes;
    }

    public World world() {
        return world;
    }

    public TimeStep timeStep() {
        return timeStep;
    }

    public Clock clock() {
        return clock;
    }

    public double time() {
        return time.get();
    }

    /** The time, with the allowance for {@link #ROUND_OFF}. */
    public double reached() {
        return time.get() + ROUND_OFF * previous.get();
    }

    /** The most work that had been done on the bodies at the end of any step. */
    public Uniform mostSupplied() {
        return mostSupplied;
    }

    public long steps() {
        return (long) steps.get();
    }

    /** The size of the last step. */
    public double dt() {
        return previous.get();
    }

    /** The numbers that a checkpoint must keep besides the columns. */
    public List<Uniform> carried() {
        return Stream.of(
                        Stream.of(time, steps, previous, planned),
                        accounts.stream().map(WorkAccount::settled),
                        stiffenings.stream().flatMap(stiffening -> stiffening.carried().stream()),
                        physics.carried.stream())
                .flatMap(numbers -> numbers)
                .toList();
    }

    /** Gets the physics ready to find forces again. A step does so itself. */
    public void prepare() {
        preparation.run();
    }

    /** Adds all that finds the forces. A step in time is never taken back, so there what the materials try is committed at once. */
    public Schedule forces(Schedule schedule, boolean commits) {
        physics.schedule(schedule, StepStage.SURFACE, StepStage.STRAIN, StepStage.STRESS);
        if (commits) {
            physics.schedule(schedule, StepStage.COMMIT);
        }
        physics.schedule(schedule, StepStage.LOAD, StepStage.FORCE);
        extremes.forEach(body -> body.schedule(schedule));
        return schedule;
    }

    private Schedule each(Schedule schedule, String name, BiConsumer<Dynamics, Entity> system) {
        bodies.forEach(body -> schedule.run(body.solid().archetype(), name, particle -> system.accept(body, particle)));
        return schedule;
    }
}
