package example.maxwell;

import java.util.List;
import spall.material.*;
import spall.math.Mat3;
import spall.math.Scalar;

/** A spring beside a Maxwell arm, in Green's strain. The arm's viscous strain relaxes towards the whole strain. */
public final class Maxwell implements Material {
    private static final Parameter MODULUS = Parameter.of("modulus", "Pa").above(0);
    private static final Parameter TAU = Parameter.of("tau", "s").above(0);
    private static final StateVariable<Mat3> VISCOUS =
            StateVariable.symmetricTensor("Viscous_Strain", Mat3.IDENTITY.times(0));
    private static final StateVariable<Scalar> HEAT = StateVariable.scalar("Heat", 0);

    @Override
    public String name() {
        return "maxwell";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(MODULUS, TAU);
    }

    @Override
    public Law law(Values v) {
        double modulus = v.get(MODULUS);
        double tau = v.get(TAU);
        return new Inelastic() {
            @Override
            public List<StateVariable<?>> state() {
                return List.of(VISCOUS, HEAT);
            }

            @Override
            public Response update(Mat3 F, State old, Scalar dt) {
                Mat3 E = F.transposed().times(F).minus(Mat3.IDENTITY).times(0.5).asSymmetric();
                Mat3 trial = E.minus(old.get(VISCOUS));
                Mat3 arm = trial.times(dt.over(-tau).exp());
                Scalar heat = old.get(HEAT)
                        .plus(trial.squaredNorm().minus(arm.squaredNorm()).times(modulus / 2));
                return new Response(
                        F.times(E.plus(arm)).times(modulus),
                        E.squaredNorm().plus(arm.squaredNorm()).times(modulus / 2),
                        heat,
                        old.with(VISCOUS, E.minus(arm).asSymmetric()).with(HEAT, heat));
            }
        };
    }
}
