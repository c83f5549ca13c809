package spall.engine.ecs;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;

/** What a kernel does for each entity. */
public sealed interface Effect {
    List<Node> operands();

    Effect with(List<Node> operands);

    /** Writes the entity's own slot. */
    record Store(Column column, Node value) implements Effect {
        @Override
        public List<Node> operands() {
            return List.of(value);
        }

        @Override
        public Effect with(List<Node> operands) {
            return new Store(column, operands.getFirst());
        }

        /** Whether its value is a {@link Op#WHEN} that otherwise leaves the column as it is. */
        public boolean isConditional() {
            return value.op() == Op.WHEN
                    && (value.arg(2).equals(Node.input(new Source.Own(column)))
                            || (value.arg(2).is(0) && column.lifetime() == Lifetime.SPARSE));
        }
    }

    /** Contributes to a reduction. */
    record Reduce(Reduction reduction, Node value) implements Effect {
        @Override
        public List<Node> operands() {
            return List.of(value);
        }

        @Override
        public Effect with(List<Node> operands) {
            return new Reduce(reduction, operands.getFirst());
        }
    }

    /** Writes a slot of any column of doubles, where the condition holds. No two entities may choose the same slot. */
    record Scatter(Column column, Node condition, Node slot, Node value) implements Effect {
        @Override
        public List<Node> operands() {
            return List.of(condition, slot, value);
        }

        @Override
        public Effect with(List<Node> operands) {
            return new Scatter(column, operands.get(0), operands.get(1), operands.get(2));
        }
    }

    /**
     * Where the condition holds, puts the entity at the front of a linked list in one atomic move: its own slot goes
     * into {@code heads} at {@code list}, and what was there into its own {@code next}. The order in a list is not fixed.
     */
    record Link(Column heads, Column next, Node condition, Node list) implements Effect {
        @Override
        public List<Node> operands() {
            return List.of(condition, list);
        }

        @Override
        public Effect with(List<Node> operands) {
            return new Link(heads, next, operands.get(0), operands.get(1));
        }
    }

    static List<Node> operands(List<Effect> effects) {
        return effects.stream().flatMap(effect -> effect.operands().stream()).toList();
    }

    /** Replaces some nodes, and drops the effects that then do nothing. */
    static List<Effect> substitute(List<Effect> effects, Map<Node, Node> replacements) {
        return rewrite(effects, roots -> Graphs.substitute(roots, replacements)).stream()
                .filter(effect -> !(effect instanceof Reduce(Reduction reduction, Node term)
                        && term.is(reduction.kind().identity())))
                .filter(effect -> !(effect instanceof Store(Column column, Node value)
                        && column.lifetime() == Lifetime.SPARSE
                        && value.is(0)))
                .toList();
    }

    /** The effects with all their operands passed through one rewriting, so that they still share their nodes. */
    static List<Effect> rewrite(List<Effect> effects, UnaryOperator<List<Node>> rewriting) {
        List<Node> operands = rewriting.apply(operands(effects));
        List<Effect> rewritten = new ArrayList<>();
        int at = 0;
        for (Effect effect : effects) {
            int count = effect.operands().size();
            rewritten.add(effect.with(operands.subList(at, at + count)));
            at += count;
        }
        return List.copyOf(rewritten);
    }
}
