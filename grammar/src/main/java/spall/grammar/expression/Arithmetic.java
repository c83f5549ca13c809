package spall.grammar.expression;

import java.util.List;

/** Evaluates expressions with no variable but the time. StrictMath gives constants the same values on every machine. */
public final class Arithmetic {
    private Arithmetic() {}

    public static double evaluate(Expression constant) {
        return evaluate(constant, Double.NaN);
    }

    public static double evaluate(Expression expression, double time) {
        if (expression == Expression.Variable.T) {
            return time;
        }
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        }
        if (expression instanceof Expression.Curve curve) {
            return curve.table().at(evaluate(curve.argument(), time));
        }
        Expression.Apply apply = (Expression.Apply) expression;
        List<Expression> arguments = apply.arguments();
        double a = evaluate(arguments.getFirst(), time);
        double b = arguments.size() == 2 ? evaluate(arguments.get(1), time) : 0;
        // StrictMath allocates for a few functions, and a function of time is evaluated in every step.
        boolean constant = Double.isNaN(time);
        return switch (apply.operator()) {
            case ADD -> a + b;
            case SUBTRACT -> a - b;
            case MULTIPLY -> a * b;
            case DIVIDE -> a / b;
            case NEGATE -> -a;
            case POW -> constant ? StrictMath.pow(a, b) : Math.pow(a, b);
            case LESS -> truth(a < b);
            case LESS_EQUAL -> truth(a <= b);
            case GREATER -> truth(a > b);
            case GREATER_EQUAL -> truth(a >= b);
            case EQUAL -> truth(a == b);
            case NOT_EQUAL -> truth(a != b);
            case AND -> truth(a != 0 && b != 0);
            case OR -> truth(a != 0 || b != 0);
            case NOT -> truth(a == 0);
            case IF -> evaluate(arguments.get(a != 0 ? 1 : 2), time);
            case SIN -> constant ? StrictMath.sin(a) : Math.sin(a);
            case COS -> constant ? StrictMath.cos(a) : Math.cos(a);
            case TAN -> constant ? StrictMath.tan(a) : Math.tan(a);
            case COT -> 1 / StrictMath.tan(a);
            case SINH -> StrictMath.sinh(a);
            case COSH -> StrictMath.cosh(a);
            case TANH -> StrictMath.tanh(a);
            case COTH -> 1 / StrictMath.tanh(a);
            case ASIN -> StrictMath.asin(a);
            case ACOS -> StrictMath.acos(a);
            case ATAN -> StrictMath.atan(a);
            case ATAN2 -> StrictMath.atan2(a, b);
            case SQRT -> Math.sqrt(a);
            case EXP -> StrictMath.exp(a);
            case LN -> StrictMath.log(a);
            case LOG10 -> StrictMath.log10(a);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case CEIL -> Math.ceil(a);
            case MIN -> Math.min(a, b);
            case MAX -> Math.max(a, b);
        };
    }

    private static double truth(boolean holds) {
        return holds ? 1 : 0;
    }
}
