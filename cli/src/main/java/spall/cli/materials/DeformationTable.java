package spall.cli.materials;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.Position;
import spall.grammar.tables.Heading;
import spall.grammar.tables.UserTable;
import spall.systems.materials.point.Tensor;

/** Reads a user's F(t): a header of {@code Time} and any of {@code Fxx} to {@code Fzz}, then a row for each time. */
final class DeformationTable {
    static final List<String> AXES = List.of("xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz");

    /** How many of each unit make a second. */
    private static final Map<String, Double> TIME_UNITS =
            Map.of("ms", 1e3, "us", 1e6, "µs", 1e6, "μs", 1e6, "ns", 1e9, "min", 1 / 60.0, "h", 1 / 3600.0);

    private static final int TIME = 9;
    private static final List<String> COLUMNS = IntStream.rangeClosed(0, TIME)
            .mapToObj(k -> k == TIME ? "Time" : "F" + AXES.get(k))
            .toList();

    /** One row. Entries without a column are those of the identity. */
    record Knot(double time, Tensor F) {}

    private DeformationTable() {}

    /** The rows, after the undeformed state at time 0 if the table starts later. */
    static List<Knot> read(Path file) {
        UserTable table = UserTable.read(file);
        Map<Integer, double[]> columns = columns(table);
        double[] times = columns.get(TIME);
        if (times == null) {
            throw new BadInputException(table.headerPosition(), "the header has no column Time; add it");
        }
        List<Knot> knots = new ArrayList<>();
        for (int row = 0; row < table.rows(); row++) {
            if (row == 0 ? times[row] < 0 : times[row] <= times[row - 1]) {
                throw new BadInputException(
                        table.position(row),
                        "the time is " + times[row] + "; start at 0 or later, and rise from row to row");
            }
            Tensor F = gradient(columns, row);
            if (!(F.det() > 0)) {
                throw new BadInputException(
                        table.position(row),
                        "det F is " + F.det() + "; give an F that does not turn the material inside out");
            }
            knots.add(new Knot(times[row], F));
        }
        if (knots.getFirst().time > 0) {
            knots.addFirst(new Knot(0, Tensor.IDENTITY));
        }
        return knots;
    }

    private static Tensor gradient(Map<Integer, double[]> columns, int row) {
        return Tensor.of(k -> {
            double[] entries = columns.get(k);
            return entries == null ? Tensor.IDENTITY.get(k) : entries[row];
        });
    }

    /** The numbers of each column, by its place in {@link #COLUMNS}. */
    private static Map<Integer, double[]> columns(UserTable table) {
        Position header = table.headerPosition();
        if (!table.hasHeader()) {
            throw new BadInputException(header, "the table has no header; name its columns, as in Time,Fxx,Fxz");
        }
        List<String> keys = COLUMNS.stream().map(Names::key).toList();
        Map<Integer, double[]> columns = new HashMap<>();
        for (Heading heading : table.headings()) {
            String name = heading.name();
            int column = name.equalsIgnoreCase("t") ? TIME : keys.indexOf(Names.key(name));
            if (column < 0 && heading.numeric()) {
                throw new BadInputException(
                        header,
                        "the header has \"" + name + "\", but the columns are Time and Fxx to Fzz"
                                + Names.suggestion(name, COLUMNS));
            }
            if (column >= 0 && columns.put(column, numbers(table, heading, column == TIME)) != null) {
                throw new BadInputException(header, "the header has " + name + " twice; keep one");
            }
        }
        return columns;
    }

    private static double[] numbers(UserTable table, Heading heading, boolean isTime) {
        Double perSecond = isTime ? TIME_UNITS.get(heading.unit()) : null;
        if (perSecond != null) {
            return Arrays.stream(table.numbers(heading))
                    .map(time -> time / perSecond)
                    .toArray();
        }
        if (heading.isScaled()) {
            throw new BadInputException(
                    table.headerPosition(),
                    heading.label() + " is in " + heading.unit() + "; give times in s, and F without a unit");
        }
        return table.numbers(heading);
    }
}
