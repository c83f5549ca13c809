package spall.engine.cpu.plan;

import java.util.List;
import java.util.Optional;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.schedule.BondSums;

/** A way to do a group of sums over bonds, with the formulas that it evaluates. */
public sealed interface SumMethod {
    /** Written out in full, as if no bond were missing. The last roots are the sums, and any before them running sums. */
    record Unrolled(List<Node> roots) implements SumMethod {}

    /** Factored on a lattice, where each partial sum is one formula. */
    record OnLattice(Factoring factoring, List<Node> partials, List<Node> totals) implements SumMethod {}

    /** Factored by a loop over a tile's rows, which adds each summand with the weight of its partial sum's span. */
    record OverRows(Factoring factoring, List<Node> summands, List<Node> totals) implements SumMethod {}

    /** Bond by bond: everywhere, or just in the blocks where a bond is cut. */
    record BondByBond(List<Node> terms, boolean onlyIrregular) implements SumMethod {}

    /** Over the bonds that have coefficients in a table. */
    record Listed(BondCoefficients table, List<Node> terms) implements SumMethod {}

    /**
     * The methods for some sums, each of which overwrites what the one before it found.
     *
     * @param intact whether they run only where no bond is missing
     */
    static List<SumMethod> of(List<Node> sums, Layout layout, Target target, boolean intact) {
        Optional<BondCoefficients> table = BondSums.table(sums.getFirst());
        if (table.isPresent()) {
            return List.of(new Listed(table.get(), terms(sums, target)));
        }
        Optional<UnrolledBonds> few = UnrolledBonds.of(layout.bonds());
        boolean linear = Factoring.serves(sums.getFirst(), layout.bonds());
        SumMethod usual;
        if (few.isPresent() && (linear || (intact && condition(sums.getFirst()).isEmpty()))) {
            usual = new Unrolled(target.contract(
                    sums.getFirst().op() == Op.FILTER
                            ? sums.stream().map(few.get()::filter).toList()
                            : few.get().bondByBond(sums)));
        } else {
            usual = linear ? factored(sums, layout.bonds(), target) : new BondByBond(terms(sums, target), false);
        }
        // The linear forms assume that no bond is cut, so blocks where one is are done again.
        return linear && !intact && layout.tiles().stream().anyMatch(tile -> tile.irregular.length > 0)
                ? List.of(usual, new BondByBond(terms(sums, target), true))
                : List.of(usual);
    }

    /**
     * The condition on the particle itself, if any, without which a sum is zero. A block in which no particle meets it skips
     * the bonds. The methods' terms leave it out, and it selects the total instead.
     */
    static Optional<Node> condition(Node sum) {
        Node term = sum.arg(0);
        return sum.op() == Op.SUM
                        && term.op() == Op.WHEN
                        && term.perBond()
                        && !term.arg(0).perBond()
                        && term.arg(2).is(0)
                ? Optional.of(term.arg(0))
                : Optional.empty();
    }

    /** Whether a bond's term goes into its total by a multiply-add. */
    static boolean isProduct(Node term) {
        return term.op() == Op.MUL && term.perBond();
    }

    private static SumMethod factored(List<Node> sums, BondTables bonds, Target target) {
        Factoring factoring = new Factoring(sums, bonds);
        List<Node> totals = target.contract(factoring.totals());
        return bonds.lattice.isPresent()
                ? new OnLattice(factoring, target.contract(factoring.onLattice(bonds.lattice.get())), totals)
                : new OverRows(factoring, target.contract(factoring.summands()), totals);
    }

    private static List<Node> terms(List<Node> sums, Target target) {
        return sums.stream()
                .map(sum -> sum.op() == Op.SUM
                        ? (condition(sum).isPresent() ? sum.arg(0).arg(1) : sum.arg(0))
                        : target.contract(List.of(BondSums.term(sum))).getFirst())
                .toList();
    }
}
