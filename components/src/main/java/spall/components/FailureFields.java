package spall.components;

import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;

/**
 * What all systems need to know of a body whose particles can fail.
 *
 * @param exposure how near failure has come: {@link #CLEAR}, {@link #NEAR}, {@link #EXPOSED} or {@link #FAILED}
 * @param lastExposure the same in the step before
 * @param offset {@code G - I}, where {@code F = L G} and {@code L} is the fit to the bonds that are left. Of a failed
 *     particle, its last gradient
 * @param trialOffset the same for the bonds of this step, until that is committed
 * @param linearGradient of a particle that has lost a bond, {@code L - I}
 * @param freeGradient the gradient that the displacements give, without the gaps at held surfaces and seams
 * @param cut zero, unless the particle has lost a bond. Then it is one over the volume of its cell in the section
 * @param fluxScale of such a particle, {@code G^T M^-1}, which takes the place of {@code M^-1} in its flux
 * @param crossingRate2 of such a particle, its squared frequency over the highest of the body at rest
 */
public record FailureFields(
        Component exposure,
        Component lastExposure,
        Component offset,
        Component trialOffset,
        Component linearGradient,
        Component freeGradient,
        Component cut,
        Component fluxScale,
        Component crossingRate2) {
    /** The column of {@code Balance.csv} for the energy that failure takes. */
    public static final String COLUMN = "Failure";

    public static final double CLEAR = 0;
    /** Some bond led to a particle that has failed. */
    public static final double NEAR = 1;
    /** One of its nearest neighbours has failed, so it is on a new surface. */
    public static final double EXPOSED = 2;
    /** More than the sum of any two others. */
    public static final double FAILED = 8;

    public static FailureFields declare(Archetype body, Section section) {
        return new FailureFields(
                body.markRare(body.declare("exposure", Lifetime.STATE, Real.DOUBLE)),
                body.declare("last exposure", Lifetime.STATE, Real.DOUBLE),
                body.declare("gradient offset", Lifetime.STATE, Real.DOUBLE, section.tensor()),
                body.declare("trial offset", Lifetime.SPARSE, Real.DOUBLE, section.tensor()),
                body.declare("remaining gradient", Lifetime.SPARSE, Real.DOUBLE, section.tensor()),
                body.declare("free gradient", Lifetime.DERIVED, Real.DOUBLE, section.tensor()),
                body.markRare(body.declare("cut", Lifetime.SPARSE, Real.DOUBLE)),
                body.declare("flux scale", Lifetime.SPARSE, Real.DOUBLE, section.tensor()),
                body.declare("crossing rate", Lifetime.SPARSE, Real.DOUBLE));
    }
}
