package spall.simulation.assembly;

import java.util.List;
import spall.engine.graph.Interpolation;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;
import spall.grammar.tables.Samples;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.loads.Prescription;

/** Translates users' expressions into the kernel language. */
public final class ExpressionCompiler {
    

    private ExpressionCompiler() {}

    public static Prescription.Rule compile(Expression expression) {
        return new Prescription.Rule(variables -> of(expression, variables), expression instanceof Expression.Literal);
    }

    private static Prescription of(Expression expression, Prescription.Variables variables) {
        return switch (expression) {
            case Expression.Skip _ -> Prescription.NONE;
            case Expression.Apply(Operator operator, List<Expression> args)
            when operator == Operator.IF ->
                choose(
                        isTrue(of(args.get(0), variables).value()),
                        of(args.get(1), variables),
                        of(args.get(2), variables));
            case Expression.Apply(Operator operator, List<Expression> args) -> {
                Scalar a = of(args.getFirst(), variables).value();
                yield always(apply(
                        operator,
                        a,
                        args.size() > 1 ? of(args.get(1), variables).value() : a));
            }
            case Expression.Curve(Samples table, Expression argument) -> always(Interpolation.linear(table.x(), table.y(), of(argument, variables).value()));
            case Expression.Literal(double value) -> always(Scalar.of(value));
            case Expression.Variable variable -> always(lookUp(variable, variables));
        };
    }

    private static Prescription always(Scalar value) {
        return new Prescription(Condition.of(true), value);
    }

    private static Prescription choose(Condition test, Prescription yes, Prescription no) {
        Condition applies = yes.applies().equals(no.applies())
                ? yes.applies()
                : test.and(yes.applies()).or(test.not().and(no.applies()));
        return new Prescription(
                applies,
                yes.equals(Prescription.NONE) ? no.value() : no.equals(Prescription.NONE) ? yes.value() : test.select(yes.value(), no.value()));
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
