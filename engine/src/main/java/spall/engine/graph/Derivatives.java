package spall.engine.graph;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import spall.math.Condition;
import spall.math.Scalar;

/** Reverse-mode differentiation. */
public final class Derivatives {
    private static final Scalar ZERO = Scalar.of(0);
    private static final Scalar ONE = Scalar.of(1);

    private final Map<Node, Scalar> adjoints = new HashMap<>();
    /** Nodes that the result needs whichever branches are taken. The others may hold NaN that must not leak. */
    private final Set<Node> certain = new HashSet<>();

    private Derivatives() {}

    /** Traces {@code f} on variables, so that constant or repeated arguments still have their own derivatives. */
    public static List<Scalar> gradient(Function<List<Scalar>, Scalar> f, List<Scalar> at) {
        List<Scalar> variables = Variable.fresh("argument", at.size());
        Map<Node, Node> actual = new HashMap<>();
        for (int k = 0; k < at.size(); k++) {
            actual.put(Node.of(variables.get(k)), Node.of(at.get(k)));
        }
        Derivatives sweep = new Derivatives();
        sweep.run(Node.of(f.apply(variables)), actual.keySet());
        List<Node> gradient = variables.stream()
                .map(variable -> Node.of(sweep.adjoints.getOrDefault(Node.of(variable), ZERO)))
                .toList();
        return List.copyOf(Graphs.substitute(gradient, actual));
    }

    private void run(Node result, Set<Node> variables) {
        Set<Node> varying = Graphs.dependents(List.of(result), variables::contains);
        adjoints.put(result, ONE);
        certain.add(result);
        for (Node node : Graphs.order(List.of(result)).reversed()) {
            Scalar adjoint = adjoints.get(node);
            for (int k = 0; adjoint != null && k < node.args().size(); k++) {
                Node arg = node.arg(k);
                if (varying.contains(arg) && !arg.op().isCondition()) {
                    adjoints.merge(arg, contribution(node, k, adjoint), Scalar::plus);
                }
            }
        }
    }

    private Scalar contribution(Node node, int k, Scalar adjoint) {
        if (node.op() == Op.SELECT || node.op() == Op.WHEN) {
            Condition taken = new Truth(node.arg(0));
            return k == 1 ? taken.select(adjoint, ZERO) : taken.select(ZERO, adjoint);
        }
        Scalar partial = partial(node, k);
        Scalar product = adjoint.times(partial);
        if (certain.contains(node)) {
            certain.add(node.arg(k));
        }
        // The slope of sqrt(x) is infinite at 0, but that of x sqrt(x) is 0: a zero adjoint must give 0, not NaN.
        boolean safe = partial.constant().isPresent() || (certain.contains(node) && node.op() != Op.SQRT);
        return safe ? product : adjoint.equalTo(0).select(ZERO, product);
    }

    private static Scalar partial(Node y, int k) {
        Node a = y.arg(0);
        Node b = y.args().getLast();
        return switch (y.op()) {
            case ADD, COPY -> ONE;
            case SUB -> Scalar.of(k == 0 ? 1 : -1);
            case NEG -> Scalar.of(-1);
            case MUL -> y.arg(1 - k);
            case DIV -> k == 0 ? b.inverse() : y.times(b.inverse()).negated();
            case SQRT -> Scalar.of(0.5).over(y);
            case ABS -> a.lessThan(0).select(-1, 1);
            case FLOOR -> ZERO;
            case EXP -> y;
            case LN -> a.inverse();
            case POW -> k == 1 ? y.times(a.ln()) : b.times(lowered(y, a, b));
            case SIN -> a.cos();
            case COS -> a.sin().negated();
            case TAN -> y.squared().plus(1);
            case ASIN -> ONE.minus(a.squared()).pow(-0.5);
            case ACOS -> ONE.minus(a.squared()).pow(-0.5).negated();
            case ATAN -> a.squared().plus(1).inverse();
            case ATAN2 -> (k == 0 ? b : a.negated()).over(a.squared().plus(b.squared()));
            case SINH -> a.cosh();
            case COSH -> a.sinh();
            case TANH -> ONE.minus(y.squared());
            default ->
                throw new IllegalArgumentException("a derivative cannot pass through an iteration, a sum or a table");
        };
    }

    /** {@code x^(n - 1)}, from {@code x^n} where x = 0 is a pole anyway. */
    private static Scalar lowered(Node power, Node x, Node n) {
        return n.isConstant() && n.value() < 0 ? power.times(x.inverse()) : x.pow(n.minus(1));
    }
}
