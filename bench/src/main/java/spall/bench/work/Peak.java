package spall.bench.work;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import spall.bench.baseline.Team;
import spall.bench.limits.Cost;
import spall.bench.limits.Limit;

/** Loops that measure one peak rate of the machine, on every thread of a team. */
final class Peak implements Workload {
    private static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED;
    private static final int WIDTH = SPECIES.vectorByteSize();

    /** The loops are short and called often, so that they are compiled within moments. */
    private static final int TURNS = 256;

    private static final int BLOCK = 16 << 10;

    /** A call reads so many blocks, or the only one so many times. */
    private static final int PASSES = 8;

    /** Enough independent chains to fill two units of latency six, in sixteen registers. */
    private static final int CHAINS = 12;

    private final Limit limit;
    private final Team team;
    private final int calls;
    private final long blocks;
    private final Arena arena = Arena.ofShared();
    private final MemorySegment[] memory;
    private final long[] nextBlock;

    /** Where results go, so that the compiler must work them out. */
    private final double[] sink;

    /**
     * Sets up the loops.
     *
     * @param calls of the loop by each thread in one {@link #run}
     */
    Peak(Limit limit, int threads, int calls) {
        this.limit = limit;
        this.team = new Team(threads);
        this.calls = calls;
        this.blocks = Math.max(1, limit.bytes(threads) / BLOCK / PASSES * PASSES);
        this.memory = new MemorySegment[threads];
        this.nextBlock = new long[threads];
        this.sink = new double[threads];
        // Each thread writes its own pages first, which makes them real and puts them near it.
        team.each(thread ->
                memory[thread] = arena.allocate(blocks * BLOCK + WIDTH, 4096).fill((byte) 0x3f));
    }

    @Override
    public Facts facts() {
        long each =
                switch (limit) {
                    case MULTIPLY_ADD -> (long) CHAINS * TURNS * SPECIES.length();
                    case DIVIDE -> 4L * TURNS * SPECIES.length();
                    default -> (long) PASSES * BLOCK;
                };
        return new Facts(each * calls * team.size(), Cost.NONE, "");
    }

    @Override
    public void run() {
        team.each(thread -> {
            double total = 0;
            long block = nextBlock[thread];
            int shift = limit == Limit.UNALIGNED ? Double.BYTES : 0;
            for (int call = 0; call < calls; call++) {
                total += switch (limit) {
                    case MULTIPLY_ADD -> multiplyAdd(call);
                    case DIVIDE -> divide(call + Math.PI);
                    default -> read(memory[thread], block * BLOCK + shift, blocks == 1 ? 0 : BLOCK);
                };
                block = block + PASSES >= blocks ? 0 : block + PASSES;
            }
            nextBlock[thread] = block;
            sink[thread] += total;
        });
    }

    @Override
    public void close() {
        team.close();
        arena.close();
    }

    private static double multiplyAdd(double seed) {
        DoubleVector m = DoubleVector.broadcast(SPECIES, 1e-3), n = DoubleVector.broadcast(SPECIES, seed);
        DoubleVector a = n.add(m), b = a.add(m), c = b.add(m), d = c.add(m), e = d.add(m), f = e.add(m);
        DoubleVector g = f.add(m), h = g.add(m), i = h.add(m), j = i.add(m), k = j.add(m), l = k.add(m);
        for (int turn = 0; turn < TURNS; turn++) {
            a = m.fma(n, a);
            b = m.fma(n, b);
            c = m.fma(n, c);
            d = m.fma(n, d);
            e = m.fma(n, e);
            f = m.fma(n, f);
            g = m.fma(n, g);
            h = m.fma(n, h);
            i = m.fma(n, i);
            j = m.fma(n, j);
            k = m.fma(n, k);
            l = m.fma(n, l);
        }
        return a.add(b)
                .add(c.add(d))
                .add(e.add(f))
                .add(g.add(h).add(i.add(j)).add(k.add(l)))
                .reduceLanes(VectorOperators.ADD);
    }

    private static double divide(double seed) {
        DoubleVector m = DoubleVector.broadcast(SPECIES, 1 + Math.E * 1e-3);
        DoubleVector a = DoubleVector.broadcast(SPECIES, seed), b = a.add(m), c = b.add(m), d = c.add(m);
        for (int turn = 0; turn < TURNS; turn++) {
            a = a.div(m);
            b = b.div(m);
            c = c.div(m);
            d = d.div(m);
        }
        return a.add(b).add(c.add(d)).reduceLanes(VectorOperators.ADD);
    }

    private static double read(MemorySegment memory, long start, long stride) {
        ByteOrder order = ByteOrder.nativeOrder();
        DoubleVector a = DoubleVector.zero(SPECIES), b = a, c = a, d = a, e = a, f = a, g = a, h = a;
        for (int pass = 0; pass < PASSES; pass++) {
            for (int offset = 0; offset < BLOCK; offset += 8 * WIDTH) {
                long at = start + pass * stride + offset;
                a = a.add(DoubleVector.fromMemorySegment(SPECIES, memory, at, order));
                b = b.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + WIDTH, order));
                c = c.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 2L * WIDTH, order));
                d = d.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 3L * WIDTH, order));
                e = e.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 4L * WIDTH, order));
                f = f.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 5L * WIDTH, order));
                g = g.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 6L * WIDTH, order));
                h = h.add(DoubleVector.fromMemorySegment(SPECIES, memory, at + 7L * WIDTH, order));
            }
        }
        return a.add(b).add(c.add(d)).add(e.add(f).add(g.add(h))).reduceLanes(VectorOperators.ADD);
    }
}
