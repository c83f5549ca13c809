package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import spall.io.output.PointArray;
import spall.io.output.StoredFrame;

/** The output folder of a run. */
record Results(Path folder) {
    JsonNode summary() throws IOException {
        return new ObjectMapper().readTree(folder.resolve("summary.json").toFile());
    }

    String status() throws IOException {
        return summary().get("status").asText();
    }

    Table table(String name) throws IOException {
        return Table.read(folder.resolve(name));
    }

    Table balance() throws IOException {
        return table("Balance.csv");
    }

    /** A body's frames in order, in whatever format. */
    List<Path> frames(int mk) throws IOException {
        Path frames = folder.resolve("DeformStruc");
        if (!Files.exists(frames)) {
            return List.of();
        }
        try (Stream<Path> files = Files.list(frames)) {
            return files.filter(
                            file -> file.getFileName().toString().matches("(Body|DefStrucBody_)" + mk + "_\\d+\\.\\w+"))
                    .sorted()
                    .toList();
        }
    }

    /** An array of a frame of up to {@link PointArray#SLICE} particles, with its components interleaved. */
    static double[] array(Path frame, String name) throws IOException {
        try (StoredFrame stored = StoredFrame.open(frame)) {
            PointArray array = stored.cloud().array(name).orElseThrow();
            int count = Math.toIntExact(stored.cloud().count());
            double[] values = new double[count * array.components()];
            array.source().read(0, count, values);
            return values;
        }
    }

    /** The content of every file whose name in the folder matches a pattern. */
    Map<String, ByteBuffer> files(String pattern) throws IOException {
        Map<String, ByteBuffer> contents = new TreeMap<>();
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.filter(Files::isRegularFile).toList()) {
                String name = folder.relativize(file).toString();
                if (name.matches(pattern)) {
                    contents.put(name, ByteBuffer.wrap(Files.readAllBytes(file)));
                }
            }
        }
        return contents;
    }

    /** Asserts that the tables and frames have the bytes of another run's. */
    void areIdenticalTo(Results expected) throws IOException {
        String tablesAndFrames = ".*\\.csv|DeformStruc/.*";
        Map<String, ByteBuffer> mine = files(tablesAndFrames);
        Map<String, ByteBuffer> theirs = expected.files(tablesAndFrames);
        assertThat(mine.keySet()).isNotEmpty().isEqualTo(theirs.keySet());
        assertThat(mine.keySet().stream().filter(name -> !mine.get(name).equals(theirs.get(name))))
                .as("the files that differ")
                .isEmpty();
    }

    /** Asserts that every table agrees with another run's, within a share of its largest value. */
    void agreeWith(Results expected, double share) throws IOException {
        assertThat(balance().column("Time"))
                .satisfies(agreesWith(expected.balance().column("Time"), share));
        for (String name : expected.files(".*\\.csv").keySet()) {
            assertThat(values(table(name))).as(name).satisfies(agreesWith(values(expected.table(name)), share));
        }
    }

    static Consumer<double[]> agreesWith(double[] expected, double share) {
        double largest = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
        return actual -> assertThat(actual).containsExactly(expected, within(share * largest));
    }

    static double[] values(Table table) {
        return table.rows().stream().flatMap(List::stream).mapToDouble(v -> v).toArray();
    }
}
