package spall.material;

import spall.math.Scalar;

/**
 * A family of laws for the pressure, any of which can take the place of a material's own. Spall keeps the internal
 * energy, and derives the wave speed.
 */
public interface EquationOfState extends Parameterised {
    /** One law. A lambda will do. */
    @FunctionalInterface
    interface Pressure {
        /**
         * The pressure, positive in compression.
         *
         * @param J the volume over that at the start
         * @param energy the internal energy gained since the start, per reference volume
         */
        Scalar at(Scalar J, Scalar energy);

        /** The law holds only where {@code J} is above this. */
        default double leastVolume() {
            return 0;
        }
    }

    /**
     * The law for values that lie within their bounds.
     *
     * @throws IllegalArgumentException to refuse a combination of values; the user sees the message
     */
    Pressure pressure(Values values);
}
