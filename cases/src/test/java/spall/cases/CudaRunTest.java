package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spall.engine.cuda.StandIn;
import spall.engine.ranks.ChildProcess;

/** Whole runs on the CUDA back end against the CPU's: under the stand-in, or on a GPU for scripts/gpu-check. */
@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class CudaRunTest {
    /** What shows that a case got as far as the physics that it is named after. */
    private static final Map<String, String> EVIDENCE = Map.of(
            "elastic",
            "External",
            "surfaces",
            "External",
            "fracture",
            "Fracture",
            "plastic",
            "Plastic",
            "contact",
            "Contact",
            "materials",
            "Plastic");

    /** Shared, so that no run is made twice. */
    @TempDir
    static Path folder;

    @ParameterizedTest
    @MethodSource("spall.cases.CudaVariant#chosen")
    void aRunMatchesTheCpu(CudaVariant variant) throws Exception {
        CudaAgreement agreement = runOnBoth(variant);
        agreement.inTables();
        agreement.inFrames();
        assertThat(Table.read(agreement.actual().resolve("Balance.csv")).last(EVIDENCE.get(variant.name())))
                .isPositive();
        assertThat(agreement.actual().resolve("summary.json")).content().containsPattern("\"backend\" *: *\"cuda\"");
    }

    @Test
    void aResumedRunRepeatsAnUnbrokenOneBitForBit() throws Exception {
        Path whole = runOnBoth(CudaVariant.ELASTIC).actual();
        Path out = folder.resolve("resumed");
        // The sixth step is the first past an output time, so stopping there adds no row.
        for (List<String> sitting : List.of(List.of("--steps", "6"), List.of("--resume"))) {
            Child.run(folder, environment(), onGpu(CudaVariant.ELASTIC, out), sitting)
                    .succeeds();
        }
        CudaAgreement agreement = new CudaAgreement(out, whole, 0);
        agreement.inTables();
        agreement.inFrames();
    }

    @Test
    void twoRanksMatchTheCpu() throws Exception {
        ChildProcess.require("mpirun.mpich");
        CudaVariant variant = CudaVariant.CONTACT;
        Path out = folder.resolve("ranks");
        List<String> mpirun =
                List.of("mpirun.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -n 2".split(" ", -1));
        Path expected = runOnBoth(variant).expected();
        assertThat(Child.run(folder, environment(), mpirun, onGpu(variant, out))
                        .succeeds()
                        .out())
                .contains("2 ranks");
        new CudaAgreement(out, expected, variant.tolerance()).inTables();
    }

    private static CudaAgreement runOnBoth(CudaVariant variant) throws Exception {
        Path gpu = folder.resolve(variant + "-gpu");
        Path cpu = folder.resolve(variant + "-cpu");
        if (!Files.exists(gpu)) {
            try (Child child = new Child(folder, environment(), onGpu(variant, gpu))) {
                Product.spall(
                                "run",
                                variant.arguments(),
                                "--backend",
                                variant.cpuBackend(),
                                "--threads",
                                1,
                                "--out",
                                cpu)
                        .succeeds();
                child.outcome().succeeds();
            }
        }
        return new CudaAgreement(gpu, cpu, variant.tolerance());
    }

    private static Map<String, String> environment() throws Exception {
        Map<String, String> environment = StandIn.unlessRealGpu();
        environment.putAll(ExternalTools.BRIEF_JVM);
        return environment;
    }

    private static List<String> onGpu(CudaVariant variant, Path out) {
        return Product.words(Product.LAUNCHER, "run", variant.arguments(), "--backend", "cuda", "--out", out);
    }
}
