package spall.geometry.shapes;

import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.Map;
import java.util.Optional;
import spall.geometry.Point;

/**
 * A fill or a redraw, whose nodes depend on what has been drawn before it. As a region, it is only its limit.
 *
 * @param seed the node that a fill starts from
 */
record PendingFill(Region limit, Optional<Point> seed, Draw.Target target) implements Region {
    @Override
    public Cuboid bounds() {
        return limit.bounds();
    }

    /** It may fill very little of its limit. */
    @Override
    public double volume() {
        return 0;
    }

    @Override
    public double shadow(int axis) {
        return limit.shadow(axis);
    }

    @Override
    public NodeSet nodes(LatticeWindow window, Cuboid block) {
        return limit.nodes(window, block);
    }

    /** Whether it can take nodes that belong to no mk. */
    boolean takesEmpty() {
        return target.empty() != target.inverted();
    }

    /** Those of the limit's nodes that it takes, given the nodes of every mk. */
    NodeSet select(NodeSet within, Map<Integer, NodeSet> marks, LatticeWindow window) {
        NodeSet taken = takesEmpty() ? within : NodeSet.EMPTY;
        for (Map.Entry<Integer, NodeSet> mark : marks.entrySet()) {
            boolean named = target.bound() && target.mk().orElse(mark.getKey()) == mark.getKey();
            taken = named != target.inverted() ? taken.plus(within.and(mark.getValue())) : taken.minus(mark.getValue());
        }
        return seed.isPresent() ? connected(taken, window.local(seed.get())) : taken;
    }

    /** The nodes that steps along the axes lead to from a node. The search goes from run to run. */
    private static NodeSet connected(NodeSet nodes, Point start) {
        if (!nodes.contains((int) start.x(), (int) start.y(), (int) start.z())) {
            return NodeSet.EMPTY;
        }
        Search search = new Search(nodes);
        search.reach((int) start.y(), (int) start.z(), (int) start.x(), (int) start.x() + 1);
        while (!search.open.isEmpty()) {
            Search.Place run = search.open.remove();
            int a = nodes.a(run.row());
            int b = nodes.b(run.row());
            int from = nodes.runs(run.row())[run.bound()];
            int to = nodes.runs(run.row())[run.bound() + 1];
            for (int side = -1; side <= 1; side += 2) {
                search.reach(a + side, b, from, to);
                search.reach(a, b + side, from, to);
            }
        }
        return search.result();
    }

    private static final class Search {
        /** A run, by its row and the index of its first bound. */
        record Place(int row, int bound) {}

        final Deque<Place> open = new ArrayDeque<>();
        private final NodeSet nodes;
        private final BitSet reached = new BitSet();

        /** For each row, the number of runs before it. */
        private final int[] before;

        Search(NodeSet nodes) {
            this.nodes = nodes;
            before = new int[nodes.rows()];
            for (int row = 1; row < before.length; row++) {
                before[row] = before[row - 1] + nodes.runs(row - 1).length / 2;
            }
        }

        /** Takes the runs of a row that share a site with a range. */
        void reach(int a, int b, int from, int to) {
            int row = nodes.row(a, b);
            int[] runs = row < 0 ? Runs.NONE : nodes.runs(row);
            for (int i = 0; i < runs.length && runs[i] < to; i += 2) {
                if (runs[i + 1] > from && !reached.get(before[row] + i / 2)) {
                    reached.set(before[row] + i / 2);
                    open.add(new Place(row, i));
                }
            }
        }

        NodeSet result() {
            NodeSet.Builder result = new NodeSet.Builder();
            Runs.Builder kept = new Runs.Builder();
            for (int row = 0; row < nodes.rows(); row++) {
                int[] runs = nodes.runs(row);
                for (int i = 0; i < runs.length; i += 2) {
                    if (reached.get(before[row] + i / 2)) {
                        kept.add(runs[i], runs[i + 1]);
                    }
                }
                result.add(nodes.a(row), nodes.b(row), kept.take());
            }
            return result.build();
        }
    }
}
