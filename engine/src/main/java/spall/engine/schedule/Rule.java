package spall.engine.schedule;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Node;
import spall.math.Scalar;

/**
 * Sets some uniforms to formulas in uniforms and reductions, all at once. The host evaluates it, or else one thread of
 * a device, which then need not wait for the host.
 */
public final class Rule implements ScalarTask {
    private final Uniform[] targets;
    private final UniformFormula values;

    private Rule(Map<Uniform, Scalar> assignments) {
        targets = assignments.keySet().toArray(Uniform[]::new);
        values = new UniformFormula(List.copyOf(assignments.values()));
    }

    public static Rule of(Consumer<Assignments> description) {
        Map<Uniform, Scalar> assignments = new LinkedHashMap<>();
        description.accept((target, value) -> {
            if (assignments.put(target, value) != null) {
                throw new IllegalArgumentException("a rule sets " + target + " twice");
            }
        });
        return new Rule(assignments);
    }

    public List<Uniform> targets() {
        return List.of(targets);
    }

    /** The formula for each of the targets. */
    public List<Node> values() {
        return values.outputs();
    }

    /** Applies it on the host, without allocating. */
    public void run() {
        double[] results = values.evaluate();
        for (int k = 0; k < targets.length; k++) {
            targets[k].set(results[k]);
        }
    }
}
