package example.mullins;

import java.util.List;
import spall.material.Energies;
import spall.material.Hyperelastic;
import spall.material.Inelastic;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.State;
import spall.material.StateVariable;
import spall.material.Values;
import spall.math.Mat3;
import spall.math.Scalar;

/** A neo-Hookean rubber that softens for good with the most energy that it has held. */
public final class Mullins implements Material {
    private static final Parameter LOSS = Parameter.of("loss", "").atLeast(0).below(1);
    private static final Parameter ONSET = Parameter.of("onset", "Pa").above(0);
    private static final StateVariable<Scalar> PEAK = StateVariable.scalar("Peak_Energy", 0);

    @Override
    public String name() {
        return "mullins";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.MU, Parameter.BULK, LOSS, ONSET);
    }

    @Override
    public Law law(Values v) {
        return new Softening(v.get(Parameter.MU), v.get(Parameter.BULK), v.get(LOSS), v.get(ONSET));
    }

    private record Softening(double mu, double bulk, double loss, double onset) implements Inelastic {
        @Override
        public List<StateVariable<?>> state() {
            return List.of(PEAK);
        }

        @Override
        public Response update(Mat3 F, State old, Scalar dt) {
            Hyperelastic shape = G -> Energies.isochoricFactor(G).times(G.squaredNorm()).minus(3).times(mu / 2);
            Hyperelastic volume = G -> Energies.volumetric(G.det(), bulk);
            Scalar peak = shape.energy(F).max(old.get(PEAK));
            Scalar decay = peak.over(-onset).exp();
            Scalar kept = decay.times(loss).plus(1 - loss);
            return new Response(
                    shape.stress(F).times(kept).plus(volume.stress(F)),
                    shape.energy(F).times(kept).plus(volume.energy(F)),
                    peak.plus(onset).times(decay).minus(onset).times(-loss),
                    old.with(PEAK, peak));
        }
    }
}
