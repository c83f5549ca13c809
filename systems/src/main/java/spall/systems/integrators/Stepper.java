package spall.systems.integrators;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** Drives some physics through time: it schedules a step, and keeps the time between steps. */
public final class Stepper {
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
    private double allowed;
    private double taken;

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
        planned.set(timeStep.atRest());
        clock.dt().set(planned.get());
        prepare(planned.get());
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
        scheme.predict(schedule);
        forces(schedule, true).host("time step", () -> {
            allowed = timeStep.next();
            taken = scheme.afterForces(time.get(), previous.get(), planned.get(), allowed);
        });
        return physics.schedule(each(schedule, "integrator", scheme::correct), StepStage.UPDATE, StepStage.MOVED);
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
        scheme.beforeForces(time.get(), previous.get(), planned.get());
        step.run();
        bookPower();
        arrive(time.get() + taken, taken, allowed);
        prepare(timeStep.policy().fixed().orElse(2 * allowed));
    }

    /** Counts a step of some length that ends at a time, and settles its work. */
    public void arrive(double end, double length, double next) {
        time.set(end);
        steps.set(steps.get() + 1);
        previous.set(length);
        planned.set(next);
        for (int k = 0; k < accounts.size(); k++) {
            accounts.get(k).settle();
        }
    }

    /** Lets the stable step follow materials that stiffen. It must come right after {@link #advance}. */
    public void followStiffness(Backend backend) {
        clock.forceTime().set(time.get());
        followStiffness(backend, timeStep.limit() / allowed);
    }

    /** The same at the clock's force time, for a step that is a factor below the stable one. */
    public void followStiffness(Backend backend, double slack) {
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
        bookPower();
    }

    /** Sizes the first step from an observation of the start. */
    public void plan() {
        planned.set(timeStep.next());
    }

    /** Throws a {@link Breakdown} if the state just observed makes no sense. */
    public void check() {
        extremes.forEach(Extremes::check);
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

    /** A power that was found with the forces acts for as long as they do. */
    private void bookPower() {
        for (int k = 0; k < accounts.size(); k++) {
            accounts.get(k)
                    .pending()
                    .add(accounts.get(k).power().get() * clock.kick().get());
        }
    }

    /** Gets the physics ready for its next step. */
    public void prepare(double longestStep) {
        for (int k = 0; k < physics.parts().size(); k++) {
            physics.parts().get(k).prepare(longestStep);
        }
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
