package spall.engine.layout;

import java.util.stream.IntStream;

/** A stretch of one row, in whole blocks: the unit that a kernel works on. Generated code reads the fields. */
public final class Tile {
    /** The most slots in a tile. */
    public static final int LONGEST = 2048;

    /** The most that are good for a tile which reads many rows, since they should all stay in the caches. */
    public static final int USUAL = 512;

    /** How far beyond a tile's ends, in slots, a kernel may read. */
    public static final int MARGIN = 64;

    /** Every column starts with this many slots of zeros, which stand in for a row that is not there. */
    public static final int EMPTY_ROW = LONGEST + 2 * MARGIN;

    public final long first;
    public final int count;

    /** The reference position of its row's site 0, and then the site of its first slot. */
    public final double[] origin;

    public final Stencil stencil;

    /** For each bond of the stencil, the neighbour's slot less the particle's. */
    public final int[] bondOffsets;

    /** The same for each row of the stencil, or of the {@link BondTables#lattice} if there is one. A row that is not there is the empty row, at slot {@link #MARGIN}. */
    public final int[] rowOffsets;

    /**
     * Pairs of from and to, relative to the first slot: blocks where some bond to a particle is cut, as at a notch.
     */
    public final int[] irregular;

    /** Whether some neighbour belongs to another rank. */
    public final boolean border;

    /** How a tile finds its neighbours; see the fields of {@link Tile}. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    public record Links(Stencil stencil, int[] bondOffsets, int[] rowOffsets) {
        public static final Links NONE = new Links(Stencil.NONE, new int[0], new int[0]);
    }

    public Tile(long first, int count, double[] origin, Links links, int[] irregular, boolean border) {
        this.first = first;
        this.count = count;
        this.origin = origin;
        this.stencil = links.stencil;
        this.bondOffsets = links.bondOffsets;
        this.rowOffsets = links.rowOffsets;
        this.irregular = irregular;
        this.border = border;
    }

    /** The slots {@code from} to {@code to} of this tile, as a tile. */
    public Tile part(int from, int to) {
        IntStream.Builder within = IntStream.builder();
        for (int k = 0; k < irregular.length; k += 2) {
            if (irregular[k] < to && irregular[k + 1] > from) {
                within.add(Math.max(irregular[k], from) - from).add(Math.min(irregular[k + 1], to) - from);
            }
        }
        return new Tile(
                first + from,
                to - from,
                new double[] {origin[0], origin[1], origin[2], origin[3] + from},
                new Links(stencil, bondOffsets, rowOffsets),
                within.build().toArray(),
                border);
    }

    /** One coordinate of the reference position of the tile's k-th slot, given how it grows from slot to slot. */
    public double position(int k, int axis, double stride) {
        // From site 0, so that round-off does not depend on where tiles start, and so on the back end.
        return origin[axis] + (origin[3] + k) * stride;
    }

    /** Generated code checks no address, so this proves once that all of them lie in a column of the given length. */
    void verify(long slots, int lanes) {
        boolean inside = count <= LONGEST && count % lanes == 0 && first % lanes == 0;
        inside &= first >= EMPTY_ROW && first + count <= slots;
        for (int offset : bondOffsets) {
            inside &= first + offset >= 0 && first + offset + count <= slots;
        }
        for (int offset : rowOffsets) {
            inside &= first + offset >= MARGIN && first + offset + count + MARGIN <= slots;
        }
        if (!inside) {
            throw new IllegalArgumentException("the tile at slot " + first + " reaches outside its columns");
        }
    }
}
