package spall.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** A table of numbers that a run wrote. */
public record Table(List<String> names, List<List<Double>> rows) {
    public static Table read(Path file) throws IOException {
        return read(file, ",");
    }

    static Table read(Path file, String separator) throws IOException {
        List<String> lines = Files.readAllLines(file);
        return new Table(
                List.of(lines.getFirst().split(separator, -1)),
                lines.stream()
                        .skip(1)
                        .map(line -> Stream.of(line.split(separator, -1))
                                .map(Double::valueOf)
                                .toList())
                        .toList());
    }

    public double[] column(String name) {
        int index = names.indexOf(name);
        if (index < 0) {
            throw new AssertionError("no column " + name + " among " + names);
        }
        return rows.stream().mapToDouble(row -> row.get(index)).toArray();
    }

    public double last(String name) {
        return column(name)[rows.size() - 1];
    }
}
