package spall.systems.integrators;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.components.ComponentShapes;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.phasefield.PhaseField;
import spall.systems.solid.Clock;

/** Drift, kick, drift: forces are found at the middle of the step, whose size so comes from the step before. */
final class Symplectic implements Scheme {
    /** The velocity at the start of the step, and the last acceleration. */
    private record Memory(Component velocity, Component acceleration) {}

    private final Clock clock;
    private final Map<Archetype, Memory> memories = new HashMap<>();

    Symplectic(Clock clock, List<Dynamics> bodies) {
        this.clock = clock;
        for (Dynamics body : bodies) {
            Archetype archetype = body.solid().archetype();
            List<Scalar> vector = ComponentShapes.vector(body.solid().dim());
            memories.put(
                    archetype,
                    new Memory(
                            archetype.declare("earlier velocity", Lifetime.DERIVED, Real.DOUBLE, vector),
                            archetype.declare("last acceleration", Lifetime.STATE, Real.DOUBLE, vector)));
        }
    }

    @Override
    public List<EntitySystem> predictor(Dynamics body) {
        EntitySystem motion = EntitySystem.of("predictor", particle -> {
            Component velocity = body.solid().fields().velocity();
            Vec3 v = particle.vector(velocity);
            Vec3 guess = v.plus(particle.vector(memory(body).acceleration)
                    .times(clock.drift().symbol()));
            particle.set(memory(body).velocity, v);
            particle.set(
                    velocity,
                    body.constraints().impose(particle, guess, clock.forceTime().symbol()));
            Scheme.drift(body, particle, v, clock);
        });
        return Stream.concat(Stream.of(motion), body.phaseField().map(PhaseField::predictor).stream())
                .toList();
    }

    @Override
    public EntitySystem corrector(Dynamics body, Work work) {
        return EntitySystem.of("integrator", particle -> {
            particle.set(memory(body).acceleration, body.solid().fields().acceleration(particle));
            Scheme.drift(
                    body, particle, work.kick(body, particle, particle.vector(memory(body).velocity), clock), clock);
        });
    }

    @Override
    public void beforeForces(double time, double previous, double planned) {
        clock.forceTime().set(time + planned / 2);
        clock.velocityTime().set(time + planned);
        clock.elapsed().set((previous + planned) / 2);
        clock.dt().set(planned);
        clock.kick().set(planned);
        clock.drift().set(planned / 2);
    }

    @Override
    public double afterForces(double time, double previous, double planned, double allowed) {
        return planned;
    }

    @Override
    public void observe(double time, double previous) {
        clock.elapsed().set(previous / 2);
        clock.kick().set(0);
    }

    private Memory memory(Dynamics body) {
        return requireNonNull(memories.get(body.solid().archetype()));
    }
}
