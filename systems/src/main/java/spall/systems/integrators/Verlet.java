package spall.systems.integrators;

import spall.engine.ecs.Entity;
import spall.systems.solid.Clock;

/** Leapfrog: velocities live half a step behind displacements, so the first kick is a half one. */
record Verlet(Clock clock) implements Scheme {
    @Override
    public void correct(Dynamics body, Entity particle) {
        body.drift(
                particle,
                body.kick(particle, particle.vector(body.solid().fields().velocity()), clock),
                clock);
    }

    @Override
    public void beforeForces(double time, double previous, double planned) {
        clock.forceTime().set(time);
        clock.elapsed().set(previous);
        clock.dt().set(planned);
        afterForces(time, previous, planned, planned);
    }

    @Override
    public double afterForces(double time, double previous, double planned, double allowed) {
        clock.velocityTime().set(time + allowed / 2);
        clock.kick().set((previous + allowed) / 2);
        clock.drift().set(allowed);
        clock.kickFrom().set(time - previous / 2);
        clock.kickTo().set(time + allowed - allowed / 2);
        return allowed;
    }

    @Override
    public void observe(double time, double previous) {
        clock.elapsed().set(previous);
        clock.kick().set(previous / 2);
        clock.kickFrom().set(time - previous / 2);
        clock.kickTo().set(time);
    }
}
