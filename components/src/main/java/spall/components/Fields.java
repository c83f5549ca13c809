package spall.components;

import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;

/**
 * The components that every solid body has. One that only passes between fused systems never gets memory.
 *
 * @param displacement {@code u}
 * @param velocity {@code v}; with the Verlet integrator it is half a step behind {@code u}
 * @param gradient {@code H}, the displacement gradient, which is zero in a broken particle
 * @param stress {@code P}, the first Piola-Kirchhoff stress
 * @param energy stored, per reference volume
 * @param addedStress what viscosity and the dipoles of surface forces add to {@code P} where it is turned into force
 * @param netForce the sum of all forces, at output times
 */
public record Fields(
        Component displacement,
        Component velocity,
        Component gradient,
        Component stress,
        Component energy,
        Component addedStress,
        Component netForce) {
    public static Fields declare(Archetype body, Section section) {
        return new Fields(
                body.declare("displacement", Lifetime.STATE, Real.DOUBLE, section.vector()),
                body.declare("velocity", Lifetime.STATE, Real.DOUBLE, section.vector()),
                body.declare("gradient", Lifetime.DERIVED, Real.DOUBLE, section.gradient()),
                body.declare("stress", Lifetime.DERIVED, Real.DOUBLE, section.stress()),
                body.declare("energy", Lifetime.DERIVED, Real.DOUBLE),
                body.declare("added stress", Lifetime.DERIVED, Real.DOUBLE, section.loadedTensor()),
                body.declare("net force", Lifetime.DERIVED, Real.DOUBLE, section.vector()));
    }
}
