package spall.engine.ranks;

import static java.lang.foreign.ValueLayout.JAVA_BYTE;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.engine.CFunction;
import spall.engine.MachineException;

/** The ranks of MPI_COMM_WORLD. */
final class MpiRanks implements Ranks {
    /** MPI counts are ints, so long data goes in pieces. At this size a piece's overhead does not show. */
    static final long PIECE_BYTES = 1L << 26;

    private final MpiLibrary mpi;
    private final MpiConstants constants;
    private final CFunction barrier;
    private final CFunction allGather;
    private final CFunction allReduce;
    private final int rank;
    private final int size;
    private final int localRank;
    private final int localSize;
    private boolean closed;

    private MpiRanks(MpiLibrary mpi, Arena arena) {
        this.mpi = mpi;
        constants = mpi.constants();
        barrier = mpi.function("MPI_Barrier");
        allGather = mpi.function("MPI_Allgather");
        allReduce = mpi.function("MPI_Allreduce");
        long world = constants.world();
        mpi.call("MPI_Comm_set_errhandler", world, constants.errorsReturn());
        rank = query(mpi, "MPI_Comm_rank", world, arena);
        size = query(mpi, "MPI_Comm_size", world, arena);

        MemorySegment host = arena.allocate(JAVA_LONG);
        mpi.call("MPI_Comm_split_type", world, constants.sharedMemory(), rank, constants.noInfo(), host.address());
        localRank = query(mpi, "MPI_Comm_rank", host.get(JAVA_LONG, 0), arena);
        localSize = query(mpi, "MPI_Comm_size", host.get(JAVA_LONG, 0), arena);
        mpi.call("MPI_Comm_free", host.address());
    }

    static Ranks join(Launch launch) {
        try (Arena arena = Arena.ofConfined()) {
            MpiLibrary mpi = start(launch, arena);
            MpiRanks ranks = new MpiRanks(mpi, arena);
            if (ranks.size != launch.size()) {
                // Left alone, every process would run the whole case and write the same files.
                ranks.close();
                throw new MachineException(launch.launcher() + " started " + launch.size() + " ranks, but " + mpi.file()
                        + " sees " + ranks.size + ", so it does not belong to this launcher. Set "
                        + Launch.LIBRARY_VARIABLE + " to the library that does; under srun, check its --mpi option.");
            }
            return ranks;
        }
    }

    private static MpiLibrary start(Launch launch, Arena arena) {
        SignalGuard signals = new SignalGuard(arena);
        try {
            MpiLibrary mpi = MpiLibrary.load(launch);
            signals.restore();
            MemorySegment provided = arena.allocate(JAVA_INT);
            mpi.call("MPI_Init_thread", 0, 0, MpiConstants.THREAD_FUNNELED, provided.address());
            if (provided.get(JAVA_INT, 0) < MpiConstants.THREAD_FUNNELED) {
                throw new MachineException(
                        mpi.file() + " cannot run beside other threads. Use an MPI built with thread support.");
            }
            return mpi;
        } finally {
            signals.restore();
        }
    }

    private static int query(MpiLibrary mpi, String function, long communicator, Arena arena) {
        MemorySegment answer = arena.allocate(JAVA_INT);
        mpi.call(function, communicator, answer.address());
        return answer.get(JAVA_INT, 0);
    }

    /** Returns an address for MPI, which bypasses the checks that the JVM would make on a segment. */
    static long addressOf(MemorySegment data) {
        if (!data.isNative() || !data.scope().isAlive()) {
            throw new IllegalArgumentException("MPI needs off-heap memory that has not been freed");
        }
        return data.address();
    }

    @Override
    public int rank() {
        return rank;
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int localRank() {
        return localRank;
    }

    @Override
    public int localSize() {
        return localSize;
    }

    @Override
    public void barrier() {
        mpi.call(barrier, constants.world(), 0, 0);
    }

    @Override
    public void allGather(MemorySegment mine, MemorySegment all) {
        long count = Math.toIntExact(mine.byteSize());
        if (all.byteSize() < count * size) {
            throw new IllegalArgumentException(all.byteSize() + " bytes cannot hold " + size + " times " + count);
        }
        if (count > 0) {
            long bytes = constants.bytes();
            mpi.call(allGather, addressOf(mine), count, bytes, addressOf(all), count, bytes, constants.world());
        }
    }

    @Override
    public List<byte[]> allGather(byte[] mine) {
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment counts = arena.allocate(JAVA_INT, size);
            allGather(arena.allocateFrom(JAVA_INT, mine.length), counts);
            int[] lengths = counts.toArray(JAVA_INT);
            long total = Arrays.stream(lengths).asLongStream().sum();
            if (total > Integer.MAX_VALUE) {
                throw new MachineException("the ranks have " + total + " bytes to share, and the limit is 2 GiB.");
            }
            int[] starts = new int[size];
            Arrays.setAll(starts, r -> r == 0 ? 0 : starts[r - 1] + lengths[r - 1]);
            MemorySegment all = arena.allocate(total);
            mpi.call(
                    "MPI_Allgatherv",
                    arena.allocateFrom(JAVA_BYTE, mine).address(),
                    mine.length,
                    constants.bytes(),
                    all.address(),
                    counts.address(),
                    arena.allocateFrom(JAVA_INT, starts).address(),
                    constants.bytes(),
                    constants.world());
            return IntStream.range(0, size)
                    .mapToObj(r -> all.asSlice(starts[r], lengths[r]).toArray(JAVA_BYTE))
                    .toList();
        }
    }

    @Override
    public void sum(MemorySegment doubles) {
        for (long at = 0; at < doubles.byteSize(); at += PIECE_BYTES) {
            long count = Math.min(PIECE_BYTES, doubles.byteSize() - at) / Double.BYTES;
            long piece = addressOf(doubles) + at;
            mpi.call(
                    allReduce,
                    constants.inPlace(),
                    piece,
                    count,
                    constants.doubles(),
                    constants.sum(),
                    constants.world(),
                    0);
        }
    }

    @Override
    public Exchange exchange(List<Transfer> sends, List<Transfer> receives) {
        if (Stream.concat(sends.stream(), receives.stream())
                .mapToInt(Transfer::peer)
                .anyMatch(peer -> peer < 0 || peer >= size || peer == rank)) {
            throw new IllegalArgumentException("a peer of rank " + rank + " must be another of the " + size + " ranks");
        }
        return new MpiExchange(mpi, sends, receives);
    }

    @Override
    public void abort(int status) {
        System.out.flush();
        System.err.flush();
        try {
            if (!closed) {
                letOutputThrough();
                mpi.call("MPI_Abort", constants.world(), status);
            }
        } finally {
            Runtime.getRuntime().halt(status);
        }
    }

    /** MPICH's launcher drops the output that it has not yet read when an abort reaches it. */
    private static void letOutputThrough() {
        try {
            Thread.sleep(Duration.ofMillis(300));
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        if (!closed) {
            closed = true;
            mpi.call("MPI_Finalize");
        }
    }
}
