package spall.engine.graph;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.math.Condition;
import spall.math.Scalar;

/**
 * One operation of an expression graph. Nodes are interned, so equal formulas are one object. Their hash depends only
 * on their structure, which makes generated code, and so every rounding, the same in each run.
 */
public final class Node implements Scalar {
    /** Bodies that are alike have nodes with equal hashes, so those are spread over many tables by their inputs. */
    private static final List<Map<Node, WeakReference<Node>>> INTERNED =
            Stream.<Map<Node, WeakReference<Node>>>generate(WeakHashMap::new)
                    .limit(256)
                    .toList();

    private final Op op;
    private final List<Node> args;
    private final Object payload;
    private final int hash;
    private final int identity;
    private final boolean perBond;

    private Node(Op op, Object payload, List<Node> args) {
        this.op = op;
        this.args = args;
        this.payload = payload;
        int mixed = 31 * op.name().hashCode() + payload.hashCode();
        boolean bond = payload instanceof Input input && op == Op.INPUT && input.perBond();
        int inputs = payload instanceof Input leaf ? leaf.identity() : 0;
        for (Node arg : args) {
            inputs = 31 * inputs + arg.identity;
            mixed = Integer.rotateLeft(mixed * 0x9E3779B1, 13) + arg.hash;
            bond |= arg.perBond;
        }
        this.hash = mixed;
        this.identity = inputs;
        this.perBond = bond && !op.isBondSum();
    }

    /** The node as given, with no simplification; {@link Algebra} is the usual way in. */
    static Node intern(Op op, Object payload, List<Node> args) {
        Node node = new Node(op, payload, List.copyOf(args));
        Map<Node, WeakReference<Node>> table = INTERNED.get(Math.floorMod(node.identity, INTERNED.size()));
        synchronized (table) {
            WeakReference<Node> reference = table.get(node);
            Node known = reference == null ? null : reference.get();
            if (known != null) {
                return known;
            }
            table.put(node, new WeakReference<>(node));
            return node;
        }
    }

    public static Node constant(double value) {
        return intern(Op.CONSTANT, value == 0 ? 0.0 : value, List.of());
    }

    public static Node truth(boolean value) {
        return intern(Op.TRUTH, value ? 1.0 : 0.0, List.of());
    }

    public static Node input(Input input) {
        return intern(Op.INPUT, input, List.of());
    }

    public static Node gather(Input column, Node index) {
        return intern(Op.GATHER, column, List.of(index));
    }

    public static Node of(Scalar scalar) {
        return (Node) scalar;
    }

    public static Node of(Condition condition) {
        return ((Truth) condition).node();
    }

    public static List<Node> of(List<? extends Scalar> scalars) {
        return scalars.stream().map(Node::of).toList();
    }

    public Op op() {
        return op;
    }

    public List<Node> args() {
        return args;
    }

    public Node arg(int k) {
        return args.get(k);
    }

    public Object payload() {
        return payload;
    }

    public boolean perBond() {
        return perBond;
    }

    public boolean isLeaf() {
        return args.isEmpty();
    }

    public boolean isConstant() {
        return op == Op.CONSTANT || op == Op.TRUTH;
    }

    public boolean is(double value) {
        return isConstant() && value() == value;
    }

    /** The value of a constant. */
    public double value() {
        return (Double) payload;
    }

    @Override
    public OptionalDouble constant() {
        return isConstant() ? OptionalDouble.of(value()) : OptionalDouble.empty();
    }

    /** The same operation on other arguments, simplified afresh. */
    public Node with(List<Node> newArgs) {
        if (newArgs.equals(args)) {
            return this;
        }
        if (payload instanceof Interpolation table) {
            return table.at(newArgs.getFirst());
        }
        return op.isArithmetic() || op.isBondSum()
                ? Algebra.apply(op, newArgs.toArray(Node[]::new))
                : intern(op, payload, newArgs);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Arguments are interned, and a deep comparison would be exponential.
    public boolean equals(@Nullable Object other) {
        if (this == other) {
            return true;
        }
        if (!(other instanceof Node node)
                || hash != node.hash
                || op != node.op
                || args.size() != node.args.size()
                || !payload.equals(node.payload)) {
            return false;
        }
        for (int k = 0; k < args.size(); k++) {
            if (args.get(k) != node.args.get(k)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public int hashCode() {
        return hash;
    }

    @Override
    public String toString() {
        return isLeaf() ? payload.toString() : op + "#" + Integer.toHexString(hash);
    }
}
