package spall.plugins.failure;

import static spall.material.J2Plasticity.PLASTIC_STRAIN;

import java.util.List;
import spall.material.FailureModel;
import spall.material.Parameter;
import spall.material.Values;

/** Failure at a fixed equivalent plastic strain, in tension and compression alike. */
public final class PlasticStrainFailure implements FailureModel {
    private static final Parameter LIMIT = Parameter.of("limit", "").above(0);

    @Override
    public String name() {
        return "plastic-strain";
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(LIMIT);
    }

    @Override
    public Criterion criterion(Values values) {
        return (_, step) -> step.after().get(PLASTIC_STRAIN).over(values.get(LIMIT));
    }
}
