package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import spall.io.output.Disk;
import spall.io.output.OutputFolder;

/** The tables of a run, thinned to what a plot can show. */
final class Plots {
    /** The start of a table over time, or of one that is still empty. A spreadsheet may have added a mark and quotes. */
    private static final Pattern TIME_FIRST = Pattern.compile("\uFEFF?(\"?Time\"?[,;\t]|$)");

    /** The most numbers that the page holds, over all tables. They take 2.6 MB as text. */
    private static final int VALUES_SHOWN = 240_000;

    /** The most numbers that are parsed, over all tables. Of longer tables only every n-th row is read. */
    private static final int VALUES_PARSED = 2_000_000;

    private static final int MOST_TABLES = 100;
    private static final int MOST_ROWS = 4000;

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
        List<StoredTable> stored = new ArrayList<>();
        for (Path file : files) {
            try {
                stored.add(StoredTable.open(file));
            } catch (IOException _) {
                notes.add(StoredTable.complaint(file));
            }
        }
        long values = stored.stream()
                .mapToLong(table -> table.rows() * table.columns().size())
                .sum();
        Map<StoredTable, List<double[]>> parsed = new LinkedHashMap<>();
        for (StoredTable table : stored) {
            try {
                List<double[]> rows = new ArrayList<>();
                table.forEachRow(Math.max(1, Math.ceilDiv(values, VALUES_PARSED)), rows::add);
                parsed.put(table, rows);
            } catch (IOException _) {
                notes.add(StoredTable.complaint(table.file()));
            }
        }
        int width = stored.stream().mapToInt(table -> table.columns().size()).sum();
        Set<Double> times = KeptTimes.of(parsed.values(), Math.clamp(VALUES_SHOWN / Math.max(1, width), 4, MOST_ROWS));
        return parsed.entrySet().stream()
                .map(table -> thinned(table.getKey(), table.getValue(), times))
                .toList();
    }

    private static Table thinned(StoredTable table, List<double[]> rows, Set<Double> times) {
        double[] kept = rows.stream()
                .filter(row -> times.contains(row[0]))
                .flatMapToDouble(Arrays::stream)
                .toArray();
        ByteBuffer values = ByteBuffer.allocate(kept.length * Double.BYTES);
        values.asDoubleBuffer().put(kept);
        return new Table(String.valueOf(table.file().getFileName()), table.columns(), table.rows(), values);
    }
}
