package spall.grammar.tables;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Which rows of a file are its header, its units and its data, and which columns hold numbers.
 *
 * @param data empty if the file has no numbers
 */
record TableLayout(Optional<TableRow> header, Optional<TableRow> units, List<TableRow> data, List<Integer> numeric) {
    static TableLayout of(List<TableRow> all, char separator) {
        List<TableRow> rows = all.stream().filter(row -> !row.comment()).toList();
        int start = firstDataRow(rows);
        List<TableRow> data = rows.subList(start, rows.size());
        List<Integer> numeric = numericColumns(data);
        if (data.isEmpty() || numeric.isEmpty()) {
            return new TableLayout(Optional.empty(), Optional.empty(), List.of(), List.of());
        }
        Optional<TableRow> units = Optional.empty();
        if (holdsUnits(rows, start - 1)) {
            units = Optional.of(rows.get(--start));
        }
        // A line of one cell above several columns is a title.
        int least = Math.min(2, numeric.size());
        Optional<TableRow> header = start == 0 ? Optional.empty() : Optional.of(rows.get(start - 1));
        header = header.map(row -> joinUnits(row, separator))
                .filter(row -> row.cells().size() >= least)
                .or(() -> commentedHeader(all, data.getFirst(), separator));
        return new TableLayout(header, units, data, numeric);
    }

    /** The first row of numbers, or a damaged row just above it, which must not pass for a title. */
    private static int firstDataRow(List<TableRow> rows) {
        int least = rows.stream().anyMatch(row -> row.numbers() >= 2) ? 2 : 1;
        List<Integer> numeric = numericColumns(
                rows.stream().filter(row -> row.numbers() >= least).toList());
        if (numeric.isEmpty()) {
            return rows.size();
        }
        List<Integer> leading = numeric.subList(0, Math.min(2, numeric.size()));
        int start = IntStream.range(0, rows.size())
                .filter(k -> leading.stream().allMatch(c -> rows.get(k).cell(c).isValue()))
                .findFirst()
                .orElse(rows.size());
        while (start > 0 && isDamaged(rows.get(start - 1), numeric) && !holdsUnits(rows, start - 1)) {
            start--;
        }
        return start;
    }

    private static boolean isDamaged(TableRow row, List<Integer> numeric) {
        return numeric.stream()
                .map(row::cell)
                .anyMatch(cell -> cell.isNumber() || cell.content() == TableCell.Content.FAILURE);
    }

    /** The columns in which values are no fewer than words. */
    private static List<Integer> numericColumns(List<TableRow> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        int[] values = new int[width];
        int[] words = new int[width];
        for (TableRow row : rows) {
            for (int k = 0; k < row.cells().size(); k++) {
                values[k] += row.cell(k).isValue() ? 1 : 0;
                words[k] += row.cell(k).content() == TableCell.Content.TEXT ? 1 : 0;
            }
        }
        return IntStream.range(0, width)
                .filter(k -> values[k] > 0 && values[k] >= words[k])
                .boxed()
                .toList();
    }

    /** Whether this row is mostly units, and stands under a row of names. */
    private static boolean holdsUnits(List<TableRow> rows, int index) {
        if (index < 1
                || rows.get(index - 1).numbers() > 0
                || rows.get(index - 1).cells().size() < 2) {
            return false;
        }
        List<TableCell> cells =
                rows.get(index).cells().stream().filter(cell -> !cell.isBlank()).toList();
        // 1 and - are units, but a row of only these may be data with a gap.
        boolean gap = cells.stream().anyMatch(TableCell::isNumber)
                && cells.stream().noneMatch(cell -> cell.text().chars().anyMatch(Character::isLetter));
        return !gap
                && 2
                                * cells.stream()
                                        .filter(cell -> Heading.isUnit(cell.text()))
                                        .count()
                        > cells.size();
    }

    /** Programs such as NumPy write the header as the last comment above the data. */
    private static Optional<TableRow> commentedHeader(List<TableRow> all, TableRow first, char separator) {
        return all.stream()
                .takeWhile(row -> row.line() < first.line())
                .filter(TableRow::comment)
                .map(row -> joinUnits(row, separator))
                .filter(row -> row.numbers() == 0
                        && row.cells().size() == first.cells().size())
                .reduce((_, later) -> later);
    }

    /** Where spaces separate, "Time [s]" is still one heading. */
    private static TableRow joinUnits(TableRow row, char separator) {
        if (separator != ' ') {
            return row;
        }
        List<TableCell> cells = new ArrayList<>();
        for (TableCell cell : row.cells()) {
            boolean unit = cell.text().startsWith("[") || cell.text().startsWith("(");
            cells.add(unit && !cells.isEmpty() ? TableCell.of(cells.removeLast().text() + " " + cell.text()) : cell);
        }
        return new TableRow(row.line(), cells, row.comment());
    }
}
