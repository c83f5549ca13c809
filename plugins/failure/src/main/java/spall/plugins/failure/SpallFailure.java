package spall.plugins.failure;

import java.util.List;
import spall.material.FailureModel;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;

/**
 * Failure by voids, which open once the mean stress reaches a tension. Below that there is no damage. Beyond it the
 * tension falls in a straight line, to nothing at {@code ductility} times the strain of the peak.
 */
public final class SpallFailure implements FailureModel {
    private static final Parameter STRESS = Parameter.of("stress", "Pa").above(0);
    private static final Parameter DUCTILITY =
            Parameter.of("ductility", "").above(1).atMost(1000).orElse(10);

    @Override
    public String name() {
        return "spall";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(STRESS, DUCTILITY);
    }

    @Override
    public Criterion criterion(Values values) {
        return new Softening(values.get(STRESS), values.get(DUCTILITY));
    }

    private record Softening(double strength, double ductility) implements Criterion {
        @Override
        public Scalar damage(Scalar before, Increment step) {
            Scalar load = step.meanStress().over(strength).max(1);
            return Scalar.of(1).minus(load.inverse()).times(ductility / (ductility - 1));
        }

        @Override
        public boolean softens() {
            return true;
        }
    }
}
