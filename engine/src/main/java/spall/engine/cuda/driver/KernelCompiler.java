package spall.engine.cuda.driver;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.MachineException;

/**
 * Compiles CUDA C for one GPU, with NVRTC or nvcc, and keeps the results on disk. It needs no GPU, and several threads
 * may compile at once. NVRTC has no standard headers, so a source must include none.
 */
public final class KernelCompiler {
    /** Names the one compiler to use: an nvcc program or a libnvrtc.so. */
    static final String COMPILER_VARIABLE = "SPALL_CUDA_COMPILER";

    private static final List<String> NVRTC_NAMES = List.of("libnvrtc.so.13", "libnvrtc.so.12");

    /** PTX for one of these runs on it and on every later GPU. Newest first. */
    private static final List<Integer> PTX_CAPABILITIES = List.of(120, 100, 90, 80, 75, 70, 60, 50);

    /** Compiling this shows whether a compiler works and knows an architecture. */
    private static final String TRIAL = "extern \"C\" __global__ void trial() {}\n";

    private final Toolchain toolchain;
    private final String target;
    private final CubinCache cache;

    private KernelCompiler(Toolchain toolchain, String target, CubinCache cache) {
        this.toolchain = toolchain;
        this.target = target;
        this.cache = cache;
    }

    static KernelCompiler find(CudaVersion driver, int capability) {
        return choose(places(System.getenv()), driver, capability, CubinCache.ofUser(System.getenv()));
    }

    /** Lists where a compiler may be, best first: the user's own toolkit comes before the system's. */
    static List<String> places(Map<String, String> environment) {
        String chosen = environment.getOrDefault(COMPILER_VARIABLE, "");
        if (!chosen.isEmpty()) {
            return List.of(chosen);
        }
        List<String> places = new ArrayList<>();
        String home = environment.getOrDefault("CUDA_HOME", "");
        if (!home.isEmpty()) {
            places.addAll(librariesIn(home));
            places.add(home + "/bin/nvcc");
        }
        places.addAll(NVRTC_NAMES);
        places.addAll(librariesIn("/usr/local/cuda"));
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator))
                .filter(folder -> !folder.isEmpty())
                .forEach(folder -> places.add(folder + "/nvcc"));
        places.add("/usr/local/cuda/bin/nvcc");
        return places.stream().distinct().toList();
    }

    private static List<String> librariesIn(String toolkit) {
        return Stream.of("/lib64/", "/lib/")
                .flatMap(folder -> NVRTC_NAMES.stream().map(name -> toolkit + folder + name))
                .toList();
    }

    /**
     * Takes the first compiler that makes machine code which the driver can load on the GPU. If there is none, takes the
     * first that makes PTX for an earlier GPU, which the driver then compiles.
     *
     * @param capability the GPU's compute capability, such as 89 for 8.9
     */
    static KernelCompiler choose(List<String> places, CudaVersion driver, int capability, CubinCache cache) {
        List<String> problems = new ArrayList<>();
        List<Toolchain> forPtx = new ArrayList<>();
        for (String place : places) {
            try {
                Optional<Toolchain> found = new File(place).getName().startsWith("libnvrtc")
                        ? Nvrtc.at(place)
                        : Nvcc.at(Path.of(place).toAbsolutePath());
                if (found.isPresent()) {
                    Toolchain toolchain = found.get();
                    if (!driver.loadsCubinsOf(toolchain.version())) {
                        throw new MachineException("the NVIDIA driver is too old for " + toolchain.description()
                                + ": it supports CUDA " + driver + ".");
                    }
                    if (driver.compilesPtxOf(toolchain.version())) {
                        forPtx.add(toolchain);
                    }
                    return tried(toolchain, "sm_" + capability, cache);
                }
            } catch (MachineException unfit) {
                problems.add(String.valueOf(unfit.getMessage()));
            }
        }
        for (Toolchain toolchain : forPtx) {
            for (int earlier :
                    PTX_CAPABILITIES.stream().filter(c -> c <= capability).toList()) {
                try {
                    return tried(toolchain, Toolchain.PTX + earlier, cache);
                } catch (MachineException _) {
                    // Its reason for refusing the GPU itself is already listed.
                }
            }
        }
        if (problems.isEmpty()) {
            throw new MachineException("no CUDA compiler was found"
                    + (places.size() == 1 ? " at " + places.getFirst() : ": neither NVRTC nor nvcc")
                    + ". Install the CUDA toolkit and set CUDA_HOME, or set " + COMPILER_VARIABLE
                    + " to the path of nvcc or libnvrtc.so.");
        }
        // CUDA 13 dropped every GPU before Turing.
        int suitable = capability < 75 ? 12 : driver.major();
        throw new MachineException(
                "no CUDA compiler suits this GPU (sm_" + capability + ") and its driver. Install CUDA "
                        + suitable + " and set CUDA_HOME to it, or " + COMPILER_VARIABLE
                        + " to its nvcc or libnvrtc.so. Of those found:\n"
                        + String.join("\n", problems));
    }

    private static KernelCompiler tried(Toolchain toolchain, String target, CubinCache cache) {
        KernelCompiler compiler = new KernelCompiler(toolchain, target, cache);
        Cubin _ = compiler.compile(TRIAL);
        return compiler;
    }

    /** Returns the compiler's name, version and place. */
    public String description() {
        return toolchain.description() + (Toolchain.isPtx(target) ? ", through PTX for " + target : "");
    }

    /** Compiles for the GPU that this compiler was chosen for. */
    public Cubin compile(String source) {
        return compile(source, target);
    }

    /** Compiles to machine code for an architecture such as {@code sm_89}, or to PTX for one such as {@code compute_80}. */
    public Cubin compile(String source, String architecture) {
        // Only the multiply-adds that the source spells out are fused, so that rounding matches the CPU's.
        List<String> options = List.of("--gpu-architecture=" + architecture, "--fmad=false", "--ptxas-options=-v");
        String key = String.join("\0", toolchain.fingerprint(), String.join(" ", options), source);
        return cache.computeIfAbsent(key, () -> toolchain.compile(source, options, Toolchain.isPtx(architecture)));
    }
}
