package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Specimen.JOINT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of a case with a section, a symmetry plane and a tie. */
class ReducedRunTest {
    @TempDir
    static Path shared;

    private static Results joint;

    @TempDir
    Path scratch;

    @BeforeAll
    static void runTheJoint() {
        joint = JOINT.run(shared.resolve("joint"), SCALAR);
    }

    @Test
    void theCrackCrossesTheSeamAndTheBooksClose() throws IOException {
        Path file = JOINT.edited(scratch, "<displacement", "<traction", "200*t^2", "1.2e7*t");
        Results results = new Results(scratch.resolve("out"));
        Product.spall("run", file, "--out", results.folder(), SCALAR).succeeds();
        for (Results run : List.of(joint, results)) {
            assertThat(Arrays.stream(Results.array(run.frames(2).getLast(), "Phasefield"))
                            .min()
                            .orElseThrow())
                    .isLessThan(0.1);
        }
        assertBooksClose(results);
    }

    @Test
    void theSummaryNamesTheReductionsAndAProbeMayLieInTheImage() throws IOException {
        assertThat(joint.summary().get("section").asText()).isEqualTo("plane-stress");
        assertThat(joint.summary().get("symmetry")).hasToString("{\"z\":0.0}");
        assertThat(joint.table("Probes.csv").last("lip.Uz"))
                .isLessThan(-0.5 * joint.table("Loads.csv").last("grip.Uz"));
    }

    @Test
    void threadsAndAResumeChangeNoBit() throws IOException {
        JOINT.run(scratch, "--backend", "scalar", "--threads", 3, "--tmax", 2e-3);
        JOINT.run(scratch, "--backend", "scalar", "--threads", 1, "--resume").areIdenticalTo(joint);
    }

    @Test
    void aResumeRefusesAnotherSection() throws IOException {
        Path out = JOINT.run(scratch.resolve("out"), SCALAR, "--steps", 2).folder();
        Product.spall("run", JOINT.edited(scratch, "plane-stress", "plane-strain"), "--out", out, SCALAR, "--resume")
                .endsWith(2);
    }

    @Test
    void singlePrecisionAgreesWithDouble() throws IOException {
        JOINT.run(scratch, SCALAR, "--precision", "single").agreeWith(joint, 1e-3);
    }

    @Test
    void theSymplecticIntegratorAgreesWithVerlet() throws IOException {
        Path file = JOINT.edited(scratch, "<parameters>", "<parameters><parameter key='StepAlgorithm' value='2'/>");
        Results results = new Results(scratch.resolve("out"));
        Product.spall("run", file, "--out", results.folder(), SCALAR).succeeds();
        assertThat(results.balance().last("Fracture")).isCloseTo(joint.balance().last("Fracture"), withinPercentage(3));
    }

    @Test
    void checkGivesVolumesInTheUnitsOfTheSection() throws IOException {
        assertThat(Product.spall("check", JOINT.file()).succeeds().out())
                .contains(
                        "plane-stress; totals are for each metre",
                        "z = 0; totals are for the part",
                        "volume 0.0048000 m^3/m, mass 4.8000 kg/m");
        // A cylinder of radius 0.08 and height 0.06.
        assertThat(Product.spall("check", JOINT.edited(scratch, "plane-stress", "axisymmetric"))
                        .succeeds()
                        .out())
                .contains("the whole revolution", "volume 0.0012064 m^3, mass 1.2064 kg")
                .doesNotContain("kg/m");
    }

    private static void assertBooksClose(Results results) throws IOException {
        Table balance = results.balance();
        double held = balance.names().stream()
                .filter(name -> !name.matches("Time|External|[PL][xyz]"))
                .mapToDouble(balance::last)
                .sum();
        assertThat(held).isCloseTo(balance.last("External"), withinPercentage(1));
    }
}
