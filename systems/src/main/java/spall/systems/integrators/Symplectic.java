package spall.systems.integrators;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;

/** Drift, kick, drift: forces are found at the middle of the step, whose size so comes from the step before. */
final class Symplectic implements Scheme {
    /** The velocity at the start of the step, and the last acceleration. */
    private record Memory(Component velocity, Component acceleration) {}

    private final Clock clock;
    private final List<Dynamics> bodies;
    private final CombinedPhysics physics;
    private final Map<Archetype, Memory> memories = new HashMap<>();

    Symplectic(Clock clock, List<Dynamics> bodies, CombinedPhysics physics) {
        this.clock = clock;
        this.bodies = bodies;
        this.physics = physics;
        for (Dynamics body : bodies) {
            Archetype archetype = body.solid().archetype();
            List<Scalar> vector = body.solid().section().vector();
            memories.put(
                    archetype,
                    new Memory(
                            archetype.declare("earlier velocity", Lifetime.DERIVED, Real.DOUBLE, vector),
                            archetype.declare("last acceleration", Lifetime.STATE, Real.DOUBLE, vector)));
        }
    }

    @Override
    public void predict(Schedule schedule) {
        bodies.forEach(
                body -> schedule.run(body.solid().archetype(), "predictor", particle -> predict(body, particle)));
        physics.schedule(schedule, StepStage.PREDICT);
    }

    private void predict(Dynamics body, Entity particle) {
        Component velocity = body.solid().fields().velocity();
        Vec3 v = particle.vector(velocity);
        Vec3 guess = v.plus(
                particle.vector(memory(body).acceleration).times(clock.drift().symbol()));
        particle.set(memory(body).velocity, v);
        particle.set(velocity, body.constrain(particle, guess, clock.forceTime().symbol()));
        body.drift(particle, v, clock);
    }

    @Override
    public void correct(Dynamics body, Entity particle) {
        particle.set(memory(body).acceleration, body.acceleration(particle));
        body.drift(particle, body.kick(particle, particle.vector(memory(body).velocity), clock), clock);
    }

    @Override
    public void beforeForces(Assignments next, Scalar time, Scalar previous, Scalar planned) {
        next.set(clock.forceTime(), time.plus(planned.over(2)));
        next.set(clock.velocityTime(), time.plus(planned));
        next.set(clock.elapsed(), previous.plus(planned).over(2));
        next.set(clock.dt(), planned);
        next.set(clock.kick(), planned);
        next.set(clock.drift(), planned.over(2));
        next.set(clock.kickFrom(), time);
        next.set(clock.kickTo(), time.plus(planned));
    }

    @Override
    public Scalar taken(Scalar planned, Scalar allowed) {
        return planned;
    }

    @Override
    public void observe(double time, double previous) {
        clock.elapsed().set(previous / 2);
        clock.kick().set(0);
        clock.kickFrom().set(time);
        clock.kickTo().set(time);
    }

    private Memory memory(Dynamics body) {
        return requireNonNull(memories.get(body.solid().archetype()));
    }
}
