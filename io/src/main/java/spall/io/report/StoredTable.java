package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import spall.io.output.Separator;

/**
 * A table that a run wrote, with any separator. A spreadsheet may have saved it since.
 *
 * @param rows without a last one that is still being written
 */
record StoredTable(Path file, String separator, List<String> columns, long rows) {
    static StoredTable open(Path file) throws IOException {
        long rows = wholeLines(file) - 1;
        try (BufferedReader in = reader(file)) {
            String header = in.readLine();
            if (header == null || rows < 0) {
                throw new EOFException();
            }
            // The first column has a plain name, so the first separator in the line is not part of a name.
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
            return new StoredTable(file, separator, columns, rows);
        }
    }

    /** What the page says of a table that cannot be opened or read. */
    static String complaint(Path file) {
        return file.getFileName() + " cannot be read as a table of numbers.";
    }

    /** Reads every so many rows, and the last. */
    void forEachRow(long stride, Consumer<double[]> action) throws IOException {
        try (BufferedReader in = reader(file)) {
            in.readLine();
            for (long row = 0; row < rows; row++) {
                String line = in.readLine();
                if (line != null && !line.isBlank() && (row % stride == 0 || row == rows - 1)) {
                    action.accept(parse(line));
                }
            }
        }
    }

    private double[] parse(String line) throws IOException {
        String[] cells = line.split(separator, -1);
        if (cells.length != columns.size()) {
            throw new IOException("a row does not fit the header");
        }
        try {
            double[] row = new double[cells.length];
            Arrays.setAll(row, column -> Double.parseDouble(cells[column]));
            return row;
        } catch (NumberFormatException e) {
            throw new IOException(e);
        }
    }

    private static BufferedReader reader(Path file) throws IOException {
        return new BufferedReader(new InputStreamReader(Files.newInputStream(file), UTF_8));
    }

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
