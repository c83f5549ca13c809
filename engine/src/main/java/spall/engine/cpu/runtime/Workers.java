package spall.engine.cpu.runtime;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * A thread pool for jobs that may last only microseconds. The calling thread takes part, idle threads spin for a while
 * before they sleep, and a job ends when its items are done, without waiting for a thread that never woke.
 */
public final class Workers implements AutoCloseable {
    private static final long SPIN_NANOSECONDS = 200_000;
    /** Ints between one thread's cursor and the next, to keep them in separate cache lines. */
    private static final int APART = 32;

    /** Does one item of a job. */
    @FunctionalInterface
    public interface Work {
        void run(int item, int thread);
    }

    /** Items that can be run again and again. Each thread starts on the same share each time, and then helps others. */
    public final class Job {
        private final int[] ends;
        private final int items;
        private final Work work;
        private final AtomicIntegerArray left = new AtomicIntegerArray(count * APART);
        private final AtomicInteger unfinished = new AtomicInteger();

        private boolean shared;

        private Job(int[] ends, Work work) {
            this.ends = ends;
            this.items = ends[count - 1];
            this.work = work;
            this.shared = items > 1;
        }

        /** Leaves all the items to the calling thread. */
        public Job alone() {
            shared = false;
            return this;
        }

        private int end(int thread) {
            return thread < 0 ? 0 : ends[thread];
        }

        private void open() {
            unfinished.set(items);
            for (int thread = 0; thread < count; thread++) {
                left.set(thread * APART, end(thread) - end(thread - 1));
            }
        }

        private void help(int thread, Runnable between) {
            for (int k = 0; k < count; k++) {
                int owner = (thread + k) % count;
                for (int rest = left.get(owner * APART); rest > 0; rest = left.get(owner * APART)) {
                    if (left.compareAndSet(owner * APART, rest, rest - 1)) {
                        attempt(end(owner) - rest, thread);
                        between.run();
                    }
                }
            }
        }

        private void attempt(int item, int thread) {
            try {
                work.run(item, thread);
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            } finally {
                unfinished.decrementAndGet();
            }
        }
    }

    private final int count;
    private final Thread[] helpers;
    private final AtomicInteger round = new AtomicInteger();
    private final AtomicInteger sleepers = new AtomicInteger();
    private final AtomicReference<@Nullable Throwable> failure = new AtomicReference<>();
    private volatile @Nullable Job current;
    private volatile boolean closed;

    public Workers(int count) {
        this.count = count;
        this.helpers = new Thread[count - 1];
        for (int k = 1; k < count; k++) {
            int thread = k;
            helpers[k - 1] = Thread.ofPlatform().daemon().name("solver-" + k).start(() -> serve(thread));
        }
    }

    public int count() {
        return count;
    }

    /** The item after the last of a thread's equal share. */
    public int endOfShare(int items, int thread) {
        return (int) ((long) items * (thread + 1) / count);
    }

    public Job job(int items, Work work) {
        int[] ends = new int[count];
        Arrays.setAll(ends, thread -> endOfShare(items, thread));
        return job(ends, work);
    }

    /** A job in which each thread's share ends before a given item. */
    public Job job(int[] ends, Work work) {
        return new Job(ends, work);
    }

    /** Runs a job to its end. The calling thread runs {@code between} after each of its items. */
    public void run(Job job, Runnable between) {
        if (job.items == 0) {
            return;
        }
        job.open();
        if (job.shared) {
            current = job;
            round.incrementAndGet();
            if (sleepers.get() > 0) {
                wake();
            }
        }
        job.help(0, between);
        for (int spins = 0; job.unfinished.get() > 0; spins++) {
            pause(spins);
        }
        switch (failure.getAndSet(null)) {
            case RuntimeException e -> throw e;
            case Error e -> throw e;
            case null, default -> {}
        }
    }

    @Override
    public void close() {
        closed = true;
        wake();
    }

    private void wake() {
        for (Thread helper : helpers) {
            LockSupport.unpark(helper);
        }
    }

    private void serve(int thread) {
        Runnable nothing = () -> {};
        int seen = 0;
        while (!closed) {
            long idleSince = System.nanoTime();
            for (int spins = 0; round.get() == seen && System.nanoTime() - idleSince < SPIN_NANOSECONDS; spins++) {
                pause(spins);
            }
            if (round.get() == seen) {
                sleepers.incrementAndGet();
                while (round.get() == seen && !closed) {
                    LockSupport.park();
                }
                sleepers.decrementAndGet();
            }
            seen = round.get();
            Job job = current;
            if (job != null) {
                job.help(thread, nothing);
            }
        }
    }

    @SuppressWarnings("ThreadPriorityCheck") // With more threads than cores, the one that we wait for needs ours.
    private static void pause(int spins) {
        if (spins < 1000) {
            Thread.onSpinWait();
        } else {
            Thread.yield();
        }
    }
}
