package spall.io.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ToDoubleBiFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.BadInputException;
import spall.io.output.Faces;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.io.output.Summary;

class ReportTest {
    @TempDir
    Path dir;

    private static JsonNode data(Path dir) throws IOException {
        String page = Files.readString(Report.write(dir));
        int start = page.indexOf('>', page.indexOf("id=\"data\"")) + 1;
        return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script", start)));
    }

    /** Decodes {@code n} values of the channel that comes next. */
    private static double[] channel(ByteBuffer in, int n, boolean wide) {
        double low = in.getDouble();
        double step = in.getDouble();
        double[] values = new double[n];
        Arrays.setAll(values, _ -> low + step * (wide ? in.getChar() : Byte.toUnsignedInt(in.get())));
        return values;
    }

    private static double[] values(JsonNode table) throws IOException {
        ByteBuffer bytes = ByteBuffer.wrap(table.get("values").binaryValue());
        double[] values = new double[bytes.remaining() / 8];
        bytes.asDoubleBuffer().get(values);
        return values;
    }

    @Test
    void everyFormatAndSeparatorGivesTheSamePicture() throws IOException {
        List<JsonNode> pages = new ArrayList<>();
        for (SyntheticRun run : List.of(
                new SyntheticRun(12, 5, 6, 3, FrameFormat.VTP, 1, Separator.COMMA),
                new SyntheticRun(12, 5, 6, 3, FrameFormat.VTP, 3, Separator.SEMICOLON),
                new SyntheticRun(12, 5, 6, 3, FrameFormat.LEGACY, 1, Separator.TAB))) {
            run.write(dir, Summary.Status.FINISHED);
            pages.add(data(dir));
        }
        JsonNode expected = pages.getFirst();
        assertThat(expected.at("/scene/frames")).hasSize(3);
        assertThat(values(expected.at("/tables/1")))
                .hasSize(4 * 101)
                .startsWith(0, 0, 0, 0)
                .endsWith(300);
        for (JsonNode page : pages) {
            assertThat(page.get("notes")).isEmpty();
            assertThat(page.get("scene")).isEqualTo(expected.get("scene"));
            assertThat(page.get("tables")).isEqualTo(expected.get("tables"));
        }
    }

    @Test
    void aLargeRunIsThinnedButKeepsItsCrack() throws IOException {
        SyntheticRun run = new SyntheticRun(500, 1, 300, 2, FrameFormat.VTP, 1, Separator.COMMA);
        run.write(dir, Summary.Status.FINISHED);
        Path frames = dir.resolve("DeformStruc");
        for (int number = 10; number < 90; number++) {
            Files.createLink(frames.resolve("Body1_00" + number + ".vtp"), frames.resolve("Body1_0001.vtp"));
        }
        JsonNode scene = data(dir).get("scene");
        assertThat(Files.size(dir.resolve("report.html"))).isLessThan(17_500_000);
        assertThat(scene.get("frames").size()).isBetween(14, 41);

        int n = scene.at("/bodies/0/points/shown").asInt();
        assertThat(n).isBetween(40_000, 80_000);
        ByteBuffer reference =
                ByteBuffer.wrap(scene.at("/bodies/0/points/reference").binaryValue());
        double[] x = channel(reference, n, true);
        double[] z = channel(reference, n, true);
        ByteBuffer last = ByteBuffer.wrap(scene.at("/frames/10/bodies/0").binaryValue());
        channel(last, n, true);
        channel(last, n, true);
        assertThat(scene.at("/bodies/0/points/fields/0").asText()).isEqualTo("Phasefield");
        double[] phase = channel(last, n, false);
        Set<Long> columns = new TreeSet<>();
        for (int i = 0; i < n; i++) {
            if (phase[i] < 0.5) {
                long column = Math.round(x[i] / SyntheticRun.SPACING);
                assertThat(Math.round(z[i] / SyntheticRun.SPACING)).isEqualTo(run.crackLayer(column));
                columns.add(column);
            }
        }
        for (long column = 0; column < 398; column++) {
            assertThat(columns).containsAnyOf(column, column + 1, column + 2);
        }
    }

    @Test
    void aLongTableKeepsItsPeaksAndEnds() throws IOException {
        StringBuilder text = new StringBuilder("\uFEFFTime;\"a;\"\"b\"\"\"\r\n");
        for (int row = 0; row < 30_000; row++) {
            text.append(row)
                    .append(';')
                    .append(row == 12_345 ? 99 : row == 12_346 ? -99 : 0)
                    .append("\r\n");
        }
        Files.writeString(dir.resolve("Balance.csv"), text + "30000;1E");
        JsonNode table = data(dir).at("/tables/0");
        assertThat(table.at("/columns/1").asText()).isEqualTo("a;\"b\"");
        assertThat(values(table))
                .hasSizeLessThan(8010)
                .startsWith(0, 0)
                .endsWith(29_999, 0)
                .containsSubsequence(99, -99);
    }

    /** Each column is a function of the time that is hard to hit by chance, with one spike. */
    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4})
    void thinnedTablesKeepWholeRowsAtTheSameTimesWithEveryPeak(long seed) throws IOException {
        Random random = new Random(seed);
        int rows = random.nextInt(4001, 9000);
        int[] spikes = random.ints(6, 0, rows).toArray();
        ToDoubleBiFunction<Integer, Integer> value =
                (row, column) -> row == spikes[column] ? 9 : Math.sin(row * (0.3 + column + 0.1 * (double) seed));
        for (int table = 0; table < 2; table++) {
            StringBuilder text = new StringBuilder("Time,a,b,c\n");
            for (int row = 0; row < rows; row++) {
                text.append(row);
                for (int column = 3 * table; column < 3 * table + 3; column++) {
                    text.append(',').append(value.applyAsDouble(row, column));
                }
                text.append('\n');
            }
            Files.writeString(dir.resolve("Table" + table + ".csv"), text);
        }
        JsonNode tables = data(dir).get("tables");
        List<List<Integer>> times = List.of(new ArrayList<>(), new ArrayList<>());
        for (JsonNode shown : tables) {
            int table = shown.get("name").asText().charAt(5) - '0';
            double[] values = values(shown);
            for (int at = 0; at < values.length; at += 4) {
                times.get(table).add((int) values[at]);
                for (int column = 0; column < 3; column++) {
                    assertThat(values[at + 1 + column])
                            .isEqualTo(value.applyAsDouble((int) values[at], 3 * table + column));
                }
            }
        }
        assertThat(times.getFirst())
                .isEqualTo(times.getLast())
                .hasSizeBetween(1500, 4002)
                .containsAll(Arrays.stream(spikes).boxed().toList());
    }

    /** A sheet of 200 by 200 squares has a face on each side, at the same places. */
    @Test
    void aCoarsenedMeshKeepsTheTwoFacesOfANotchApart() {
        int side = 201;
        double[][] x = new double[3][2 * side * side];
        Arrays.setAll(x[0], vertex -> vertex % side);
        Arrays.setAll(x[1], vertex -> vertex / side % side);
        Faces faces = Faces.of(2 * 200 * 200, face -> {
            int first = face / 40_000 * side * side + face % 40_000 / 200 * side + face % 200;
            return face < 40_000
                    ? new int[] {first, first + 1, first + side + 1, first + side}
                    : new int[] {first, first + side, first + side + 1, first + 1};
        });
        CoarseMesh mesh = CoarseMesh.of(x, faces, 3, 2000);
        assertThat(mesh.vertices().size()).isBetween(1000, 2000);
        double[] areas = new double[2];
        for (ByteBuffer corners = mesh.corners(); corners.hasRemaining(); ) {
            int[] v = new int[3];
            Arrays.setAll(v, _ -> (int) mesh.vertices().particles()[corners.getChar()]);
            assertThat(Arrays.stream(v).map(vertex -> vertex / (side * side))).containsOnly(v[0] / (side * side));
            areas[v[0] / (side * side)] += ((x[0][v[1]] - x[0][v[0]]) * (x[1][v[2]] - x[1][v[0]])
                            - (x[1][v[1]] - x[1][v[0]]) * (x[0][v[2]] - x[0][v[0]]))
                    / 2;
        }
        assertThat(areas).containsExactly(new double[] {40_000, -40_000}, within(2000.0));
    }

    @Test
    void everyTableOverTimeThatTheRunWroteIsShown() throws IOException {
        try (OutputFolder folder = OutputFolder.open(dir, OutputFolder.Earlier.REFUSE, 1)) {
            folder.table("Tools.csv", List.of("Time", "punch.Fz"), Separator.TAB, 0);
            folder.table("Modes.csv", List.of("Mode", "Frequency"), Separator.TAB, 0);
            folder.begin();
        }
        Files.writeString(dir.resolve("Mine.csv"), "Time,Measured\n0,1\n");
        assertThat(data(dir).get("tables").findValuesAsText("name")).containsExactly("Tools.csv");
    }

    @Test
    void damagedFilesAreNamedAndLeftOut() throws IOException {
        new SyntheticRun(8, 1, 8, 5, FrameFormat.VTP, 2, Separator.COMMA).write(dir, Summary.Status.RUNNING);
        Files.delete(dir.resolve("DeformStruc/pieces/Body1_0004/1.vtp"));
        Files.writeString(dir.resolve("DeformStruc/pieces/Body1_0001/0.vtp"), "<?xml");
        Files.writeString(dir.resolve("DeformStruc/Body7_0000.vtp"), "mine");
        Files.writeString(dir.resolve("Balance.csv"), "Time,Kinetic\nnone,1\n");
        Files.writeString(dir.resolve("summary.json"), "{\"status\": [");
        JsonNode data = data(dir);
        assertThat(data.at("/scene/frames")).hasSize(3);
        assertThat(data.get("tables")).hasSize(2);
        assertThat(data.get("notes").toString()).contains("summary.json", "Balance.csv", "Body1_0001.pvtp");
    }

    @Test
    void anEmptyFolderAndAUsersReportAreRefused() throws IOException {
        assertThatThrownBy(() -> Report.write(dir))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("no results");
        new SyntheticRun(4, 1, 4, 0, FrameFormat.VTP, 1, Separator.COMMA).write(dir, Summary.Status.FINISHED);
        Files.writeString(dir.resolve("report.html"), "mine");
        assertThatThrownBy(() -> Report.write(dir)).isInstanceOf(BadInputException.class);
        assertThat(dir.resolve("report.html")).hasContent("mine");
    }
}
