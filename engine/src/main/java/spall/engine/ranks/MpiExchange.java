package spall.engine.ranks;

import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spall.engine.CFunction;

/**
 * An exchange by MPI_Irecv and MPI_Isend. Messages between two ranks that share a tag are matched in the order in which
 * they were posted, which is what lets a long transfer go in pieces.
 */
final class MpiExchange implements Exchange {
    /** More than either family's MPI_Status. */
    private static final long STATUS_BYTES = 64;

    private static final int IDLE = -1;

    private final MpiLibrary mpi;
    private final CFunction receive;
    private final CFunction send;
    private final CFunction test;
    private final CFunction wait;
    private final CFunction count;

    /** Receives come first, so that a message finds its place waiting and is not buffered. */
    private final Transfer[] pieces;

    private final int receives;
    private final MemorySegment requests;
    private final MemorySegment status;
    private final MemorySegment answer;
    private int completed = IDLE;

    MpiExchange(MpiLibrary mpi, List<Transfer> sends, List<Transfer> receives) {
        this.mpi = mpi;
        receive = mpi.function("MPI_Irecv");
        send = mpi.function("MPI_Isend");
        test = mpi.function("MPI_Test");
        wait = mpi.function("MPI_Wait");
        count = mpi.function("MPI_Get_count");

        List<Transfer> all = new ArrayList<>();
        receives.forEach(transfer -> cut(transfer, all));
        this.receives = all.size();
        sends.forEach(transfer -> cut(transfer, all));
        pieces = all.toArray(Transfer[]::new);

        Arena arena = Arena.ofAuto();
        requests = arena.allocate((long) Long.BYTES * pieces.length, Long.BYTES);
        status = arena.allocate(STATUS_BYTES, Long.BYTES);
        answer = arena.allocate(JAVA_INT);
    }

    /** Cuts a transfer up. The last piece is always short, or empty, so that unequal lengths on two ranks show. */
    private static void cut(Transfer transfer, List<Transfer> pieces) {
        MemorySegment data = transfer.data();
        for (long at = 0; at <= data.byteSize(); at += MpiRanks.PIECE_BYTES) {
            long length = Math.min(MpiRanks.PIECE_BYTES, data.byteSize() - at);
            pieces.add(new Transfer(transfer.peer(), transfer.tag(), data.asSlice(at, length)));
        }
    }

    @Override
    public void start() {
        if (completed != IDLE) {
            throw new IllegalStateException("the exchange was started twice");
        }
        completed = 0;
        for (int i = 0; i < pieces.length; i++) {
            Transfer piece = pieces[i];
            mpi.call(
                    i < receives ? receive : send,
                    MpiRanks.addressOf(piece.data()),
                    piece.data().byteSize(),
                    mpi.constants().bytes(),
                    piece.peer(),
                    piece.tag(),
                    mpi.constants().world(),
                    request(i));
        }
    }

    @Override
    public boolean progress() {
        while (completed != IDLE && completed < pieces.length) {
            mpi.call(test, request(completed), answer.address(), status.address());
            if (answer.get(JAVA_INT, 0) == 0) {
                return false;
            }
            complete();
        }
        return true;
    }

    @Override
    public void finish() {
        if (completed == IDLE) {
            throw new IllegalStateException("the exchange was not started");
        }
        while (completed < pieces.length) {
            mpi.call(wait, request(completed), status.address(), 0);
            complete();
        }
        completed = IDLE;
    }

    /** MPI reports a message that is too long, but accepts one that is too short. */
    private void complete() {
        if (completed < receives) {
            Transfer piece = pieces[completed];
            mpi.call(count, status.address(), mpi.constants().bytes(), answer.address());
            int arrived = answer.get(JAVA_INT, 0);
            if (arrived != piece.data().byteSize()) {
                throw new IllegalStateException("rank " + piece.peer() + " sent " + arrived + " bytes with tag "
                        + piece.tag() + " where " + piece.data().byteSize() + " were expected");
            }
        }
        completed++;
    }

    private long request(int piece) {
        return requests.address() + (long) Long.BYTES * piece;
    }
}
