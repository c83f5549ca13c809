package spall.engine.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import spall.math.Scalar;

/**
 * Evaluates a graph at one point, without allocating. It serves what is computed once, or once per step; whatever is
 * computed for each particle in each step is compiled by a back end. One instance serves one thread.
 */
public final class Formula {
    private final Map<Node, Integer> slots = new HashMap<>();
    private final Map<Node, double[]> loopResults = new HashMap<>();
    private final double[] values;
    private final int[] inputs;
    private final int[] outputs;
    private final Runnable program;

    /** Prepares {@code outputs} as functions of {@code inputs}, which must cover every leaf that is not constant. */
    public Formula(List<? extends Scalar> inputs, List<? extends Scalar> outputs) {
        List<Node> nodes = Graphs.order(Node.of(outputs));
        Set<Node> bound = new HashSet<>(Node.of(inputs));
        nodes.stream()
                .filter(node -> node.op() == Op.LOOP)
                .forEach(loop -> bound.addAll(Loop.of(loop).state()));
        values = new double[nodes.size() + bound.size()];
        for (Node node : nodes) {
            if (node.isConstant()) {
                values[slot(node)] = node.value();
            } else if (node.isLeaf() && !bound.contains(node)) {
                throw new IllegalArgumentException("no value is given for " + node);
            }
        }
        this.inputs = slots(Node.of(inputs));
        this.outputs = slots(Node.of(outputs));
        this.program = sequence(Planner.plan(Node.of(outputs)));
    }

    public void evaluate(double[] in, double[] out) {
        for (int k = 0; k < inputs.length; k++) {
            values[inputs[k]] = in[k];
        }
        program.run();
        for (int k = 0; k < outputs.length; k++) {
            out[k] = values[outputs[k]];
        }
    }

    private int slot(Node node) {
        return slots.computeIfAbsent(node, _ -> slots.size());
    }

    private int[] slots(List<Node> nodes) {
        return nodes.stream().mapToInt(this::slot).toArray();
    }

    private Runnable sequence(List<PlanStep> steps) {
        Runnable[] parts = steps.stream().map(this::step).toArray(Runnable[]::new);
        return () -> {
            for (Runnable part : parts) {
                part.run();
            }
        };
    }

    private Runnable step(PlanStep step) {
        return switch (step) {
            case PlanStep.Compute(Node node) -> compute(node);
            case PlanStep.Iterate iterate -> iterate(iterate);
            case PlanStep.Guard guard -> {
                int condition = slot(guard.condition());
                Runnable body = sequence(guard.body());
                yield () -> {
                    if (values[condition] != 0) {
                        body.run();
                    }
                };
            }
            case PlanStep.Bonds _ -> throw new IllegalArgumentException("a point has no bonds");
        };
    }

    private Runnable compute(Node node) {
        int result = slot(node);
        if (node.op() == Op.RESULT) {
            double[] finals = results(node.arg(0));
            int k = (Integer) node.payload();
            return () -> values[result] = finals[k];
        }
        Op op = node.op();
        int a = slot(node.arg(0));
        if (node.payload() instanceof Interpolation table) {
            return () -> values[result] = table.evaluate(values[a]);
        }
        int b = slot(node.arg(Math.min(1, node.args().size() - 1)));
        int c = slot(node.args().getLast());
        return () -> values[result] = op.evaluate(values[a], values[b], values[c]);
    }

    private Runnable iterate(PlanStep.Iterate step) {
        int limit = Loop.of(step.loop()).limit();
        int[] state = slots(Loop.of(step.loop()).state());
        int[] start = slots(Loop.start(step.loop()));
        int[] next = slots(Loop.next(step.loop()));
        int proceed = slot(Loop.proceed(step.loop()));
        Runnable test = sequence(step.test());
        Runnable body = sequence(step.body());
        double[] held = results(step.loop());
        return () -> {
            assign(state, start, held);
            for (int turn = 0; turn < limit; turn++) {
                test.run();
                if (values[proceed] == 0) {
                    break;
                }
                body.run();
                assign(state, next, held);
            }
        };
    }

    /** A loop's latest state, apart from its variables, which copies of the loop made by substitution share. */
    private double[] results(Node loop) {
        return loopResults.computeIfAbsent(
                loop, _ -> new double[Loop.of(loop).state().size()]);
    }

    private void assign(int[] targets, int[] sources, double[] held) {
        for (int k = 0; k < held.length; k++) {
            held[k] = values[sources[k]];
        }
        for (int k = 0; k < held.length; k++) {
            values[targets[k]] = held[k];
        }
    }
}
