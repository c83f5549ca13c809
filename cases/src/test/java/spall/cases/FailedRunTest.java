package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.PLATE;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A simulation that goes wrong says where and why, and leaves results that can be read. */
class FailedRunTest {
    @TempDir
    Path scratch;

    @Test
    void aStepThatIsTooLongBlowsUpAfterAWarningOfEnergyFromNowhere() throws IOException {
        assertThat(failure(unbreakable(3.5e-7), "--formulation", "conservative", "--tout", 1e-9, "--no-frames"))
                .containsSubsequence("energy has come from nowhere", "failed at step", "fixed timestep");
        assertThat(results().summary().get("warnings").toString()).contains("from nowhere");
    }

    @Test
    void anExpressionThatGivesNoNumberIsTracedToItsParticle() throws IOException {
        Path file = PLATE.edited(
                scratch, "speed, skip", "speed, if(abs(x0 - 0.02) + abs(z0 - 0.01) < 1e-4, sqrt(5e-6 - t), skip)");
        assertThat(failure(file)).contains("not a number", "expression", "particle " + (10 * 30 + 20) + " ");
        assertThat(results().summary().get("time").asDouble()).isBetween(4.8e-6, 5.5e-6);
        double[] failed = Results.array(results().frames(1).getLast(), "Failed");
        assertThat(failed[10 * 30 + 20]).isEqualTo(2);
        assertThat(failed[10 * 30 + 21])
                .as("a neighbour, whose stress is not a number")
                .isEqualTo(1);
        assertThat(failed[0]).isZero();
    }

    @Test
    void anExpressionThatNeverGivesANumberFailsAtOnce() throws IOException {
        Path file = PLATE.edited(scratch, "speed * (2 * x0 / 0.029 - 1)", "sqrt(x0 - 0.01)");
        assertThat(failure(file)).contains("at step 0,", "not a number");
    }

    @Test
    void crushingCollapsesTheStep() throws IOException {
        Path file = PLATE.edited(scratch, "\"true\"", "\"false\"");
        assertThat(failure(file, "--set", "speed=-2000")).contains("time step collapse", "crushes");
    }

    @Test
    void underAFixedStepCrushingTurnsAParticleInsideOut() throws IOException {
        assertThat(failure(unbreakable(5e-8), "--set", "speed=-2000")).contains("inside out");
    }

    private Path unbreakable(double timestep) throws IOException {
        return PLATE.edited(
                scratch,
                "<deformstrucs>",
                "<deformstrucs><timestep value=\"" + timestep + "\"/>",
                "\"true\"",
                "\"false\"");
    }

    /** The message of a run that must fail, and must leave finite tables, a frame of the failure and a report. */
    private String failure(Path file, Object... options) throws IOException {
        Results results = results();
        String message = spall("run", file, "--out", results.folder(), ExternalTools.SCALAR, Product.words(options))
                .endsWith(3)
                .err();
        assertThat(message).containsPattern("plate\\.xml:\\d+: .* at step \\d+, t = .*particle \\d+ of body 1.*likely");
        assertThat(results.status()).isEqualTo("failed");
        assertThat(message).contains(results.summary().get("failure").asText());
        assertThat(results.folder().resolve("report.html")).content().contains("the simulation failed");

        for (String table : results.files(".*\\.csv").keySet()) {
            assertThat(Arrays.stream(Results.values(results.table(table)))).allMatch(Double::isFinite);
        }
        for (String array : List.of("Displacement", "Velocity", "Cauchy")) {
            assertThat(Arrays.stream(Results.array(results.frames(1).getLast(), array)))
                    .allMatch(Double::isFinite);
        }
        return message;
    }

    private Results results() {
        return new Results(scratch.resolve("out"));
    }
}
