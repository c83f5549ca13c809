package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.PLATE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A resumed run leaves the files of an unbroken one, and a checkpoint that does not fit is refused. */
class ResumeTest {
    @TempDir
    Path out;

    @TempDir
    Path scratch;

    /** Each stops as its crack runs, its metal yields or its bodies touch. */
    @ParameterizedTest
    @CsvSource({
        "PLATE, 8.5e-6, --mapfac 3 --frame-every 2",
        "PLATE, 8e-6, --precision single --frames legacy",
        "PLATE, 8.5e-6, --formulation reference --backend scalar",
        "PLATE, 8.5e-6, --formulation conservative --backend scalar",
        "LUG, 9e-6, --backend scalar",
        "STACK, 2e-3, --backend scalar",
        "IMPACT, 6.5e-6, --backend scalar"
    })
    void aLaterEndOnOtherThreadsGivesTheSameBits(Specimen specimen, double pause, String words) throws IOException {
        List<String> options = List.of(words.split(" ", -1));
        specimen.run(out, options, "--tmax", pause, "--threads", 1);
        Outcome resumed =
                specimen.attempt(out, options, "--resume", "--threads", 3).succeeds();
        assertThat(resumed.out()).contains("Finished");
        new Results(out).areIdenticalTo(specimen.run(scratch, options, "--threads", 2));
    }

    @Test
    void withoutACheckpointItStartsAndOnAFinishedRunItChangesNothing() throws IOException {
        Results results = PLATE.run(out, "--resume");
        assertThat(results.balance().column("Time")).hasSize(9).startsWith(0);
        Map<String, ByteBuffer> before = results.files(".*");
        assertThat(PLATE.attempt(out, "--resume").succeeds().out()).contains("already finished");
        assertThat(results.files(".*")).isEqualTo(before);
    }

    @Test
    void aChangedCaseIsNamedAndARemarkIsNoChange() throws IOException {
        PLATE.run(out, "--steps", 30);
        assertThat(refusal(PLATE.edited(scratch, "2450", "2451"))).contains("the case has changed");
        assertThat(refusal(PLATE.file(), "--set", "speed=3")).contains("the case has changed");
        assertThat(refusal(PLATE.file(), "--cfl", 0.3)).contains("CFL number was 0.4");
        assertThat(refusal(PLATE.file(), "--csv-separator", "tab")).contains("separator");
        assertThat(refusal(PLATE.file(), "--frames", "legacy")).contains("--frames vtp");

        Path longer = PLATE.edited(scratch, "<casedef>", "<casedef><!-- A remark. -->", "30e-6", "31e-6");
        spall("run", longer, "--out", out, "--resume").succeeds();
        assertThat(new Results(out).balance().last("Time")).isGreaterThanOrEqualTo(31e-6);
    }

    @Test
    void resultsWhoseCheckpointIsGoneAreKept() throws IOException {
        PLATE.run(out, "--steps", 30);
        Files.delete(out.resolve("checkpoint.spall"));
        assertThat(refusal(PLATE.file())).contains("checkpoint.spall: is missing", "--overwrite");
        assertThat(refusal(Specimen.CUBE.file())).contains("is missing");
        PLATE.run(out, "--steps", 3, "--overwrite");
    }

    /** A run that fails leaves what a killed one does: results, and no checkpoint yet. */
    @Test
    void beforeItsFirstCheckpointOnlyTheSameCaseStartsAgain() throws IOException {
        Path failing = PLATE.edited(scratch, "speed, skip", "speed, if(z0 > 0.0165, sqrt(1e-6 - t), skip)");
        spall("run", failing, "--out", out, ExternalTools.SCALAR).endsWith(3);
        assertThat(out.resolve("checkpoint.spall")).doesNotExist();
        assertThat(refusal(PLATE.file())).contains("the case has changed");
        assertThat(refusal(failing, "--precision", "single")).contains("the precision was double");
        spall("run", failing, "--out", out, "--resume", "--steps", 2, ExternalTools.SCALAR)
                .succeeds();
        assertThat(new Results(out).summary().get("steps").asInt()).isEqualTo(2);
    }

    @Test
    void anEndBeforeTheCheckpointIsRefused() throws IOException {
        PLATE.run(out, "--steps", 30);
        Path summary = out.resolve("summary.json");
        Files.writeString(summary, Files.readString(summary).replace("finished", "running"));
        assertThat(refusal(PLATE.file(), "--steps", 29)).contains("step 30, past the end");
        assertThat(refusal(PLATE.file(), "--tmax", 1e-7)).contains("past the end");
        assertThat(PLATE.run(out, "--steps", 30, "--resume").status()).isEqualTo("finished");
    }

    @Test
    void aReportThatAFullDiskPreventedIsWritten() throws IOException {
        PLATE.run(out, "--steps", 30);
        Path report = out.resolve("report.html");
        String whole = Files.readString(report);
        Files.delete(report);
        PLATE.run(out, "--steps", 30, "--resume");
        assertThat(report).hasContent(whole);

        Files.setLastModifiedTime(Files.writeString(report, "of an earlier sitting"), FileTime.fromMillis(1000));
        PLATE.run(out, "--steps", 30, "--resume");
        assertThat(report).hasContent(whole);
    }

    @Test
    void aDamagedCheckpointIsNamed() throws IOException {
        PLATE.run(out, "--steps", 30);
        Path checkpoint = out.resolve("checkpoint.spall");
        byte[] bytes = Files.readAllBytes(checkpoint);
        Files.write(checkpoint, Arrays.copyOf(bytes, bytes.length - 1));
        assertThat(refusal(PLATE.file())).startsWith(checkpoint + ":");

        bytes[bytes.length / 2] ^= 1;
        Files.write(checkpoint, bytes);
        assertThat(refusal(PLATE.file())).startsWith(checkpoint + ":").contains("checksum");
    }

    /** The message of a resume that must be refused, and must change nothing. */
    private String refusal(Path file, Object... options) throws IOException {
        Map<String, ByteBuffer> before = new Results(out).files(".*");
        Outcome outcome = spall("run", file, "--out", out, "--resume", Product.words(options));
        assertThat(new Results(out).files(".*")).isEqualTo(before);
        return outcome.endsWith(2).err();
    }
}
