package spall.engine.cuda.driver;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import spall.engine.CFunction;
import spall.engine.MachineException;

/** The NVRTC library. It is called directly, because JCuda's binding is linked to the CUDA 12 release alone. */
@SuppressWarnings("restricted")
record Nvrtc(String file, SymbolLookup library) implements Toolchain {
    /** Loads a path, or a bare name from wherever the system keeps libraries. */
    static Optional<Toolchain> at(String file) {
        Optional<Toolchain> found = load(file).map(library -> new Nvrtc(file, library));
        // NVRTC asks for this by its bare name, which outside the system's folders works only if it is already loaded.
        found.ifPresent(nvrtc -> load(Path.of(file)
                .resolveSibling("libnvrtc-builtins.so." + nvrtc.version())
                .toString()));
        return found;
    }

    private static Optional<SymbolLookup> load(String file) {
        try {
            return Optional.of(SymbolLookup.libraryLookup(file, Arena.global()));
        } catch (IllegalArgumentException absent) {
            return Optional.empty();
        }
    }

    @Override
    public String description() {
        return "NVRTC " + version() + " (" + file + ")";
    }

    @Override
    public CudaVersion version() {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment major = arena.allocate(JAVA_INT);
            MemorySegment minor = arena.allocate(JAVA_INT);
            call("nvrtcVersion", major.address(), minor.address());
            return new CudaVersion(major.get(JAVA_INT, 0), minor.get(JAVA_INT, 0));
        }
    }

    @Override
    public Cubin compile(String source, List<String> options) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment handle = arena.allocate(ADDRESS);
            long name = arena.allocateFrom("kernels.cu").address();
            long text = arena.allocateFrom(source).address();
            call("nvrtcCreateProgram", handle.address(), text, name, 0, 0, 0);
            try {
                long program = handle.get(ADDRESS, 0).address();
                MemorySegment strings = arena.allocate(ADDRESS, options.size());
                for (int i = 0; i < options.size(); i++) {
                    strings.setAtIndex(ADDRESS, i, arena.allocateFrom(options.get(i)));
                }
                int status = statusOf("nvrtcCompileProgram", program, options.size(), strings.address());
                String log = fetch("nvrtcGetProgramLog", program, arena).getString(0);
                if (status != 0) {
                    throw rejection(options, log);
                }
                return new Cubin(fetch("nvrtcGetCUBIN", program, arena).toArray(JAVA_BYTE), log);
            } finally {
                call("nvrtcDestroyProgram", handle.address());
            }
        }
    }

    /** Each of NVRTC's getters has a twin that gives the size of the result. */
    private MemorySegment fetch(String getter, long program, Arena arena) {
        MemorySegment size = arena.allocate(JAVA_LONG);
        call(getter + "Size", program, size.address());
        MemorySegment result = arena.allocate(size.get(JAVA_LONG, 0));
        call(getter, program, result.address());
        return result;
    }

    private void call(String function, long... arguments) {
        int status = statusOf(function, arguments);
        if (status != 0) {
            throw broken(function + " failed with status " + status);
        }
    }

    private int statusOf(String function, long... arguments) {
        MemorySegment address = library.find(function).orElseThrow(() -> broken(function + " is missing"));
        return (int) new CFunction(function, address).callWith(arguments);
    }

    private MachineException broken(String problem) {
        return new MachineException(file + " is not a working NVRTC: " + problem + ". Repair it, or set "
                + KernelCompiler.COMPILER_VARIABLE + " to another CUDA compiler.");
    }
}
