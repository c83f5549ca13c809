package spall.material;

import java.util.Optional;
import java.util.function.UnaryOperator;
import spall.math.Scalar;

/** The numbers that a case gives a material. Only Spall implements this interface. */
public interface Values {
    /** The value of one of the material's declared parameters. */
    double get(Parameter parameter);

    /**
     * The table of the material's {@link Material#tabulated} parameter, if the case gives one. It is linear between its
     * rows and constant beyond them, and the parameter's own value is that at 0.
     */
    Optional<UnaryOperator<Scalar>> curve();

    /** The density in the reference state, in kg/m^3. */
    double density();
}
