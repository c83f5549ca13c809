package spall.plugins.miegruneisen;

import java.util.List;
import spall.material.EquationOfState;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;

/** The pressure off the shock curve {@code Us = c0 + s up}, with {@code gamma} proportional to the volume. */
public final class MieGruneisen implements EquationOfState {
    private static final Parameter C0 = Parameter.of("c0", "m/s").above(0);
    private static final Parameter S = Parameter.of("s", "").atLeast(0).atMost(10);
    private static final Parameter GAMMA = Parameter.of("gamma", "").atLeast(0).atMost(10);

    @Override
    public String name() {
        return "mie-gruneisen";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(C0, S, GAMMA);
    }

    @Override
    public Pressure pressure(Values values) {
        return new OffHugoniot(values.density() * values.get(C0) * values.get(C0), values.get(S), values.get(GAMMA));
    }

    private record OffHugoniot(double bulk, double s, double gamma) implements Pressure {
        /** In tension there is no shock curve, and the reference is linear. */
        @Override
        public Scalar at(Scalar J, Scalar energy) {
            Scalar strain = Scalar.of(1).minus(J);
            Scalar compression = strain.max(0);
            Scalar hugoniot = strain.times(bulk)
                    .times(Scalar.of(1).minus(compression.times(s)).inverse().squared());
            return hugoniot.times(Scalar.of(1).minus(compression.times(gamma / 2)))
                    .plus(energy.times(gamma));
        }

        /** There the shock curve's pressure is infinite. */
        @Override
        public double leastVolume() {
            return s > 1 ? 1 - 1 / s : 0;
        }
    }
}
