package spall.simulation.study;

import static java.util.stream.Collectors.joining;
import static spall.diagnostics.BadInputException.require;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;

/**
 * A number that is measured in each run.
 *
 * @param column its name, after {@code TABLE/} where several tables have it
 */
record Quantity(String label, Statistic statistic, String column) {
    private static final Pattern FORM = Pattern.compile("\\s*([^=]*[^=\\s])\\s*=\\s*(\\w+)\\s*:\\s*(.*\\S)\\s*");

    /** A column of a table, whose name ends in {@code .csv}. */
    record Place(String table, String column) {
        @Override
        public String toString() {
            return table.replaceFirst("\\.csv$", "") + "/" + column;
        }
    }

    /** From {@code LABEL=STAT:COLUMN}. */
    static Quantity parse(String argument) {
        Matcher parts = FORM.matcher(argument);
        require(
                parts.matches(),
                "cannot read --measure " + PlainText.brief(argument)
                        + "; write LABEL=STAT:COLUMN, such as sag=min:tip.Uz");
        Statistic statistic = Stream.of(Statistic.values())
                .filter(known -> known.name().equalsIgnoreCase(parts.group(2)))
                .findFirst()
                .orElseThrow(() -> BadInputException.ofOption("--measure has no statistic "
                        + PlainText.brief(parts.group(2)) + "; choose last, min, max or mean"));
        return new Quantity(PlainText.printable(parts.group(1)), statistic, parts.group(3));
    }

    /** Finds the column, in any letter case, given the columns of each table. */
    Place locate(Map<String, List<String>> tables) {
        List<Place> all = tables.entrySet().stream()
                .flatMap(table -> table.getValue().stream().map(name -> new Place(table.getKey(), name)))
                .toList();
        String wanted = column.replaceFirst("(?i)\\.csv/", "/");
        List<Place> found = all.stream()
                .filter(place -> name(place).equalsIgnoreCase(wanted))
                .toList();
        String option = "--measure " + PlainText.brief(label) + ": ";
        if (found.isEmpty()) {
            throw BadInputException.ofOption(option + "no table of this case has a column " + PlainText.brief(column)
                    + Names.suggestion(wanted, all.stream().map(this::name).toList()));
        }
        require(
                found.size() == 1 || wanted.equalsIgnoreCase(ResultTable.TIME),
                option + "several tables have that column; write "
                        + found.stream().map(Place::toString).collect(joining(" or ")));
        return found.getFirst();
    }

    private String name(Place place) {
        return column.contains("/") ? place.toString() : place.column();
    }

    /** As it is written after the label. */
    String definition() {
        return Names.key(statistic.name()) + ":" + column;
    }
}
