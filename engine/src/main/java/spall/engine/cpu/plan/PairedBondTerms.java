package spall.engine.cpu.plan;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Algebra;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.schedule.Access;
import spall.engine.schedule.BondSums;

/**
 * A kernel's sums over bonds, where what a bond adds at its far end is nearly the same formula as at its near one.
 *
 * @param terms what a bond adds to each sum of the particle
 * @param reactions what it adds to each sum of the neighbour, sign and all
 * @param columns where the sums are built up: columns that the kernel writes and does not read
 */
public record PairedBondTerms(List<Node> sums, List<Node> terms, List<Node> reactions, List<Column> columns) {
    /** More running sums than this do not fit the registers. */
    private static final int MOST = 3;

    /** How many times the operations of one end both ends may take. */
    private static final double WORTHWHILE = 1.5;

    /** A kernel's terms, if pairing them pays. Only on a lattice does a bond weigh the same from both ends. */
    public static Optional<PairedBondTerms> of(List<Effect> effects, Layout layout, OptimisationLevel level) {
        BondTables bonds = layout.bonds();
        return level.includes(OptimisationLevel.PAIR) && bonds.lattice.isPresent() && bonds.factored && !bonds.areFew()
                ? of(effects)
                : Optional.empty();
    }

    private static Optional<PairedBondTerms> of(List<Effect> effects) {
        List<Node> sums = BondSums.independent(Effect.operands(effects)).stream()
                .filter(sum -> sum.op() == Op.SUM
                        && BondSums.table(sum).isEmpty()
                        && SumMethod.condition(sum).isEmpty())
                .toList();
        if (sums.isEmpty() || sums.size() > MOST) {
            return Optional.empty();
        }
        Real real = BondSums.real(sums.getFirst());
        Access access = Access.of(effects);
        List<Column> spare = access.writes().stream()
                .filter(column -> column.real() == real && !access.inputs().contains(column))
                .sorted(Comparator.comparingInt(Column::ordinal))
                .limit(sums.size())
                .toList();
        List<Node> terms = sums.stream().map(sum -> sum.arg(0)).toList();
        List<Node> forward = Graphs.order(terms);
        if (spare.size() < sums.size()
                || sums.stream().anyMatch(sum -> BondSums.real(sum) != real)
                || !forward.stream().allMatch(node -> isReversible(node, access))) {
            return Optional.empty();
        }
        List<Node> reactions = reverse(terms, new HashSet<>(forward));
        List<Node> both =
                Graphs.order(Stream.concat(terms.stream(), reactions.stream()).toList());
        return operations(both) > WORTHWHILE * operations(forward)
                ? Optional.empty()
                : Optional.of(new PairedBondTerms(sums, terms, reactions, spare));
    }

    public Real real() {
        return columns.getFirst().real();
    }

    /** What is left of the kernel's effects once the sums are in their columns. */
    public List<Effect> remainder(List<Effect> effects) {
        Map<Node, Node> loads = new HashMap<>();
        for (int k = 0; k < sums.size(); k++) {
            loads.put(sums.get(k), Node.input(new Source.Own(columns.get(k))));
        }
        return Effect.rewrite(effects, roots -> Graphs.substitute(roots, loads));
    }

    /** Whether a node can be evaluated from a bond's far end, even if another thread has already run the kernel there. */
    private static boolean isReversible(Node node, Access access) {
        return switch (node.payload()) {
            case Source.Own(Column column) -> !access.writes().contains(column);
            case Source.Neighbour _, Source.Weight _, Source.Offset _, Source.Argument _ -> true;
            default -> node.isConstant() || (node.op().isArithmetic() && node.op() != Op.WHEN);
        };
    }

    /** The terms as the neighbour sees them. Differences only change their sign, so all that follows is shared. */
    private static List<Node> reverse(List<Node> terms, Set<Node> forward) {
        return Graphs.rewrite(terms, node -> switch (node.payload()) {
            case Source.Own(Column column) -> Node.input(new Source.Neighbour(column));
            case Source.Neighbour(Column column) -> Node.input(new Source.Own(column));
            case Source.Offset _ -> Node.of(node.negated());
            default -> {
                Node opposite = node.op() == Op.SUB ? Algebra.apply(Op.SUB, node.arg(1), node.arg(0)) : node;
                yield node.op() == Op.SUB && forward.contains(opposite) ? Node.of(opposite.negated()) : node;
            }
        });
    }

    private static long operations(List<Node> nodes) {
        return nodes.stream()
                .filter(node -> !node.isLeaf() && node.op() != Op.NEG)
                .count();
    }
}
