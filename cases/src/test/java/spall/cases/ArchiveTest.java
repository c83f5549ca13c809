package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.Specimen.CUBE;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.engine.ranks.ChildProcess;

/** The archive, unpacked outside the checkout into a folder that its user cannot write to. */
class ArchiveTest {
    private static final String VERSION = System.getProperty("spall.version");

    private static Path home;

    /** The launcher, without root's power to write everywhere. */
    private static List<Object> spall;

    @TempDir
    Path scratch;

    @BeforeAll
    static void unpack(@TempDir Path parent) throws Exception {
        Path folder = Files.createDirectory(parent.resolve("two words"));
        Child.run(folder, "tar", "xzf", Product.CHECKOUT.resolve("dist/target/spall-" + VERSION + ".tar.gz"))
                .succeeds();
        home = folder.resolve("spall-" + VERSION);
        Child.run(folder, "chmod", "a-w", home, home.resolve("lib")).succeeds();
        boolean root = System.getProperty("user.name").equals("root");
        if (root) {
            ChildProcess.require("setpriv");
        }
        spall = List.of(
                root ? List.of("setpriv", "--bounding-set=-dac_override", "--inh-caps=-dac_override") : List.of(),
                home.resolve("spall"));
    }

    @Test
    void itSaysItsVersionAndHowToUseIt() throws Exception {
        assertThat(Child.run(scratch, spall, "--version").succeeds().out()).isEqualTo("Spall " + VERSION + "\n");
        assertThat(Child.run(scratch, spall, "--help").succeeds().out())
                .contains("run", "check", "materials", "point", "report", "Examples:");
        assertThat(Product.spall("run", "--help").succeeds().out()).contains("--resume", "Examples:");
        assertThat(home.resolve("docs/cases.md")).isNotEmptyFile();
        assertThat(home.resolve("lib")).isDirectoryNotContaining("glob:**.aot");
    }

    @Test
    void everyLinkInItsManualLeadsToAFileThatItHolds() throws Exception {
        Pattern link = Pattern.compile("]\\((?!https?:)([^)#]+)");
        try (Stream<Path> files = Files.walk(home)) {
            assertThat(files.filter(file -> file.toString().endsWith(".md")))
                    .hasSizeGreaterThan(10)
                    .allSatisfy(page -> assertThat(
                                    link.matcher(Files.readString(page)).results())
                            .allSatisfy(match -> assertThat(page.resolveSibling(match.group(1)))
                                    .exists()));
        }
    }

    @Test
    void bashCompletesItsOptions() throws Exception {
        String script = """
                source <("$@" completion)
                function=$(complete -p spall | sed 's/.*-F \\([^ ]*\\).*/\\1/')
                COMP_LINE='spall run --resu' COMP_WORDS=(spall run --resu) COMP_CWORD=2
                $function
                echo "${COMPREPLY[@]}"
                """;
        assertThat(Child.run(scratch, "bash", "-c", script, "bash", spall)
                        .succeeds()
                        .out())
                .isEqualTo("--resume\n");
    }

    @Test
    void theFirstCaseRunsAndVtkReadsItsFrames() throws Exception {
        Child.run(scratch, spall, "run", home.resolve("cases/first.xml"), "--set", "spacing=2e-3")
                .succeeds();
        Results results = new Results(scratch.resolve("first_out"));
        assertThat(results.folder().resolve("report.html")).isNotEmptyFile();

        JsonNode read = ExternalTools.readWithVtk(
                scratch, List.of(results.frames(1).getFirst(), results.frames(1).getLast()));
        int particles = results.summary().get("particles").asInt();
        Map.of("Id", 1, "Displacement", 3, "Velocity", 3, "Cauchy", 6, "Von_Mises", 1, "Pressure", 1, "Phasefield", 1)
                .forEach((name, components) ->
                        assertThat(read.get(1).get(name)).as(name).hasSize(components * particles));
        double[] X = ExternalTools.numbers(read.at("/0/points"));
        double[] u = ExternalTools.numbers(read.at("/1/Displacement"));
        assertThat(ExternalTools.numbers(read.at("/1/points")))
                .containsExactly(
                        IntStream.range(0, X.length)
                                .mapToDouble(k -> X[k] + u[k])
                                .toArray(),
                        within(1e-8));
        double mass = 2450 * 2e-3 * 2e-3;
        assertThat(read.at("/1/Velocity")
                        .valueStream()
                        .mapToDouble(v -> mass * v.asDouble() * v.asDouble() / 2)
                        .sum())
                .isCloseTo(results.balance().last("Kinetic"), withinPercentage(0.01));
    }

    /** With only {@code c10}, Yeoh's law and Mooney-Rivlin's are the same. */
    @Test
    void theExamplePluginBuildsAgainstItAndRunsBesideABrokenJar() throws Exception {
        Path project = ExternalTools.buildPlugin(home.resolve("examples/yeoh"), home, scratch);
        Files.copy(project.resolve("target/yeoh-1.0.jar"), home.resolve("plugins/yeoh-1.0.jar"));
        Files.writeString(home.resolve("plugins/broken.jar"), "not a jar");

        Outcome listed =
                Child.run(scratch, ExternalTools.BRIEF_JVM, spall, "materials").succeeds();
        assertThat(listed.out()).contains("yeoh-1.0.jar", "spall-svk");
        assertThat(listed.err()).contains("broken.jar");

        Path file = CUBE.edited(scratch, "mooney-rivlin", "yeoh", "c01", "c20");
        Child.run(scratch, ExternalTools.BRIEF_JVM, spall, "run", file, ExternalTools.SCALAR)
                .succeeds();
        new Results(scratch.resolve("cube_out"))
                .agreeWith(CUBE.run(scratch.resolve("built-in"), ExternalTools.SCALAR), 1e-9);
    }
}
