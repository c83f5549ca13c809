package spall.plugins.j2;

import static spall.material.Parameter.BULK;
import static spall.material.Parameter.MU;

import java.util.List;
import java.util.function.UnaryOperator;
import spall.material.J2Plasticity;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;

/** Finite-strain J2 plasticity whose flow stress grows, or falls to zero, in proportion to the plastic strain. */
public final class LinearHardening implements Material {
    private static final Parameter YIELD = Parameter.of("yieldstress", "Pa").above(0);
    private static final Parameter HARDENING = Parameter.of("hardening", "Pa").orElse(0);

    @Override
    public String name() {
        return "j2";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(MU, BULK, YIELD, HARDENING);
    }

    @Override
    public Law law(Values values) {
        double initial = values.get(YIELD);
        double H = values.get(HARDENING);
        UnaryOperator<Scalar> stress = ep -> ep.times(H).plus(initial);
        UnaryOperator<Scalar> work = ep -> ep.times(H / 2).plus(initial).times(ep);
        J2Plasticity plasticity = new J2Plasticity(values.get(MU), values.get(BULK));
        // A softening material has no strength left at a plastic strain of -initial / H, and then does no more work.
        return H < 0
                ? plasticity.hardening(ep -> stress.apply(ep).max(0), ep -> work.apply(ep.min(-initial / H)))
                : plasticity.hardening(stress, work);
    }
}
