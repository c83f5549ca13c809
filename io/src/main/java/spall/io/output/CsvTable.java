package spall.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;

/** A table of doubles that read back exactly. Each row is in the file, whole, when {@link #append} returns. */
public record CsvTable(OutputFolder folder, String name, List<String> columns, Separator separator, long rowsKept) {
    public synchronized void append(double... values) {
        if (values.length != columns.size()) {
            throw new IllegalArgumentException(values.length + " values for the columns " + columns);
        }
        folder.append(
                name, Arrays.stream(values).mapToObj(Double::toString).collect(Collectors.joining(separator.text())));
    }

    /** Checks that the file holds the rows to keep, and returns what will cut it back to them. */
    Runnable planRollback() {
        if (rowsKept == 0) {
            return () -> folder.write(name, Disk.text(separator.header(columns)));
        }
        Path file = folder.path().resolve(name);
        try {
            List<String> present = columnsIn(file);
            long size = keptBytes(file, present);
            return () -> {
                Lines.truncate(file, size);
                if (present.size() < columns.size()) {
                    widen(file, columns.size() - present.size());
                }
            };
        } catch (NoSuchFileException _) {
            throw tooShort(file, "is missing");
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** An earlier version may have written only the first of the columns. */
    private List<String> columnsIn(Path file) throws IOException {
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(separator.header(columns).getBytes(UTF_8).length), UTF_8);
        }
        String header = start.substring(0, start.indexOf('\n') + 1);
        return IntStream.range(2, header.equals(separator.header(columns)) ? 0 : columns.size())
                .mapToObj(count -> columns.subList(0, count))
                .filter(first -> separator.header(first).equals(header))
                .findFirst()
                .orElse(columns);
    }

    /** Gives the rows zeros in the columns that they lack. */
    private void widen(Path file, int missing) {
        String zeros = (separator.text() + "0.0").repeat(missing) + "\n";
        try (Stream<String> lines = Files.lines(file)) {
            String rows = lines.skip(1).map(row -> row + zeros).collect(Collectors.joining());
            folder.write(name, Disk.text(separator.header(columns) + rows));
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    private long keptBytes(Path file, List<String> present) throws IOException {
        byte[] header = separator.header(present).getBytes(UTF_8);
        try (InputStream in = Files.newInputStream(file)) {
            String start = new String(in.readNBytes(header.length), UTF_8);
            if (present.size() == columns.size()) {
                requireHeader(file, start);
            }
            byte[] buffer = new byte[1 << 16];
            long offset = header.length;
            long found = 0;
            for (int n; (n = in.read(buffer)) > 0; offset += n) {
                for (int i = 0; i < n; i++) {
                    if (buffer[i] == '\n' && ++found == rowsKept) {
                        return offset + i + 1;
                    }
                }
            }
            throw tooShort(file, "holds " + found + " rows");
        }
    }

    private void requireHeader(Path file, String found) {
        if (found.equals(separator.header(columns))) {
            return;
        }
        for (Separator other : Separator.values()) {
            if (found.equals(other.header(columns))) {
                throw Disk.refusal(
                        file,
                        "was written with another separator; resume with --csv-separator "
                                + other.name().toLowerCase(Locale.ROOT));
            }
        }
        throw tooShort(file, "has another header than this run writes");
    }

    private BadInputException tooShort(Path file, String state) {
        return Disk.refusal(
                file,
                state + ", but the checkpoint counts on its first " + rowsKept
                        + " rows; restore the file, or start again with --overwrite");
    }
}
