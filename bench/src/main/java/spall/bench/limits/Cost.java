package spall.bench.limits;

import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.graph.Contraction;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.schedule.Access;
import spall.engine.schedule.BondSums;
import spall.engine.schedule.Kernel;

/**
 * What kernels ask of the machine for each particle, counted from their expression graphs by the {@link #RULES}.
 *
 * @param operations arithmetic other than divisions and square roots
 * @param divisions with square roots
 * @param bondBytes loaded from neighbours, which mostly come from a cache
 * @param columnBytes of the columns read and written, which in a large body come from memory
 */
public record Cost(double operations, double divisions, double bondBytes, double columnBytes) {
    public static final Cost NONE = new Cost(0, 0, 0, 0);

    public static final String RULES = """
            Counts are for each particle, from the kernels' graphs. A fused multiply-add, a select, a library function \
            and an operation in a loop each count once, so eigen-splits and return maps are undercounted; single \
            precision counts half; square roots count as divisions. A sum by bonds costs its term for each bond, and \
            loads a weight and each column that it reads; where a bond is done once for both ends, each pays half. \
            A sum on a table of coefficients counts only the bonds that the table lists. Factored sums cost an addition for each field and row, a \
            multiply-add for each term and distinct weight, and two operations for each span along the row; they load \
            each column once for each row. Column bytes are those that each kernel reads plus those that it writes. The bounds \
            divide these by the rates of multiply-adds, of divisions, of first-level reads (unaligned) and of memory. \
            A kernel can beat one where the processor has separate adders, or where the body fits a cache.""";

    /** The cost of a kernel on a body whose particles have so many bonds on average. */
    public static Cost of(Kernel kernel, double bonds) {
        List<Node> nodes = Graphs.order(Contraction.fuse(Effect.operands(kernel.effects())));
        Access access = Access.of(kernel.effects());
        Cost cost = arithmetic(nodes.stream().filter(node -> !node.perBond()).toList())
                .plus(new Cost(0, 0, 0, bytes(access.inputs()) + bytes(access.outputs())));
        Layout layout = kernel.archetype().layout();
        List<Node> reactions = CpuBackend.reactions(kernel);
        for (Real real : Real.values()) {
            Map<Boolean, List<Node>> sums = nodes.stream()
                    .filter(node -> node.op().isBondSum() && BondSums.real(node) == real)
                    .filter(sum -> BondSums.table(sum).isEmpty())
                    .collect(Collectors.partitioningBy(sum -> sum.op() == Op.FILTER && layout.bonds().factored));
            List<Node> plain = sums.getOrDefault(false, List.of());
            Cost inDoubles = (reactions.isEmpty() ? byBonds(plain) : byPairs(plain, reactions, kernel))
                    .times(bonds)
                    .plus(byRows(sums.getOrDefault(true, List.of()), layout));
            cost = cost.plus(inDoubles.times((double) real.bytes() / Double.BYTES));
        }
        List<Node> listed = nodes.stream()
                .filter(node -> node.op().isBondSum() && BondSums.table(node).isPresent())
                .toList();
        return BondSums.byBondsAndPrecision(listed).stream()
                .map(sums -> byTable(sums, layout))
                .reduce(cost, Cost::plus);
    }

    public Cost plus(Cost other) {
        return new Cost(
                operations + other.operations,
                divisions + other.divisions,
                bondBytes + other.bondBytes,
                columnBytes + other.columnBytes);
    }

    /** The operations or bytes that count against each limit of the machine. */
    public Map<Limit, Double> demands() {
        return new TreeMap<>(Map.of(
                Limit.MULTIPLY_ADD, operations,
                Limit.DIVIDE, divisions,
                Limit.UNALIGNED, bondBytes,
                Limit.MEMORY, columnBytes));
    }

    private Cost times(double factor) {
        return new Cost(operations * factor, divisions * factor, bondBytes * factor, columnBytes * factor);
    }

    private static double bytes(Set<Column> columns) {
        return columns.stream().mapToInt(column -> column.real().bytes()).sum();
    }

    private static Cost arithmetic(List<Node> nodes) {
        double all =
                (double) nodes.stream().filter(node -> node.op().isArithmetic()).count();
        double slow = (double) nodes.stream()
                .filter(node -> node.op() == Op.DIV || node.op() == Op.SQRT)
                .count();
        return new Cost(all - slow, slow, 0, 0);
    }

    private static Cost perNeighbour(List<Node> terms) {
        return arithmetic(Graphs.order(terms, node -> node.perBond() ? node.args() : List.of()).stream()
                .filter(Node::perBond)
                .toList());
    }

    /** For one bond. A term's last product fuses with its accumulation. */
    private static Cost byBonds(List<Node> sums) {
        if (sums.isEmpty()) {
            return NONE;
        }
        List<Node> terms = Contraction.fuse(sums.stream().map(BondSums::term).toList());
        double additions =
                (double) terms.stream().filter(term -> term.op() != Op.MUL).count();
        return perNeighbour(terms)
                .plus(new Cost(
                        additions, 0, Double.BYTES * (BondSums.columns(sums).size() + 1.0), 0));
    }

    /** For the average particle, of sums on one table in one precision. Coefficients are loaded in place of the weight. */
    private static Cost byTable(List<Node> sums, Layout layout) {
        BondCoefficients table = BondSums.table(sums.getFirst()).orElseThrow();
        double bonds = layout.ownedSlots().mapToInt(table::bondsAt).average().orElse(0);
        return byBonds(sums)
                .plus(new Cost(0, 0, Double.BYTES * (table.width - 1.0), 0))
                .times(bonds * BondSums.real(sums.getFirst()).bytes() / Double.BYTES);
    }

    /** For one end of a bond. The far end also takes a load and a multiply-add for each sum. */
    private static Cost byPairs(List<Node> sums, List<Node> reactions, Kernel kernel) {
        if (sums.isEmpty()) {
            return NONE;
        }
        Set<Node> shared = new HashSet<>(Graphs.order(Effect.operands(kernel.effects())));
        long more = Graphs.order(reactions).stream()
                .filter(node -> node.op().isArithmetic() && node.op() != Op.NEG && !shared.contains(node))
                .count();
        return byBonds(sums)
                .plus(new Cost((double) Math.max(more, sums.size()), 0, (double) Double.BYTES * sums.size(), 0))
                .times(0.5);
    }

    /** For a particle with the full stencil. */
    private static Cost byRows(List<Node> sums, Layout layout) {
        if (sums.isEmpty()) {
            return NONE;
        }
        double[] table = layout.tiles().stream()
                .max(Comparator.comparingInt(tile -> tile.bondOffsets.length))
                .orElseThrow()
                .stencil
                .rows;
        int reach = layout.bonds().reach;
        // A row's record holds its two offsets, and then a weight for each span.
        int record = Stencil.rowLength(reach);
        int rows = table.length / record;
        long weights = IntStream.range(0, table.length)
                .filter(k -> k % record >= 2 && table[k] != 0)
                .mapToObj(k -> List.of(k % record, table[k]))
                .distinct()
                .count();
        List<Node> operands = sums.stream()
                .flatMap(sum -> sum.args().stream())
                .filter(operand -> !operand.is(0))
                .toList();
        Cost row = perNeighbour(operands)
                .plus(new Cost(
                        Set.copyOf(operands).size(),
                        0,
                        (double) Double.BYTES * BondSums.columns(sums).size(),
                        0));
        return row.times(rows).plus(new Cost((double) weights * operands.size() + 2.0 * reach * sums.size(), 0, 0, 0));
    }
}
