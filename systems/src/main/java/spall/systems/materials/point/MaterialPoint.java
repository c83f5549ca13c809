package spall.systems.materials.point;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;

/** Evaluates a material at one point. Samples are immutable, so a step may be tried as often as needed. */
public final class MaterialPoint {
    /** The inputs of a step are F, dt and the state; its outputs are those of a {@link PointState} in order. */
    static final int INPUTS_BEFORE_STATE = 10;

    static final int OUTPUTS_BEFORE_STATE = 21;

    private final Constitutive law;
    private final List<Double> initial;
    private final Formula step;

    public MaterialPoint(Constitutive law) {
        this.law = law;
        initial = law.state().stream()
                .flatMap(variable -> variable.initial().stream())
                .toList();
        List<Scalar> inputs = Variable.fresh("point", INPUTS_BEFORE_STATE + initial.size());
        step = new Formula(inputs, outputs(inputs));
    }

    public Constitutive law() {
        return law;
    }

    /** The response at time zero, with no deformation. */
    public PointState rest() {
        return evaluate(initial, Tensor.IDENTITY, 0, 0);
    }

    public PointState advance(PointState from, Tensor F, double time) {
        return evaluate(from.state(), F, time - from.time(), time);
    }

    private PointState evaluate(List<Double> state, Tensor F, double dt, double time) {
        double[] out = new double[OUTPUTS_BEFORE_STATE + state.size()];
        step.evaluate(inputs(state, F, dt), out);
        return sample(time, F, out);
    }

    static double[] inputs(List<Double> state, Tensor F, double dt) {
        double[] in = new double[INPUTS_BEFORE_STATE + state.size()];
        Arrays.setAll(in, k -> k < 9 ? F.get(k) : k == 9 ? dt : state.get(k - INPUTS_BEFORE_STATE));
        return in;
    }

    List<Scalar> outputs(List<Scalar> inputs) {
        Mat3 F = new Mat3(inputs.subList(0, 9));
        Constitutive.Response response = law.respond(
                new Constitutive.Input(F, inputs.subList(INPUTS_BEFORE_STATE, inputs.size()), inputs.get(9)));
        Constitutive.Tension tension =
                law.splits() ? law.tension(F, response.state()) : new Constitutive.Tension(Mat3.ZERO, Scalar.of(0));
        List<Scalar> outputs = new ArrayList<>(response.stress().entries());
        outputs.addAll(List.of(response.energy(), response.dissipated()));
        outputs.addAll(tension.stress().entries());
        outputs.add(tension.energy());
        outputs.addAll(response.state());
        return outputs;
    }

    static PointState sample(double time, Tensor F, double[] out) {
        List<Double> state =
                Arrays.stream(out, OUTPUTS_BEFORE_STATE, out.length).boxed().toList();
        return new PointState(
                time, F, Tensor.of(k -> out[k]), out[9], out[10], Tensor.of(k -> out[11 + k]), out[20], state);
    }
}
