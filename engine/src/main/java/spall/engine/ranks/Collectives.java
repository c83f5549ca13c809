package spall.engine.ranks;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** Occasional collective operations on doubles. Every rank gets the same bits of a total. */
public final class Collectives {
    private static final int SWAP_TAG = Transfer.MAX_TAG - 1;

    private Collectives() {}

    /** Every rank's values, in rank order. Their numbers may differ. */
    public static List<double[]> gather(Ranks ranks, double... mine) {
        return ranks.allGather(MemorySegment.ofArray(mine).toArray(ValueLayout.JAVA_BYTE)).stream()
                .map(bytes -> MemorySegment.ofArray(bytes).toArray(ValueLayout.JAVA_DOUBLE_UNALIGNED))
                .toList();
    }

    /** Gives each rank its own values, by rank, and returns those that the others gave this one, in rank order. */
    public static List<double[]> swap(Ranks ranks, List<double[]> outgoing) {
        List<double[]> counts = gather(
                ranks, outgoing.stream().mapToDouble(values -> values.length).toArray());
        try (Arena arena = Arena.ofShared()) {
            List<Transfer> sends = new ArrayList<>();
            List<Transfer> receives = new ArrayList<>();
            for (int peer = 0; peer < ranks.size(); peer++) {
                long coming = (long) counts.get(peer)[ranks.rank()];
                if (peer != ranks.rank() && outgoing.get(peer).length > 0) {
                    sends.add(new Transfer(
                            peer, SWAP_TAG, arena.allocateFrom(ValueLayout.JAVA_DOUBLE, outgoing.get(peer))));
                }
                if (peer != ranks.rank() && coming > 0) {
                    receives.add(new Transfer(peer, SWAP_TAG, arena.allocate(ValueLayout.JAVA_DOUBLE, coming)));
                }
            }
            Exchange exchange = ranks.exchange(sends, receives);
            exchange.start();
            exchange.finish();
            return receives.stream()
                    .map(message -> message.data().toArray(ValueLayout.JAVA_DOUBLE))
                    .toList();
        }
    }

    public static double[] sum(Ranks ranks, double... mine) {
        double[] sum = new double[mine.length];
        for (double[] part : gather(ranks, mine)) {
            Arrays.setAll(sum, k -> sum[k] + part[k]);
        }
        return sum;
    }

    public static double max(Ranks ranks, double mine) {
        return gather(ranks, mine).stream().mapToDouble(part -> part[0]).max().orElseThrow();
    }
}
