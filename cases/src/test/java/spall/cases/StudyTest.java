package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies of an elastic sheet of 12 by 4 mm, which a pull of 36 um loads with 12e-6 times its modulus. */
class StudyTest {
    private static final List<String> FORCE = List.of("--measure", "force=max:pull.Fx");

    @TempDir
    Path scratch;

    private Path bar;
    private Path out;

    @BeforeEach
    void writeTheCase() throws IOException {
        out = scratch.resolve("study");
        bar = Specimen.BAR.edited(
                scratch,
                "<geometry>",
                "<geometry><newvar modulus=\"1\" travel=\"36e-6\"/>",
                "name=\"j2\" youngmod=\"200e9\" poissratio=\"0.3\" yieldstress=\"2e8\" hardening=\"2e9\"/>",
                "name=\"svk\" youngmod=\"#modulus\" poissratio=\"0.3\"/><probe name=\"pull\" x=\"0.012\" z=\"0\"/>",
                "36e-6 * t",
                "travel * t");
    }

    private Outcome study(Object... options) {
        return Product.spall("study", bar, "--backend=scalar", "--no-frames", "-o", out, Product.words(options));
    }

    private JsonNode json() throws IOException {
        return new ObjectMapper().readTree(out.resolve("study.json").toFile());
    }

    @Test
    void aSweepGoesOnAfterAFailureAndResumes() throws IOException {
        Outcome first = study("--vary", "modulus=-1,1e11,min(2e11,3e11)", FORCE, "--threads=2");
        assertThat(first.endsWith(3).err()).contains("modulus=-1: ");
        assertThat(Files.readAllLines(out.resolve("study.csv")))
                .satisfiesExactly(
                        line -> assertThat(line).isEqualTo("modulus,status,folder,force"),
                        line -> assertThat(line).isEqualTo("-1,failed,modulus=-1,"),
                        line -> assertThat(line).startsWith("1e11,finished,modulus=1e11,"),
                        line -> assertThat(line).startsWith("\"min(2e11,3e11)\",finished,"));
        assertThat(json().at("/runs/1/measures/force").asDouble()).isCloseTo(1.2e6, withinPercentage(1));
        assertThat(json().at("/runs/2/measures/force").asDouble()).isCloseTo(2.4e6, withinPercentage(1));

        Path loads = out.resolve("modulus=1e11/Loads.csv");
        Path alone = scratch.resolve("alone");
        Product.spall("run", bar, "--backend=scalar", "--set=modulus=1e11", "-o", alone)
                .succeeds();
        assertThat(loads).hasSameTextualContentAs(alone.resolve("Loads.csv"));

        FileTime written = Files.getLastModifiedTime(loads);
        study("--vary", "modulus=1e11,3e11", "--measure", "=b<i>=mean:Probes/pull.Ux")
                .endsWith(2);
        study("--vary", "modulus=1e11,3e11", "--measure", "+b<i>=mean:Probes/pull.Ux")
                .succeeds();
        assertThat(Files.getLastModifiedTime(loads)).isEqualTo(written);
        assertThat(json().at("/measures/+b<i>/values/0").asDouble()).isCloseTo(18e-6, withinPercentage(1));
        assertThat(out.resolve("study.csv")).content().contains(",'+b<i>");
        assertThat(out.resolve("report.html"))
                .content()
                .contains("href=\"modulus=3e11/report.html\"", "<svg")
                .doesNotContain("<i>");

        String table = Files.readString(out.resolve("study.csv"));
        for (String change : List.of("--set=travel=1e-6", "--tmax=0.5")) {
            assertThat(study("--vary", "modulus=1e11", change).endsWith(2).err())
                    .contains("--overwrite");
            assertThat(out.resolve("study.csv")).hasContent(table);
        }
        study("--vary", "modulus=1e11", "--tmax=0.5", "--overwrite", FORCE).succeeds();
        assertThat(json().at("/runs/0/measures/force").asDouble()).isCloseTo(0.6e6, withinPercentage(1));
    }

    @Test
    void refinementBracketsBeamTheory() throws IOException {
        // Timoshenko's cantilever sags by P L^3 / 3 E I + P L / k G A, to within what its ends change: 0.3% is allowed.
        bar = Specimen.BAR.edited(
                scratch,
                "name=\"j2\" youngmod=\"200e9\" poissratio=\"0.3\" yieldstress=\"2e8\" hardening=\"2e9\"/>",
                "name=\"svk\" youngmod=\"2e11\" poissratio=\"0\"/><probe name=\"tip\" x=\"0.012\" z=\"0.002\"/>",
                "name=\"hold\" x=\"0\"",
                "name=\"hold\" x=\"0\" z=\"0\"",
                "<displacement name=\"pull\" x=\"36e-6 * t\"",
                "<traction name=\"pull\" z=\"1e6 * t\"");
        study("--refine=3", "--tout=1", "--measure", "sag=last:tip.Uz").succeeds();
        JsonNode sag = json().at("/measures/sag");
        double expected = 1e6 * 0.012 / 2e11 * (4 * 3 * 3 + 2 * 1.2);
        assertThat(sag.get("error").asDouble()).isBetween(0.0, 0.02 * expected);
        assertThat(Math.abs(sag.get("estimate").asDouble() - expected))
                .isLessThan(sag.get("error").asDouble() + 0.003 * expected);
        assertThat(json().at("/runs/2/values/dp").asDouble()).isEqualTo(0.25e-3);
    }

    @Test
    void mistakesAreRefusedBeforeAnythingRuns() throws IOException {
        Map.of(
                        "--vary=modlus=1,2", "the nearest known name is modulus",
                        "--vary=modulus=1e9 --measure=f=max:pul.Fx", "the nearest known name is pull.Fx",
                        "--vary=modulus=1e9 --measure=f=max:pull.Ux", "/pull.Ux or ",
                        "--vary=modulus=1e9 --measure=f=peak:pull.Fx", "last, min, max or mean",
                        "--vary=modulus=1e9 --measure=status=max:pull.Fx", "two columns status",
                        "--vary=modulus=1e9,,2e9", "empty value",
                        "--vary=modulus=soft", "soft is not defined",
                        "--vary=modulus=1e9 --set=modulus=1", "keep one",
                        "--vary=modulus=1e9 --refine=3", "not both",
                        "--refine=99 --measure=f=max:pull.Fx", "--refine takes")
                .forEach((options, message) -> assertThat(study(List.of(options.split(" ", -1)))
                                .endsWith(2)
                                .err())
                        .contains(message));
        assertThat(out).doesNotExist();

        Path own = Files.writeString(Files.createDirectory(out).resolve("study.csv"), "mine");
        study("--vary=modulus=1e9", "--overwrite").endsWith(2);
        assertThat(own).hasContent("mine");
    }

    @Test
    void anInterruptedStudySavesAndGoesOn() throws Exception {
        Path plate = Specimen.PLATE.edited(scratch, "<geometry>", "<geometry><newvar unused=\"0\"/>");
        List<String> command = Product.words(
                "study", plate, "--vary=unused=1,2", "--backend=scalar", "--threads=1", "--no-frames", "-o", out);
        Path balance = out.resolve("unused=1/Balance.csv");
        try (Child study = new Child(scratch, ExternalTools.BRIEF_JVM, Product.LAUNCHER, command, "--tmax=100")) {
            study.await(() -> Files.exists(balance));
            ExternalTools.signal(scratch, "TERM", study.handle());
            study.outcome().endsWith(130);
        }
        assertThat(json().findValuesAsText("status")).containsExactly("interrupted", "waiting");
        long steps = new Results(balance.getParent()).summary().get("steps").asLong() + 20;
        Product.spall(command, "--tmax=100", "--steps", steps).succeeds();
        assertThat(balance).hasSameTextualContentAs(out.resolve("unused=2/Balance.csv"));
    }
}
