package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.Specimen.SHOT;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whole runs of a case with an equation of state, failure, contact and a tie. */
class ShotRunTest {
    @TempDir
    static Path shared;

    private static Results shot;

    @TempDir
    Path scratch;

    @BeforeAll
    static void runTheShot() {
        shot = SHOT.run(shared.resolve("shot"), "--threads", 1);
    }

    @Test
    void aPlugComesFreeAndThePiecesWeighWhatTheBodiesDo() throws IOException {
        Table pieces = shot.table("Fragments.csv");
        assertThat(pieces.names()).startsWith("Body", "Mass", "X", "Y", "Z", "Vx", "Vy", "Vz");
        assertThat(Arrays.stream(pieces.column("Mass")).sum())
                .isCloseTo(Math.PI * (1000 * 0.16 * 0.16 * 0.08 + 8000 * 0.05 * 0.05 * 0.06), withinPercentage(1e-7));
        assertThat(pieces.rows().stream().filter(row -> row.getFirst() == 1 && row.get(8) > 10))
                .hasSizeGreaterThan(1);
        assertThat(Arrays.stream(Results.array(shot.frames(1).getLast(), "Damage"))
                        .filter(d -> d == 1)
                        .count())
                .isGreaterThanOrEqualTo(
                        (long) Arrays.stream(pieces.column("Broken")).sum());
        assertThat(shot.table("Probes.csv").names()).contains("edge.Damage", "edge.Internal_Energy");
    }

    @Test
    void threadsAndAResumeChangeNoBit() throws IOException {
        SHOT.run(scratch, "--threads", 3, "--tmax", 3e-3);
        assertThat(new Results(scratch).balance().last("Failure")).isPositive();
        SHOT.run(scratch, "--threads", 1, "--resume").areIdenticalTo(shot);
    }

    @Test
    void aResumeRefusesAnotherFailureModel() throws IOException {
        Path out = SHOT.run(scratch.resolve("out"), "--steps", 2).folder();
        Product.spall("run", SHOT.edited(scratch, "limit=\"0.7\"", "limit=\"0.4\""), "--out", out, "--resume")
                .endsWith(2);
    }

    @Test
    void singlePrecisionAgreesWithDouble() throws IOException {
        assertThat(SHOT.run(scratch, "--threads", 1, "--precision", "single")
                        .table("Bodies.csv")
                        .last("mk2.Vz"))
                .isCloseTo(shot.table("Bodies.csv").last("mk2.Vz"), withinPercentage(1));
    }

    @Test
    void aCompressionPastTheEquationOfStateIsNamed() throws IOException {
        Path file = SHOT.edited(
                scratch,
                "<failure name=\"plastic-strain\" limit=\"0.7\"/>",
                "<bcvel z=\"-400\" tend=\"0\"/><displacement z=\"0\" where=\"nz &lt; -0.9\"/><artvisc factor1=\"0\"/>",
                "s=\"1.4\"",
                "s=\"8\"");
        assertThat(Product.spall("run", file, "--out", scratch.resolve("out"))
                        .endsWith(3)
                        .err())
                .contains(
                        "The likely cause is that the material is compressed",
                        "mie-gruneisen holds only above a relative volume of 0.875");
    }
}
