package spall.io.output;

import java.io.UncheckedIOException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Semaphore;
import org.jspecify.annotations.Nullable;
import spall.engine.MachineException;

/**
 * Runs jobs in order on a thread of its own, so that files are written while the solver goes on. After a failure no
 * further job runs, since a checkpoint must not follow a frame that was lost, and every call rethrows that failure.
 */
public final class BackgroundWriter implements AutoCloseable {
    /** A solver that outruns the disk waits, rather than filling the heap with jobs. */
    private static final int BACKLOG = 256;

    private final Semaphore room = new Semaphore(BACKLOG);
    private final ExecutorService thread = Executors.newSingleThreadExecutor(
            Thread.ofPlatform().name("spall-writer").daemon().factory());
    private volatile @Nullable Throwable failure;

    /** Queues a job. What it reads must not change until {@link #awaitIdle} returns. */
    public void submit(Runnable job) {
        rethrow();
        room.acquireUninterruptibly();
        thread.execute(() -> {
            try {
                if (failure == null) {
                    job.run();
                }
            } catch (RuntimeException | Error e) {
                failure = e;
            } finally {
                room.release();
            }
        });
    }

    /** Waits until every job has run. */
    public void awaitIdle() {
        room.acquireUninterruptibly(BACKLOG);
        room.release(BACKLOG);
        rethrow();
    }

    private void rethrow() {
        switch (failure) {
            case null -> {}
            case OutOfMemoryError e ->
                throw new MachineException("out of memory while writing results; give Java a larger heap (-Xmx)", e);
            case UncheckedIOException e -> throw new MachineException("cannot write results: " + e.getMessage(), e);
            case RuntimeException e -> throw e;
            case Throwable e -> throw new IllegalStateException("the writer failed", e);
        }
    }

    /** Lets the queued jobs finish and ends the thread. Only {@link #awaitIdle} tells whether they succeeded. */
    @Override
    public void close() {
        thread.close();
    }
}
