package spall.engine.cuda;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spall.engine.ecs.Source;
import spall.engine.graph.Contraction;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.graph.Planner;
import spall.engine.graph.Variable;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Stencil;
import spall.engine.schedule.BondSums;

/** Writes one pass over a thread's bonds, for sums that go over the same bonds in the same precision. */
final class BondLoopWriter {
    /** Beyond so many bonds or operations in all, an unrolled pass would outgrow the instruction cache. */
    private static final int MOST_UNROLLED_BONDS = 36;

    private static final int MOST_UNROLLED_OPERATIONS = 3000;

    private static final Node WEIGHT = Node.input(new Source.Weight());

    private final Listing code;
    private final Signature signature;
    private final List<Node> sums;
    private final DeviceType type;
    private final StatementWriter writer;
    private final List<Node> terms = new ArrayList<>();
    private final List<String> totals = new ArrayList<>();

    BondLoopWriter(Listing code, Signature signature, StatementWriter.Inputs inputs, List<Node> sums, DeviceType type) {
        this.code = code;
        this.signature = signature;
        this.sums = sums;
        this.type = type;
        this.writer = new StatementWriter(code, signature, inputs, type);
    }

    /** Writes the pass, and defines the sums in the writer round it. */
    void write(StatementWriter outer, BlockTables tables, BondTables bonds, boolean unrolls) {
        adoptOperands(outer);
        sums.forEach(_ -> totals.add(code.declare(type.text, "sum", CudaText.number(0, type))));
        Optional<BondCoefficients> coefficients = BondSums.table(sums.getFirst());
        Optional<Node> guard = BondPasses.guard(sums.getFirst());
        code.block(
                "/* over the bonds */"
                        + guard.map(own -> " if (" + outer.get(own) + ")").orElse(""),
                () -> {
                    if (coefficients.isEmpty() && tables.lattice.isPresent()) {
                        // Few particles take a guarded pass.
                        overRows(tables.lattice.get(), unrolls && guard.isEmpty());
                    } else {
                        overLinks(tables, bonds, coefficients);
                    }
                });
        for (int k = 0; k < sums.size(); k++) {
            outer.define(sums.get(k), new StatementWriter.Value(totals.get(k), type));
        }
    }

    /** The particle's own values become leaves, so that folding a bond's constants cannot reach into them. */
    private void adoptOperands(StatementWriter outer) {
        Map<Node, Node> leaves = new HashMap<>();
        for (Node operand : Planner.ownOperands(sums)) {
            if (!operand.isConstant()) {
                Node leaf = Node.input(new Variable("own " + leaves.size()));
                leaves.put(operand, leaf);
                writer.adopt(leaf, operand, outer);
            }
        }
        terms.addAll(Graphs.substitute(sums.stream().map(BondSums::term).toList(), leaves));
    }

    /** Goes over all of a thread's bonds, or over those on which its block has coefficients, and loads their geometry. */
    private void overLinks(BlockTables tables, BondTables bonds, Optional<BondCoefficients> coefficients) {
        code.line("const int *link = " + signature.table("links", tables.links) + " + "
                + signature.table("links of block", tables.linksOfBlock) + "[item];");
        code.line("[[maybe_unused]] const int bonds = link[0], vectors = link[1];");
        code.line("[[maybe_unused]] const int pattern = " + signature.table("pattern of block", bonds.patternOfBlock)
                + "[block];");
        coefficients.ifPresent(
                table -> code.line("const int *bounds = " + signature.table("bounds of " + table, table.bounds) + " + "
                        + signature.table("list of " + table, table.listOfBlock) + "[block];"));
        code.line("#pragma unroll 1");
        String head = coefficients.isEmpty()
                ? "for (int bond = 0; bond < bonds; bond++)"
                : "for (int entry = bounds[0]; entry < bounds[1]; entry++)";
        code.block(head, () -> {
            coefficients.ifPresent(table -> {
                code.line("const int bond = " + signature.table("bond of " + table, table.bondOfEntry) + "[entry];");
                code.line("const int record = " + signature.table("record of " + table, table.recordOfEntry)
                        + "[entry];");
            });
            code.line("[[maybe_unused]] const int neighbour = slot + link[" + BlockTables.LINK_HEADER + " + bond];");
            accumulate(terms, writer.inner());
        });
    }

    /** The bonds along a row are always written out. So are the rows if they are few, and their geometry is then constant. */
    private void overRows(LatticeRows lattice, boolean unrolls) {
        code.line("[[maybe_unused]] const int *rows = " + signature.table("rows", lattice.offsets) + " + "
                + signature.table("rows of block", lattice.offsetsOfBlock) + "[item];");
        code.line("const int *masks = " + signature.table("masks", lattice.masks) + " + "
                + signature.table("masks of block", lattice.masksOfBlock) + "[item] + lane;");
        Stencil stencil = lattice.stencil;
        int length = Stencil.rowLength(lattice.reach);
        List<Node> nodes = Graphs.order(terms);
        long operations = stencil.bondCount()
                * nodes.stream().filter(node -> !node.isLeaf()).count();
        if (unrolls && stencil.bondCount() <= MOST_UNROLLED_BONDS && operations <= MOST_UNROLLED_OPERATIONS) {
            IntStream.range(0, stencil.rowCount())
                    .forEach(row -> code.block(
                            "/* row " + row + " */",
                            () -> alongRow(
                                    lattice,
                                    Integer.toString(row),
                                    field -> Node.constant(stencil.rows[row * length + field]),
                                    writer)));
            return;
        }
        code.line("#pragma unroll 1");
        code.block("for (int row = 0; row < " + stencil.rowCount() + "; row++)", () -> {
            StatementWriter inside = writer.inner();
            String table = signature.table("lattice", stencil.rows, type.stored());
            List<Node> fields = Node.of(Variable.fresh("row", length));
            for (int field = 0; field < length; field++) {
                if (nodes.contains(field < Stencil.WEIGHTS ? offset(field + 1) : WEIGHT)) {
                    String entry = table + "[" + length + " * row + " + field + "]";
                    inside.define(fields.get(field), new StatementWriter.Value(entry, type.stored()));
                }
            }
            alongRow(lattice, "row", fields::get, inside);
        });
    }

    /** The fields are those of a record in {@link Stencil#rows}. */
    private void alongRow(LatticeRows lattice, String row, IntFunction<Node> fields, StatementWriter scope) {
        code.line("[[maybe_unused]] const int abreast = slot + rows[" + row + "];");
        code.line("const int mask = masks[" + row + " / " + lattice.rowsInWord + " * " + lattice.lanes + "] >> " + row
                + " % " + lattice.rowsInWord + " * " + lattice.width() + ";");
        IntStream.rangeClosed(-lattice.reach, lattice.reach).forEach(span -> {
            Node weight = fields.apply(Stencil.WEIGHTS + Math.abs(span));
            if (weight.is(0)) {
                return;
            }
            Map<Node, Node> geometry = Map.of(
                    WEIGHT,
                    weight,
                    offset(0),
                    Node.constant(span * lattice.step),
                    offset(1),
                    fields.apply(Stencil.ACROSS),
                    offset(2),
                    fields.apply(Stencil.UP));
            code.block("if (mask & " + (1 << (span + lattice.reach)) + ")", () -> {
                code.line("[[maybe_unused]] const int neighbour = abreast + " + span + ";");
                accumulate(folded(geometry), scope.inner());
            });
        });
    }

    /** Fused multiply-adds are taken apart first, so that zeros vanish from them. */
    private List<Node> folded(Map<Node, Node> geometry) {
        return Contraction.fuse(Graphs.rewrite(
                terms,
                (original, node) -> node.op() == Op.FMA
                        ? Node.of(node.arg(0).times(node.arg(1)).plus(node.arg(2)))
                        : geometry.getOrDefault(original, node)));
    }

    private void accumulate(List<Node> added, StatementWriter scope) {
        scope.run(Planner.plan(
                added.stream().flatMap(term -> factors(term).stream()).toList()));
        for (int k = 0; k < added.size(); k++) {
            if (!added.get(k).is(0)) {
                List<String> args = new ArrayList<>();
                factors(added.get(k)).forEach(factor -> args.add(scope.get(factor)));
                args.add(totals.get(k));
                code.line(totals.get(k) + " = " + CudaText.operation(args.size() == 3 ? Op.FMA : Op.ADD, args, type)
                        + ";");
            }
        }
    }

    private static List<Node> factors(Node term) {
        return term.op() == Op.MUL ? term.args() : List.of(term);
    }

    private static Node offset(int axis) {
        return Node.input(new Source.Offset(axis));
    }
}
