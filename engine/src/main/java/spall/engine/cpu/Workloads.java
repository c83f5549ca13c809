package spall.engine.cpu;

import java.util.LinkedHashMap;
import java.util.SequencedMap;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Counts the work that has been interpreted, for each kind of kernel in this JVM. Equal bodies, and the runs of a study,
 * share their stages, so they also share the count that decides when those are worth compiling.
 */
final class Workloads {
    private static final int MOST_KINDS = 4096;

    /** The least recently asked for comes first. */
    private static final SequencedMap<Object, AtomicLong> COUNTS = new LinkedHashMap<>(16, 0.75f, true);

    private Workloads() {}

    static synchronized AtomicLong of(Object kind) {
        AtomicLong count = COUNTS.computeIfAbsent(kind, _ -> new AtomicLong());
        if (COUNTS.size() > MOST_KINDS) {
            COUNTS.pollFirstEntry();
        }
        return count;
    }
}
