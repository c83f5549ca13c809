package spall.engine.schedule;

import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;

/**
 * The columns that some effects touch.
 *
 * @param reads in the entity's own slot
 * @param neighbours read across bonds, which on several ranks needs a halo
 * @param gathers read in any slot
 * @param writes in the entity's own slot
 * @param scatters written in any slot
 */
public record Access(
        Set<Column> reads, Set<Column> neighbours, Set<Column> gathers, Set<Column> writes, Set<Column> scatters) {
    public static Access of(List<Effect> effects) {
        Access access = none();
        // To read the very slot that it scatters to is part of an entity's write.
        Set<List<Object>> targets = new HashSet<>();
        for (Effect effect : effects) {
            if (effect instanceof Effect.Scatter scatter) {
                targets.add(List.of(scatter.column(), scatter.slot()));
            }
        }
        for (Node node : Graphs.order(Effect.operands(effects))) {
            switch (node.payload()) {
                case Source.Own(Column column) -> access.reads.add(column);
                case Source.Neighbour(Column column) -> access.neighbours.add(column);
                case Column column when !targets.contains(List.of(column, node.arg(0))) -> access.gathers.add(column);
                default -> {}
            }
        }
        for (Effect effect : effects) {
            switch (effect) {
                case Effect.Store store -> access.writes.add(store.column());
                case Effect.Scatter scatter -> access.scatters.add(scatter.column());
                case Effect.Link link -> access.scatters.addAll(List.of(link.heads(), link.next()));
                case Effect.Reduce _ -> {}
            }
        }
        return access;
    }

    /** An access of no columns, to which others can be added. */
    static Access none() {
        return new Access(
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>(),
                new LinkedHashSet<>());
    }

    void add(Access more) {
        reads.addAll(more.reads);
        neighbours.addAll(more.neighbours);
        gathers.addAll(more.gathers);
        writes.addAll(more.writes);
        scatters.addAll(more.scatters);
    }

    public Set<Column> inputs() {
        return union(reads, distant());
    }

    public Set<Column> outputs() {
        return union(writes, scatters);
    }

    /** Whether entities could see each other's writes half done. */
    boolean races() {
        return disturbs(this);
    }

    /** Whether every entity must finish the other before any starts this. */
    boolean needsBarrierAfter(Access earlier) {
        return disturbs(earlier) || earlier.disturbs(this);
    }

    /** Whether this must not run before the other. */
    boolean follows(Access earlier) {
        return changes(earlier) || earlier.changes(this);
    }

    private boolean changes(Access other) {
        return changes(other.reads)
                || changes(other.neighbours)
                || changes(other.gathers)
                || changes(other.writes)
                || changes(other.scatters);
    }

    private boolean changes(Set<Column> columns) {
        return meet(writes, columns) || meet(scatters, columns);
    }

    private boolean disturbs(Access other) {
        return changes(other.neighbours)
                || changes(other.gathers)
                || meet(scatters, other.reads)
                || meet(scatters, other.writes);
    }

    private Set<Column> distant() {
        return union(neighbours, gathers);
    }

    /** It goes through the smaller set, since the other may hold the columns of a thousand bodies. */
    private static boolean meet(Set<Column> a, Set<Column> b) {
        return a.size() > b.size() ? meet(b, a) : a.stream().anyMatch(b::contains);
    }

    private static Set<Column> union(Set<Column> a, Set<Column> b) {
        Set<Column> union = new LinkedHashSet<>(a);
        union.addAll(b);
        return union;
    }
}
