package example.yeoh;

import java.util.List;
import spall.material.*;
import spall.math.Scalar;

/** Filled rubber: a cubic in the first isochoric invariant. */
public final class Yeoh implements Material {
    private static final Parameter C10 = Parameter.of("c10", "Pa").above(0);
    private static final Parameter C20 = Parameter.of("c20", "Pa").orElse(0);
    private static final Parameter C30 = Parameter.of("c30", "Pa").atLeast(0).orElse(0);

    @Override
    public String name() {
        return "yeoh";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(C10, C20, C30, Parameter.BULK);
    }

    @Override
    public Law law(Values v) {
        Hyperelastic isochoric = F -> {
            Scalar x = F.det().pow(-2.0 / 3).times(F.squaredNorm()).minus(3);
            return x.times(v.get(C10)).plus(x.pow(2).times(v.get(C20))).plus(x.pow(3).times(v.get(C30)));
        };
        return Energies.decoupled(isochoric, v.get(Parameter.BULK));
    }
}
