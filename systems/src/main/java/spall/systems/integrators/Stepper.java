package spall.systems.integrators;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.grammar.model.Case;
import spall.systems.contact.Contact;
import spall.systems.forces.Formulation;
import spall.systems.phasefield.PhaseField;
import spall.systems.solid.Clock;

/** Schedules a time step, and keeps what changes from one to the next besides the particles. */
public final class Stepper {
    /** Energy since the start: lost to viscosity, stored or lost in contact, and put in from outside. */
    public record Ledger(double viscous, double contact, double external) {}

    private final World world;
    private final Formulation formulation;
    private final List<Dynamics> bodies;
    private final Optional<Contact> contact;
    private final TimeStep timeStep;
    private final Clock clock;
    private final Scheme scheme;
    private final Work work = new Work();
    private final long[] particles;

    private final Uniform time = new Uniform("time");
    private final Uniform steps = new Uniform("steps");
    private final Uniform previous = new Uniform("previous step");
    private final Uniform planned = new Uniform("planned step");
    private final Uniform viscous = new Uniform("viscous energy");
    private final Uniform touching = new Uniform("contact energy");
    private final Uniform external = new Uniform("external work");
    private double allowed;
    private double taken;

    public Stepper(
            Case.Integrator integrator,
            Formulation formulation,
            List<Dynamics> bodies,
            Optional<Contact> contact,
            TimeStep timeStep,
            Clock clock) {
        this.world = bodies.getFirst().solid().archetype().world();
        this.formulation = formulation;
        this.bodies = bodies;
        this.contact = contact;
        this.timeStep = timeStep;
        this.clock = clock;
        this.scheme = integrator == Case.Integrator.VERLET ? new Verlet(clock) : new Symplectic(clock, bodies);
        this.particles = bodies.stream()
                .mapToLong(body -> body.solid().bonds().rows().particles())
                .toArray();
        planned.set(timeStep.atRest());
        clock.dt().set(planned.get());
        contact.ifPresent(c -> c.follow(planned.get()));
    }

    /** The schedule that sets the state at time 0. */
    public Schedule start() {
        return each(new Schedule("start", world, Schedule.Mode.ADVANCE), body -> List.of(body.start()));
    }

    /** The schedule that {@link #advance} needs. */
    public Schedule step() {
        Schedule schedule = each(new Schedule("step", world, Schedule.Mode.ADVANCE), scheme::predictor);
        forces(schedule).host("time step", () -> {
            allowed = timeStep.next();
            taken = scheme.afterForces(time.get(), previous.get(), planned.get(), allowed);
        });
        // Loads cost less to work out again than to store.
        each(schedule, body -> List.of(body.loads(), scheme.corrector(body, work)));
        return each(
                schedule,
                body -> body.phaseField().map(PhaseField::update).stream().toList());
    }

    /**
     * The start of a schedule for {@link #observe}. Systems added to it see strain, stress and velocity as they are at
     * the present time.
     */
    public Schedule observation(String name) {
        return each(
                forces(new Schedule(name, world, Schedule.Mode.OBSERVE)),
                body -> List.of(
                        body.loads(),
                        EntitySystem.of(
                                "integrator",
                                particle -> work.kick(
                                        body,
                                        particle,
                                        particle.vector(body.solid().fields().velocity()),
                                        clock))));
    }

    /** Takes one step, or throws a {@link Breakdown}. */
    public void advance(Pipeline step) {
        scheme.beforeForces(time.get(), previous.get(), planned.get());
        step.run();
        time.set(time.get() + taken);
        steps.set(steps.get() + 1);
        previous.set(taken);
        planned.set(allowed);
        viscous.set(viscous.get() - work.viscous.get());
        touching.set(touching.get() - work.contact.get());
        external.set(external.get() + work.external.get());
        for (int b = 0; b < particles.length; b++) {
            bodies.get(b).motion().follow(particles[b]);
        }
        if (contact.isPresent()) {
            contact.get().follow(timeStep.policy().fixed().orElse(2 * allowed));
        }
    }

    /** Looks at the present state without changing it. */
    public Ledger observe(Pipeline observation) {
        clock.forceTime().set(time.get());
        clock.velocityTime().set(time.get());
        clock.dt().set(planned.get());
        scheme.observe(time.get(), previous.get());
        observation.run();
        return new Ledger(
                viscous.get() - work.viscous.get(),
                touching.get() - work.contact.get(),
                external.get() + work.external.get());
    }

    /** Sizes the first step from an observation of the start. */
    public void plan() {
        planned.set(timeStep.next());
    }

    /** Throws a {@link Breakdown} if the state just observed makes no sense. */
    public void check() {
        bodies.forEach(body -> body.extremes().check());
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

    /** By name, the numbers that a checkpoint must keep besides the columns. */
    public Map<String, Uniform> carried() {
        Map<String, Uniform> carried = new LinkedHashMap<>();
        Stream.concat(
                        Stream.of(time, steps, previous, planned, viscous, touching, external),
                        contact.stream().flatMap(c -> c.carried().stream()))
                .forEach(number -> carried.put(number.toString(), number));
        bodies.forEach(body ->
                body.motion().means().forEach(mean -> carried.put(body.solid().archetype() + " " + mean, mean)));
        return carried;
    }

    private Schedule forces(Schedule schedule) {
        each(schedule, body -> body.internalForces(formulation, clock));
        each(schedule, body -> List.of(body.extremes().ofStrain()));
        contact.ifPresent(c -> c.schedule(schedule));
        return each(
                schedule,
                body -> List.of(EntitySystem.of("loads", particle -> {
                    body.loads().describe(particle);
                    body.extremes().ofMotion().describe(particle);
                })));
    }

    private Schedule each(Schedule schedule, Function<Dynamics, List<EntitySystem>> systems) {
        bodies.forEach(body ->
                systems.apply(body).forEach(system -> schedule.run(body.solid().archetype(), system)));
        return schedule;
    }
}
