package spall.engine.cpu.plan;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.Shared;

/**
 * A kernel with its constants taken out as arguments, and its inputs numbered in an order that no constant's value decides.
 * Kernels that differ only in a modulus or a load then have equal graphs, and so share their compiled stages.
 */
public final class ParametricKernel {
    private final Map<Node, Integer> shapes = new HashMap<>();

    /** The constant or the kernel's own argument that each new argument stands for. */
    private final Map<Node, Node> arguments = new LinkedHashMap<>();

    private final Map<Shared, Shared> tables = new HashMap<>();
    private final List<Effect> effects;
    private final Node[] sources;
    private final double[] values;

    public ParametricKernel(List<Effect> kernel) {
        // Numbers decide which products are fused. Totals get theirs first, so that what else is stored does not change
        // them.
        List<Node> totals = Effect.operands(
                kernel.stream().filter(Effect.Reduce.class::isInstance).toList());
        effects = Effect.rewrite(kernel, roots -> rewrite(totals, roots));
        sources = arguments.keySet().toArray(Node[]::new);
        values = new double[sources.length];
        shapes.clear();
    }

    public List<Effect> effects() {
        return effects;
    }

    /** The arguments of {@link #effects}, given those of the kernel. Always one array. */
    public double[] arguments(double[] ofKernel) {
        for (int k = 0; k < values.length; k++) {
            values[k] =
                    sources[k].payload() instanceof Source.Argument(int index) ? ofKernel[index] : sources[k].value();
        }
        return values;
    }

    private List<Node> rewrite(List<Node> first, List<Node> roots) {
        Graphs.order(roots).forEach(node -> shapes.put(node, shape(node)));
        Map<Node, Node> images = new HashMap<>();
        for (Node node :
                Graphs.order(Stream.concat(first.stream(), roots.stream()).toList(), this::inOrderOfShape)) {
            List<Node> args = new ArrayList<>();
            for (Node arg : inOrderOfShape(node)) {
                args.add(isVariable(arg) && takesVariables(node) ? argument(arg) : requireNonNull(images.get(arg)));
            }
            images.put(node, node.isLeaf() ? leaf(node) : node.with(args));
        }
        return roots.stream().map(root -> requireNonNull(images.get(root))).toList();
    }

    private Node leaf(Node node) {
        return switch (node.payload()) {
            case Source.Argument _ -> argument(node);
            case Source.Table(Shared table, int field) ->
                Node.input(new Source.Table(
                        tables.computeIfAbsent(
                                table, _ -> new Shared("table " + tables.size(), table.recordOfBlock, table.records)),
                        field));
            default -> node;
        };
    }

    private Node argument(Node source) {
        return arguments.computeIfAbsent(source, _ -> Node.input(new Source.Argument(arguments.size())));
    }

    /** Small round numbers come from the formulas themselves, and some of them simplify what they are part of. */
    private static boolean isVariable(Node node) {
        return node.op() == Op.CONSTANT
                && Double.isFinite(node.value())
                && (Math.abs(node.value()) > 4 || 4 * node.value() != Math.rint(4 * node.value()));
    }

    /** Sums are factored, and powers are expanded, by the values of their constants. */
    private static boolean takesVariables(Node node) {
        return node.op().isArithmetic() && node.op() != Op.POW && !node.perBond();
    }

    private List<Node> inOrderOfShape(Node node) {
        boolean swap = (node.op() == Op.ADD || node.op() == Op.MUL) && shapeOf(node.arg(0)) > shapeOf(node.arg(1));
        return swap ? node.args().reversed() : node.args();
    }

    private int shapeOf(Node node) {
        return requireNonNull(shapes.get(node));
    }

    /** A hash that leaves out the values of constants. The table of a formula has that formula's hash in its name. */
    private int shape(Node node) {
        int shape =
                switch (node.payload()) {
                    case Source.Argument _ -> 1;
                    case Source.Table(Shared table, int field) ->
                        31 * table.name().split("#", 2)[0].hashCode() + field;
                    default ->
                        isVariable(node)
                                ? 2
                                : 31 * node.op().name().hashCode()
                                        + node.payload().hashCode();
                };
        for (Node arg : inOrderOfShape(node)) {
            shape = Integer.rotateLeft(shape * 0x9E3779B1, 13) + shapeOf(arg);
        }
        return shape;
    }
}
