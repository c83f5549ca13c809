package spall.plugins.failure;

import static spall.material.J2Plasticity.PLASTIC_STRAIN;

import java.util.List;
import spall.material.FailureModel;
import spall.material.Parameter;
import spall.material.StateVariable;
import spall.material.Values;
import spall.math.Flow;
import spall.math.Scalar;

/**
 * Damage that grows by each increment of plastic strain over the strain to failure,
 * {@code (d1 + d2 exp(d3 triaxiality)) (1 + d4 ln rate) (1 + d5 T)}. Triaxiality is positive in tension.
 */
public final class JohnsonCookFailure implements FailureModel {
    private static final Parameter D1 = Parameter.of("d1", "");
    private static final Parameter D2 = Parameter.of("d2", "").atLeast(0);
    private static final Parameter D3 = Parameter.of("d3", "").atMost(0);
    private static final Parameter D4 =
            Parameter.of("d4", "").above(-1).below(1).orElse(0);
    private static final Parameter D5 = Parameter.of("d5", "").atLeast(-1).orElse(0);
    private static final Parameter RATE = Parameter.of("rate0", "1/s").above(0).orElse(1);
    private static final Parameter ROOM = Parameter.of("troom", "K").atLeast(0).orElse(293);
    private static final Parameter MELT = Parameter.of("tmelt", "K").atLeast(0).orElse(0);
    private static final StateVariable<Scalar> TEMPERATURE = StateVariable.scalar("Temperature", 0);

    /** Published constants can give no ductility at all under a high triaxiality. */
    private static final double LEAST_STRAIN = 1e-4;

    @Override
    public String name() {
        return "johnson-cook";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(D1, D2, D3, D4, D5, RATE, ROOM, MELT);
    }

    @Override
    public Criterion criterion(Values v) {
        if (v.get(D1) + v.get(D2) * Math.exp(v.get(D3) / 3) <= 0) {
            throw new IllegalArgumentException(
                    "d1 + d2 exp(d3 / 3), the strain to failure in tension, must be above 0");
        }
        if (v.get(D5) != 0 && v.get(MELT) <= v.get(ROOM)) {
            throw new IllegalArgumentException(
                    "d5 needs a material with a Temperature, and a tmelt above troom; use johnson-cook, or set d5 to 0");
        }
        return (before, step) -> {
            Scalar flow = step.change(PLASTIC_STRAIN);
            Scalar grown = before.plus(flow.over(ductility(v, step, flow).max(LEAST_STRAIN)));
            return Flow.when(flow.greaterThan(0), List.of(grown), List.of(before))
                    .getFirst();
        };
    }

    private static Scalar ductility(Values v, Increment step, Scalar flow) {
        Scalar stress = step.triaxiality()
                .times(v.get(D3))
                .min(100)
                .max(-100)
                .exp()
                .times(v.get(D2))
                .plus(v.get(D1));
        // As in the flow stress, a rate below rate0 counts as rate0.
        Scalar rate = step.dt().greaterThan(0).select(flow.over(step.dt().times(v.get(RATE))), 1);
        Scalar heat = v.get(D5) == 0
                ? Scalar.of(0)
                : step.after().get(TEMPERATURE).minus(v.get(ROOM)).over(v.get(MELT) - v.get(ROOM));
        return stress.max(0)
                .times(rate.max(1).ln().times(v.get(D4)).plus(1))
                .times(heat.max(0).min(1).times(v.get(D5)).plus(1));
    }
}
