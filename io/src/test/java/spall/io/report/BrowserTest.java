package spall.io.report;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URLDecoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.io.output.CsvTable;
import spall.io.output.FrameFormat;
import spall.io.output.Meshes;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.io.output.Summary;
import spall.io.output.Tools;

/** Opens reports in headless Chromium, where {@code drive.js} works the controls and tells what it saw. */
class BrowserTest {
    @TempDir
    Path dir;

    private JsonNode open(int ny, int frames, Summary.Status status) throws Exception {
        Path out = dir.resolve("out");
        new SyntheticRun(40, ny, 20, frames, FrameFormat.VTP, 1, Separator.COMMA).write(out, status);
        return show(out);
    }

    private JsonNode show(Path out) throws Exception {
        Optional<Path> chromium = Arrays.stream(System.getenv("PATH").split(":", -1))
                .flatMap(folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "chromium-browser")))
                .filter(Files::isExecutable)
                .findFirst();
        Tools.require(chromium.isPresent(), "chromium");

        String report = Files.readString(Report.write(out));
        assertThat(report).contains("Permission is hereby granted").doesNotContainPattern("(src|href)=\"(?!data:)");
        String driver = Files.readString(
                Path.of(BrowserTest.class.getResource("drive.js").toURI()));
        Path page = Files.writeString(
                dir.resolve("driven.html"), report.replace("<head>", "<head><script>" + driver + "</script>"));

        List<String> command = new ArrayList<>(List.of(
                chromium.orElseThrow().toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + dir.resolve("profile"),
                "--window-size=1200,900",
                "--dump-dom",
                page.toUri().toString()));
        if (System.getProperty("user.name").equals("root")) {
            command.add(1, "--no-sandbox");
        }
        Tools.Result result = Tools.run(dir, command);
        Matcher seen = Pattern.compile("data-seen=\"([^\"]*)\"").matcher(result.out());
        assertThat(seen.find()).as(result.err()).isTrue();
        JsonNode json = new ObjectMapper().readTree(URLDecoder.decode(seen.group(1), UTF_8));
        assertThat(json.get("errors")).isEmpty();
        return json;
    }

    @Test
    void aPlaneRunHasUnitsPerMetreAndControlsThatWork() throws Exception {
        JsonNode seen = open(1, 3, Summary.Status.FINISHED);
        assertThat(seen.get("text").asText()).contains("finished", "J/m", "kN/m", "µs", "length scale", "phase field");
        assertThat(seen.get("plots").asInt()).isEqualTo(6);
        assertThat(seen.get("lopsided").asDouble()).isGreaterThan(0.2);
        assertThat(seen.get("covered").asDouble()).isBetween(0.4, 0.95);
        assertThat(seen.get("changes"))
                .map(JsonNode::asText)
                .containsExactly("field", "frame", "magnify", "show", "drag");
    }

    @Test
    void aSectionOfRevolutionHasWholeUnitsAndIsShownWholeOnRequest() throws Exception {
        Path out = dir.resolve("out");
        new SyntheticRun(40, 1, 20, 3, FrameFormat.VTP, 1, Separator.COMMA)
                .write(out, Summary.Status.FINISHED, "axisymmetric", Map.of("z", -0.005));
        JsonNode seen = show(out);
        assertThat(seen.get("text").asText())
                .contains("axisymmetric", "z ≥ −5 mm", "(J)", "(kN)", "Cauchy YY")
                .doesNotContain("J/m", "N/m");
        assertThat(seen.get("changes")).map(JsonNode::asText).contains("model");
        assertThat(seen.get("lopsided").asDouble()).isLessThan(0.05);
    }

    @Test
    void columnsOfAnyOtherTableShareAPlotForEachNameAndQuantity() throws Exception {
        Path out = dir.resolve("out");
        try (OutputFolder folder = OutputFolder.open(out, OutputFolder.Earlier.REFUSE, 1)) {
            List<String> columns =
                    List.of("Time", "a.Fx", "a.Fz", "a.Ux", "b.Vz", "b.Sxx", "b.Sxz", "mk1.X", "mk1.Z", "Calls");
            CsvTable table = folder.table("More.csv", columns, Separator.COMMA, 0);
            folder.begin();
            table.append(0, 1, 2, 3, 4, 5, 6, 7, 8, 9);
        }
        JsonNode seen = show(out);
        assertThat(seen.get("plots").asInt()).isEqualTo(6);
        assertThat(seen.get("text").asText())
                .contains(
                        "a: force (N)",
                        "a: displacement (m)",
                        "b: velocity (m/s)",
                        "b: stress (Pa)",
                        "mk1: position (m)",
                        "More: Calls\n");
    }

    @Test
    void aSolidCanBeTurnedAndCutAndUsersTextStaysText() throws Exception {
        JsonNode seen = open(10, 3, Summary.Status.FAILED);
        assertThat(seen.get("title").asText()).contains(SyntheticRun.HOSTILE);
        assertThat(seen.get("text").asText())
                .contains("failed", SyntheticRun.HOSTILE)
                .doesNotContain("J/m");
        assertThat(seen.get("images").asInt()).isZero();
        assertThat(seen.get("changes")).map(JsonNode::asText).contains("cut-axis", "cut", "drag");
    }

    /** The sphere has 20,000 vertices, so it is coarsened. It lacks the last frame, so it is hidden until the driver goes back. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aToolIsDrawnInGreyAndASurfaceIsNot(int dim) throws Exception {
        Path out = dir.resolve("out");
        new SyntheticRun(40, dim == 2 ? 1 : 10, 20, 3, FrameFormat.VTP, 1, Separator.COMMA)
                .write(out, Summary.Status.FINISHED);
        Meshes.addTo(out, "Surface1", dim, 4, 0.02, 3);
        Meshes.addTo(out, "Tool_ball", dim, 100, 0.02, 2);
        JsonNode grey = show(out).get("grey");
        assertThat(grey.get("frame").asDouble() - grey.get("field").asDouble()).isGreaterThan(dim == 2 ? 0.001 : 0.03);
        assertThat(grey.get("field").asDouble()).isLessThan(0.001);
        assertThat(Files.size(out.resolve("report.html"))).isLessThan(1_000_000);
    }

    @Test
    void aRunWithoutFramesStillHasItsPlots() throws Exception {
        JsonNode seen = open(1, 0, Summary.Status.RUNNING);
        assertThat(seen.get("text").asText()).contains("running", "no frames");
        assertThat(seen.get("plots").asInt()).isEqualTo(6);
    }
}
