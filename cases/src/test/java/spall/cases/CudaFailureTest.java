package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.engine.cuda.StandIn;
import spall.engine.ranks.ChildProcess;

@EnabledOnOs(value = OS.LINUX, architectures = "amd64")
class CudaFailureTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource({
        "SPALL_STAND_IN_DEVICES, 0,       the NVIDIA driver finds no GPU",
        "SPALL_STAND_IN_DRIVER,  11040,   the NVIDIA driver is too old: it supports CUDA 11.4",
        "SPALL_CUDA_COMPILER,    no-nvcc, no CUDA compiler was found at no-nvcc",
        "SPALL_STAND_IN_MEMORY,  100000,  has too little memory: the case needs another",
        "SPALL_STAND_IN_FAULT,   30,      CUDA_ERROR_LAUNCH_FAILED"
    })
    void aFailureEndsTheRunWithItsOwnMessage(String variable, String value, String message) throws Exception {
        Map<String, String> environment = StandIn.environment();
        environment.put(variable, value);
        Outcome outcome = run(environment, "cuda").endsWith(4);
        assertThat(outcome.err()).containsOnlyOnce(message);
        assertThat(outcome.out()).doesNotContain("Finished");
    }

    @Test
    void aGpuThatIsNewerThanTheCompilerRunsPtxAndAMissingDeviceIsNamed() throws Exception {
        Map<String, String> environment = StandIn.environment();
        environment.put("SPALL_STAND_IN_CAPABILITY", "120");
        assertThat(run(environment, "cuda", "--steps", 1, "--device", 1)
                        .succeeds()
                        .err())
                .isEqualTo("spall: warning: there is no GPU 1, so GPU 0 is used; they count from 0\n");
    }

    @Test
    void ranksOnOneGpuAreToldSo() throws Exception {
        ChildProcess.require("mpirun.mpich");
        Map<String, String> environment = StandIn.environment();
        environment.put("SPALL_STAND_IN_DEVICES", "2");
        List<String> command = Product.words(
                List.of("mpirun.mpich -launcher fork -hosts 127.0.0.1 -localhost 127.0.0.1 -n 2".split(" ", -1)),
                List.of(Product.LAUNCHER, "run", CudaVariant.ELASTIC.arguments(), "--backend", "cuda", "--steps", 0));
        assertThat(Child.run(folder, environment, command, "-o", "same", "--device", 1)
                        .succeeds()
                        .err())
                .containsOnlyOnce("2 ranks share 1 GPU; without --device");
        assertThat(Child.run(folder, environment, command, "-o", "apart")
                        .succeeds()
                        .err())
                .doesNotContain("share");
    }

    @Test
    void aCpuRunNeverLoadsJCuda() throws Exception {
        run(Map.of("SPALL_JAVA_OPTIONS", "-Xlog:class+load:file=classes.log"), "scalar")
                .succeeds();
        assertThat(folder.resolve("classes.log"))
                .content()
                .contains("spall.engine.cpu.CpuBackend")
                .doesNotContain("] jcuda.", "spall.engine.cuda.driver.");
    }

    private Outcome run(Map<String, String> environment, String backend, Object... options) throws Exception {
        return Child.run(
                folder,
                environment,
                Product.LAUNCHER,
                "run",
                CudaVariant.ELASTIC.arguments(),
                "--backend",
                backend,
                "--out",
                "out",
                Product.words(options));
    }
}
