package spall.engine.cuda.driver;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import spall.engine.MachineException;

/** The NVRTC library. It is called directly, because JCuda's binding is linked to the CUDA 12 release alone. */
@SuppressWarnings("restricted")
final class Nvrtc implements Toolchain {
    private final String file;
    private final SymbolLookup library;
    private final CudaVersion version;

    private Nvrtc(String file, SymbolLookup library) {
        this.file = file;
        this.library = library;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment major = arena.allocate(JAVA_INT);
            MemorySegment minor = arena.allocate(JAVA_INT);
            call("nvrtcVersion", major, minor);
            version = new CudaVersion(major.get(JAVA_INT, 0), minor.get(JAVA_INT, 0));
        }
        // NVRTC asks for this by its bare name, which outside the system's folders works only if it is already loaded.
        load(Path.of(file).resolveSibling("libnvrtc-builtins.so." + version).toString());
    }

    /** Loads a path, or a bare name from wherever the system keeps libraries. */
    static Optional<Toolchain> at(String file) {
        return load(file).map(library -> new Nvrtc(file, library));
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
        return "NVRTC " + version + " (" + file + ")";
    }

    @Override
    public CudaVersion version() {
        return version;
    }

    @Override
    public Cubin compile(String source, List<String> options) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment handle = arena.allocate(ADDRESS);
            MemorySegment name = arena.allocateFrom("kernels.cu");
            call("nvrtcCreateProgram", handle, arena.allocateFrom(source), name, 0, NULL, NULL);
            try {
                MemorySegment program = handle.get(ADDRESS, 0);
                MemorySegment strings = arena.allocate(ADDRESS, options.size());
                for (int i = 0; i < options.size(); i++) {
                    strings.setAtIndex(ADDRESS, i, arena.allocateFrom(options.get(i)));
                }
                int status = statusOf("nvrtcCompileProgram", program, options.size(), strings);
                String log = fetch("nvrtcGetProgramLog", program, arena).getString(0);
                if (status != 0) {
                    throw rejection(options, log);
                }
                return new Cubin(fetch("nvrtcGetCUBIN", program, arena).toArray(JAVA_BYTE), log);
            } finally {
                call("nvrtcDestroyProgram", handle);
            }
        }
    }

    /** Each of NVRTC's getters has a twin that gives the size of the result. */
    private MemorySegment fetch(String getter, MemorySegment program, Arena arena) {
        MemorySegment size = arena.allocate(JAVA_LONG);
        call(getter + "Size", program, size);
        MemorySegment result = arena.allocate(size.get(JAVA_LONG, 0));
        call(getter, program, result);
        return result;
    }

    private void call(String function, Object... arguments) {
        int status = statusOf(function, arguments);
        if (status != 0) {
            throw broken(function + " failed with status " + status);
        }
    }

    /** Calls a function whose arguments are ints and pointers. */
    private int statusOf(String function, Object... arguments) {
        MemoryLayout[] layouts = Arrays.stream(arguments)
                .map(argument -> argument instanceof Integer ? JAVA_INT : ADDRESS)
                .toArray(MemoryLayout[]::new);
        MethodHandle handle = Linker.nativeLinker()
                .downcallHandle(
                        library.find(function).orElseThrow(() -> broken(function + " is missing")),
                        FunctionDescriptor.of(JAVA_INT, layouts));
        try {
            return (int) handle.invokeWithArguments(arguments);
        } catch (Throwable e) {
            throw new IllegalStateException(function, e);
        }
    }

    private MachineException broken(String problem) {
        return new MachineException(file + " is not a working NVRTC: " + problem + ". Repair it, or set "
                + KernelCompiler.COMPILER_VARIABLE + " to another CUDA compiler.");
    }
}
