package spall.engine.schedule;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.math.Scalar;

/** What back ends need to know about {@link Op#SUM} and {@link Op#FILTER} nodes. */
public final class BondSums {
    private static final Scalar WEIGHT = Node.input(new Source.Weight());

    private BondSums() {}

    /** What one bond adds to a sum. */
    public static Node term(Node sum) {
        if (sum.op() == Op.SUM) {
            return sum.arg(0);
        }
        Scalar term = WEIGHT.times(sum.arg(0));
        for (int axis = 0; axis < 3; axis++) {
            term = term.plus(WEIGHT.times(Node.input(new Source.Offset(axis))).times(sum.arg(axis + 1)));
        }
        return Node.of(term);
    }

    /** The columns that sums read from neighbours, in the order declared. */
    public static List<Column> columns(List<Node> sums) {
        List<Node> terms = sums.stream().flatMap(sum -> sum.args().stream()).toList();
        List<Column> columns = new ArrayList<>();
        for (Node node : Graphs.order(terms, n -> n.perBond() ? n.args() : List.of())) {
            if (node.payload() instanceof Source.Neighbour(Column column)) {
                columns.add(column);
            }
        }
        columns.sort(Comparator.comparingInt(Column::ordinal));
        return columns;
    }

    /** The table to whose bonds a sum is confined, if it has one. */
    public static Optional<BondCoefficients> table(Node sum) {
        return Source.Coefficient.tablesOf(sum.arg(0)).stream().findFirst();
    }

    /** Sums in groups that go over the same bonds in the same precision, in the order given. */
    public static List<List<Node>> byBondsAndPrecision(List<Node> sums) {
        Map<List<Object>, List<Node>> groups = new LinkedHashMap<>();
        sums.forEach(sum -> groups.computeIfAbsent(List.of(table(sum), real(sum)), _ -> new ArrayList<>())
                .add(sum));
        return List.copyOf(groups.values());
    }

    /** The precision of a sum's arithmetic: that of the widest column that it reads from neighbours. */
    public static Real real(Node sum) {
        List<Column> columns = columns(List.of(sum));
        boolean single = !columns.isEmpty() && columns.stream().allMatch(column -> column.real() == Real.SINGLE);
        return single ? Real.SINGLE : Real.DOUBLE;
    }

    /** The sums under the roots that need no other sum's result, and so may share passes over the bonds. */
    public static List<Node> independent(List<Node> roots) {
        Set<Node> later = Graphs.dependents(roots, node -> node.op().isBondSum());
        return Graphs.order(roots).stream()
                .filter(node -> node.op().isBondSum() && Collections.disjoint(later, node.args()))
                .toList();
    }
}
