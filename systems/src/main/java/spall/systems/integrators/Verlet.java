package spall.systems.integrators;

import spall.engine.ecs.Entity;
import spall.engine.schedule.Assignments;
import spall.math.Scalar;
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
    public void beforeForces(Assignments next, Scalar time, Scalar previous, Scalar planned) {
        next.set(clock.forceTime(), time);
        next.set(clock.elapsed(), previous);
        next.set(clock.dt(), planned);
        afterForces(next, time, previous, planned);
    }

    @Override
    public void afterForces(Assignments next, Scalar time, Scalar previous, Scalar allowed) {
        next.set(clock.velocityTime(), time.plus(allowed.over(2)));
        next.set(clock.kick(), previous.plus(allowed).over(2));
        next.set(clock.drift(), allowed);
        next.set(clock.kickFrom(), time.minus(previous.over(2)));
        next.set(clock.kickTo(), time.plus(allowed).minus(allowed.over(2)));
    }

    @Override
    public Scalar taken(Scalar planned, Scalar allowed) {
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
