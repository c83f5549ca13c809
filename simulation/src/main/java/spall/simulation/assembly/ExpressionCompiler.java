package spall.simulation.assembly;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import spall.engine.graph.Graphs;
import spall.engine.graph.Interpolation;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;
import spall.grammar.tables.Samples;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.loads.Prescription;

/** Translates users' expressions into the kernel language. */
public final class ExpressionCompiler {

    private static final Condition NEVER = Condition.of(false);

    /** The operations that give no number for some arguments. */
    private static final Set<Op> PARTIAL = Set.of(Op.DIV, Op.SQRT, Op.LN, Op.POW, Op.ASIN, Op.ACOS);

    private ExpressionCompiler() {}

    public static Prescription.Rule compile(Expression expression) {
        return new Prescription.Rule(variables -> of(expression, variables), expression instanceof Expression.Literal);
    }

    private static Prescription of(Expression expression, Prescription.Variables variables) {
        return switch (expression) {
            case Expression.Skip _ -> Prescription.NONE;
            case Expression.Apply(Operator operator, List<Expression> args)
            when operator == Operator.IF ->
                choose(of(args.get(0), variables), of(args.get(1), variables), of(args.get(2), variables));
            case Expression.Apply(Operator operator, List<Expression> args) -> {
                Prescription a = of(args.getFirst(), variables);
                Prescription b = args.size() > 1 ? of(args.get(1), variables) : a;
                yield always(apply(operator, a.value(), b.value()), undecided(operator, a, b));
            }
            case Expression.Curve(Samples table, Expression argument) -> {
                Prescription at = of(argument, variables);
                yield always(Interpolation.linear(table.x(), table.y(), at.value()), at.undecided());
            }
            case Expression.Literal(double value) -> always(Scalar.of(value), NEVER);
            case Expression.Variable variable -> always(lookUp(variable, variables), NEVER);
        };
    }

    private static Prescription always(Scalar value, Condition undecided) {
        return new Prescription(Condition.of(true), value, undecided);
    }

    private static Prescription choose(Prescription condition, Prescription yes, Prescription no) {
        Condition test = isTrue(condition.value());
        return new Prescription(
                either(test, yes.applies(), no.applies()),
                yes.equals(Prescription.NONE)
                        ? no.value()
                        : no.equals(Prescription.NONE) ? yes.value() : test.select(yes.value(), no.value()),
                isNoTest(condition).or(either(test, yes.undecided(), no.undecided())));
    }

    private static Condition either(Condition test, Condition yes, Condition no) {
        return yes.equals(no) ? yes : test.and(yes).or(test.not().and(no));
    }

    /** One side of an {@code and} or an {@code or} may guard the other, as in {@code x0>0 and sqrt(x0)<1}. */
    private static Condition undecided(Operator operator, Prescription a, Prescription b) {
        return switch (operator) {
            case LESS, LESS_EQUAL, GREATER, GREATER_EQUAL, EQUAL, NOT_EQUAL, NOT ->
                isNoTest(a).or(isNoTest(b));
            case AND, OR -> {
                Function<Prescription, Condition> leavesOpen = side -> operator == Operator.AND
                        ? isTrue(side.value())
                        : isTrue(side.value()).not();
                yield isNoTest(a)
                        .and(isNoTest(b).or(leavesOpen.apply(b)))
                        .or(isNoTest(b).and(leavesOpen.apply(a)));
            }
            default -> a.undecided().or(b.undecided());
        };
    }

    /** Where a value is not a number, or itself rests on a test of one. Most formulas cannot be, and cost nothing. */
    static Condition isNoTest(Prescription tested) {
        Scalar x = tested.value();
        boolean mayFail =
                Graphs.order(List.of(Node.of(x)), node -> node.op().isCondition() ? List.of() : node.args()).stream()
                        .anyMatch(node ->
                                PARTIAL.contains(node.op()) || (node.isConstant() && Double.isNaN(node.value())));
        return tested.undecided()
                .or(mayFail ? x.atMost(Double.POSITIVE_INFINITY).not() : NEVER);
    }

    private static Condition isTrue(Scalar x) {
        return x.equalTo(0).not();
    }

    /** Whole results are exact, so that {@code floor(log(1000))} is 3. */
    private static Scalar log10(Scalar x) {
        Scalar log = x.ln().over(Math.log(10));
        Scalar whole = log.plus(0.5).floor();
        return log.minus(whole).abs().atMost(whole.abs().times(0x1p-51)).select(whole, log);
    }

    private static Scalar lookUp(Expression.Variable variable, Prescription.Variables at) {
        return switch (variable) {
            case X0 -> at.X().x();
            case Y0 -> at.X().y();
            case Z0 -> at.X().z();
            case X -> at.X().x().plus(at.u().x());
            case Y -> at.X().y().plus(at.u().y());
            case Z -> at.X().z().plus(at.u().z());
            case UX -> at.u().x();
            case UY -> at.u().y();
            case UZ -> at.u().z();
            case T -> at.t();
            case DT -> at.dt();
            case DX -> Scalar.of(at.dx());
            case NX -> at.N().x();
            case NY -> at.N().y();
            case NZ -> at.N().z();
        };
    }

    private static Scalar apply(Operator operator, Scalar a, Scalar b) {
        return switch (operator) {
            case ADD -> a.plus(b);
            case SUBTRACT -> a.minus(b);
            case MULTIPLY -> a.times(b);
            case DIVIDE -> a.over(b);
            case NEGATE -> a.negated();
            case POW -> a.pow(b);
            case LESS -> a.lessThan(b).select(1, 0);
            case LESS_EQUAL -> a.atMost(b).select(1, 0);
            case GREATER -> a.greaterThan(b).select(1, 0);
            case GREATER_EQUAL -> a.atLeast(b).select(1, 0);
            case EQUAL -> a.equalTo(b).select(1, 0);
            case NOT_EQUAL -> a.equalTo(b).not().select(1, 0);
            case AND -> isTrue(a).and(isTrue(b)).select(1, 0);
            case OR -> isTrue(a).or(isTrue(b)).select(1, 0);
            case NOT -> isTrue(a).not().select(1, 0);
            case SIN -> a.sin();
            case COS -> a.cos();
            case TAN -> a.tan();
            case COT -> a.tan().inverse();
            case SINH -> a.sinh();
            case COSH -> a.cosh();
            case TANH -> a.tanh();
            case COTH -> a.tanh().inverse();
            case ASIN -> a.asin();
            case ACOS -> a.acos();
            case ATAN -> a.atan();
            case ATAN2 -> a.atan2(b);
            case SQRT -> a.sqrt();
            case EXP -> a.exp();
            case LN -> a.ln();
            case LOG10 -> log10(a);
            case ABS -> a.abs();
            case FLOOR -> a.floor();
            case CEIL -> a.negated().floor().negated();
            case MIN -> a.min(b);
            case MAX -> a.max(b);
            case IF -> throw new IllegalArgumentException("an if has three arguments");
        };
    }
}
