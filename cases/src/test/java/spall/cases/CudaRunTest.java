package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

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

/** Whole runs on the CUDA back end against the CPU's: under the stand-in, or on a real GPU. */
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
            "spall",
            "Failure",
            "rivet",
            "Plastic",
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

    /** The script's launcher only hands back two runs that were made here, so that one can be spoilt. */
    @Test
    void theCheckOfAGpuPassesTheseRunsAndFailsAWrongEnergy() throws Exception {
        CudaAgreement runs = runOnBoth(CudaVariant.ELASTIC);
        Path home = Files.createDirectories(folder.resolve("a home/scripts")).getParent();
        Path script = Files.copy(Product.CHECKOUT.resolve("scripts/gpu-check"), home.resolve("scripts/gpu-check"));
        Files.writeString(home.resolve("spall"), """
                #!/bin/bash
                out=${*: -1}
                mkdir -p "$out" && cp "${out##*/}"/{Balance.csv,summary.json} "$out"
                """);
        Child.run(home, "chmod", "+x", "spall").succeeds();
        Child.run(home, "cp", "-R", runs.actual(), "cuda").succeeds();
        Child.run(home, "cp", "-R", runs.expected(), "simd").succeeds();
        assertThat(Child.run(home, "bash", script, "bar.xml").succeeds().out())
                .containsPattern("bar +double +\\d+ +\\d+ +[1-9]\\S* +[1-9]\\S* +\\S+ +agrees");

        List<String> rows = Files.readAllLines(home.resolve("cuda/Balance.csv"));
        String[] last = rows.removeLast().split(",", -1);
        last[1] = Double.toString(Double.parseDouble(last[1]) * 1.0001);
        rows.add(String.join(",", last));
        Files.write(home.resolve("cuda/Balance.csv"), rows);
        assertThat(Child.run(home, "bash", script, "bar.xml").endsWith(1).out())
                .containsPattern("double .* DIFFERS\\n.* single .* agrees");
    }

    /** Round-off may end a search an iteration sooner, so the two agree only to its tolerance. */
    @Test
    void aStaticRunFindsTheSameEquilibria() throws Exception {
        Path out = folder.resolve("static");
        Child.run(
                        folder,
                        environment(),
                        Product.words(Product.LAUNCHER, "run", Specimen.BAR.file(), "--backend", "cuda", "--out", out))
                .succeeds();
        double onCpu = Specimen.BAR
                .run(folder.resolve("static-cpu"), ExternalTools.SCALAR)
                .table("Loads.csv")
                .last("pull.Fx");
        assertThat(Table.read(out.resolve("Loads.csv")).last("pull.Fx")).isCloseTo(onCpu, withinPercentage(0.1));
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
