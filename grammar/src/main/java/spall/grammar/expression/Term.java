package spall.grammar.expression;

/**
 * An expression with what the limits and the rule for "skip" need to know about it.
 *
 * @param size the number of nodes when shared subtrees are written out
 * @param skips whether some branch ends in "skip"
 * @param valid false once an error has been reported in it, so that its users report no second one
 */
public record Term(Expression expression, int depth, int size, boolean skips, boolean valid) {
    public static final Term INVALID = new Term(new Expression.Literal(0), 1, 1, false, false);

    public static Term leaf(Expression expression) {
        return new Term(expression, 1, 1, expression instanceof Expression.Skip, true);
    }

    /** A literal. NaN stands for a value whose error has been reported. */
    public static Term number(double value) {
        return Double.isNaN(value) ? INVALID : leaf(new Expression.Literal(value));
    }
}
