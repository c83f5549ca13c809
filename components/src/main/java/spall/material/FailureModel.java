package spall.material;

import spall.math.Mat3;
import spall.math.Scalar;

/**
 * A family of criteria by which a material fails. A parameter that the case leaves out takes the value of the
 * material's parameter of that name, if it has one.
 */
public interface FailureModel extends Parameterised {
    /** One criterion. A lambda will do. */
    @FunctionalInterface
    interface Criterion {
        /** The damage after a step, given that before it. It starts at 0, never falls, and at 1 the point fails. */
        Scalar damage(Scalar before, Increment step);

        /**
         * Whether damage also takes its share off a tensile mean stress. Otherwise a point keeps its whole strength until
         * it fails. Either way the criterion is shown the stress of the undamaged material.
         */
        default boolean softens() {
            return false;
        }
    }

    /**
     * What the material has done in one step. Reading a variable that it lacks refuses the pair, with a message.
     *
     * @param cauchy the stress at the end
     * @param dt the length of the step, which may be zero
     */
    record Increment(Mat3 cauchy, State before, State after, Scalar dt) {
        /** Positive in tension. */
        public Scalar meanStress() {
            return cauchy.trace().over(3);
        }

        /** The mean stress over the von Mises stress, or 0 without any stress. */
        public Scalar triaxiality() {
            return meanStress()
                    .over(cauchy.deviator().squaredNorm().times(1.5).plus(1e-80).sqrt());
        }

        /** By how much a variable has grown. */
        public Scalar change(StateVariable<Scalar> variable) {
            return after.get(variable).minus(before.get(variable));
        }
    }

    /**
     * The criterion for values that lie within their bounds.
     *
     * @throws IllegalArgumentException to refuse a combination of values; the user sees the message
     */
    Criterion criterion(Values values);
}
