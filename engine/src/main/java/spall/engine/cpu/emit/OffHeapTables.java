package spall.engine.cpu.emit;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Tile;

/** Aligned off-heap copies of the tables that kernels load vectors from. */
public final class OffHeapTables {
    /** Numbers are narrowed so many at a time, since a segment checks each access on its own. */
    private static final int PIECE = 1024;

    private record Key(Object table, Real real) {}

    private final Map<Key, MemorySegment> copies = new HashMap<>();

    private final Map<Key, int[][]> patterns = new HashMap<>();

    /** For each block, the byte offsets of its bonds' weights. Blocks with one pattern share one array. */
    int[][] patterns(BondTables bonds, Real real) {
        return patterns.computeIfAbsent(new Key(bonds, real), _ -> {
            int[] starts =
                    Arrays.stream(bonds.patternOfBlock).distinct().sorted().toArray();
            int[] bytes = Arrays.stream(bonds.patterns)
                    .map(at -> Math.multiplyExact(at, real.bytes()))
                    .toArray();
            Map<Integer, int[]> byStart = new HashMap<>();
            for (int k = 0; k < starts.length; k++) {
                int end = k + 1 < starts.length ? starts[k + 1] : bytes.length;
                byStart.put(starts[k], Arrays.copyOfRange(bytes, starts[k], end));
            }
            return Arrays.stream(bonds.patternOfBlock).mapToObj(byStart::get).toArray(int[][]::new);
        });
    }

    public long address(World world, double[] table, Real real) {
        return copies.computeIfAbsent(new Key(table, real), _ -> copy(world, MemorySegment.ofArray(table), real))
                .address();
    }

    long address(World world, BondCoefficients table, Real real) {
        return copies.computeIfAbsent(
                        new Key(table, real),
                        _ -> real == Real.DOUBLE ? table.records : copy(world, table.records, real))
                .address();
    }

    /** The address of site 0's share. Zeros lie round the shares, as far as a tile's padding and margins go. */
    long siteShares(World world, BondTables bonds, Real real) {
        MemorySegment copy = copies.computeIfAbsent(new Key(bonds.siteShares, real), _ -> {
            double[] padded = new double[bonds.siteShares.length + 3 * Tile.MARGIN];
            System.arraycopy(bonds.siteShares, 0, padded, Tile.MARGIN, bonds.siteShares.length);
            return copy(world, MemorySegment.ofArray(padded), real);
        });
        return copy.address() + (long) Tile.MARGIN * real.bytes();
    }

    private static MemorySegment copy(World world, MemorySegment doubles, Real real) {
        long count = doubles.byteSize() / Double.BYTES;
        MemorySegment copy = world.allocate(count * real.bytes());
        if (real == Real.DOUBLE) {
            return copy.copyFrom(doubles);
        }
        for (long from = 0; from < count; from += PIECE) {
            double[] wide = doubles.asSlice(from * Double.BYTES, Math.min(PIECE, count - from) * Double.BYTES)
                    .toArray(ValueLayout.JAVA_DOUBLE);
            float[] narrow = new float[wide.length];
            for (int k = 0; k < wide.length; k++) {
                narrow[k] = (float) wide[k];
            }
            MemorySegment.copy(narrow, 0, copy, ValueLayout.JAVA_FLOAT, from * Float.BYTES, narrow.length);
        }
        return copy;
    }
}
