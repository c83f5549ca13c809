package spall.io.output;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.BadInputException;
import spall.engine.MachineException;

class OutputFolderTest {
    private static final List<String> COLUMNS = List.of("Time", "Energy");

    @TempDir
    Path root;

    /** A run that keeps {@code from} rows and frames and goes on to {@code to}. */
    private static void run(
            Path out, OutputFolder.Earlier earlier, Separator separator, FrameFormat format, int from, int to) {
        try (OutputFolder folder = OutputFolder.open(out, earlier, 1)) {
            CsvTable table = folder.table("Balance.csv", COLUMNS, separator, from);
            FrameSeries frames = folder.frames(1, format, from, to);
            folder.begin();
            for (int i = from; i < to; i++) {
                table.append(i / 3.0, Math.exp(i));
                frames.write(i / 3.0, Clouds.row(0, 10, i));
            }
            folder.force();
            Disk.replace(folder.checkpoint(), Disk.text("state"));
        }
    }

    private void run(OutputFolder.Earlier earlier, int from, int to) {
        run(root, earlier, Separator.COMMA, FrameFormat.VTP, from, to);
    }

    private static Map<String, String> contents(Path folder) throws IOException {
        Map<String, String> files = new TreeMap<>();
        try (Stream<Path> all = Files.walk(folder)) {
            for (Path file : all.filter(Files::isRegularFile).toList()) {
                files.put(folder.relativize(file).toString(), Files.readString(file, ISO_8859_1));
            }
        }
        files.keySet().removeIf(name -> name.startsWith(".spall/"));
        return files;
    }

    private void assertRefused(Runnable run, String... words) throws IOException {
        Map<String, String> before = contents(root);
        assertThatThrownBy(run::run).isInstanceOf(BadInputException.class).hasMessageContainingAll(words);
        assertThat(contents(root)).isEqualTo(before);
    }

    @Test
    void earlierResultsAreRefused() throws IOException {
        run(OutputFolder.Earlier.REFUSE, 0, 2);
        assertRefused(() -> run(OutputFolder.Earlier.REFUSE, 0, 1), "--overwrite", "--resume");
    }

    @Test
    void overwriteRemovesOnlyWhatSpallWrote() throws IOException {
        run(OutputFolder.Earlier.REFUSE, 0, 4);
        Files.writeString(root.resolve("DeformStruc/Body1_0099.vtp"), "mine");
        Files.writeString(root.resolve("MeasuringPlData_MK1_PL1.csv"), "mine");
        run(root, OutputFolder.Earlier.OVERWRITE, Separator.TAB, FrameFormat.LEGACY, 0, 1);
        // The name was Spall's once, but is not any more.
        Files.writeString(root.resolve("DeformStruc/Body1_0003.vtp"), "mine");
        run(OutputFolder.Earlier.OVERWRITE, 0, 1);
        assertThat(contents(root).keySet())
                .containsExactly(
                        "Balance.csv",
                        "DeformStruc/Body1.pvd",
                        "DeformStruc/Body1_0000.vtp",
                        "DeformStruc/Body1_0003.vtp",
                        "DeformStruc/Body1_0099.vtp",
                        "MeasuringPlData_MK1_PL1.csv",
                        "checkpoint.spall");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Balance.csv", "summary.json", "DeformStruc/Body1_0002.vtp", "DeformStruc/Body1.pvd"})
    void aUsersFileInTheWayStopsTheRunAtItsStart(String name) throws IOException {
        Files.createDirectories(root.resolve("DeformStruc"));
        Files.writeString(root.resolve(name), "mine");
        assertRefused(() -> run(OutputFolder.Earlier.OVERWRITE, 0, 3), name, "will not replace");
    }

    @ParameterizedTest
    @EnumSource
    void aResumeLeavesTheBytesOfAnUnbrokenRun(FrameFormat format) throws IOException {
        Path whole = root.resolve("whole");
        Path broken = root.resolve("broken");
        run(whole, OutputFolder.Earlier.REFUSE, Separator.SEMICOLON, format, 0, 5);
        run(broken, OutputFolder.Earlier.RESUME, Separator.SEMICOLON, format, 0, 7);
        Files.writeString(broken.resolve("Balance.csv"), "2.3;1", StandardOpenOption.APPEND);
        Files.writeString(broken.resolve(".spall/files-0"), "Deform", StandardOpenOption.APPEND);
        Files.writeString(Disk.temporary(broken.resolve("DeformStruc/Body1_0007.vtp"), ".1"), "half");
        Files.writeString(broken.resolve("DeformStruc").resolve(format.series(1) + format.indexEnding), "");
        run(broken, OutputFolder.Earlier.RESUME, Separator.SEMICOLON, format, 3, 5);
        assertThat(contents(broken)).isEqualTo(contents(whole));
    }

    @Test
    void aResumeRemovesThePiecesOfRanksThatAreGone() throws IOException {
        run(OutputFolder.Earlier.REFUSE, 0, 2);
        Map<String, String> before = contents(root);
        OutputFolder.join(root, 5, 6).frames(1, FrameFormat.VTP, 2, 3).write(1, Clouds.row(0, 3, 1));
        assertThat(contents(root)).hasSize(before.size() + 1);
        run(OutputFolder.Earlier.RESUME, 2, 2);
        assertThat(contents(root)).isEqualTo(before);
    }

    @Test
    void aResumeThatDoesNotFitSaysWhyAndChangesNothing() throws IOException {
        OutputFolder.Earlier resume = OutputFolder.Earlier.RESUME;
        run(resume, 0, 4);
        assertRefused(() -> run(root, resume, Separator.TAB, FrameFormat.VTP, 2, 5), "--csv-separator comma");
        assertRefused(() -> run(root, resume, Separator.COMMA, FrameFormat.LEGACY, 2, 5), "--frames vtp");
        assertRefused(() -> run(resume, 6, 7), "Balance.csv", "holds 4 rows", "first 6");
        Path frame = root.resolve("DeformStruc/Body1_0001.vtp");
        Lines.truncate(frame, Files.size(frame) - 300);
        assertRefused(() -> run(resume, 2, 5), "Body1_0001", "damaged");
        Files.delete(frame);
        assertRefused(() -> run(resume, 2, 5), "Body1_0001", "missing");
    }

    @Test
    void tablesRoundTripAndQuoteTheirHeaders() throws IOException {
        double[] values =
                new Random(1).longs(500).mapToDouble(Double::longBitsToDouble).toArray();
        try (OutputFolder folder = OutputFolder.open(root, OutputFolder.Earlier.REFUSE, 1)) {
            CsvTable table = folder.table("t.csv", List.of("Time", "a,\"b\""), Separator.COMMA, 0);
            folder.begin();
            Arrays.stream(values).forEach(value -> table.append(0.1, value));
            List<String> lines = Files.readAllLines(root.resolve("t.csv"));
            assertThat(lines.getFirst()).isEqualTo("Time,\"a,\"\"b\"\"\"");
            assertThat(lines.stream()
                            .skip(1)
                            .mapToDouble(line -> Double.parseDouble(line.substring(4)))
                            .toArray())
                    .isEqualTo(values);
        }
    }

    @Test
    void theSummaryIsJson() throws IOException {
        Summary.Body body = new Summary.Body(3, 40, 1e-3, "svk", Map.of("young", 2e11), 7800, 20, true);
        try (OutputFolder folder = OutputFolder.open(root, OutputFolder.Earlier.REFUSE, 1)) {
            folder.begin();
            folder.writeSummary(new Summary(
                    Summary.Status.FAILED,
                    "a \"NaN\"",
                    "1.0",
                    "bar",
                    2,
                    40,
                    7,
                    Double.NaN,
                    1,
                    "simd",
                    "double",
                    2,
                    1,
                    "conservative",
                    0.5,
                    Map.of("stress", 0.25),
                    List.of("thin"),
                    List.of(body),
                    List.of("spall", "run", "bar.xml"),
                    Map.of(),
                    "plane-stress",
                    Map.of("x", 0.5)));
        }
        JsonNode json = new ObjectMapper().readTree(root.resolve("summary.json").toFile());
        assertThat(json.at("/symmetry/x").asDouble()).isEqualTo(0.5);
        assertThat(json.get("status").asText()).isEqualTo("failed");
        assertThat(json.get("failure").asText()).isEqualTo("a \"NaN\"");
        assertThat(json.get("steps").asLong()).isEqualTo(7);
        assertThat(json.get("time").isNull()).isTrue();
        assertThat(json.at("/secondsPerSystem/stress").asDouble()).isEqualTo(0.25);
        assertThat(json.at("/bodies/0/parameters/young").asDouble()).isEqualTo(2e11);
    }

    /** Holds a folder until it is killed, or fills it until the disk refuses. */
    static final class OtherRun {
        public static void main(String[] arguments) throws IOException {
            try (OutputFolder folder = OutputFolder.open(Path.of(arguments[1]), OutputFolder.Earlier.REFUSE, 1)) {
                CsvTable table = folder.table("Balance.csv", COLUMNS, Separator.COMMA, 0);
                FrameSeries frames = folder.frames(1, FrameFormat.VTP, 0, 2);
                folder.begin();
                frames.write(0, Clouds.row(0, 10, 0));
                if (arguments[0].equals("hold")) {
                    System.out.println("holding");
                    System.in.read();
                    return;
                }
                untilFull(() -> frames.write(1, Clouds.row(0, 10_000, 1)));
                untilFull(() -> table.append(Math.PI, Math.E));
            }
        }

        private static void untilFull(Runnable write) {
            try {
                for (int i = 0; i < 10_000; i++) {
                    write.run();
                }
            } catch (MachineException e) {
                System.out.println(e.getMessage());
            }
        }
    }

    @Test
    void twoRunsCannotShareAFolderUntilOneIsKilled() throws Exception {
        Process other = new ProcessBuilder(Tools.java(OtherRun.class, "hold", root.toString())).start();
        try {
            assertThat(other.inputReader(UTF_8).readLine()).isEqualTo("holding");
            assertRefused(() -> run(OutputFolder.Earlier.OVERWRITE, 0, 1), "another run");
        } finally {
            other.destroyForcibly().waitFor();
        }
        run(OutputFolder.Earlier.OVERWRITE, 0, 2);
        assertThat(FrameFile.list(root)).hasSize(2);
    }

    @Test
    void aFullDiskLeavesOnlyWholeFilesAndRows() throws Exception {
        Path out = root.resolve("out");
        List<String> command = new ArrayList<>(List.of("bash", "-c", "ulimit -f 8; exec \"$@\"", "limited"));
        command.addAll(Tools.java(OtherRun.class, "fill", out.toString()));
        assertThat(Tools.run(root, command).out())
                .contains("Body1_0001.vtp: cannot write", "Balance.csv: cannot write");
        assertThat(contents(out).keySet())
                .containsExactly("Balance.csv", "DeformStruc/Body1.pvd", "DeformStruc/Body1_0000.vtp");
        assertThat(Files.readString(out.resolve("Balance.csv"))).endsWith("\n" + Math.PI + "," + Math.E + "\n");
    }
}
