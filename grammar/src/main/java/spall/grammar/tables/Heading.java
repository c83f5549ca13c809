package spall.grammar.tables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spall.diagnostics.PlainText;

/**
 * What a table says about one of its columns.
 *
 * @param column counted from 0
 * @param name empty if the table gives none
 * @param unit as written, without brackets; empty if the table gives none
 * @param numeric false for a column of remarks, or an empty one
 */
public record Heading(int column, String name, String unit, boolean numeric) {
    private static final String SI = "(?:s|secs?|seconds?|m|N|Pa|kg|K|J|W|Hz|rad)";
    private static final String SCALED = "(?:[nuµμmckMG](?:s|sec|m|N|Pa|J|W|Hz)|(?:milli|micro)seconds?|min|h|g|%"
            + "|bar|psi|ksi|lbf|in|ft|rpm|deg|°C?)";
    private static final String FACTOR = "(?:" + SI + "|" + SCALED + ")(?:\\^?-?\\d|[²³])?";
    private static final String UNIT = FACTOR + "(?:[/*·]" + FACTOR + "){0,3}";

    private static final Pattern UNIT_CELL =
            Pattern.compile("[\\[(].*[\\])]|[-–—1]|(?i:none|unitless|dimensionless|ratio)|1/s|" + UNIT);
    private static final Pattern BRACKETED = Pattern.compile("(.*?) ?[\\[(]([^\\[(]*)[\\])]");
    private static final Pattern SUFFIXED = Pattern.compile("(.+?)(?: ?/ ?|, ?|_| in | )(" + UNIT + "|-)");
    private static final Pattern HAS_SCALE = Pattern.compile("(?<![\\p{L}])" + SCALED + "(?![\\p{L}])");
    private static final Pattern RATIO = Pattern.compile("(.+)/\\1");

    /** From a cell of the header, and the cell under it in a row of units. */
    static Heading of(int column, String title, String under, boolean numeric) {
        String name = PlainText.brief(title);
        String unit = PlainText.brief(under).replaceAll("^[\\[(]|[\\])]$", "");
        Matcher parts = BRACKETED.matcher(name);
        if (parts.matches() || parts.usePattern(SUFFIXED).matches()) {
            return new Heading(
                    column, parts.group(1).strip(), (unit.isEmpty() ? parts.group(2) : unit).strip(), numeric);
        }
        return new Heading(column, name, unit.strip(), numeric);
    }

    static boolean isUnit(String cell) {
        return UNIT_CELL.matcher(PlainText.brief(cell)).matches();
    }

    /** Whether the unit is known to differ from the SI unit, as ms, MPa and % do. */
    public boolean isScaled() {
        return HAS_SCALE.matcher(unit).find() && !RATIO.matcher(unit).matches();
    }

    /** How messages name the column. */
    public String label() {
        return name.isEmpty() ? "column " + (column + 1) : "the column \"" + name + "\"";
    }
}
