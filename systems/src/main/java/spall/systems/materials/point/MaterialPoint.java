package spall.systems.materials.point;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;

/** Evaluates a material at one point. Samples are immutable, so a step may be tried as often as needed. */
public final class MaterialPoint {

    private final Constitutive law;
    private final List<Double> initial;
    private final Formula step;
    private final int outputCount;

    public MaterialPoint(Constitutive law) {
        this.law = law;
        initial = law.state().stream()
                .flatMap(variable -> variable.initial().stream())
                .toList();
        List<Scalar> inputs = Variable.fresh("point", inputCount());
        List<Scalar> outputs = outputs(input(inputs));
        step = new Formula(inputs, outputs);
        outputCount = outputs.size();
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

    /** From 0 to 1, at which the point fails. */
    public double damage(PointState sample) {
        return ofState(sample, law::damage);
    }

    /** Its longitudinal modulus over that at rest. */
    double modulusRatio(PointState sample) {
        return ofState(sample, law::modulusRatio);
    }

    private static double ofState(PointState sample, Function<List<Scalar>, Scalar> formula) {
        return formula.apply(sample.state().stream().map(Scalar::of).toList())
                .constant()
                .orElse(Double.NaN);
    }

    private PointState evaluate(List<Double> state, Tensor F, double dt, double time) {
        double[] out = new double[outputCount];
        step.evaluate(inputs(state, F, dt), out);
        return sample(time, F, out);
    }

    /** A formula takes a flat list of numbers: F, dt and the state. */
    int inputCount() {
        return 10 + initial.size();
    }

    static double[] inputs(List<Double> state, Tensor F, double dt) {
        double[] in = new double[10 + state.size()];
        Arrays.setAll(in, k -> k < 9 ? F.get(k) : k == 9 ? dt : state.get(k - 10));
        return in;
    }

    static Constitutive.Input input(List<Scalar> flat) {
        return new Constitutive.Input(new Mat3(flat.subList(0, 9)), flat.subList(10, flat.size()), flat.get(9));
    }

    /** The response in the order of the components of a {@link PointState}, which is how {@link #sample} reads it. */
    List<Scalar> outputs(Constitutive.Input input) {
        Constitutive.Response response = law.respond(input);
        Constitutive.Tension tension = law.splits()
                ? law.tension(input.F(), response.state())
                : new Constitutive.Tension(Mat3.ZERO, Scalar.of(0));
        List<Scalar> outputs = new ArrayList<>(response.stress().entries());
        outputs.addAll(List.of(response.energy(), response.dissipated()));
        outputs.addAll(tension.stress().entries());
        outputs.add(tension.energy());
        outputs.addAll(response.state());
        return outputs;
    }

    static PointState sample(double time, Tensor F, double[] outputs) {
        DoubleBuffer out = DoubleBuffer.wrap(outputs);
        return new PointState(
                time,
                F,
                Tensor.read(out),
                out.get(),
                out.get(),
                Tensor.read(out),
                out.get(),
                Stream.generate(out::get).limit(out.remaining()).toList());
    }
}
