package spall.engine.cuda.driver;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import spall.engine.MachineException;

class KernelCompilerTest {
    private static final short ELF_MACHINE_CUDA = 190;

    @TempDir
    Path folder;

    @ParameterizedTest
    @EnumSource
    void aRealCompilerMakesACubinOrSaysWhyNot(RealCompiler real) {
        KernelCompiler compiler = choose(real.places());
        Cubin cubin = compiler.compile(GpuProgram.KERNELS, "sm_89");
        assertThat(ByteBuffer.wrap(cubin.image()).order(ByteOrder.LITTLE_ENDIAN).getShort(18))
                .isEqualTo(ELF_MACHINE_CUDA);
        assertThat(cubin.log()).contains("'block_sums' for 'sm_89'", "registers", "spill stores");
        assertThatThrownBy(() -> compiler.compile("__global__ void f() { undeclared(); }", "sm_89"))
                .isInstanceOf(MachineException.class)
                .hasMessageContainingAll("could not compile", "undeclared");
    }

    @ParameterizedTest
    @EnumSource
    void aRealCompilerMakesPtxForAGpuThatItDoesNotKnow(RealCompiler real) {
        KernelCompiler compiler =
                KernelCompiler.choose(real.places(), RealCompiler.ANY_DRIVER, 79, new CubinCache(folder));
        assertThat(compiler.description()).endsWith("through PTX for compute_75");
        assertThat(compiler.compile(GpuProgram.KERNELS).image())
                .endsWith(0)
                .asString()
                .contains(".target sm_75", ".entry block_sums");
    }

    @Test
    void theUsersToolkitComesFirstAndThenNvrtcBeforeNvcc() {
        assertThat(KernelCompiler.places(Map.of("PATH", "/a::/b", "CUDA_HOME", "/c")))
                .startsWith("/c/lib64/libnvrtc.so.13")
                .containsSubsequence(
                        "/c/lib/libnvrtc.so.12", "/c/bin/nvcc", "libnvrtc.so.13", "libnvrtc.so.12", "/a/nvcc")
                .endsWith("/a/nvcc", "/b/nvcc", "/usr/local/cuda/bin/nvcc");
    }

    /** CUDA 12.0 knows the capabilities 5.0 to 9.0, and CUDA 13.0 those from 7.5 to 12.1. */
    @ParameterizedTest
    @CsvSource({
        "13.0 12.0, 70, nvcc 12.0, sm_70",
        "13.0 12.0, 89, nvcc 13.0, sm_89",
        "12.0 13.0, 120, nvcc 13.0, sm_120",
        "broken 12.0, 89, nvcc 12.0, sm_89",
        "12.0, 120, nvcc 12.0, compute_90"
    })
    void theCompilerIsChosenForTheGpu(String versions, int capability, String chosen, String target)
            throws IOException {
        List<String> places = new ArrayList<>();
        for (String version : versions.split(" ", -1)) {
            places.add(copyingCompiler(version));
        }
        KernelCompiler compiler =
                KernelCompiler.choose(places, new CudaVersion(13, 0), capability, new CubinCache(folder));
        assertThat(compiler.description()).startsWith(chosen);
        assertThat(compiler.compile("a").log())
                .contains("=" + target + " ", target.startsWith("sm") ? "--cubin" : "--ptx");
    }

    @Test
    void aGpuThatNoCompilerSuitsIsNamedWithTheToolkitThatWould() throws IOException {
        CubinCache cache = new CubinCache(folder);
        List<String> newest = List.of(copyingCompiler("13.0"));
        assertThatThrownBy(() -> KernelCompiler.choose(newest, new CudaVersion(13, 0), 70, cache))
                .hasMessageContainingAll("(sm_70)", "Install CUDA 12", "nvcc 13.0", "unknown architecture");
        List<String> aheadOfTheDriver = List.of(copyingCompiler("12.4"));
        assertThatThrownBy(() -> KernelCompiler.choose(aheadOfTheDriver, new CudaVersion(12, 2), 120, cache))
                .as("a driver compiles no PTX from a later release")
                .hasMessageContaining("(sm_120)");
    }

    @Test
    void aMissingCompilerIsNamed() {
        assertThatThrownBy(() -> choose(List.of(folder + "/libnvrtc.so.12", folder + "/nvcc")))
                .isInstanceOf(MachineException.class)
                .hasMessageStartingWith("no CUDA compiler was found");
    }

    @Test
    void theCompilerMustNotBeAMajorVersionAheadOfTheDriver() throws IOException {
        CudaVersion driver = new CudaVersion(12, 2);
        CubinCache cache = new CubinCache(folder);
        List<String> places = List.of(copyingCompiler("13.0"), copyingCompiler("12.9"));
        assertThat(KernelCompiler.choose(places, driver, 89, cache).description())
                .startsWith("nvcc 12.9");
        assertThatThrownBy(() -> KernelCompiler.choose(places.subList(0, 1), driver, 89, cache))
                .hasMessageContainingAll("driver is too old for nvcc 13.0", "supports CUDA 12.2");
    }

    @Test
    void theCacheIsKeyedBySourceArchitectureAndCompiler() throws IOException {
        List<String> older = List.of(copyingCompiler("12.0"));
        List<String> newer = List.of(copyingCompiler("12.1"));
        for (int round = 0; round < 2; round++) {
            assertThat(choose(older).compile("a", "sm_75").image()).asString().isEqualTo("a");
            assertThat(choose(older).compile("b", "sm_75").image()).asString().isEqualTo("b");
            assertThat(choose(older).compile("a", "sm_89").log()).contains("sm_89", "--fmad=false");
            assertThat(choose(newer).compile("a", "sm_75").log()).contains("12.1");
            assertThat(Files.readAllLines(folder.resolve("calls")))
                    .as("four kernels, and a trial of each compiler")
                    .hasSize(6);
        }
    }

    @Test
    void aDamagedEntryIsCompiledAgain() throws IOException {
        CubinCache cache = new CubinCache(folder);
        cache.computeIfAbsent("key", () -> cubin("first"));
        Path entry = entries().getFirst();
        Random random = new Random(3);
        for (int fixture = 0; fixture < 40; fixture++) {
            byte[] bytes = Files.readAllBytes(entry);
            int at = random.nextInt(bytes.length);
            bytes[at] ^= 1;
            Files.write(entry, random.nextBoolean() ? bytes : Arrays.copyOf(bytes, at));
            String fresh = "trial " + fixture;
            assertThat(cache.computeIfAbsent("key", () -> cubin(fresh)).log()).isEqualTo(fresh);
        }
    }

    @Test
    void concurrentWritersLeaveOneWholeEntry() throws IOException {
        String text = "x".repeat(100_000);
        try (ExecutorService threads = Executors.newCachedThreadPool()) {
            Stream.generate(() -> CompletableFuture.supplyAsync(
                            () -> new CubinCache(folder).computeIfAbsent("key", () -> cubin(text)), threads))
                    .limit(8)
                    .toList()
                    .forEach(result -> assertThat(result.join().log()).isEqualTo(text));
        }
        assertThat(entries()).hasSize(1);
        assertThat(new CubinCache(folder)
                        .computeIfAbsent("key", () -> cubin(""))
                        .log())
                .isEqualTo(text);
    }

    @Test
    void aCacheThatCannotBeWrittenDoesNotStopTheRun() throws IOException {
        CubinCache cache = new CubinCache(Files.createFile(folder.resolve("not a folder")));
        assertThat(cache.computeIfAbsent("key", () -> cubin("made")).log()).isEqualTo("made");
    }

    private KernelCompiler choose(List<String> places) {
        return KernelCompiler.choose(places, RealCompiler.ANY_DRIVER, 89, new CubinCache(folder.resolve("cache")));
    }

    private List<Path> entries() throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.toList();
        }
    }

    private static Cubin cubin(String text) {
        return new Cubin(text.getBytes(StandardCharsets.UTF_8), text);
    }

    /** An nvcc whose output is its input, and which counts its calls. */
    private String copyingCompiler(String version) throws IOException {
        Path program = Files.writeString(folder.resolve("nvcc " + version), """
                #!/bin/sh
                echo "release %s $*"
                [ "$1" = --version ] && exit
                capability=${4##*_}
                [ "$capability" -ge %d ] && [ "$capability" -le %d ] || { echo unknown architecture; exit 1; }
                echo >>"$(dirname "$0")/calls"
                for source; do :; done
                cp "$source" "$3"
                """.formatted(
                        version, version.startsWith("13") ? 75 : 50, version.startsWith("13") ? 121 : 90));
        Files.setPosixFilePermissions(program, PosixFilePermissions.fromString("rwx------"));
        return program.toString();
    }
}
