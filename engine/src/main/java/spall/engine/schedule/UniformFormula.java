package spall.engine.schedule;

import java.util.Arrays;
import java.util.List;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Formula;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.math.Scalar;

/** Formulas in uniforms and reductions alone, which the host evaluates without allocating. */
public final class UniformFormula {
    private final List<Node> outputs;
    private final Uniform[] uniforms;
    private final Formula formula;
    private final double[] inputs;
    private final double[] results;

    public UniformFormula(List<? extends Scalar> outputs) {
        this.outputs = Node.of(outputs);
        uniforms = Graphs.order(this.outputs).stream()
                .map(Node::payload)
                .filter(Uniform.class::isInstance)
                .toArray(Uniform[]::new);
        formula = new Formula(Arrays.stream(uniforms).map(Uniform::symbol).toList(), outputs);
        inputs = new double[uniforms.length];
        results = new double[outputs.size()];
    }

    /** The present value of a formula that is seldom asked for. This allocates. */
    public static double valueOf(Scalar formula) {
        return new UniformFormula(List.of(formula)).evaluate()[0];
    }

    public List<Node> outputs() {
        return outputs;
    }

    /** The outputs for the uniforms as they are now. It is always the same array. */
    public double[] evaluate() {
        for (int k = 0; k < uniforms.length; k++) {
            inputs[k] = uniforms[k].get();
        }
        formula.evaluate(inputs, results);
        return results;
    }
}
