package spall.engine.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.ecs.Uniform;
import spall.engine.graph.Graphs;
import spall.engine.graph.Input;
import spall.engine.graph.Interpolation;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Truth;
import spall.math.Condition;
import spall.math.Scalar;

/**
 * A fused task as a back end gets it. Padding slots store zeros and add nothing, formulas in the reference position
 * have become tables, and formulas in uniforms have become arguments. Look-ups that depend on more are written out.
 */
public final class Kernel {
    private final String name;
    private final Archetype archetype;
    private final List<Effect> effects;
    private final UniformFormula arguments;

    Kernel(Task task) {
        name = String.join(" + ", task.systems());
        archetype = task.archetype();
        List<Effect> tabulated = hoist(
                masked(task.effects()), Source.Position.class, node -> new Source.Table(archetype.tabulate(node), 0));
        List<Node> hoisted = new ArrayList<>();
        List<Effect> left = hoist(tabulated, Uniform.class, node -> {
            hoisted.add(node);
            return new Source.Argument(hoisted.size() - 1);
        });
        effects = Effect.rewrite(left, Interpolation::expand);
        arguments = new UniformFormula(hoisted);
    }

    public String name() {
        return name;
    }

    public Archetype archetype() {
        return archetype;
    }

    /** Each column is stored at most once and each reduction added to at most once. Loads see no store. */
    public List<Effect> effects() {
        return effects;
    }

    /** Works out the value of each {@link Source.Argument} from the uniforms as they are now. Always one array. */
    public double[] arguments() {
        return arguments.evaluate();
    }

    /** The formula in uniforms for each {@link Source.Argument}. */
    public List<Node> argumentFormulas() {
        return arguments.outputs();
    }

    private List<Effect> masked(List<Effect> bare) {
        Condition present =
                Node.input(new Source.Table(archetype.layout().presence(), 0)).greaterThan(0);
        Map<Reduction, Scalar> terms = new LinkedHashMap<>();
        List<Effect> masked = new ArrayList<>();
        for (Effect effect : bare) {
            List<Node> operands = new ArrayList<>(effect.operands());
            Node first = operands.getFirst();
            if (effect instanceof Effect.Reduce reduce) {
                terms.merge(reduce.reduction(), first, reduce.reduction().kind()::combine);
                continue;
            }
            operands.set(
                    0,
                    switch (effect) {
                        // The mask goes inside, so that a back end can still tell that the store may be skipped.
                        case Effect.Store store
                        when store.isConditional() ->
                            first.with(List.of(first.arg(0), Node.of(present.select(first.arg(1), 0)), first.arg(2)));
                        case Effect.Store _ -> Node.of(present.select(first, 0));
                        default -> Node.of(present.and(new Truth(first)));
                    });
            masked.add(effect.with(operands));
        }
        terms.forEach((reduction, term) -> masked.add(new Effect.Reduce(
                reduction, Node.of(present.select(term, reduction.kind().identity())))));
        return masked;
    }

    /** Replaces the largest formulas whose only inputs are of one kind. */
    private static List<Effect> hoist(List<Effect> effects, Class<?> kind, Function<Node, Input> replacement) {
        List<Node> roots = Effect.operands(effects);
        Set<Node> mixed = Graphs.dependents(roots, node -> !isPure(node) && !kind.isInstance(node.payload()));
        Map<Node, Node> replacements = new HashMap<>();
        for (Node node : Graphs.frontier(roots, mixed::contains)) {
            if (!node.isConstant()) {
                Node value = Node.input(replacement.apply(node));
                replacements.put(node, node.op().isCondition() ? Node.of(value.greaterThan(0)) : value);
            }
        }
        return Effect.rewrite(effects, operands -> Graphs.substitute(operands, replacements));
    }

    /** Whether a node's value follows from its arguments alone. */
    private static boolean isPure(Node node) {
        return node.op().isArithmetic() || node.isConstant() || node.op() == Op.INTERPOLATE;
    }
}
