package spall.systems.integrators;

import java.util.List;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.Constraint;
import spall.systems.physics.Force;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** A body with the forces and constraints that act on it. */
public record Dynamics(Solid solid, List<Force> forces, List<Constraint> constraints) {
    static Dynamics of(Solid body, CombinedPhysics physics) {
        return new Dynamics(
                body,
                physics.forces.stream()
                        .filter(force -> force.body().mk() == body.mk())
                        .toList(),
                physics.constraints.stream()
                        .filter(constraint -> constraint.body().mk() == body.mk())
                        .toList());
    }

    public Vec3 force(Entity particle) {
        return forces.stream().map(force -> force.value().apply(particle)).reduce(Vec3.ZERO, Vec3::plus);
    }

    /** The forces that come from outside. */
    public Vec3 applied(Entity particle) {
        return forces.stream()
                .filter(force -> force.account()
                        .filter(account -> account.role() == BalanceTerm.Role.SUPPLIED)
                        .isPresent())
                .map(force -> force.value().apply(particle))
                .reduce(Vec3.ZERO, Vec3::plus);
    }

    public Vec3 acceleration(Entity particle) {
        Vec3 stored = Vec3.ZERO;
        Vec3 newtons = Vec3.ZERO;
        for (Force force : forces) {
            if (force.acceleration().isPresent()) {
                stored = stored.plus(particle.vector(force.acceleration().get()));
            } else {
                newtons = newtons.plus(force.value().apply(particle));
            }
        }
        return stored.plus(newtons.over(solid.mass(particle)));
    }

    /** A velocity with every constraint imposed. */
    public Vec3 constrain(Entity particle, Vec3 free, Scalar t) {
        Vec3 v = free;
        for (Constraint constraint : constraints) {
            v = constraint.impose(particle, v, t);
        }
        return v;
    }

    /** Accelerates a particle from a velocity for the clock's kick, imposes its constraints, and books the work. */
    Vec3 kick(Entity particle, Vec3 before, Clock clock) {
        Scalar duration = clock.kick().symbol();
        Scalar t = clock.velocityTime().symbol();
        Vec3 v = before.plus(acceleration(particle).times(duration));
        Vec3 after = constrain(particle, v, t);
        Vec3 twiceMean = before.plus(after);
        for (Force force : forces) {
            force.account()
                    .ifPresent(account -> particle.reduce(
                            account.pending(),
                            force.value().apply(particle).dot(twiceMean).times(duration.times(0.5))));
        }
        // A constraint counts as the force that makes its change of velocity.
        for (Constraint constraint : constraints) {
            Vec3 change = constraint.impose(particle, v, t).minus(v);
            particle.reduce(
                    constraint.account().pending(),
                    change.dot(twiceMean).times(solid.mass(particle).times(0.5)));
            v = constraint.impose(particle, v, t);
        }
        particle.set(solid.fields().velocity(), after);
        return after;
    }

    /** Moves a particle at a velocity for the clock's drift. */
    void drift(Entity particle, Vec3 velocity, Clock clock) {
        Component u = solid.fields().displacement();
        particle.set(u, particle.vector(u).plus(velocity.times(clock.drift().symbol())));
    }
}
