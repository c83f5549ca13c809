package spall.plugins.prony;

import static spall.material.Parameter.BULK;
import static spall.material.Parameter.MU;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.material.Energies;
import spall.material.Hyperelastic;
import spall.material.Inelastic;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.State;
import spall.material.StateVariable;
import spall.material.Values;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;

/**
 * A neo-Hookean solid beside up to four Maxwell arms, so that its shear modulus relaxes as
 * {@code mu + sum mu_k exp(-t / tau_k)}. The arms act on the Green strain without its change of volume.
 */
public final class PronySeries implements Material {
    private static final int ARMS = 4;

    private static final StateVariable<Mat3> STRAIN = StateVariable.symmetricTensor("Isochoric_Strain", Mat3.ZERO);
    private static final StateVariable<Scalar> LOSS = StateVariable.scalar("Viscous_Loss", 0);

    /** Below this many relaxation times, a step's exact integrals lose their digits and series take over. */
    private static final double BRIEF = 1e-3;

    /** One arm, with the strain of its spring. */
    private record Arm(double modulus, double time, StateVariable<Mat3> spring) {}

    @Override
    public String name() {
        return "prony";
    }

    @Override
    public List<Parameter> parameters() {
        return Stream.concat(
                        Stream.of(MU, BULK),
                        IntStream.rangeClosed(1, ARMS).boxed().flatMap(k -> Stream.of(modulus(k), time(k))))
                .toList();
    }

    private static Parameter modulus(int arm) {
        return optional(arm, Parameter.of("mu" + arm, "Pa"));
    }

    private static Parameter time(int arm) {
        return optional(arm, Parameter.of("tau" + arm, "s"));
    }

    private static Parameter optional(int arm, Parameter parameter) {
        return arm == 1 ? parameter.above(0) : parameter.atLeast(0).orElse(0);
    }

    @Override
    public Law law(Values values) {
        List<Arm> arms = new ArrayList<>();
        for (int k = 1; k <= ARMS; k++) {
            double modulus = values.get(modulus(k));
            double time = values.get(time(k));
            if ((modulus > 0) != (time > 0)) {
                throw new IllegalArgumentException(
                        "mu" + k + " and tau" + k + " act only together; give both, or neither");
            } else if (modulus > 0) {
                arms.add(new Arm(modulus, time, StateVariable.symmetricTensor("Arm_Strain_" + k, Mat3.ZERO)));
            }
        }
        double mu = values.get(MU);
        Hyperelastic relaxed = Energies.decoupled(
                F -> Energies.isochoricFactor(F).times(F.squaredNorm()).minus(3).times(mu / 2), values.get(BULK));
        return new Relaxing(relaxed, arms);
    }

    private record Relaxing(Hyperelastic relaxed, List<Arm> arms) implements Inelastic {
        @Override
        public List<StateVariable<?>> state() {
            return Stream.<StateVariable<?>>concat(
                            Stream.of(STRAIN, LOSS), arms.stream().map(Arm::spring))
                    .toList();
        }

        /** Exact if the strain changes at a steady rate during the step, however long that is. */
        @Override
        public Response update(Mat3 F, State old, Scalar dt) {
            Scalar isochoric = Energies.isochoricFactor(F);
            Mat3 C = F.transposed().times(F).asSymmetric();
            Mat3 strain = C.times(isochoric).minus(Mat3.IDENTITY).times(0.5);
            Mat3 change = strain.minus(old.get(STRAIN));
            State state = old.with(STRAIN, strain);
            Mat3 S = Mat3.ZERO;
            Scalar energy = relaxed.energy(F);
            Scalar loss = old.get(LOSS);
            for (Arm arm : arms) {
                Scalar x = dt.over(arm.time);
                Scalar kept = x.negated().exp();
                Condition brief = x.lessThan(BRIEF);
                Scalar safe = x.max(BRIEF);
                Scalar gained = Scalar.of(1).minus(kept);
                Scalar mean = brief.select(x.times(x.over(6).minus(0.5)).plus(1), gained.over(safe));
                Mat3 before = old.get(arm.spring);
                Mat3 after = before.times(kept).plus(change.times(mean));
                // The spring's strain decays towards a steady one. The dashpot takes the integral of its square.
                Mat3 steady = change.over(safe);
                Mat3 rest = before.minus(steady);
                Scalar exact = steady.squaredNorm()
                        .times(x)
                        .plus(steady.dot(rest).times(gained).times(2))
                        .plus(rest.squaredNorm()
                                .times(gained)
                                .times(kept.plus(1))
                                .times(0.5));
                Scalar series = before.plus(after)
                        .squaredNorm()
                        .plus(before.squaredNorm())
                        .plus(after.squaredNorm())
                        .times(x.over(6));
                loss = loss.plus(brief.select(series, exact.max(0)).times(2 * arm.modulus));
                S = S.plus(after.times(2 * arm.modulus));
                energy = energy.plus(after.squaredNorm().times(arm.modulus));
                state = state.with(arm.spring, after);
            }
            Mat3 viscous = F.times(S)
                    .minus(F.cofactor().times(S.dot(C).over(F.det().times(3))))
                    .times(isochoric);
            return new Response(relaxed.stress(F).plus(viscous), energy, loss, state.with(LOSS, loss));
        }
    }
}
