package spall.components;

import java.util.List;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.View;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * The components that every solid body has. One that only passes between fused systems never gets memory.
 *
 * @param displacement {@code u}
 * @param velocity {@code v}; with the Verlet integrator it is half a step behind {@code u}
 * @param gradient {@code H}, the displacement gradient, which is zero in a broken particle
 * @param stress {@code P}, the first Piola-Kirchhoff stress
 * @param energy stored, per reference volume
 * @param dissipated by the material since the start, per reference volume
 * @param flux the tensor whose divergence is the internal force
 * @param elastic the acceleration by stress and hourglass control
 * @param viscous the acceleration by artificial viscosity
 * @param external the acceleration by gravity and loads
 * @param contact the acceleration by other bodies
 */
public record Fields(
        Component displacement,
        Component velocity,
        Component gradient,
        Component stress,
        Component energy,
        Component dissipated,
        Component flux,
        Component elastic,
        Component viscous,
        Component external,
        Component contact) {
    /**
     * Declares the fields.
     *
     * @param working the precision of the forces. Displacement, velocity, strain and stress are always double
     */
    public static Fields declare(Archetype body, int dim, Real working, boolean viscous, boolean touches) {
        List<Scalar> vector = ComponentShapes.vector(dim);
        List<Scalar> none = Vec3.ZERO.entries();
        return new Fields(
                body.declare("displacement", Lifetime.STATE, Real.DOUBLE, vector),
                body.declare("velocity", Lifetime.STATE, Real.DOUBLE, vector),
                body.declare("gradient", Lifetime.DERIVED, Real.DOUBLE, ComponentShapes.tensor(dim)),
                body.declare("stress", Lifetime.DERIVED, Real.DOUBLE, ComponentShapes.stress(dim)),
                body.declare("energy", Lifetime.DERIVED, Real.DOUBLE),
                body.declare("dissipated", Lifetime.DERIVED, Real.DOUBLE),
                body.declare("flux", Lifetime.DERIVED, working, ComponentShapes.tensor(dim)),
                body.declare("elastic acceleration", Lifetime.DERIVED, working, vector),
                body.declare("viscous acceleration", Lifetime.DERIVED, working, viscous ? vector : none),
                body.declare("external acceleration", Lifetime.DERIVED, Real.DOUBLE, vector),
                body.declare("contact acceleration", Lifetime.DERIVED, Real.DOUBLE, touches ? vector : none));
    }

    /** {@code F}. */
    public Mat3 deformation(View particle) {
        return Mat3.IDENTITY.plus(particle.tensor(gradient));
    }

    /** The acceleration by all forces. */
    public Vec3 acceleration(View particle) {
        return particle.vector(elastic)
                .plus(particle.vector(viscous))
                .plus(particle.vector(external))
                .plus(particle.vector(contact));
    }
}
