package spall.grammar.tables;

import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** How one table writes its numbers. Whether 1,250 is more than a thousand shows only in the table's other cells. */
final class NumberStyle {
    private static final String EXPONENT = "([eEdD][+-]?\\d++)?";
    private static final Pattern UNGROUPED = Pattern.compile("[+-]?(\\d++(\\.\\d*+|,\\d++)?|[.,]\\d++)" + EXPONENT);
    private static final Pattern GROUPED_BY_COMMAS = grouped(",", "\\.");
    private static final Pattern GROUPED_BY_POINTS = grouped("\\.", ",");
    private static final Pattern GROUPED_BY_SPACES = grouped("[ '’]", "[.,]");
    private static final Pattern TWO_READINGS = Pattern.compile("[+-]?[1-9]\\d{0,2}[.,]\\d{3}");
    private static final Pattern SPACES = Pattern.compile("[ '’]");

    private final char separator;
    private boolean decimalPoints;
    private boolean decimalCommas;
    private boolean groupingPoints;
    private boolean groupingCommas;

    /** Learns from the numbers that have only one reading. */
    NumberStyle(List<TableRow> rows, List<Integer> columns, char separator) {
        this.separator = separator;
        for (TableRow row : rows) {
            for (int column : columns) {
                if (row.cell(column).isNumber()) {
                    learn(row.cell(column).text());
                }
            }
        }
    }

    private static Pattern grouped(String group, String decimal) {
        return Pattern.compile("[+-]?[1-9]\\d{0,2}(" + group + "\\d{3})++(" + decimal + "\\d++)?");
    }

    static boolean isNumber(String text) {
        return UNGROUPED.matcher(text).matches()
                || GROUPED_BY_COMMAS.matcher(text).matches()
                || GROUPED_BY_POINTS.matcher(text).matches()
                || GROUPED_BY_SPACES.matcher(text).matches();
    }

    private void learn(String number) {
        if (TWO_READINGS.matcher(number).matches()) {
            return;
        }
        if (GROUPED_BY_COMMAS.matcher(number).matches()) {
            groupingCommas = true;
        } else if (GROUPED_BY_POINTS.matcher(number).matches()) {
            groupingPoints = true;
        } else {
            decimalPoints |= number.contains(".");
            decimalCommas |= number.contains(",");
        }
    }

    /** The value of a number, or nothing if the table leaves both of its readings open. */
    OptionalDouble value(String number) {
        boolean grouped;
        if (!TWO_READINGS.matcher(number).matches()) {
            grouped = true;
        } else {
            boolean comma = number.contains(",");
            boolean commaStyle = decimalCommas || groupingPoints;
            boolean pointStyle = decimalPoints || groupingCommas;
            // A spreadsheet separates by semicolons where its decimal mark is the comma.
            boolean decimal = comma ? !pointStyle && (commaStyle || separator == ';') : !commaStyle;
            grouped = comma
                    ? !commaStyle && (groupingCommas || (decimalPoints && separator == ','))
                    : !pointStyle && groupingPoints;
            if (decimal == grouped) {
                return OptionalDouble.empty();
            }
        }
        String digits = grouped ? withoutGroups(number) : number;
        return OptionalDouble.of(
                Double.parseDouble(digits.replace(',', '.').replace('d', 'e').replace('D', 'e')));
    }

    private static String withoutGroups(String number) {
        if (GROUPED_BY_COMMAS.matcher(number).matches()) {
            return number.replace(",", "");
        }
        return GROUPED_BY_POINTS.matcher(number).matches()
                ? number.replace(".", "")
                : SPACES.matcher(number).replaceAll("");
    }
}
