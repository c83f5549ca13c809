package spall.engine.cpu.emit;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import spall.engine.ecs.Real;
import spall.engine.ecs.World;
import spall.engine.layout.BondTables;
import spall.engine.layout.Tile;

/** Aligned off-heap copies of the tables that kernels load vectors from. */
public final class OffHeapTables {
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
        return copies.computeIfAbsent(new Key(table, real), _ -> copy(world, table, real))
                .address();
    }

    /** The address of site 0's share. Zeros lie round the shares, as far as a tile's padding and margins go. */
    long siteShares(World world, BondTables bonds, Real real) {
        MemorySegment copy = copies.computeIfAbsent(new Key(bonds.siteShares, real), _ -> {
            double[] padded = new double[bonds.siteShares.length + 3 * Tile.MARGIN];
            System.arraycopy(bonds.siteShares, 0, padded, Tile.MARGIN, bonds.siteShares.length);
            return copy(world, padded, real);
        });
        return copy.address() + (long) Tile.MARGIN * real.bytes();
    }

    private static MemorySegment copy(World world, double[] table, Real real) {
        MemorySegment copy = world.allocate((long) table.length * real.bytes());
        if (real == Real.DOUBLE) {
            return copy.copyFrom(MemorySegment.ofArray(table));
        }
        for (int k = 0; k < table.length; k++) {
            copy.setAtIndex(ValueLayout.JAVA_FLOAT, k, (float) table[k]);
        }
        return copy;
    }
}
