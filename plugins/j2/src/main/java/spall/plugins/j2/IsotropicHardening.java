package spall.plugins.j2;

import static spall.material.Parameter.BULK;
import static spall.material.Parameter.MU;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import spall.material.J2Plasticity;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;

/**
 * Finite-strain J2 plasticity. Its flow stress is a constant or a table, plus a term in proportion to the plastic strain
 * and one that saturates.
 */
public final class IsotropicHardening implements Material {
    private static final Parameter YIELD = Parameter.of("yieldstress", "Pa").above(0);
    private static final Parameter HARDENING = Parameter.of("hardening", "Pa").orElse(0);
    private static final Parameter SATURATION =
            Parameter.of("saturation", "Pa").atLeast(0).orElse(0);
    private static final Parameter EXPONENT =
            Parameter.of("exponent", "").atLeast(0).orElse(0);

    @Override
    public String name() {
        return "j2";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(MU, BULK, YIELD, HARDENING, SATURATION, EXPONENT);
    }

    @Override
    public Optional<Parameter> tabulated() {
        return Optional.of(YIELD);
    }

    @Override
    public Law law(Values values) {
        double initial = values.get(YIELD);
        double H = values.get(HARDENING);
        double saturation = values.get(SATURATION);
        double exponent = values.get(EXPONENT);
        if ((saturation > 0) != (exponent > 0)) {
            throw new IllegalArgumentException("saturation and exponent act only together; give both, or neither");
        }
        J2Plasticity plasticity = new J2Plasticity(values.get(MU), values.get(BULK));
        UnaryOperator<Scalar> base = values.curve().orElse(_ -> Scalar.of(initial));
        UnaryOperator<Scalar> stress = ep -> ep.times(H).plus(base.apply(ep));
        if (saturation > 0 || values.curve().isPresent()) {
            return plasticity.hardening(ep -> stress.apply(ep)
                    .plus(Scalar.of(1).minus(ep.times(-exponent).exp()).times(saturation))
                    .max(0));
        }
        UnaryOperator<Scalar> work = ep -> ep.times(H / 2).plus(initial).times(ep);
        // A softening material has no strength left at a plastic strain of -initial / H, and then does no more work.
        return H < 0
                ? plasticity.hardening(ep -> stress.apply(ep).max(0), ep -> work.apply(ep.min(-initial / H)))
                : plasticity.hardening(stress, work);
    }
}
