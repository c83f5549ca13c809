package spall.engine.ranks;

import java.lang.foreign.MemorySegment;
import java.util.List;

/**
 * The processes that run one simulation together. Every rank makes the same collective calls in the same order, from
 * the thread that called {@link #detect}. Failures are {@link spall.engine.MachineException}s.
 */
public interface Ranks extends AutoCloseable {
    /** Returns a world of one process, which needs no MPI. */
    static Ranks single() {
        return new SingleRank();
    }

    /** Joins the other ranks if an MPI launcher started several, and is {@link #single} otherwise. Call it once. */
    static Ranks detect() {
        Launch launch = Launch.from(System.getenv());
        return launch.needsMpi() ? MpiRanks.join(launch) : single();
    }

    /** Returns this process's number, from 0. */
    int rank();

    int size();

    /** Returns this process's number among those on its host. */
    int localRank();

    /** Returns how many ranks share this host. */
    int localSize();

    void barrier();

    /** Fills {@code all} with every rank's {@code mine} in rank order. Both are off-heap, apart, and under 2 GiB. */
    void allGather(MemorySegment mine, MemorySegment all);

    /** Returns every rank's bytes in rank order. Their lengths may differ, and must add up to less than 2 GiB. */
    List<byte[]> allGather(byte[] mine);

    /** Replaces each off-heap double by its sum over the ranks. The library chooses the order of the additions. */
    void sum(MemorySegment doubles);

    /** Prepares messages between this rank and its peers. This call is local: no other rank has to make it. */
    Exchange exchange(List<Transfer> sends, List<Transfer> receives);

    /** Ends every rank at once with this exit status, and does not return. */
    void abort(int status);

    /** Leaves in good order, waiting for the others. A rank that fails alone must {@link #abort} instead. */
    @Override
    void close();
}
