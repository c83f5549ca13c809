package spall.grammar.syntax;

/** What the reader refuses to go beyond, far above any real case, to bound its time, memory and stack. */
public final class Limits {
    public static final int FILE_BYTES = 16 << 20;

    /** Tags and attributes in one file. */
    public static final int FILE_NAMES = 500_000;

    /** Elements within elements. */
    public static final int ELEMENT_NESTING = 64;

    /** Parentheses within parentheses. */
    public static final int EXPRESSION_NESTING = 200;

    /** Operations applied one to the result of another, locals included. */
    public static final int EXPRESSION_DEPTH = 500;

    /** Numbers, names and operations in one expression, with its locals written out. */
    public static final int EXPRESSION_TERMS = 100_000;

    private Limits() {}
}
