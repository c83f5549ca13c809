package spall.grammar.expression;

/** The operators and functions of expressions. Comparisons and logic give 1 or 0, and take all but 0 as true. */
public enum Operator {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    NEGATE(1),
    POW(2),
    LESS(2),
    LESS_EQUAL(2),
    GREATER(2),
    GREATER_EQUAL(2),
    EQUAL(2),
    NOT_EQUAL(2),
    AND(2),
    OR(2),
    NOT(1),
    IF(3),
    SIN(1),
    COS(1),
    TAN(1),
    COT(1),
    SINH(1),
    COSH(1),
    TANH(1),
    COTH(1),
    ASIN(1),
    ACOS(1),
    ATAN(1),
    /** The angle of the point (x, y), from the arguments y and x. */
    ATAN2(2),
    SQRT(1),
    EXP(1),
    LN(1),
    LOG10(1),
    ABS(1),
    FLOOR(1),
    CEIL(1),
    MIN(2),
    MAX(2);

    private final int arity;

    Operator(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }
}
