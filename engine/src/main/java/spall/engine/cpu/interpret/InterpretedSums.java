package spall.engine.cpu.interpret;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.plan.Factoring;
import spall.engine.cpu.plan.SumMethod;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.plan.UnrolledBonds;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.schedule.BondSums;

/** Assembles the instructions for a group of sums over bonds. Each method adds in the order of its generated stage. */
final class InterpretedSums {
    private final Assembler code;
    private final BondTables bonds;
    private final int lanes;
    private final boolean fma;
    private final Real real;
    private final List<Node> sums;
    private final List<Node> own;
    private final Map<Node, Register> operands = new HashMap<>();
    private final RegisterScope plain;

    InterpretedSums(Assembler code, Layout layout, Target target, List<Node> sums, RegisterScope outer) {
        this.code = code;
        this.bonds = layout.bonds();
        this.lanes = layout.lanes();
        this.fma = target.fma();
        this.real = BondSums.real(sums.getFirst());
        this.sums = sums;
        this.own = Planner.ownOperands(sums);
        this.plain = scope((_, _) -> null, Map.of());
        for (Node node : own) {
            if (!node.isConstant()) {
                operands.put(node, real == Real.DOUBLE ? outer.get(node) : plain.copy(outer.get(node)));
            }
        }
    }

    /** The registers of the sums, after each method in turn. */
    List<Register> by(List<SumMethod> methods) {
        Register condition =
                SumMethod.condition(sums.getFirst()).map(operands::get).orElse(null);
        if (condition == null) {
            return everywhere(methods);
        }
        List<Register> results = zeros(sums.size());
        StripOperation sum = code.block(() -> {
            List<Register> totals = everywhere(methods);
            for (int k = 0; k < totals.size(); k++) {
                plain.apply(Op.SELECT, results.get(k), condition, totals.get(k), results.get(k));
            }
        });
        code.addWhereAny(condition, sum);
        return results;
    }

    private List<Register> everywhere(List<SumMethod> methods) {
        List<Register> results = List.of();
        for (SumMethod method : methods) {
            List<Register> found = by(method, results);
            results = found.subList(found.size() - sums.size(), found.size());
        }
        return results;
    }

    private List<Register> by(SumMethod method, List<Register> before) {
        return switch (method) {
            case SumMethod.Unrolled(List<Node> roots) ->
                scope(this::site, operands).compute(roots, own);
            case SumMethod.OnLattice(Factoring factoring, List<Node> partials, List<Node> totals) ->
                shifted(
                        totals,
                        () -> scope(
                                        (leaf, r) -> leaf.payload() instanceof Factoring.Sample(int column, int row)
                                                ? RegisterScope.load(
                                                        factoring.columns().get(column), s -> s.tile.rowOffsets[row], r)
                                                : null,
                                        Map.of())
                                .compute(partials, List.of()));
            case SumMethod.OverRows(Factoring factoring, List<Node> summands, List<Node> totals) ->
                shifted(totals, () -> overRows(factoring, summands));
            case SumMethod.BondByBond(List<Node> terms, boolean onlyIrregular) ->
                onlyIrregular ? whereIrregular(terms, before) : bondByBond(terms);
            case SumMethod.Listed(BondCoefficients table, List<Node> terms) -> listed(table, terms);
        };
    }

    private RegisterScope scope(RegisterScope.Loader loader, Map<Node, Register> known) {
        return new RegisterScope(code, lanes, real, loader, known);
    }

    private @Nullable StripOperation site(Node leaf, Register r) {
        return leaf.payload() instanceof UnrolledBonds.Site(Column column, int row, int shift)
                ? RegisterScope.load(
                        column, s -> shift + (row == UnrolledBonds.Site.SAME_ROW ? 0 : s.tile.rowOffsets[row]), r)
                : null;
    }

    /** Finds partial sums as far beyond the strip's ends as bonds reach, and then the totals. */
    private List<Register> shifted(List<Node> totals, Supplier<List<Register>> partialSums) {
        int reach = bonds.reach;
        widen(reach);
        List<Register> partials = partialSums.get();
        widen(-reach);
        RegisterScope.Loader loader = (leaf, r) -> {
            Factoring.Shifted shifted = (Factoring.Shifted) leaf.payload();
            Register partial = partials.get(shifted.partial());
            return s -> System.arraycopy(s.get(partial), reach + shifted.shift(), s.get(r), 0, s.count);
        };
        List<Register> results = scope(loader, Map.of()).compute(totals, List.of());
        code.add(_ -> {}, partials.toArray(Register[]::new));
        return results;
    }

    private void widen(int slots) {
        code.add(s -> {
            s.slot -= slots;
            s.count += 2 * slots;
        });
    }

    private List<Register> overRows(Factoring factoring, List<Node> summands) {
        int rowLength = Stencil.rowLength(bonds.reach);
        RegisterScope.Loader loader = (leaf, r) -> switch (leaf.payload()) {
            case Factoring.RowValue(int index) ->
                s -> StripLoops.fill(s.get(r), s.tile.stencil.rows[s.turn * rowLength + index], s.count);
            case Factoring.Sample sample ->
                RegisterScope.load(factoring.columns().get(sample.column()), s -> s.tile.rowOffsets[s.turn], r);
            default -> null;
        };
        List<Register> totals = zeros(summands.size());
        code.add(s -> s.turn = 0);
        for (int reach = bonds.reach; reach >= 0; reach--) {
            int longest = reach;
            StripOperation row = code.repeated(() -> {
                RegisterScope values = scope(loader, Map.of());
                Planner planner = new Planner(List.of());
                for (int k = 0; k < totals.size(); k++) {
                    Factoring.Partial partial = factoring.partials().get(k);
                    if (partial.span() <= longest) {
                        values.run(planner.more(List.of(summands.get(k))));
                        accumulate(totals.get(k), values.get(partial.weight()), values.get(summands.get(k)));
                    }
                }
            });
            code.add(s -> {
                for (; s.turn < s.tile.stencil.rowsReaching[longest]; s.turn++) {
                    row.run(s);
                }
            });
        }
        if (bonds.siteShares.length > 0) {
            Register shares = code.register();
            code.add(s -> loadSiteShares(s, s.get(shares)), shares);
            Register rounded = plain.copy(shares);
            totals.forEach(total -> plain.apply(Op.MUL, total, total, rounded, rounded));
        }
        return totals;
    }

    private void loadSiteShares(Strip s, double[] into) {
        for (int k = 0, site = (int) s.tile.origin[3] + s.inTile(); k < s.count; k++, site++) {
            into[k] = site >= 0 && site < bonds.siteShares.length ? bonds.siteShares[site] : 0;
        }
    }

    private List<Register> bondByBond(List<Node> terms) {
        RegisterScope.Loader loader = (leaf, r) -> switch (leaf.payload()) {
            case Source.Neighbour(Column column) -> RegisterScope.load(column, s -> s.tile.bondOffsets[s.turn], r);
            case Source.Offset(int axis) ->
                s -> StripLoops.fill(s.get(r), s.tile.stencil.bonds[3 * s.turn + axis], s.count);
            case Source.Weight _ ->
                s -> {
                    for (int at = 0; at < s.count; at += lanes) {
                        loadWeights(s.slot + at, s.turn, s.get(r), at);
                    }
                };
            default -> null;
        };
        List<Register> totals = zeros(terms.size());
        StripOperation bond = code.repeated(() -> addTerms(scope(loader, operands), terms, totals));
        code.add(s -> {
            for (s.turn = 0; s.turn < s.tile.bondOffsets.length; s.turn++) {
                bond.run(s);
            }
        });
        return totals;
    }

    private List<Register> whereIrregular(List<Node> terms, List<Register> usual) {
        List<Register> results = usual.stream().map(plain::copy).toList();
        StripOperation redo = code.block(() -> {
            List<Register> totals = bondByBond(terms);
            for (int k = 0; k < totals.size(); k++) {
                Register total = totals.get(k);
                Register result = results.get(k);
                code.add(s -> copyIrregular(s, s.get(total), s.get(result)), total, result);
            }
        });
        code.add(s -> {
            int[] ranges = s.tile.irregular;
            for (int k = 0; k < ranges.length; k += 2) {
                if (ranges[k] < s.inTile() + s.count && ranges[k + 1] > s.inTile()) {
                    redo.run(s);
                    return;
                }
            }
        });
        return results;
    }

    private static void copyIrregular(Strip s, double[] values, double[] into) {
        for (int k = 0; k < s.tile.irregular.length; k += 2) {
            int from = Math.clamp((long) s.tile.irregular[k] - s.inTile(), 0, s.count);
            int to = Math.clamp((long) s.tile.irregular[k + 1] - s.inTile(), 0, s.count);
            System.arraycopy(values, from, into, from, to - from);
        }
    }

    /**
     * The blocks that have coefficients are packed side by side, so that one instruction serves the n-th entry of all their
     * lists. With the longest lists first, the blocks that have such an entry are always the first few.
     */
    private List<Register> listed(BondCoefficients table, List<Node> terms) {
        List<Register> results = zeros(terms.size());
        StripOperation sum = code.block(() -> {
            Map<Node, Register> packed = new HashMap<>();
            operands.forEach((node, register) -> {
                Register r = code.register();
                code.add(s -> move(s, s.get(register), s.get(r), true), register, r);
                packed.put(node, r);
            });
            List<Register> totals = zeros(terms.size());
            StripOperation entry = code.repeated(() ->
                    addTerms(scope((leaf, r) -> loadPacked(table, leaf, r), packed), terms, totals));
            code.add(s -> {
                int all = s.count;
                for (s.turn = 0; s.turn < s.lengths[0]; s.turn++) {
                    while (s.lengths[s.count / lanes - 1] <= s.turn) {
                        s.count -= lanes;
                    }
                    entry.run(s);
                }
                s.count = all;
            });
            for (int k = 0; k < totals.size(); k++) {
                Register total = totals.get(k);
                Register result = results.get(k);
                code.add(s -> move(s, s.get(total), s.get(result), false), total, result);
            }
        });
        code.add(s -> {
            int whole = s.count;
            s.count = lanes * findLists(s, table);
            if (s.count > 0) {
                sum.run(s);
            }
            s.count = whole;
        });
        return results;
    }

    /** Sorts the blocks that have lists by insertion, and returns how many there are. */
    private int findLists(Strip s, BondCoefficients table) {
        int found = 0;
        for (int block = 0, first = (int) s.slot / lanes; block * lanes < s.count; block++) {
            int list = table.listOfBlock[first + block];
            int length = table.bounds[list + 1] - table.bounds[list];
            if (length > 0) {
                int at = found++;
                for (; at > 0 && s.lengths[at - 1] < length; at--) {
                    s.blocks[at] = s.blocks[at - 1];
                    s.entries[at] = s.entries[at - 1];
                    s.lengths[at] = s.lengths[at - 1];
                }
                s.blocks[at] = block;
                s.entries[at] = table.bounds[list];
                s.lengths[at] = length;
            }
        }
        return found;
    }

    private void move(Strip s, double[] from, double[] to, boolean pack) {
        for (int k = 0; k * lanes < s.count; k++) {
            System.arraycopy(from, lanes * (pack ? s.blocks[k] : k), to, lanes * (pack ? k : s.blocks[k]), lanes);
        }
    }

    private @Nullable StripOperation loadPacked(BondCoefficients table, Node leaf, Register r) {
        return switch (leaf.payload()) {
            case Source.Neighbour(Column column) -> {
                long address = column.segment().address();
                yield s -> StripLoops.loadListedNeighbours(s.get(r), s, table, address, column.real(), lanes);
            }
            case Source.Coefficient coefficient -> {
                long address = table.records.address() + (long) coefficient.field() * lanes * Double.BYTES;
                yield s -> StripLoops.loadCoefficients(s.get(r), s, table, address, lanes);
            }
            case Source.Weight _ ->
                s -> {
                    for (int k = 0; k * lanes < s.count; k++) {
                        int bond = table.bondOfEntry[s.entries[k] + s.turn];
                        loadWeights(s.slot + (long) s.blocks[k] * lanes, bond, s.get(r), k * lanes);
                    }
                };
            case Source.Offset(int axis) ->
                s -> {
                    for (int k = 0; k < s.count; k++) {
                        s.get(r)[k] = s.tile.stencil.bonds[3 * table.bondOfEntry[s.entries[k / lanes] + s.turn] + axis];
                    }
                };
            default -> null;
        };
    }

    private void loadWeights(long slot, int bond, double[] into, int at) {
        System.arraycopy(
                bonds.weights, bonds.patterns[bonds.patternOfBlock[(int) slot / lanes] + bond], into, at, lanes);
    }

    private void addTerms(RegisterScope bond, List<Node> terms, List<Register> totals) {
        Planner planner = new Planner(own);
        for (int k = 0; k < terms.size(); k++) {
            Node term = terms.get(k);
            Register total = totals.get(k);
            if (SumMethod.isProduct(term)) {
                bond.run(planner.more(term.args()));
                accumulate(total, bond.get(term.arg(0)), bond.get(term.arg(1)));
            } else {
                bond.run(planner.more(List.of(term)));
                plain.apply(Op.ADD, total, bond.get(term), total, total);
            }
        }
    }

    private void accumulate(Register total, Register a, Register b) {
        if (fma) {
            plain.apply(Op.FMA, total, a, b, total);
        } else {
            plain.apply(Op.ADD, total, plain.apply(Op.MUL, code.register(), a, b, b), total, total);
        }
    }

    private List<Register> zeros(int count) {
        List<Register> zeros = new ArrayList<>();
        while (zeros.size() < count) {
            Register r = code.register();
            code.add(s -> StripLoops.fill(s.get(r), 0, s.count), r);
            zeros.add(r);
        }
        return zeros;
    }
}
