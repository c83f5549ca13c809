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

    /** One table, and also all the tables of a case together. */
    public static final int TABLE_BYTES = 32 << 20;

    /** Blank ones included, of which a spreadsheet may save a million. */
    public static final int TABLE_LINES = 2_000_000;

    public static final int TABLE_ROWS = 500_000;
    public static final int TABLE_COLUMNS = 20_000;
    public static final int TABLE_CELLS = 2_000_000;

    /** Rows of a curve that has to be written out as kernel code. */
    public static final int EXPANDED_CURVE_ROWS = 200;

    private Limits() {}
}
