package spall.bench.baseline;

import java.util.List;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.expression.Operator;

/** Evaluates an expression for one particle by walking its tree. It knows the operators that the suite uses. */
public record Interpreter(Point X, Point u, double time) {
    public double evaluate(Expression expression) {
        if (expression instanceof Expression.Apply apply) {
            return apply(apply.operator(), apply.arguments());
        }
        if (expression instanceof Expression.Literal literal) {
            return literal.value();
        }
        return switch ((Expression.Variable) expression) {
            case X0 -> X.x();
            case Y0 -> X.y();
            case Z0 -> X.z();
            case X -> X.x() + u.x();
            case Y -> X.y() + u.y();
            case Z -> X.z() + u.z();
            case T -> time;
            default -> throw new IllegalArgumentException("the baseline has no " + expression);
        };
    }

    private double apply(Operator operator, List<Expression> arguments) {
        double a = evaluate(arguments.get(0));
        return switch (operator) {
            case IF -> evaluate(arguments.get(a != 0 ? 1 : 2));
            case ADD -> a + evaluate(arguments.get(1));
            case SUBTRACT -> a - evaluate(arguments.get(1));
            case MULTIPLY -> a * evaluate(arguments.get(1));
            case DIVIDE -> a / evaluate(arguments.get(1));
            case POW -> Math.pow(a, evaluate(arguments.get(1)));
            case GREATER -> a > evaluate(arguments.get(1)) ? 1 : 0;
            case NEGATE -> -a;
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case EXP -> Math.exp(a);
            case SQRT -> Math.sqrt(a);
            default -> throw new IllegalArgumentException("the baseline has no " + operator);
        };
    }
}
