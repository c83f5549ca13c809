package spall.bench.work;

import spall.bench.limits.Cost;

/** A job that is set up. Only {@link #run} is timed. */
public interface Workload extends AutoCloseable {
    /**
     * What the report needs besides the time.
     *
     * @param units the particles, operations or bytes of one run
     * @param note for the reader; may be empty
     */
    record Facts(long units, Cost cost, String note) {}

    /** Comes before each run. */
    default void prepare() {}

    void run();

    Facts facts();

    @Override
    void close();
}
