package spall.cli;

import java.io.PrintWriter;
import java.util.concurrent.locks.LockSupport;

/** Handles Ctrl-C and SIGTERM. During set-up it ends the JVM at once; later it asks the run to save and stop. */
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

    /** The shutdown hook. It blocks so that the JVM lives on, until the main thread calls {@link Runtime#halt}. */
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
