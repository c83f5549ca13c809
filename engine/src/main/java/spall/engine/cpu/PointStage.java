package spall.engine.cpu;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Planner;
import spall.engine.graph.Step;
import spall.engine.graph.Variable;

/** Generates the stages that work on each entity by itself. */
final class PointStage {
    /** Beyond this many operations, which only a long loop has, vectors would be boxed. */
    private static final int LARGEST_VECTORISED = 420;

    private PointStage() {}

    static BoundStage of(
            Assembly.Context context,
            Piece piece,
            boolean vectorise,
            Map<Node, Slot> imports,
            List<Map.Entry<Node, Slot>> exports) {
        boolean scalar = !vectorise || piece.scatters() || Piece.size(piece.steps()) > LARGEST_VECTORISED;
        Lanes lanes = scalar ? new ScalarLanes(Real.DOUBLE) : context.target().lanes(Real.DOUBLE);
        return Assembly.stage(context, lanes, BoundStage.Extent.TILE, assembly -> {
            Values values = Values.importing(assembly, imports);
            for (Node guard : piece.guards()) {
                values.get(guard).run();
                lanes.any(assembly.code);
                assembly.skipBlockIfZero();
            }
            // Looking up a record checks a bound, which is cheapest while no vector is alive.
            for (Node node : piece.uses()) {
                if (node.payload() instanceof Source.Table table) {
                    values.record(table.shared());
                }
            }
            // Each value leaves as soon as it is known, which frees its register.
            Map<Node, Integer> lastTouch = new HashMap<>();
            for (int k = 0; k < piece.steps().size(); k++) {
                for (Node node : touched(piece.steps().get(k))) {
                    lastTouch.put(node, k);
                }
            }
            Deque<Effect> effects = new ArrayDeque<>(piece.effects());
            for (int k = 0; k <= piece.steps().size(); k++) {
                while (!effects.isEmpty() && Piece.readyAfter(effects.getFirst(), lastTouch, lastTouch) < k) {
                    perform(assembly, values, effects.removeFirst());
                }
                if (k < piece.steps().size()) {
                    values.run(piece.steps().subList(k, k + 1));
                    export(assembly, values, Piece.defines(piece.steps().get(k)), exports);
                }
            }
        });
    }

    /** The nodes that a step defines, and the columns' values that it loads. */
    private static List<Node> touched(Step step) {
        List<Node> touched = new ArrayList<>(Piece.defines(step));
        Piece.uses(step).stream()
                .filter(node -> node.payload() instanceof Source.Own)
                .forEach(touched::add);
        return touched;
    }

    private static void export(
            Assembly assembly, Values values, List<Node> nodes, List<Map.Entry<Node, Slot>> exports) {
        for (Map.Entry<Node, Slot> export : exports) {
            if (nodes.contains(export.getKey())) {
                Slot slot = export.getValue();
                Runnable address = assembly.at.slot(slot);
                assembly.lanes.store(assembly.code, slot.real(), address, values.number(export.getKey()));
            }
        }
    }

    private static void perform(Assembly assembly, Values values, Effect effect) {
        CodeBuilder code = assembly.code;
        Lanes lanes = assembly.lanes;
        switch (effect) {
            case Effect.Store(Column column, Node value) ->
                lanes.store(code, column.real(), assembly.at.own(column), values.get(value));
            case Effect.Reduce(Reduction reduction, Node value) -> reduce(assembly, values, reduction, value);
            case Effect.Scatter scatter -> {
                Runnable address = values.addressIn(scatter.column(), scatter.slot());
                Runnable value = values.get(scatter.value());
                Label skip = code.newLabel();
                values.jumpUnlessAny(values.get(scatter.condition()), skip);
                lanes.store(code, scatter.column().real(), address, value);
                code.labelBinding(skip);
            }
            case Effect.Link link -> {
                Runnable head = values.addressIn(link.heads(), link.list());
                Runnable slot = values.get(Node.input(new Source.Slot()));
                Label skip = code.newLabel();
                values.jumpUnlessAny(values.get(link.condition()), skip);
                lanes.store(code, Real.DOUBLE, assembly.at.own(link.next()), () -> lanes.load(code, Real.DOUBLE, head));
                lanes.store(code, Real.DOUBLE, head, slot);
                code.labelBinding(skip);
            }
        }
    }

    private static void reduce(Assembly assembly, Values values, Reduction reduction, Node term) {
        Scratch scratch = assembly.context.scratch();
        Runnable address =
                assembly.at.scratch(scratch.accumulator(scratch.reductions().indexOf(reduction)));
        Node total = Node.input(new Variable("total"));
        Node combined = Node.of(reduction.kind().combine(total, term));
        values.get(term);
        Values inner = values.inner(node -> {
            if (node.equals(total)) {
                assembly.lanes.load(assembly.code, Real.DOUBLE, address);
            }
            return node.equals(total);
        });
        inner.run(new Planner(List.of(term)).compute(List.of(combined)).steps());
        assembly.lanes.store(assembly.code, Real.DOUBLE, address, inner.get(combined));
    }
}
