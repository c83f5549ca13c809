package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import spall.engine.ecs.Column;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Input;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondTables;
import spall.engine.layout.Stencil;
import spall.math.Scalar;

/** A lattice with so few bonds that its sums are best written out in full, in terms of {@link Site} values. */
public record UnrolledBonds(List<UnrolledBonds.Link> links) {
    /** A column's value {@code shift} sites along a row of the lattice, or along the particle's own. */
    public record Site(Column column, int row, int shift) implements Input {
        public static final int SAME_ROW = -1;
    }

    /** One bond: where it ends, its reference vector along, across and up, and its weight. */
    public record Link(int row, int shift, List<Double> X, double weight) {}

    static Optional<UnrolledBonds> of(BondTables bonds) {
        return bonds.lattice.filter(_ -> bonds.areFew()).map(lattice -> of(lattice, bonds));
    }

    private static UnrolledBonds of(Stencil lattice, BondTables bonds) {
        List<Link> links = new ArrayList<>();
        for (int row = 0; row < lattice.rowCount(); row++) {
            boolean same = lattice.Y(row) == 0 && lattice.Z(row) == 0;
            for (int shift = -bonds.reach; shift <= bonds.reach; shift++) {
                double weight = lattice.weight(row, Math.abs(shift));
                List<Double> X = List.of(shift * bonds.step, lattice.Y(row), lattice.Z(row));
                if (weight != 0) {
                    links.add(new Link(same ? Site.SAME_ROW : row, shift, X, weight));
                }
            }
        }
        return new UnrolledBonds(links);
    }

    /**
     * Sums of any kind: all of them after the first bond, then after the second, and so on. Where each term has the weight
     * as a factor, the running sums are rescaled when the weight changes instead.
     */
    List<Node> bondByBond(List<Node> sums) {
        boolean factor = sums.stream().allMatch(sum -> hasWeightAsFactor(sum.arg(0)));
        List<Link> ordered =
                links.stream().sorted(Comparator.comparingDouble(Link::weight)).toList();
        List<Node> running = new ArrayList<>(Collections.nCopies(sums.size(), Node.constant(0)));
        for (int k = 0; k < ordered.size(); k++) {
            Link link = ordered.get(k);
            double next = k + 1 < ordered.size() ? ordered.get(k + 1).weight : 1;
            for (Node sum : sums) {
                Scalar total = running.get(running.size() - sums.size())
                        .plus(at(factor ? new Link(link.row, link.shift, link.X, 1) : link, sum.arg(0)));
                running.add(Node.of(factor ? total.times(link.weight / next) : total));
            }
        }
        return running.subList(sums.size(), running.size());
    }

    /** A linear sum. Opposite bonds are added or subtracted first, and then all that have the same factor. */
    Node filter(Node sum) {
        Map<Double, Scalar> byFactor = new TreeMap<>();
        for (Link link : links) {
            Link opposite = opposite(link);
            if (links.indexOf(link) < links.indexOf(opposite)) {
                byFactor.merge(link.weight, at(link, sum.arg(0)).plus(at(opposite, sum.arg(0))), Scalar::plus);
                for (int axis = 0; axis < 3; axis++) {
                    Scalar difference = at(link, sum.arg(axis + 1)).minus(at(opposite, sum.arg(axis + 1)));
                    double X = link.X.get(axis);
                    byFactor.merge(link.weight * Math.abs(X), difference.times(Math.signum(X)), Scalar::plus);
                }
            }
        }
        Scalar total = Scalar.of(0);
        for (Map.Entry<Double, Scalar> terms : byFactor.entrySet()) {
            total = total.plus(terms.getValue().times(terms.getKey()));
        }
        return Node.of(total);
    }

    /** A formula for any bond, at one of them. */
    private static Node at(Link link, Node term) {
        return Graphs.rewrite(List.of(term), node -> switch (node.payload()) {
                    case Source.Neighbour(Column column) -> Node.input(new Site(column, link.row, link.shift));
                    case Source.Weight _ -> Node.constant(link.weight);
                    case Source.Offset(int axis) -> Node.constant(link.X.get(axis));
                    default -> node;
                })
                .getFirst();
    }

    private static boolean hasWeightAsFactor(Node term) {
        Set<Node> weighted = Graphs.dependents(List.of(term), node -> node.payload() instanceof Source.Weight);
        return weighted.contains(term)
                && weighted.stream()
                        .allMatch(node -> node.isLeaf()
                                || ((node.op() == Op.MUL || node.op() == Op.NEG)
                                        && node.args().stream()
                                                        .filter(weighted::contains)
                                                        .count()
                                                == 1));
    }

    private Link opposite(Link link) {
        return links.stream()
                .filter(other -> other.shift == -link.shift
                        && other.X.get(1) + link.X.get(1) == 0
                        && other.X.get(2) + link.X.get(2) == 0)
                .findFirst()
                .orElseThrow();
    }
}
