package spall.plugins.j2;

import static spall.material.Parameter.BULK;
import static spall.material.Parameter.MU;

import java.util.List;
import spall.material.J2Plasticity;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.Values;

/** Finite-strain J2 plasticity whose flow stress grows in proportion to the plastic strain. */
public final class LinearHardening implements Material {
    private static final Parameter YIELD = Parameter.of("yieldstress", "Pa").above(0);
    private static final Parameter HARDENING =
            Parameter.of("hardening", "Pa").orElse(0);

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
        return new J2Plasticity(values.get(MU), values.get(BULK))
                .hardening(
                        ep -> ep.times(H).plus(initial),
                        ep -> ep.times(H / 2).plus(initial).times(ep));
    }
}
