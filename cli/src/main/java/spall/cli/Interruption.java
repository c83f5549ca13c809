package spall.cli;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** Answers Ctrl-C and SIGTERM: at once during set-up, and later by a request that holds the JVM open for the run. */
public final class Interruption implements AutoCloseable {
    /** The exit status. */
    public static final int STATUS = 130;

    private final Thread hook = new Thread(this::hold, "interruption");
    private final PrintWriter err;
    private volatile boolean deferred;
    private volatile boolean requested;

    public Interruption(PrintWriter err) {
        this.err = err;
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** From now on there is something to save, and the run will ask {@link #isRequested}. */
    void defer() {
        deferred = true;
    }

    boolean isRequested() {
        return requested;
    }

    /** The main thread ends the JVM with {@link Runtime#halt}, which does not wait for this. */
    private void hold() {
        if (!deferred) {
            Runtime.getRuntime().halt(STATUS);
        }
        requested = true;
        err.println("spall: saving, then stopping");
        while (requested) {
            LockSupport.park();
        }
    }

    @Override
    public void close() {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException shuttingDown) {
            requested = true;
        }
    }
}
