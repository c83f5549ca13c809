package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.cases.Product.spall;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.io.output.PointArray;
import spall.io.output.StoredFrame;

/** The two promises: a release's results and checkpoints still open, and its plugins still compile and run. */
class CompatibilityTest {
    private static final Path RELEASE = Specimen.RESOURCES.resolve("version-1");

    /** Allows for sums in another order, grown over a hundred steps. */
    private static final double ROUND_OFF = 1e-7;

    /** Frames hold single precision. */
    private static final double FRAME_ROUND_OFF = 1e-6;

    @TempDir
    static Path plugins;

    @TempDir
    Path out;

    @TempDir
    Path scratch;

    @BeforeAll
    static void compileThePluginWithState() throws IOException {
        compileMaxwell(plugins, "", "");
    }

    /** Against the two jars that hold the API, and no others, with a text of its source replaced. */
    private static void compileMaxwell(Path folder, String old, String replacement) throws IOException {
        Path main = RELEASE.resolve("plugins/maxwell/src/main");
        String text = Files.readString(main.resolve("java/example/maxwell/Maxwell.java"));
        assertThat(text).contains(old);
        Path source = Files.writeString(folder.resolve("Maxwell.java"), text.replace(old, replacement));
        Path classes = folder.resolve("classes");
        String api = jar("engine") + ":" + jar("components");
        tool("javac", "-cp", api, "-d", classes, source);
        tool("jar", "cf", folder.resolve("maxwell.jar"), "-C", classes, ".", "-C", main.resolve("resources"), ".");
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate", "impact", "cube"})
    void aReleasedFolderOpensWhole(String name) throws Exception {
        Results paused = copy(name);
        spall("report", out).succeeds();

        String page = Files.readString(out.resolve("report.html"));
        JsonNode data = new ObjectMapper().readTree(page.substring(page.indexOf("{\"summary\"")));
        assertThat(data.get("notes")).as("what could not be read").isEmpty();
        assertThat(data.get("summary")).isEqualTo(paused.summary());
        assertThat(data.get("tables").findValuesAsText("name"))
                .containsExactlyInAnyOrderElementsOf(paused.files(".*\\.csv").keySet());
        assertThat(data.at("/scene/bodies")).hasSameSizeAs(paused.summary().get("bodies"));
        assertThat(data.at("/scene/frames")).hasSize(2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"plate", "cube"})
    void aReleasedCheckpointResumesToWhatTheReleaseReached(String name) throws Exception {
        Results resumed = resume(name, "vtp");
        Results finished = new Results(RELEASE.resolve(name + "/finished"));
        for (String table : finished.files(".*\\.csv").keySet()) {
            assertSameColumns(resumed.table(table), finished.table(table), table);
        }
        assertThat(finished.files("DeformStruc/.*").keySet())
                .isNotEmpty()
                .allSatisfy(frame ->
                        assertSameArrays(out.resolve(frame), finished.folder().resolve(frame)));
    }

    /** The release had another law of contact, so only what no law can change must be the same. */
    @Test
    void aReleasedImpactResumesWithItsMomentumAndAllItsOutputs() throws Exception {
        Results resumed = resume("impact", "legacy");
        Results finished = new Results(RELEASE.resolve("impact/finished"));
        for (String table : finished.files(".*\\.csv").keySet()) {
            assertThat(resumed.table(table).names())
                    .containsSubsequence(finished.table(table).names());
        }
        for (String momentum : List.of("Px", "Pz")) {
            double[] column = finished.balance().column(momentum);
            assertThat(resumed.balance().column(momentum)).containsExactly(column, within(ROUND_OFF * largest(column)));
        }
        assertThat(resumed.balance().last("Plastic")).isPositive();
        assertThat(finished.files("DeformStruc/.*").keySet()).isNotEmpty().allSatisfy(name -> {
            try (StoredFrame frame = StoredFrame.open(finished.folder().resolve(name))) {
                for (PointArray array : frame.cloud().arrays()) {
                    assertThat(Results.array(out.resolve(name), array.name()))
                            .hasSameSizeAs(Results.array(finished.folder().resolve(name), array.name()));
                }
            }
        });
    }

    /** No formulation is named, since a released run must resume without one. */
    private Results resume(String name, String format) throws Exception {
        Results paused = copy(name);
        List<Object> options = List.of("--frames", format, "--frame-every", 1000, "--plugins", plugins);
        spall("run", RELEASE.resolve(name + "/case.xml"), "--out", out, "--resume", options, ExternalTools.SCALAR)
                .succeeds();

        Results resumed = new Results(out);
        String setUp = "TLSPH_INFO/.*|DeformStruc/.*_0000\\..*";
        assertThat(resumed.files(setUp)).isNotEmpty().isEqualTo(paused.files(setUp));
        assertThat(resumed.status()).isEqualTo("finished");
        assertThat(resumed.summary().get("formulation").asText()).isEqualTo("conservative");
        assertThat(summaryKeys(resumed)).containsAll(summaryKeys(paused));
        return resumed;
    }

    /** None of these edits changes the stiffness at rest, and the first changes only the rounding. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            F.times(E.plus(arm)).times(modulus) | F.times(E.times(modulus)).plus(F.times(arm).times(modulus)) | 0
            dt.over(-tau)                       | dt.over(-1.001 * tau)                                       | 2
            F.times(E.plus(arm))                | F.times(E.plus(arm).times(E.squaredNorm().plus(1)))         | 2
            """)
    void aResumeRefusesAPluginWhoseFormulasHaveChanged(String old, String replacement, int status) throws Exception {
        List<Object> run = List.of(
                "run",
                RELEASE.resolve("cube/case.xml"),
                "--out",
                out,
                "--formulation",
                "conservative",
                ExternalTools.SCALAR);
        spall(run, "--steps", 2, "--plugins", plugins).succeeds();
        compileMaxwell(scratch, old, replacement);
        Outcome resumed =
                spall(run, "--steps", 4, "--plugins", scratch, "--resume").endsWith(status);
        assertThat(resumed.err().contains("the material maxwell in body 1 have changed"))
                .isEqualTo(status == 2);
        assertThat(new Results(out).summary().get("steps").asInt()).isEqualTo(status == 0 ? 4 : 2);
    }

    /** Its build names five of the installation's jars, and its test runs the testkit with those alone. */
    @Test
    void theReleasedExampleBuildsPassesItsTestAndRuns() throws Exception {
        Path project = ExternalTools.buildPlugin(RELEASE.resolve("plugins/yeoh"), Product.INSTALLATION, scratch);
        assertThat(project.resolve("target/surefire-reports/example.yeoh.YeohTest.txt"))
                .content()
                .containsPattern("Tests run: [1-9]\\d*, Failures: 0, Errors: 0, Skipped: 0");

        // With only c10, Yeoh's law and Mooney-Rivlin's are the same.
        Path file = Specimen.CUBE.edited(scratch, "mooney-rivlin", "yeoh", "c01", "c20");
        spall("run", file, "--out", out, "--plugins", project.resolve("target"), ExternalTools.SCALAR)
                .succeeds();
        new Results(out).agreeWith(Specimen.CUBE.run(scratch.resolve("built-in"), ExternalTools.SCALAR), 1e-9);
    }

    /** Puts a copy of the release's paused run into the output folder, and returns the original. */
    private Results copy(String name) throws Exception {
        Path paused = RELEASE.resolve(name + "/paused");
        Child.run(scratch, "cp", "-R", paused + "/.", out).succeeds();
        return new Results(paused);
    }

    private static List<String> summaryKeys(Results results) throws IOException {
        return results.summary().propertyStream().map(Map.Entry::getKey).toList();
    }

    /** A column that is only round-off, such as a momentum that symmetry forbids, is held to its table's scale. */
    private static void assertSameColumns(Table actual, Table expected, String file) {
        assertThat(actual.names()).as(file).containsSubsequence(expected.names());
        double noise = 1e-12 * largest(Results.values(expected));
        for (String name : expected.names()) {
            double[] column = expected.column(name);
            assertThat(actual.column(name))
                    .as("%s of %s", name, file)
                    .containsExactly(column, within(ROUND_OFF * largest(column) + noise));
        }
    }

    private static double largest(double[] values) {
        return Arrays.stream(values).map(Math::abs).max().orElseThrow();
    }

    private static void assertSameArrays(Path actual, Path expected) throws IOException {
        try (StoredFrame frame = StoredFrame.open(expected)) {
            assertThat(frame.cloud().arrays()).hasSizeGreaterThan(5);
            for (PointArray array : frame.cloud().arrays()) {
                assertThat(Results.array(actual, array.name()))
                        .as("%s of %s", array.name(), expected.getFileName())
                        .satisfies(Results.agreesWith(Results.array(expected, array.name()), FRAME_ROUND_OFF));
            }
        }
    }

    private static Path jar(String module) {
        return Product.INSTALLATION.resolve("lib/spall-" + module + "-" + System.getProperty("spall.version") + ".jar");
    }

    private static void tool(String name, Object... arguments) {
        String[] words = Product.words(arguments).toArray(String[]::new);
        assertThat(ToolProvider.findFirst(name).orElseThrow().run(System.out, System.err, words))
                .as("the exit status of %s", name)
                .isZero();
    }
}
