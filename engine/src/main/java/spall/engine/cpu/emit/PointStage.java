package spall.engine.cpu.emit;

import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.engine.cpu.plan.Fragment;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.PlanStep;
import spall.engine.graph.Planner;
import spall.engine.graph.Variable;

/** Generates the stages that work on each entity by itself. */
public final class PointStage {
    /** Beyond this many operations, which only a long loop has, vectors would be boxed. */
    private static final int LARGEST_VECTORISED = 420;

    private PointStage() {}

    public static BoundStage of(
            StageEmitter.Context context,
            Fragment fragment,
            Map<Node, ScratchSlot> imports,
            List<Map.Entry<Node, ScratchSlot>> exports) {
        boolean scalar = fragment.scatters() || Fragment.size(fragment.steps()) > LARGEST_VECTORISED;
        Lanes lanes = scalar ? new ScalarLanes(Real.DOUBLE) : context.lanes(Real.DOUBLE);
        return StageEmitter.stage(context, lanes, BoundStage.Extent.TILE, emitter -> {
            ValueEmitter values = ValueEmitter.importing(emitter, imports);
            for (Node guard : fragment.guards()) {
                values.jumpUnlessAny(values.get(guard), emitter.nextBlock);
            }
            // Looking up a record checks a bound, which is cheapest while no vector is alive.
            for (Node node : fragment.uses()) {
                if (node.payload() instanceof Source.Table table) {
                    values.record(table.shared());
                }
            }
            // Each value leaves as soon as it is known, which frees its register.
            Map<Node, Integer> lastTouch = new HashMap<>();
            for (int k = 0; k < fragment.steps().size(); k++) {
                for (Node node : touched(fragment.steps().get(k))) {
                    lastTouch.put(node, k);
                }
            }
            Deque<Effect> effects = new ArrayDeque<>(fragment.effects());
            for (int k = 0; k <= fragment.steps().size(); k++) {
                while (!effects.isEmpty() && Fragment.readyAfter(effects.getFirst(), lastTouch, lastTouch) < k) {
                    perform(emitter, values, effects.removeFirst());
                }
                if (k < fragment.steps().size()) {
                    values.run(fragment.steps().subList(k, k + 1));
                    export(emitter, values, Fragment.defines(fragment.steps().get(k)), exports);
                }
            }
        });
    }

    /** The nodes that a step defines, and the columns' values that it loads. */
    private static List<Node> touched(PlanStep step) {
        List<Node> touched = new ArrayList<>(Fragment.defines(step));
        Fragment.uses(step).stream()
                .filter(node -> node.payload() instanceof Source.Own)
                .forEach(touched::add);
        return touched;
    }

    private static void export(
            StageEmitter emitter, ValueEmitter values, List<Node> nodes, List<Map.Entry<Node, ScratchSlot>> exports) {
        for (Map.Entry<Node, ScratchSlot> export : exports) {
            if (nodes.contains(export.getKey())) {
                ScratchSlot slot = export.getValue();
                Runnable address = emitter.at.slot(slot);
                emitter.store(slot.real(), address, values.number(export.getKey()));
            }
        }
    }

    private static void perform(StageEmitter emitter, ValueEmitter values, Effect effect) {
        CodeBuilder code = emitter.code;
        Lanes lanes = emitter.lanes;
        switch (effect) {
            case Effect.Store(Column column, Node value) ->
                lanes.store(code, column.real(), emitter.at.own(column), values.get(value));
            case Effect.Reduce(Reduction reduction, Node value) -> reduce(emitter, values, reduction, value);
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
                lanes.store(code, Real.DOUBLE, emitter.at.own(link.next()), () -> lanes.load(code, Real.DOUBLE, head));
                lanes.store(code, Real.DOUBLE, head, slot);
                code.labelBinding(skip);
            }
        }
    }

    private static void reduce(StageEmitter emitter, ValueEmitter values, Reduction reduction, Node term) {
        ScratchLayout scratch = emitter.context.scratch();
        Runnable address = emitter.at.accumulator(scratch.reductions().indexOf(reduction));
        Node total = Node.input(new Variable("total"));
        // The term stands in as a variable, or adding a negated one would be simplified into one that is not at hand.
        Node addend = Node.input(new Variable("term"));
        Node combined = Node.of(reduction.kind().combine(total, addend));
        Runnable value = values.get(term);
        ValueEmitter inner = values.inner(node ->
                node.equals(total) ? () -> emitter.load(Real.DOUBLE, address) : node.equals(addend) ? value : null);
        inner.run(Planner.plan(List.of(combined)));
        emitter.store(Real.DOUBLE, address, inner.get(combined));
    }
}
