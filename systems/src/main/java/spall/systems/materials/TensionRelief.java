package spall.systems.materials;

import java.util.List;
import spall.material.State;
import spall.material.StateVariable;
import spall.math.Mat3;
import spall.math.Scalar;

/**
 * Takes a share off a tensile mean stress, as voids do. The energy follows by the work of what is taken off, so any
 * material will do.
 */
final class TensionRelief {
    /** The mean stress that is taken off, and its work per reference volume. */
    private static final StateVariable<Scalar> STRESS = StateVariable.scalar("Relieved_Tension", 0);

    private static final StateVariable<Scalar> WORK = StateVariable.scalar("Relieved_Work", 0);
    static final List<StateVariable<?>> VARIABLES = List.of(ReplacedPressure.VOLUME, STRESS, WORK);

    private TensionRelief() {}

    static Constitutive.Response apply(
            Constitutive.Input input, List<StateVariable<?>> variables, Constitutive.Response whole, Scalar share) {
        Mat3 F = input.F();
        Scalar J = F.det();
        State old = new State(variables, input.state());
        Scalar relief = whole.stress().dot(F).over(J.times(3)).max(0).times(share);
        Scalar work = old.get(WORK)
                .plus(relief.plus(old.get(STRESS))
                        .times(J.minus(old.get(ReplacedPressure.VOLUME)))
                        .times(0.5));
        return new Constitutive.Response(
                whole.stress().minus(F.cofactor().times(relief)),
                whole.energy().minus(work),
                whole.dissipated(),
                new State(variables, whole.state())
                        .with(ReplacedPressure.VOLUME, J)
                        .with(STRESS, relief)
                        .with(WORK, work)
                        .entries());
    }
}
