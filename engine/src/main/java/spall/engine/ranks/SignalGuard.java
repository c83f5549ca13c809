package spall.engine.ranks;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Map;
import spall.engine.CFunction;

/**
 * Keeps the JVM's signal handlers in place while MPI loads and starts.
 *
 * <p>Compiled Java code takes SIGSEGV in normal running, for null checks and safepoints, and several network libraries
 * install handlers that would report it as a crash. Those we know are asked not to, since other threads may fault at
 * any moment. Handlers are also put back afterwards, for those we do not know.
 */
final class SignalGuard {
    /** Settings that the libraries read as they load. A value that the user has exported wins. */
    private static final Map<String, String> SETTINGS = Map.of(
            "UCX_ERROR_SIGNALS", "",
            "UCX_DEBUG_SIGNO", "0",
            // UCX would otherwise swap in its own allocator under threads that are already using the C library's.
            "UCX_MEM_MALLOC_HOOKS", "no",
            "UCX_MEM_MALLOC_RELOC", "no",
            "OMPI_MCA_opal_signal", "",
            "IPATH_NO_BACKTRACE", "1",
            "HFI_NO_BACKTRACE", "1");

    /** HUP, INT, QUIT, ILL, BUS, FPE, SEGV, USR2, PIPE and TERM, as Linux numbers them. */
    private static final int[] SIGNALS = {1, 2, 3, 4, 7, 8, 11, 12, 13, 15};

    /** More than any platform's struct sigaction, which is saved and restored without being read. */
    private static final long ACTION_BYTES = 256;

    private final CFunction sigaction = CFunction.ofLibc("sigaction");
    private final MemorySegment saved;

    SignalGuard(Arena arena) {
        CFunction setenv = CFunction.ofLibc("setenv");
        SETTINGS.forEach((name, value) -> setenv.callWith(
                arena.allocateFrom(name).address(), arena.allocateFrom(value).address(), 0));
        saved = arena.allocate(ACTION_BYTES * SIGNALS.length, Long.BYTES);
        for (int i = 0; i < SIGNALS.length; i++) {
            sigaction.callWith(SIGNALS[i], 0, saved.address() + i * ACTION_BYTES);
        }
    }

    void restore() {
        for (int i = 0; i < SIGNALS.length; i++) {
            sigaction.callWith(SIGNALS[i], saved.address() + i * ACTION_BYTES, 0);
        }
    }
}
