package spall.engine.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;

/** What one or several systems do to an archetype. */
record Task(List<String> systems, Archetype archetype, List<Effect> effects, Access access) {
    Task(List<String> systems, Archetype archetype, List<Effect> effects) {
        this(systems, archetype, effects, Access.of(effects));
    }

    /** Tasks on one archetype as one, in which values pass from each to the next in registers. */
    static Task fuse(List<Task> tasks) {
        Map<Node, Node> forwarded = new HashMap<>();
        List<Effect> fused = new ArrayList<>();
        for (Task task : tasks) {
            List<Effect> effects = Effect.rewrite(task.effects, roots -> Graphs.substitute(roots, forwarded));
            fused.removeIf(effect ->
                    effect instanceof Effect.Store store && task.access.writes().contains(store.column()));
            fused.addAll(effects);
            for (Effect effect : effects) {
                if (effect instanceof Effect.Store(Column column, Node value)) {
                    forwarded.put(Node.input(new Source.Own(column)), value);
                }
            }
        }
        List<String> names =
                tasks.stream().flatMap(task -> task.systems.stream()).distinct().toList();
        return new Task(names, tasks.getFirst().archetype, fused);
    }

    /** Without the stores that nobody needs, and so without the arithmetic behind them. */
    Task storing(Predicate<Column> needed) {
        List<Effect> kept = effects.stream()
                .filter(effect -> !(effect instanceof Effect.Store store) || needed.test(store.column()))
                .toList();
        return new Task(systems, archetype, kept);
    }
}
