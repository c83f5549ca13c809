package spall.grammar.expression;

import java.util.Set;

/**
 * An expression with what the limits and the rule for "skip" need to know about it.
 *
 * @param size the number of nodes when shared subtrees are written out
 * @param variables those that it uses
 * @param skips whether some branch ends in "skip"
 * @param valid false once an error has been reported in it, so that its users report no second one
 */
public record Term(
        Expression expression, int depth, int size, Set<Expression.Variable> variables, boolean skips, boolean valid) {
    public static final Term INVALID = new Term(new Expression.Literal(0), 1, 1, Set.of(), false, false);

    public static Term leaf(Expression expression) {
        Set<Expression.Variable> variables =
                expression instanceof Expression.Variable variable ? Set.of(variable) : Set.of();
        return new Term(expression, 1, 1, variables, expression instanceof Expression.Skip, true);
    }

    /** A literal. NaN stands for a value whose error has been reported. */
    public static Term number(double value) {
        return Double.isNaN(value) ? INVALID : leaf(new Expression.Literal(value));
    }
}
