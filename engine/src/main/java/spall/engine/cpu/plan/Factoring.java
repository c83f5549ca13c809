package spall.engine.cpu.plan;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Input;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondTables;
import spall.engine.layout.Stencil;
import spall.engine.schedule.BondSums;
import spall.math.Scalar;

/**
 * Linear sums over bonds, in factored form. A bond's weight depends only on its two rows and on how many sites it spans.
 * So the rows are first added up, level with the particle, into one partial sum for each span, and these are then shifted
 * along the row and added. For 178 bonds that is 37 aligned loads of each column in place of 178 unaligned ones. Padding
 * holds zeros, so missing particles need no masks.
 */
public final class Factoring {
    /** The n-th column that the sums read, level with the particle in one row. */
    public record Sample(int column, int row) implements Input {
        /** The hash orders operands, and so decides which products are fused: changing it changes the rounding. */
        @Override
        public int hashCode() {
            return 31 * (31 * column + row);
        }
    }

    /** The n-th partial sum, some sites along. */
    public record Shifted(int partial, int shift) implements Input {}

    /** The sum over the rows, with the weights of one span, of {@code c + Y g1 + Z g2}, where Y and Z place the row. */
    public record Partial(Node c, Node g1, Node g2, int span) {
        /** Its weight in a loop over rows. */
        public Node weight() {
            return Node.input(new RowValue(Stencil.WEIGHTS + span));
        }
    }

    /** A number in a row's record; see {@link Stencil#rows}. */
    public record RowValue(int index) implements Input {}

    /** Rows that mirror each other, by the signs of their Y and Z; -1 where a sign of zero leaves no second row. */
    private record Mirrors(double Y, double Z, int both, int lessY, int lessZ, int neither) {}

    private static final Node ZERO = Node.constant(0);

    private final List<Column> columns;
    private final int reach;
    private final Real real;
    private final List<Partial> partials = new ArrayList<>();
    private final List<Node> totals = new ArrayList<>();

    public Factoring(List<Node> sums, BondTables bonds) {
        columns = BondSums.columns(sums);
        reach = bonds.reach;
        real = BondSums.real(sums.getFirst());
        for (Node sum : sums) {
            // Numbering the columns gives sums that differ only in them the same code.
            List<Node> args = Graphs.rewrite(
                    sum.args(),
                    node -> node.payload() instanceof Source.Neighbour(Column column)
                            ? Node.input(new Sample(columns.indexOf(column), 0))
                            : node);
            Scalar total = ZERO;
            for (int span = 0; span <= reach; span++) {
                Partial even = new Partial(args.get(0), args.get(2), args.get(3), span);
                Partial odd = new Partial(args.get(1), ZERO, ZERO, span);
                total = span == 0
                        ? shifted(even, 0)
                        : total.plus(shifted(even, span).plus(shifted(even, -span)))
                                .plus(shifted(odd, span)
                                        .minus(shifted(odd, -span))
                                        .times(span * bonds.step));
            }
            totals.add(Node.of(total));
        }
    }

    public static boolean serves(Node sum, BondTables bonds) {
        return sum.op() == Op.FILTER && bonds.factored;
    }

    public List<Column> columns() {
        return columns;
    }

    public Real real() {
        return real;
    }

    public List<Partial> partials() {
        return partials;
    }

    /** The sums, in terms of {@link Shifted} partial sums. */
    public List<Node> totals() {
        return totals;
    }

    /** What one row adds to each partial sum, before it is weighted. */
    List<Node> summands() {
        Scalar Y = Node.input(new RowValue(Stencil.ACROSS));
        Scalar Z = Node.input(new RowValue(Stencil.UP));
        return partials.stream()
                .map(partial -> Node.of(partial.c.plus(partial.g1.times(Y)).plus(partial.g2.times(Z))))
                .toList();
    }

    /**
     * The partial sums over a lattice's rows, written out with their weights as constants. Mirrored rows are added before they
     * are weighted, and so are all rows that are equally far.
     */
    public List<Node> onLattice(Stencil lattice) {
        List<Mirrors> mirrors = mirrors(lattice);
        return partials.stream()
                .map(partial -> onLattice(partial, lattice, mirrors))
                .toList();
    }

    private Node onLattice(Partial partial, Stencil lattice, List<Mirrors> mirrors) {
        Map<Double, Scalar> byWeight = new TreeMap<>();
        for (Mirrors rows : mirrors) {
            Scalar c = at(partial.c, rows.both)
                    .plus(at(partial.c, rows.lessZ))
                    .plus(at(partial.c, rows.lessY).plus(at(partial.c, rows.neither)));
            Scalar g1 = at(partial.g1, rows.both)
                    .plus(at(partial.g1, rows.lessZ))
                    .minus(at(partial.g1, rows.lessY).plus(at(partial.g1, rows.neither)));
            Scalar g2 = at(partial.g2, rows.both)
                    .minus(at(partial.g2, rows.lessZ))
                    .plus(at(partial.g2, rows.lessY).minus(at(partial.g2, rows.neither)));
            double weight = lattice.weight(rows.both, partial.span);
            byWeight.merge(weight, c.plus(g1.times(rows.Y)).plus(g2.times(rows.Z)), Scalar::plus);
        }
        Scalar sum = ZERO;
        for (Map.Entry<Double, Scalar> rows : byWeight.entrySet()) {
            sum = sum.plus(rows.getValue().times(rows.getKey()));
        }
        return Node.of(sum);
    }

    private List<Mirrors> mirrors(Stencil lattice) {
        Map<List<Double>, Integer> rowAt = new LinkedHashMap<>();
        for (int row = 0; row < lattice.rowCount(); row++) {
            rowAt.put(List.of(lattice.Y(row) + 0.0, lattice.Z(row) + 0.0), rowAt.size());
        }
        List<Mirrors> mirrors = new ArrayList<>();
        rowAt.forEach((place, row) -> {
            double Y = place.get(0);
            double Z = place.get(1);
            if (Y >= 0 && Z >= 0) {
                // The map has no key with -0.0, so a row on an axis finds no mirror image across it.
                mirrors.add(new Mirrors(
                        Y,
                        Z,
                        row,
                        rowAt.getOrDefault(List.of(-Y, Z), -1),
                        rowAt.getOrDefault(List.of(Y, -Z), -1),
                        rowAt.getOrDefault(List.of(-Y, -Z), -1)));
            }
        });
        return mirrors;
    }

    private static Scalar at(Node operand, int row) {
        if (row >= 0 && operand.payload() instanceof Sample sample) {
            return Node.input(new Sample(sample.column, row));
        }
        return row < 0 || operand.isConstant()
                ? ZERO
                : Graphs.rewrite(
                                List.of(operand),
                                node -> node.payload() instanceof Sample sample
                                        ? Node.input(new Sample(sample.column, row))
                                        : node)
                        .getFirst();
    }

    private Scalar shifted(Partial partial, int shift) {
        if (partial.c.is(0) && partial.g1.is(0) && partial.g2.is(0)) {
            return ZERO;
        }
        if (!partials.contains(partial)) {
            partials.add(partial);
        }
        return Node.input(new Shifted(partials.indexOf(partial), shift));
    }
}
