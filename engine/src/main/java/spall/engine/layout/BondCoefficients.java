package spall.engine.layout;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spall.engine.graph.Named;

/**
 * A few constant numbers on each bond of some particles, such as those near a surface. Each block has a list of the bonds
 * on which any of its particles has a coefficient. Equal lists are stored once, and so are equal bonds. Back ends read
 * the arrays, which never change.
 */
public final class BondCoefficients extends Named {
    /** The numbers on each bond. */
    public final int width;

    /** For each block of slots, the number of its list. List 0 is empty. */
    public final int[] listOfBlock;

    /** List {@code n} has the entries from {@code bounds[n]} up to {@code bounds[n + 1]}. */
    public final int[] bounds;

    /** For each entry, the index of its bond in the tile's stencil. */
    public final int[] bondOfEntry;

    /** For each entry, where its record starts in {@link #records}. */
    public final int[] recordOfEntry;

    /** Doubles, with a lane vector for each field in turn. They are off the heap, where CPU kernels read them. */
    public final MemorySegment records;

    private double @Nullable [] heapCopy;

    private @Nullable Shared totals;
    private final Layout layout;

    /** Collects a table block by block. A block that is never set has only zeros. */
    public static final class Builder {
        private final String name;
        private final Layout layout;
        private final int width;
        private final NavigableMap<Long, Tile> tiles = new TreeMap<>();
        private final Pool records;
        private final int[] listOfBlock;

        /** The number of each list, whose entries are pairs of a bond and a record. */
        private final Map<IntBuffer, Integer> lists = new LinkedHashMap<>(Map.of(IntBuffer.allocate(0), 0));

        /** The values that were set last, and their list. Along a flat face, block after block has the same. */
        private double[] lastValues = {};

        private int lastList;

        public Builder(String name, Layout layout, int width) {
            if (width < 1) {
                throw new IllegalArgumentException(name + " needs at least one number on each bond");
            }
            this.name = name;
            this.layout = layout;
            this.width = width;
            this.records = new Pool(width * layout.lanes());
            this.listOfBlock = new int[layout.blocks()];
            layout.tiles().forEach(tile -> tiles.put(tile.first, tile));
        }

        /**
         * Sets the coefficients of one block, which must be zero wherever a bond is missing.
         *
         * @param block counted from the tile's first slot
         * @param values at {@code (bond * width + field) * lanes + lane}, with bonds in the order of the tile's stencil.
         *     It is copied, and anything after the tile's last bond is ignored
         */
        public void set(Tile tile, int block, double[] values) {
            long slot = tile.first + (long) Objects.checkIndex(block, tile.count / layout.lanes()) * layout.lanes();
            Map.Entry<Long, Tile> owner = tiles.floorEntry(slot);
            // Kernels follow these bonds without checking any address.
            if (owner == null
                    || slot >= owner.getKey() + owner.getValue().count
                    || !Arrays.equals(owner.getValue().bondOffsets, tile.bondOffsets)) {
                throw new IllegalArgumentException(
                        "the tile at slot " + tile.first + " is not in the layout of " + name);
            }
            double[] record = new double[width * layout.lanes()];
            Objects.checkFromIndexSize(0, tile.bondOffsets.length * record.length, values.length);
            int length = tile.bondOffsets.length * record.length;
            if (!Arrays.equals(values, 0, length, lastValues, 0, lastValues.length)) {
                lastValues = Arrays.copyOf(values, length);
                lastList = list(lastValues, record);
            }
            listOfBlock[(int) (slot / layout.lanes())] = lastList;
        }

        private int list(double[] values, double[] record) {
            IntStream.Builder entries = IntStream.builder();
            for (int bond = 0; bond < values.length / record.length; bond++) {
                boolean any = false;
                for (int k = 0; k < record.length; k++) {
                    // Adding zero turns -0.0 into 0.0, so that equal records have equal bits.
                    record[k] = values[bond * record.length + k] + 0.0;
                    any |= record[k] != 0;
                }
                if (any) {
                    entries.add(bond).add(records.intern(record));
                }
            }
            return lists.computeIfAbsent(IntBuffer.wrap(entries.build().toArray()), _ -> lists.size());
        }

        public BondCoefficients build() {
            return new BondCoefficients(this);
        }
    }

    private BondCoefficients(Builder builder) {
        super(builder.name);
        layout = builder.layout;
        width = builder.width;
        listOfBlock = builder.listOfBlock.clone();
        MemorySegment all = MemorySegment.ofArray(builder.records.toArray());
        records = Arena.ofAuto().allocate(all.byteSize(), 64).copyFrom(all);
        bounds = new int[builder.lists.size() + 1];
        builder.lists.forEach((list, n) -> bounds[n + 1] = Math.addExact(bounds[n], list.capacity() / 2));
        bondOfEntry = new int[bounds[bounds.length - 1]];
        recordOfEntry = new int[bondOfEntry.length];
        builder.lists.forEach((list, n) -> {
            for (int k = 0; k < list.capacity() / 2; k++) {
                bondOfEntry[bounds[n] + k] = list.get(2 * k);
                recordOfEntry[bounds[n] + k] = list.get(2 * k + 1);
            }
        });
    }

    /** The records as an array, which is made once. */
    public synchronized double[] recordsOnHeap() {
        if (heapCopy == null) {
            heapCopy = records.toArray(ValueLayout.JAVA_DOUBLE);
        }
        return heapCopy;
    }

    /** Each field's sum over a particle's bonds, which is worked out once. */
    public synchronized Shared totals() {
        if (totals == null) {
            double[] record = new double[width * layout.lanes()];
            double[] total = new double[record.length];
            Pool pool = new Pool(record.length);
            int[] recordOfList = new int[bounds.length - 1];
            for (int list = 0; list < recordOfList.length; list++) {
                Arrays.fill(total, 0);
                for (int entry = bounds[list]; entry < bounds[list + 1]; entry++) {
                    long from = (long) Double.BYTES * recordOfEntry[entry];
                    MemorySegment.copy(records, ValueLayout.JAVA_DOUBLE, from, record, 0, record.length);
                    for (int k = 0; k < record.length; k++) {
                        total[k] += record[k];
                    }
                }
                recordOfList[list] = pool.intern(total);
            }
            int[] recordOfBlock = new int[listOfBlock.length];
            Arrays.setAll(recordOfBlock, block -> recordOfList[listOfBlock[block]]);
            totals = new Shared(name() + " totals", recordOfBlock, pool.toArray());
        }
        return totals;
    }

    /** The size of the table. A back end that sums in single precision also keeps a copy in that. */
    public long bytes() {
        long ints = (long) listOfBlock.length + bounds.length + bondOfEntry.length + recordOfEntry.length;
        return Integer.BYTES * ints + records.byteSize();
    }

    /** How many bonds have coefficients in the block that holds a slot. */
    public int bondsAt(long slot) {
        int list = listOfBlock[(int) (slot / layout.lanes())];
        return bounds[list + 1] - bounds[list];
    }

    /** Whether it was built for the blocks and tiles of a layout. */
    public boolean isFor(Layout other) {
        return layout.lanes() == other.lanes() && layout.tiles().equals(other.tiles());
    }
}
