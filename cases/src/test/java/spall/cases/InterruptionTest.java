package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.cases.ExternalTools.BRIEF_JVM;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Specimen.PLATE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Whatever stops a run from outside, nothing is lost. */
class InterruptionTest {
    @TempDir
    Path scratch;

    private Results results;

    @BeforeEach
    void chooseTheFolder() {
        results = new Results(scratch.resolve("out"));
    }

    @Test
    void ctrlCAndSigtermSaveAndExit() throws Exception {
        for (String signal : List.of("INT", "TERM")) {
            int frames = results.frames(1).size();
            // A test that runs in the background inherits a SIGINT that is ignored.
            try (Child run = endless(List.of("env", "--default-signal=INT"), "--resume")) {
                run.await(() -> results.frames(1).size() > frames + 1);
                ExternalTools.signal(scratch, signal, run.handle());
                assertThat(run.outcome().endsWith(130).out()).contains("--resume");
            }
            assertThat(results.status()).isEqualTo("interrupted");
            assertThat(results.folder().resolve("checkpoint.spall")).isNotEmptyFile();
        }
        resumesLikeAnUnbrokenRun();
    }

    @Test
    void aSignalDuringSetUpHasTheSameStatus() throws Exception {
        try (Child run = endless(List.of())) {
            run.await(() -> Files.exists(results.folder()));
            ExternalTools.signal(scratch, "TERM", run.handle());
            run.outcome().endsWith(130);
        }
        PLATE.run(results.folder(), SCALAR, "--resume");
        assertThat(results.status()).isEqualTo("finished");
    }

    @Test
    void aLiveRunKeepsOthersOutAndCanBeReportedOnAndKilled() throws Exception {
        Path out = results.folder();
        try (Child run = endless(List.of(), "--checkpoint-every", 0.05)) {
            run.await(() -> results.frames(1).size() > 2 && Files.exists(out.resolve("checkpoint.spall")));
            ExternalTools.signal(scratch, "STOP", run.handle());
            assertThat(PLATE.attempt(out, "--overwrite").endsWith(2).err()).contains("another run");
            Product.spall("report", out).succeeds();
            assertThat(out.resolve("report.html")).content().contains("\"running\"");
            ExternalTools.signal(scratch, "KILL", run.handle());
            run.outcome().endsWith(128 + 9);
        }
        for (Path frame : results.frames(1)) {
            assertThat(Results.array(frame, "Phasefield")).hasSize(540);
        }
        resumesLikeAnUnbrokenRun();
    }

    /** A limit on the size of files stands in for the full disk, and a table is the first to outgrow it. */
    @Test
    void aFullDiskEndsWithStatus4AndWholeRows() throws Exception {
        // The launcher's first start records its classes, which must not meet the limit.
        Child.run(scratch, Product.LAUNCHER, "--version").succeeds();
        List<Object> options = List.of("--no-frames", "--tout", 1e-9, "--checkpoint-every", 0.05);
        try (Child run = endless(List.of("bash", "-c", "ulimit -f 100; exec \"$@\"", "limited"), options)) {
            assertThat(run.outcome().endsWith(4).err()).contains("Balance.csv");
        }
        assertThat(results.folder().resolve("Balance.csv")).content().endsWith("\n");
        Table balance = results.balance();
        assertThat(balance.rows())
                .hasSizeGreaterThan(100)
                .allMatch(row -> row.size() == balance.names().size());
        resumesLikeAnUnbrokenRun(options);
    }

    private Child endless(List<String> wrapper, Object... options) throws Exception {
        return new Child(
                scratch,
                BRIEF_JVM,
                wrapper,
                List.of(Product.LAUNCHER, "run", PLATE.file(), "--out", results.folder(), "--tmax", 0.01),
                SCALAR,
                Product.words(options));
    }

    private void resumesLikeAnUnbrokenRun(Object... options) throws IOException {
        List<String> rest = Product.words(SCALAR, "--tmax", results.balance().last("Time") + 1e-5, List.of(options));
        PLATE.run(results.folder(), rest, "--resume").areIdenticalTo(PLATE.run(scratch.resolve("unbroken"), rest));
    }
}
