package spall.systems.surface;

import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * Forces f on a particle's samples, as they reach the body. A sample moves by {@code u + H d}, so they do the work of a
 * force on the particle and of a dipole on its gradient.
 *
 * @param force {@code sum f}
 * @param dipole {@code sum f d}, as a tensor
 */
record SurfaceForce(Vec3 force, Mat3 dipole) {
    static final SurfaceForce ZERO = new SurfaceForce(Vec3.ZERO, Mat3.ZERO);

    /** A force that has only one component, from that and its row of the dipole. */
    static SurfaceForce along(int axis, Scalar force, Vec3 dipole) {
        Vec3 unit = Mat3.IDENTITY.row(axis);
        return new SurfaceForce(unit.times(force), unit.outer(dipole));
    }

    SurfaceForce plus(SurfaceForce other) {
        return new SurfaceForce(force.plus(other.force), dipole.plus(other.dipole));
    }

    /** A broken particle has no gradient to act on. */
    Mat3 dipoleOn(Solid body, Entity particle) {
        return body.isBroken(particle).select(Mat3.ZERO, dipole);
    }

    /** Leaves the force in a component, and lets the dipole join the stress. */
    void apply(Solid body, Entity particle, Component forces) {
        Component added = body.fields().addedStress();
        particle.set(forces, force);
        particle.set(
                added, particle.tensor(added).minus(dipoleOn(body, particle).over(body.volume(particle))));
    }

    /** Declares a component that can hold the force, with no column for an axis along which there is none. */
    static Component declare(Solid body, String name, Function<Entity, SurfaceForce> forces) {
        return body.archetype()
                .declare(
                        name,
                        Lifetime.SPARSE,
                        body.working(),
                        particle -> forces.apply(particle).force.entries());
    }
}
