package spall.engine.graph;

/** What a node computes. Truth values are 1 and 0. */
public enum Op {
    CONSTANT,
    TRUTH,
    /** A value from outside the graph; the payload is an {@link Input}. */
    INPUT,
    ADD,
    SUB,
    MUL,
    DIV,
    NEG,
    FMA,
    SQRT,
    ABS,
    FLOOR,
    EXP,
    LN,
    POW,
    SIN,
    COS,
    TAN,
    ASIN,
    ACOS,
    ATAN,
    ATAN2,
    SINH,
    COSH,
    TANH,
    /** {@code sqrt(a^2 + b^2)}, rounded as {@link Math#hypot} does. It is for formulas in uniforms alone. */
    HYPOT,
    /** The argument with its exponent cleared: in [1, 2). */
    MANTISSA,
    /** {@code 2^52} plus the argument's biased exponent. */
    EXPONENT,
    /** {@code 2^(n - 1)}, for an argument of {@code 1.5 * 2^52 + n}. */
    HALF_POWER_OF_TWO,
    /** The argument, as a value of its own: a load that must happen at a certain point. */
    COPY,
    LT,
    LE,
    EQ,
    AND,
    OR,
    NOT,
    SELECT,
    /** A select whose first branch is worth skipping. */
    WHEN,
    /** Bounded iteration; the payload is a {@link Loop}. */
    LOOP,
    /** One final value of a loop; the payload is its index. */
    RESULT,
    /** The sum of its argument over a particle's bonds. */
    SUM,
    /**
     * {@code sum_j w_ij (c_j + X_ij . g_j)} for the arguments {@code c, g0, g1, g2}, which depend on the neighbour
     * alone and vanish with its columns. Being linear, it can be factored over the rows.
     */
    FILTER,
    /** An entry of another archetype's column, the payload, at the index that the argument gives. */
    GATHER,
    /** A table, the payload, looked up at the argument; see {@link Interpolation}. No back end sees one. */
    INTERPOLATE;

    public boolean isCondition() {
        return switch (this) {
            case TRUTH, LT, LE, EQ, AND, OR, NOT -> true;
            default -> false;
        };
    }

    public boolean isBondSum() {
        return this == SUM || this == FILTER;
    }

    /** Whether {@link #evaluate} gives the result from the arguments' values alone. */
    public boolean isArithmetic() {
        return switch (this) {
            case CONSTANT, TRUTH, INPUT, LOOP, RESULT, SUM, FILTER, GATHER, INTERPOLATE -> false;
            default -> true;
        };
    }

    /** The meaning of each arithmetic operation, which every back end must match. Unused arguments are ignored. */
    public double evaluate(double a, double b, double c) {
        return switch (this) {
            case ADD -> a + b;
            case SUB -> a - b;
            case MUL -> a * b;
            case DIV -> a / b;
            case NEG -> -a;
            case FMA -> Math.fma(a, b, c);
            case SQRT -> Math.sqrt(a);
            case ABS -> Math.abs(a);
            case FLOOR -> Math.floor(a);
            case EXP -> Math.exp(a);
            case LN -> Math.log(a);
            case POW -> Math.pow(a, b);
            case SIN -> Math.sin(a);
            case COS -> Math.cos(a);
            case TAN -> Math.tan(a);
            case ASIN -> Math.asin(a);
            case ACOS -> Math.acos(a);
            case ATAN -> Math.atan(a);
            case ATAN2 -> Math.atan2(a, b);
            case SINH -> Math.sinh(a);
            case COSH -> Math.cosh(a);
            case TANH -> Math.tanh(a);
            case HYPOT -> Math.hypot(a, b);
            case MANTISSA, EXPONENT, HALF_POWER_OF_TWO -> BitRecipe.of(this).apply(a);
            case COPY -> a;
            case LT -> a < b ? 1 : 0;
            case LE -> a <= b ? 1 : 0;
            case EQ -> a == b ? 1 : 0;
            case AND -> a != 0 && b != 0 ? 1 : 0;
            case OR -> a != 0 || b != 0 ? 1 : 0;
            case NOT -> a == 0 ? 1 : 0;
            case SELECT, WHEN -> a != 0 ? b : c;
            case CONSTANT, TRUTH, INPUT, LOOP, RESULT, SUM, FILTER, GATHER, INTERPOLATE ->
                throw new IllegalStateException(this + " is not arithmetic");
        };
    }
}
