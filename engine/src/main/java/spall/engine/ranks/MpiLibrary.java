package spall.engine.ranks;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spall.engine.CFunction;
import spall.engine.MachineException;

/** A loaded libmpi: its functions, its constants, and the meaning of its statuses. */
final class MpiLibrary {
    private static final int RTLD_LAZY = 1;
    private static final int RTLD_GLOBAL = 0x100;

    /** The longest text that either family writes: MPICH's MPI_MAX_LIBRARY_VERSION_STRING. */
    private static final int TEXT_BYTES = 8192;

    private final String file;
    private final long handle;
    private final MpiConstants constants;

    private MpiLibrary(String file, long handle) {
        this.file = file;
        this.handle = handle;
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment version = arena.allocate(TEXT_BYTES);
            call(
                    "MPI_Get_library_version",
                    version.address(),
                    arena.allocate(4, 4).address());
            constants = MpiConstants.of(version.getString(0), this::symbol);
        }
    }

    /** Loads the first library that suits the launcher, globally, since Open MPI's plugins need its symbols. */
    static MpiLibrary load(Launch launch) {
        CFunction dlopen = CFunction.ofLibc("dlopen");
        CFunction dlerror = CFunction.ofLibc("dlerror");
        List<String> failures = new ArrayList<>();
        try (Arena arena = Arena.ofConfined()) {
            for (String file : launch.libraries()) {
                long handle = dlopen.callWith(arena.allocateFrom(file).address(), RTLD_LAZY | RTLD_GLOBAL);
                if (handle != 0) {
                    return new MpiLibrary(file, handle);
                }
                long reason = dlerror.callWith();
                failures.add(reason == 0 ? file : CFunction.string(reason));
            }
        }
        throw new MachineException(launch.launcher() + " started " + launch.size()
                + " ranks, but no MPI library could be loaded (" + String.join("; ", failures)
                + "). Add its folder to LD_LIBRARY_PATH, or set " + Launch.LIBRARY_VARIABLE + " to its file.");
    }

    String file() {
        return file;
    }

    MpiConstants constants() {
        return constants;
    }

    CFunction function(String name) {
        return new CFunction(name, MemorySegment.ofAddress(symbol(name)));
    }

    /** Looks a function up, calls it and checks its status: for calls that are not made every step. */
    void call(String name, long... arguments) {
        CFunction function = function(name);
        check(function, function.callWith(arguments));
    }

    /** Calls a function and checks its status, without allocating. Unused arguments are ignored. */
    void call(CFunction function, long a, long b, long c, long d, long e, long f, long g) {
        check(function, function.call(a, b, c, d, e, f, g, 0));
    }

    void call(CFunction function, long a, long b, long c) {
        call(function, a, b, c, 0, 0, 0, 0);
    }

    private void check(CFunction function, long result) {
        int status = (int) result;
        if (status != 0) {
            throw new MachineException(function.name() + " failed: " + describe(status)
                    + ". Another rank may have died, or the network may be down; see the launcher's output.");
        }
    }

    private String describe(int status) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment text = arena.allocate(TEXT_BYTES);
            long result = function("MPI_Error_string")
                    .callWith(status, text.address(), arena.allocate(4, 4).address());
            return (int) result == 0 ? text.getString(0).strip() : "status " + status;
        }
    }

    private long symbol(String name) {
        try (Arena arena = Arena.ofConfined()) {
            long address = CFunction.ofLibc("dlsym")
                    .callWith(handle, arena.allocateFrom(name).address());
            if (address == 0) {
                throw new MachineException(file + " has no " + name + ", so it is not an MPI 3 library. Set "
                        + Launch.LIBRARY_VARIABLE + " to the libmpi of Open MPI or MPICH.");
            }
            return address;
        }
    }
}
