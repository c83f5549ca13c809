package spall.engine.graph;

import java.util.Arrays;
import java.util.List;

/** Builds nodes in simplest form. Zero times anything is zero, which is how 2D comes to cost 2D. */
public final class Algebra {
    private static final int LARGEST_MULTIPLIED_POWER = 64;

    private Algebra() {}

    public static Node apply(Op op, Node... args) {
        if (op.isBondSum()) {
            return Arrays.stream(args).allMatch(arg -> arg.is(0)) ? Node.constant(0) : plain(op, args);
        }
        Node a = args[0];
        Node b = args[Math.min(1, args.length - 1)];
        Node c = args[args.length - 1];
        if (a.isConstant() && b.isConstant() && c.isConstant()) {
            double value = op.evaluate(a.value(), b.value(), c.value());
            return op.isCondition() ? Node.truth(value != 0) : Node.constant(value);
        }
        return switch (op) {
            case ADD -> add(a, b);
            case SUB -> subtract(a, b);
            case MUL -> multiply(a, b);
            case DIV -> divide(a, b);
            case NEG -> negate(a);
            case POW -> b.isConstant() ? power(a, b.value()) : plain(op, a, b);
            case AND -> a.is(0) || b.is(1) || a.equals(b) ? a : b.is(0) || a.is(1) ? b : plain(op, a, b);
            case OR -> a.is(1) || b.is(0) || a.equals(b) ? a : b.is(1) || a.is(0) ? b : plain(op, a, b);
            case NOT -> a.op() == Op.NOT ? a.arg(0) : plain(op, a);
            case EQ -> isIndicator(a) && b.is(0) ? apply(Op.NOT, a.arg(0)) : plain(op, a, b);
            case SELECT, WHEN -> select(op, a, b, c);
            default -> plain(op, args);
        };
    }

    private static Node plain(Op op, Node... args) {
        return Node.intern(op, "", List.of(args));
    }

    /** Constants go last; otherwise the order is arbitrary but fixed, so that {@code a b} and {@code b a} meet. */
    private static Node commutative(Op op, Node a, Node b) {
        boolean swap = a.isConstant() || (!b.isConstant() && a.hashCode() > b.hashCode());
        return swap ? plain(op, b, a) : plain(op, a, b);
    }

    private static Node add(Node a, Node b) {
        if (a.is(0) || b.is(0)) {
            return a.is(0) ? b : a;
        }
        if (a.op() == Op.NEG) {
            return subtract(b, a.arg(0));
        }
        if (b.op() == Op.NEG) {
            return subtract(a, b.arg(0));
        }
        return a.equals(b) ? multiply(a, Node.constant(2)) : commutative(Op.ADD, a, b);
    }

    private static Node subtract(Node a, Node b) {
        if (a.equals(b)) {
            return Node.constant(0);
        }
        if (a.is(0) || b.isConstant() || b.op() == Op.NEG || isScaled(b)) {
            Node opposite = negate(b);
            return a.is(0) ? opposite : add(a, opposite);
        }
        return a.op() == Op.NEG ? negate(add(a.arg(0), b)) : plain(Op.SUB, a, b);
    }

    private static Node multiply(Node a, Node b) {
        if (a.isConstant() && !b.isConstant()) {
            return multiply(b, a);
        }
        if (b.is(0)) {
            return b;
        }
        if (b.is(1)) {
            return a;
        }
        if (b.is(-1)) {
            return negate(a);
        }
        if (a.op() == Op.NEG) {
            return negate(apply(Op.MUL, a.arg(0), b));
        }
        if (b.op() == Op.NEG) {
            return negate(apply(Op.MUL, a, b.arg(0)));
        }
        if (b.isConstant() && isScaled(a)) {
            return multiply(a.arg(0), Node.constant(a.arg(1).value() * b.value()));
        }
        return commutative(Op.MUL, a, b);
    }

    private static Node divide(Node a, Node b) {
        if (a.is(0)) {
            return a;
        }
        return b.isConstant() && b.value() != 0 ? multiply(a, Node.constant(1 / b.value())) : plain(Op.DIV, a, b);
    }

    private static Node negate(Node a) {
        if (a.isConstant()) {
            return Node.constant(-a.value());
        }
        if (isScaled(a)) {
            return multiply(a.arg(0), negate(a.arg(1)));
        }
        return a.op() == Op.NEG ? a.arg(0) : plain(Op.NEG, a);
    }

    private static Node power(Node x, double n) {
        if (Math.abs(n) > LARGEST_MULTIPLIED_POWER || 2 * n != Math.rint(2 * n)) {
            return plain(Op.POW, x, Node.constant(n));
        }
        if (n < 0) {
            return apply(Op.DIV, Node.constant(1), power(x, -n));
        }
        if (n <= 1) {
            return n == 0 ? Node.constant(1) : n == 1 ? x : plain(Op.SQRT, x);
        }
        double half = Math.max(1, Math.floor(n / 2));
        return multiply(power(x, half), power(x, n - half));
    }

    private static Node select(Op op, Node condition, Node ifTrue, Node ifFalse) {
        if (condition.isConstant() || ifTrue.equals(ifFalse)) {
            return condition.is(0) ? ifFalse : ifTrue;
        }
        if (op == Op.SELECT && condition.op() == Op.NOT) {
            return plain(op, condition.arg(0), ifFalse, ifTrue);
        }
        return plain(op, condition, ifTrue, ifFalse);
    }

    private static boolean isScaled(Node node) {
        return node.op() == Op.MUL && node.arg(1).isConstant();
    }

    private static boolean isIndicator(Node node) {
        return node.op() == Op.SELECT && node.arg(1).is(1) && node.arg(2).is(0);
    }
}
