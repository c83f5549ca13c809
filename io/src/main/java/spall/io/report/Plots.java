package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;

/** The tables of a run, thinned to what a plot can show. */
final class Plots {
    /** The start of a table over time, or of one that is still empty. A spreadsheet may have added a mark and quotes. */
    private static final Pattern TIME_FIRST = Pattern.compile("\uFEFF?(\"?Time\"?[,;\t]|$)");

    /** The most numbers that the page holds, over all tables. They take 1.7 MB as text. */
    private static final int VALUES_SHOWN = 160_000;

    /** The most numbers that are parsed, over all tables. Of longer tables only every n-th row is read. */
    private static final int VALUES_PARSED = 2_000_000;

    private static final int MOST_TABLES = 100;
    private static final int MOST_POINTS = 2000;

    /** A table as the page holds it. The values are doubles, row after row. */
    record Table(String name, List<String> columns, long rowsInFile, ByteBuffer values) {}

    private Plots() {}

    /** The tables over time that the run wrote. A copy of a folder may lack the list of its files; then all count. */
    static List<Path> tables(Path dir) {
        List<Path> own = tablesAmong(OutputFolder.ownFiles(dir));
        return own.isEmpty() ? tablesAmong(Disk.list(dir)) : own;
    }

    private static List<Path> tablesAmong(List<Path> files) {
        return files.stream()
                .filter(file -> file.toString().endsWith(".csv") && startsWithTime(file))
                .toList();
    }

    private static boolean startsWithTime(Path file) {
        try (InputStream in = Files.newInputStream(file)) {
            return TIME_FIRST.matcher(new String(in.readNBytes(16), UTF_8)).lookingAt();
        } catch (IOException _) {
            return Files.isRegularFile(file); // Reading it in full will fail too, and leave a note.
        }
    }

    static List<Table> read(Path dir, List<String> notes) {
        List<Path> files = tables(dir);
        if (files.size() > MOST_TABLES) {
            notes.add("Only the first " + MOST_TABLES + " of " + files.size() + " tables are plotted.");
            files = files.subList(0, MOST_TABLES);
        }
        List<Table> tables = new ArrayList<>();
        for (Path file : files) {
            try {
                tables.add(read(file, files.size()));
            } catch (IOException | NumberFormatException _) {
                notes.add(file.getFileName() + " cannot be read as a table of numbers.");
            }
        }
        return tables;
    }

    private static Table read(Path file, int tables) throws IOException {
        long rows = wholeLines(file) - 1;
        try (BufferedReader in = new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8))) {
            String header = in.readLine();
            if (header == null || rows < 0) {
                throw new EOFException();
            }
            // The first column is Time, so the first separator in the line is not part of a name.
            String separator = Arrays.stream(Separator.values())
                    .map(Separator::text)
                    .filter(header::contains)
                    .min(Comparator.comparingInt(header::indexOf))
                    .orElse(",");
            List<String> columns = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"|[^" + separator + "]+")
                    .matcher(header.replace("\uFEFF", ""))
                    .results()
                    .map(cell ->
                            cell.group(1) == null ? cell.group() : cell.group(1).replace("\"\"", "\""))
                    .toList();
            long width = (long) Math.max(1, columns.size()) * tables;
            long stride = Math.max(1, Math.ceilDiv(rows * width, VALUES_PARSED));
            int points = Math.clamp(VALUES_SHOWN / width, 4, MOST_POINTS);
            ThinnedRows envelope = new ThinnedRows(Math.ceilDiv(Math.ceilDiv(rows, stride), points / 2));
            for (long row = 0; row < rows; row++) {
                String line = in.readLine();
                if (line != null && !line.isBlank() && (row % stride == 0 || row == rows - 1)) {
                    envelope.add(parse(line, separator, columns.size()));
                }
            }
            ByteBuffer values = ByteBuffer.allocate(envelope.rows().size() * columns.size() * Double.BYTES);
            envelope.rows().forEach(row -> Arrays.stream(row).forEach(values::putDouble));
            return new Table(String.valueOf(file.getFileName()), columns, rows, values);
        }
    }

    private static double[] parse(String line, String separator, int columns) throws IOException {
        String[] cells = line.split(separator, -1);
        if (cells.length != columns) {
            throw new IOException("a row does not fit the header");
        }
        double[] row = new double[columns];
        Arrays.setAll(row, column -> Double.parseDouble(cells[column]));
        return row;
    }

    /** Leaves out a last line that is still being written. */
    private static long wholeLines(Path file) throws IOException {
        long lines = 0;
        try (InputStream in = Files.newInputStream(file)) {
            byte[] buffer = new byte[1 << 16];
            for (int n; (n = in.read(buffer)) > 0; ) {
                for (int i = 0; i < n; i++) {
                    lines += buffer[i] == '\n' ? 1 : 0;
                }
            }
        }
        return lines;
    }
}
