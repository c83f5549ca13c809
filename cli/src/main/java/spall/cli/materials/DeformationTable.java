package spall.cli.materials;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.diagnostics.Position;
import spall.grammar.syntax.Encodings;
import spall.io.output.Disk;
import spall.io.output.Numerals;
import spall.systems.materials.point.Tensor;

/** Reads a user's F(t): a header of {@code Time} and any of {@code Fxx} to {@code Fzz}, then a row for each time. */
final class DeformationTable {
    static final List<String> AXES = List.of("xx", "xy", "xz", "yx", "yy", "yz", "zx", "zy", "zz");

    private static final int MAX_BYTES = 32 << 20;
    private static final int TIME = 9;
    private static final List<String> COLUMNS = IntStream.rangeClosed(0, TIME)
            .mapToObj(k -> k == TIME ? "Time" : "F" + AXES.get(k))
            .toList();

    /** One row. Entries without a column are those of the identity. */
    record Knot(double time, Tensor F) {}

    private DeformationTable() {}

    /** The rows, after the undeformed state at time 0 if the table starts later. */
    static List<Knot> read(Path file) {
        List<String> lines = text(file).lines().toList();
        List<Knot> knots = new ArrayList<>();
        List<Integer> columns = List.of();
        String separator = ",";
        for (int k = 0; k < lines.size(); k++) {
            String line = PlainText.plain(lines.get(k)).strip();
            Position position = new Position(file.toString(), k + 1);
            if (line.startsWith("#") || line.matches("[,;\\s]*")) {
                continue;
            }
            if (columns.isEmpty()) {
                separator = line.contains(";") ? ";" : line.contains(",") ? "," : "\\s+";
                columns = header(cells(line, separator), position);
            } else {
                // Where commas do not separate, a spreadsheet has written them for decimal points.
                List<String> cells = cells(separator.equals(",") ? line : line.replace(',', '.'), separator);
                knots.add(knot(cells, columns, knots.isEmpty() ? -Double.MIN_VALUE : knots.getLast().time, position));
            }
        }
        if (knots.isEmpty()) {
            throw Disk.refusal(
                    file, "the table has no rows; write a header such as Time,Fxx,Fxz and a row for each time");
        }
        if (knots.getFirst().time > 0) {
            knots.addFirst(new Knot(0, Tensor.IDENTITY));
        }
        return knots;
    }

    private static String text(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(MAX_BYTES + 1);
            if (bytes.length > MAX_BYTES) {
                throw Disk.refusal(file, "the table is larger than " + (MAX_BYTES >> 20) + " MiB; use fewer rows");
            }
            return Encodings.decode(bytes);
        } catch (IOException _) {
            throw Disk.refusal(file, "the table cannot be read; check the path and the permissions");
        }
    }

    private static List<String> cells(String line, String separator) {
        return Arrays.stream(line.split(separator, 0))
                .map(cell -> cell.replace("\"", "").strip())
                .toList();
    }

    private static List<Integer> header(List<String> names, Position position) {
        List<String> keys =
                COLUMNS.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
        List<Integer> columns = new ArrayList<>();
        for (String name : names) {
            int column = name.equalsIgnoreCase("t") ? TIME : keys.indexOf(name.toLowerCase(Locale.ROOT));
            if (column < 0) {
                throw new BadInputException(
                        position,
                        "the header has \"" + PlainText.brief(name) + "\", but the columns are Time and Fxx to Fzz"
                                + Names.suggestion(name, COLUMNS));
            }
            if (columns.contains(column)) {
                throw new BadInputException(position, "the header has " + name + " twice; keep one");
            }
            columns.add(column);
        }
        if (!columns.contains(TIME)) {
            throw new BadInputException(position, "the header has no column Time; add it");
        }
        return columns;
    }

    private static Knot knot(List<String> cells, List<Integer> columns, double previous, Position position) {
        if (cells.size() != columns.size()) {
            throw new BadInputException(
                    position,
                    "the row has " + cells.size() + " values; give " + columns.size() + ", as the header does");
        }
        double[] values = cells.stream()
                .mapToDouble(cell -> Numerals.parse(cell)
                        .orElseThrow(() -> new BadInputException(
                                position, "\"" + PlainText.brief(cell) + "\" is not a number; correct it")))
                .toArray();
        Tensor F = Tensor.of(k -> columns.contains(k) ? values[columns.indexOf(k)] : Tensor.IDENTITY.get(k));
        double time = values[columns.indexOf(TIME)];
        if (time <= previous) {
            throw new BadInputException(
                    position, "the time is " + time + "; start at 0 or later, and rise from row to row");
        }
        if (!(F.det() > 0)) {
            throw new BadInputException(
                    position, "det F is " + F.det() + "; give an F that does not turn the material inside out");
        }
        return new Knot(time, F);
    }
}
