package spall.io.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;
import spall.io.output.CsvTable;
import spall.io.output.FrameFormat;
import spall.io.output.Mark;
import spall.io.output.Meshes;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.io.output.Summary;

/** Each browser is started once. There {@code drive.js} opens every report, works its controls and tells what it saw. */
@ParameterizedClass
@EnumSource(Browser.class)
class BrowserTest {
    private static final Map<String, String> PAGES = new HashMap<>();
    private static final Map<Browser, JsonNode> SEEN = new EnumMap<>(Browser.class);

    private static Path dir;

    private final Browser browser;

    BrowserTest(Browser browser) {
        this.browser = browser;
    }

    @BeforeAll
    static void writeReports(@TempDir Path scratch) throws IOException {
        dir = scratch;
        PAGES.put("/index", "<!DOCTYPE html><body><script>" + Browser.resource("drive.js") + "</script>");
        PAGES.put("/elsewhere", "<!DOCTYPE html><p>Another page");
        add(run("plane", 1, 3, Summary.Status.FINISHED));
        add(run("failed", 10, 3, Summary.Status.FAILED));
        add(run("frameless", 1, 0, Summary.Status.RUNNING));
        new SyntheticRun(40, 1, 20, 3, FrameFormat.VTP, 1, Separator.COMMA)
                .write(dir.resolve("revolved"), Summary.Status.FINISHED, "axisymmetric", Map.of("z", -0.005));
        add(dir.resolve("revolved"));
        for (int dim = 2; dim <= 3; dim++) {
            Path out = run("tool" + dim, dim == 2 ? 1 : 4, 3, Summary.Status.FINISHED);
            Meshes.addTo(out, "Tool_ball", dim, 60, 0.02, 2);
            add(out);
            addSolid("squashed", new SyntheticSolid(dim, false, X -> new double[] {3 * X[0], X[1], X[2] / 5}, _ -> 0));
            addSolid("ball", new SyntheticSolid(dim, true, UnaryOperator.identity(), _ -> 0));
            UnaryOperator<double[]> apart =
                    X -> new double[] {X[0], X[1], X[2] + (X[2] > 1e-3 ? 6e-3 : X[2] > 1e-9 ? 3e-3 : 0)};
            addSolid("split", new SyntheticSolid(dim, true, apart, X -> X[2] > 1e-9 && X[2] <= 1e-3 ? 1 : 0));
        }
        addSolid(
                "spalled",
                new SyntheticSolid(3, true, X -> X, X -> Math.hypot(Math.hypot(X[0], X[1]), 3 * X[2]) < 3e-3 ? 1 : 0));
        add("pair", 2, folder -> {
            new SyntheticSolid(2, false, X -> X, _ -> 0).write(folder, 1);
            new SyntheticSolid(2, false, X -> new double[] {X[0] + 0.02, 0, X[2]}, _ -> 0).write(folder, 7);
            Mark.Site top = new Mark.Site(List.of(0.0, 0.0, SyntheticSolid.HALF), List.of(0.0, 0.0, 2e6), false);
            folder.writeMarks(List.of(new Mark(1, SyntheticRun.HOSTILE, "traction", "z", List.of(top))));
        });
        addTables();
    }

    private static Path run(String name, int ny, int frames, Summary.Status status) {
        new SyntheticRun(40, ny, 20, frames, FrameFormat.VTP, 1, Separator.COMMA).write(dir.resolve(name), status);
        return dir.resolve(name);
    }

    private static void addSolid(String name, SyntheticSolid solid) throws IOException {
        add(name + solid.dim(), solid.dim(), folder -> solid.write(folder, 1));
    }

    private static void add(String name, int dim, Consumer<OutputFolder> content) throws IOException {
        try (OutputFolder folder = OutputFolder.open(dir.resolve(name), OutputFolder.Earlier.REFUSE, 1)) {
            folder.begin();
            content.accept(folder);
        }
        Files.writeString(dir.resolve(name).resolve(OutputFolder.SUMMARY), "{\"dim\": " + dim + "}");
        add(dir.resolve(name));
    }

    /** A ram goes down by 2 mm and back against a spring of 1 kN/mm, in more rows than a page holds. */
    private static void addTables() throws IOException {
        Path out = dir.resolve("tables");
        try (OutputFolder folder = OutputFolder.open(out, OutputFolder.Earlier.REFUSE, 1)) {
            List<String> names = List.of("Time", "clamp.Fz", "clamp.Uz", "ram.Fx", "ram.Fz", "ram.Ux", "ram.Uz");
            CsvTable loads = folder.table("Loads.csv", names, Separator.COMMA, 0);
            List<String> others = List.of("Time", "b.Vz", "b.Sxx", "b.Sxz", "mk1.X", "mk1.Z", "Calls");
            CsvTable more = folder.table("More.csv", others, Separator.COMMA, 0);
            folder.begin();
            for (int row = 0; row <= 5000; row++) {
                double u = -2e-3 * (1 - Math.abs(row / 2500.0 - 1));
                loads.append(row, -1.1e6 * u, 1e-19 * (row % 3), 0, 1e6 * u, 0, u);
                more.append(row, 4, row, row, 7, 8, 3 * row);
            }
        }
        Files.writeString(
                out.resolve("Fragments.csv"),
                "Body,Mass,X,Y,Z,Vx,Vy,Vz,Particles\n1,1,0,0,0,0,0,0,4\n2,3,0,0,0.25,30,0,40,12\n");
        add(out);
    }

    private static void add(Path out) throws IOException {
        String report = Files.readString(Report.write(out));
        assertThat(report).contains("Permission is hereby granted").doesNotContainPattern("(src|href)=\"(?!data:)");
        PAGES.put("/" + out.getFileName(), report.replace("<head>", "<head><script>parent.watch(window)</script>"));
    }

    private JsonNode seen(String page) throws Exception {
        if (!SEEN.containsKey(browser)) {
            SEEN.put(browser, browser.visit(PAGES, Files.createTempDirectory(dir, "browser")));
        }
        JsonNode seen = SEEN.get(browser).get(page);
        assertThat(seen.get("errors")).as(page).isEmpty();
        return seen;
    }

    private static List<String> texts(JsonNode list) {
        return list.valueStream().map(JsonNode::asText).toList();
    }

    @Test
    void aPlaneRunHasUnitsPerMetreAndControlsThatWork() throws Exception {
        JsonNode seen = seen("plane");
        assertThat(seen.get("text").asText()).contains("finished", "J/m", "kN/m", "µs", "length scale", "phase field");
        assertThat(seen.get("plots").asInt()).isEqualTo(7);
        assertThat(seen.get("lopsided").asDouble()).isGreaterThan(0.2);
        assertThat(texts(seen.get("changes")))
                .containsExactly("field", "frame", "magnify", "show", "drag", "ArrowLeft", "+", "0");
    }

    @Test
    void theColourBarNamesItsFieldAndEndsAtTheExtremes() throws Exception {
        JsonNode bars = seen("plane").get("bars");
        assertThat(texts(bars.get("Phasefield")))
                .startsWith("Phasefield", "0 broken")
                .endsWith("1 intact");
        assertThat(texts(bars.get("Pressure")))
                .startsWith("Pressure (MPa)", "−10")
                .contains("0")
                .endsWith("9");
        assertThat(texts(bars.get("Velocity"))).startsWith("Velocity (m/s)", "0");
    }

    @Test
    void afterBackTheControlsNameWhatThePictureShows() throws Exception {
        JsonNode seen = seen("plane").get("back");
        assertThat(seen.get("bar").asText()).startsWith(seen.get("field").asText());
        assertThat(seen.get("time").asText())
                .isEqualTo(List.of("t = 0 s", "t = 50 µs", "t = 100 µs")
                        .get(seen.get("frame").asInt()));
    }

    @Test
    void aNarrowWindowKeepsTheZoomAndClipsNothing() throws Exception {
        JsonNode seen = seen("plane");
        assertThat(seen.get("zoomAfterResize").asDouble()).isCloseTo(0.64, within(0.02));
        assertThat(seen.get("clipped")).isEmpty();
    }

    @Test
    void holdingTheSliderStopsPlay() throws Exception {
        assertThat(texts(seen("plane").get("play"))).containsExactly("Pause", "Play", "still");
    }

    @Test
    void aQuantityHasOneColourInEveryPlot() throws Exception {
        JsonNode colours = seen("plane").get("colours");
        assertThat(colours.get("body 1 kinetic")).isEqualTo(colours.get("Kinetic"));
        assertThat(colours.get("body 1 strain"))
                .isEqualTo(colours.get("Strain"))
                .isNotEqualTo(colours.get("Kinetic"));
    }

    @Test
    void aSectionOfRevolutionHasWholeUnitsAndIsShownWholeOnRequest() throws Exception {
        JsonNode seen = seen("revolved");
        assertThat(seen.get("text").asText())
                .contains("axisymmetric", "z ≥ −5 mm", "(J)", "(kN)", "Cauchy YY")
                .doesNotContain("J/m", "N/m");
        assertThat(seen.get("lopsided").asDouble()).isLessThan(0.05);
    }

    @Test
    void aSolidCanBeTurnedAndCutAndUsersTextStaysText() throws Exception {
        JsonNode seen = seen("failed");
        assertThat(seen.get("title").asText()).contains(SyntheticRun.HOSTILE);
        assertThat(seen.get("text").asText())
                .contains("failed", SyntheticRun.HOSTILE)
                .doesNotContain("J/m");
        assertThat(seen.get("images").asInt()).isZero();
        assertThat(texts(seen.get("changes"))).contains("cut-axis", "cut", "drag", "ArrowLeft");
    }

    /** The stress grows with time, so the last frame passes the top of the scale of those before it. */
    @Test
    void aFailedRunMarksItsParticleAndKeepsTheScaleOfTheSoundFrames() throws Exception {
        JsonNode seen = seen("failed");
        assertThat(seen.get("marked").asInt()).isPositive();
        assertThat(seen("plane").get("marked").asInt()).isZero();
        assertThat(texts(seen.get("tops"))).containsExactly("≥ 200", "200");
    }

    @Test
    void aSquashedBodyHasItsTrueProportions() throws Exception {
        for (String page : List.of("squashed2", "squashed3")) {
            assertThat(seen(page).get("aspect").asDouble()).as(page).isCloseTo(15, withinPercentage(4));
            assertThat(seen(page).get("filled").asDouble()).as(page).isGreaterThan(0.99);
        }
    }

    /** The cells of the particles would leave steps of a twelfth of the diameter. */
    @Test
    void aBallIsDrawnByItsTrueSurface() throws Exception {
        for (String page : List.of("ball2", "ball3")) {
            assertThat(seen(page).get("offDisc").asDouble()).as(page).isLessThan(0.02);
        }
    }

    /** The failed layer, 1 mm thick, floats between the two parts with 3 mm to each, so 6 mm of 18 are empty. */
    @Test
    void noSurfaceStretchesAcrossTheGapsOfABrokenBody() throws Exception {
        for (String page : List.of("split2", "split3")) {
            assertThat(seen(page).get("emptyRows").asDouble()).as(page).isCloseTo(1 / 3.0, within(0.02));
            assertThat(seen(page).get("field").asText()).isEqualTo("Damage");
            assertThat(seen(page).get("show").asText()).isEqualTo("all");
        }
    }

    @Test
    void aBodyThatHidesItsCrackOpensSeeThrough() throws Exception {
        JsonNode seen = seen("spalled3");
        assertThat(seen.get("show").asText()).isEqualTo("broken");
        assertThat(seen.get("red").asInt()).isGreaterThan(1000);
        assertThat(seen.get("redWhenOpaque").asInt()).isZero();
    }

    @Test
    void bodiesHaveColoursOfTheirOwnAndHideSinglyWithTheirLoads() throws Exception {
        JsonNode seen = seen("pair");
        assertThat(seen.get("bodyColours")).map(JsonNode::asInt).containsExactly(2, 1);
        assertThat(seen.at("/arrows/0").asInt()).isPositive();
        assertThat(seen.at("/arrows/1").asInt()).isZero();
        assertThat(seen.get("text").asText()).contains("Body 7", SyntheticRun.HOSTILE, "traction", "2 MPa");
    }

    /** The sphere has over 7,000 vertices, so it is coarsened. It lacks the last frame, and is hidden there. */
    @Test
    void aToolIsDrawnInGrey() throws Exception {
        for (int dim = 2; dim <= 3; dim++) {
            JsonNode grey = seen("tool" + dim).get("grey");
            assertThat(grey.get(1).asDouble() - grey.get(0).asDouble()).isGreaterThan(dim == 2 ? 0.001 : 0.03);
            assertThat(grey.get(0).asDouble()).isLessThan(0.001);
        }
    }

    @Test
    void forceAgainstTravelComesFirstAndAnyTwoColumnsArePairedByTheirRows() throws Exception {
        JsonNode seen = seen("tables");
        assertThat(seen.get("first").asText()).contains("−ram.Fz (kN)", "−ram.Uz");
        assertThat(seen.get("spring"))
                .hasSize(4)
                .allSatisfy(row -> assertThat(row.get(1).asDouble())
                        .isPositive()
                        .isCloseTo(row.get(0).asDouble(), within(1e-4)));
        assertThat(seen.at("/spring/3/0").asDouble())
                .isGreaterThan(seen.at("/spring/0/0").asDouble());
        assertThat(seen.at("/acrossTables/0").asDouble()).isGreaterThan(1000);
        double time = seen.at("/acrossTables/0").asDouble() / 3;
        assertThat(seen.at("/acrossTables/1").asDouble()).isCloseTo(2 * Math.abs(time / 2500 - 1) - 2, within(1e-4));
        assertThat(texts(seen.get("plotChanges"))).containsExactly("+", "0", "drag", "dblclick", "hide");
    }

    @Test
    void columnsShareAPlotForEachNameAndQuantityAndRoundOffHasNone() throws Exception {
        JsonNode seen = seen("tables");
        assertThat(seen.get("text").asText())
                .contains("ram: force (kN)", "ram: displacement (mm)", "b: velocity (m/s)", "b: stress (kPa)")
                .contains("mk1: position (m)", "More: Calls\n", "round-off: clamp: displacement.");
        assertThat(seen.get("plots").asInt()).isEqualTo(8);
        assertThat(seen.get("equalCurves")).hasSize(2).allMatch(pixels -> pixels.asInt() > 200);
    }

    @Test
    void theLargestFragmentComesFirst() throws Exception {
        assertThat(texts(seen("tables").get("fragment")))
                .containsExactly("1", "2", "3 kg", "75%", "0, 0, 250", "30, 0, 40", "50", "12");
    }

    @Test
    void aRunWithoutFramesStillHasItsPlots() throws Exception {
        JsonNode seen = seen("frameless");
        assertThat(seen.get("text").asText()).contains("running", "no frames");
        assertThat(seen.get("plots").asInt()).isEqualTo(7);
    }
}
