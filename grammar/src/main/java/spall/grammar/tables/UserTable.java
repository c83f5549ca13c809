package spall.grammar.tables;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.grammar.syntax.Encodings;
import spall.grammar.syntax.InputFiles;
import spall.grammar.syntax.Limits;

/** A user's table of at least one row. Every numeric column has a finite number in every row. */
public final class UserTable {
    private final String file;
    private final TableLayout layout;
    private final NumberStyle style;
    private final List<Heading> headings;
    private final Map<Integer, double[]> columns = new HashMap<>();

    private UserTable(String file, TableLayout layout, char separator) {
        this.file = file;
        this.layout = layout;
        int width = Math.max(
                layout.numeric().getLast() + 1,
                layout.header().map(row -> row.cells().size()).orElse(0));
        headings = IntStream.range(0, width)
                .mapToObj(k -> Heading.of(
                        k,
                        layout.header().map(row -> row.cell(k).text()).orElse(""),
                        layout.units().map(row -> row.cell(k).text()).orElse(""),
                        layout.numeric().contains(k)))
                .toList();
        layout.data().forEach(this::checkCells);
        style = new NumberStyle(layout.data(), layout.numeric(), separator);
        for (int column : layout.numeric()) {
            columns.put(column, parse(headings.get(column)));
        }
    }

    /**
     * Reads a file of text.
     *
     * @throws BadInputException with the line and the cause of the first fault
     */
    public static UserTable read(Path file) {
        return of(file.toString(), InputFiles.bytes(file, Limits.TABLE_BYTES, "a table"));
    }

    static UserTable of(String file, byte[] bytes) {
        // DOS programs end a file with Ctrl-Z.
        String text = PlainText.plain(Encodings.decode(bytes)).replace('\u001A', ' ');
        if (text.indexOf('\0') >= 0) {
            throw new BadInputException(new Position(file, 0), "this is not a text file; save the table as CSV");
        }
        char separator = RowSplitter.separator(text);
        TableLayout layout = TableLayout.of(RowSplitter.rows(file, text, separator), separator);
        if (layout.data().isEmpty()) {
            throw new BadInputException(
                    new Position(file, 0), "the table has no rows of numbers; write one row for each point");
        }
        return new UserTable(file, layout, separator);
    }

    public String file() {
        return file;
    }

    /** One for each column, remarks included. */
    public List<Heading> headings() {
        return headings;
    }

    public boolean hasHeader() {
        return layout.header().isPresent();
    }

    /** The line of the header, or else that of the first row. */
    public Position headerPosition() {
        return position(layout.header().orElse(layout.data().getFirst()));
    }

    public int rows() {
        return layout.data().size();
    }

    /** The line of a row, which is counted from 0. */
    public Position position(int row) {
        return position(layout.data().get(row));
    }

    /** A column's numbers, as written, whatever its unit. For a column that is not numeric, its first fault is thrown. */
    public double[] numbers(Heading heading) {
        double[] numbers = columns.get(heading.column());
        return numbers == null ? parse(heading) : numbers.clone();
    }

    private Position position(TableRow row) {
        return new Position(file, row.line());
    }

    private void checkCells(TableRow row) {
        for (int column : layout.numeric()) {
            if (column < row.cells().size()) {
                requireNumber(row, headings.get(column));
            }
        }
        int named = layout.header().map(header -> header.cells().size()).orElse(Integer.MAX_VALUE);
        if (row.cells().stream().skip(named).anyMatch(TableCell::isNumber)) {
            throw new BadInputException(
                    position(row),
                    "the row has " + row.cells().size() + " values, but the header names " + named
                            + "; name every column, and write decimals with a point where commas separate");
        }
        if (layout.numeric().getLast() < named) {
            requireNumber(row, headings.get(layout.numeric().getLast()));
        }
    }

    private void requireNumber(TableRow row, Heading heading) {
        TableCell cell = row.cell(heading.column());
        if (cell.isNumber()) {
            return;
        }
        String problem;
        if (heading.column() >= row.cells().size()) {
            problem = "the row has " + row.cells().size() + " values, and none for " + heading.label()
                    + "; give every row the same columns";
        } else if (cell.isBlank()) {
            problem = heading.label() + " is empty in this row; fill it in, or delete the row";
        } else {
            String cause = TableCell.isSpreadsheetError(cell.text()) ? "a spreadsheet's error, not" : "not";
            problem = quote(cell) + " is " + cause + " a number; correct it in " + heading.label()
                    + ", or delete the row";
        }
        throw new BadInputException(position(row), problem);
    }

    private double[] parse(Heading heading) {
        return layout.data().stream().mapToDouble(row -> parse(row, heading)).toArray();
    }

    private double parse(TableRow row, Heading heading) {
        requireNumber(row, heading);
        TableCell cell = row.cell(heading.column());
        OptionalDouble value = style.value(cell.text());
        if (value.isEmpty()) {
            throw new BadInputException(
                    position(row),
                    quote(cell) + " is ambiguous, since its mark could start decimals or separate thousands;"
                            + " write all decimals with a point, and thousands without a mark");
        }
        if (!Double.isFinite(value.getAsDouble())) {
            throw new BadInputException(position(row), quote(cell) + " is too large; stay below 1e308");
        }
        return value.getAsDouble();
    }

    private static String quote(TableCell cell) {
        return "\"" + PlainText.brief(cell.text()) + "\"";
    }
}
