package spall.engine.cpu.runtime;

import spall.engine.layout.Tile;

/** Where one thread is in a kernel. Generated code reads the fields. */
public final class TileCursor {
    private static final int[] NONE = {};

    /** The address of the thread's {@link ScratchLayout}. */
    public final long scratch;

    /** The bytes from an entity to its neighbours or their rows, in a column of doubles. */
    final int[] doubleDistances;

    /** The same in a column of floats. */
    final int[] floatDistances;

    public Tile tile;

    /** The address of the tile's frame, which holds its values from one sweep to the next. */
    public long frame;

    /** The address of the slots of a strip, less the bytes by which that strip lies into the tile. */
    public long strip;

    /** Vectors, counted from the tile's first. */
    public int from;

    public int to;

    /** The bonds to sum over. Unless they start at 0, the sums go on from where the last call left them. */
    public int firstBond;

    public int endBond;

    /** For {@code PairStages}: the address of the reactions that are level with the tile's first entity. */
    public long reactions;

    /** The offsets that the distances were last worked out from. */
    private int[] offsets = NONE;

    public TileCursor(long scratch, Tile tile, int mostOffsets) {
        this.scratch = scratch;
        this.tile = tile;
        this.doubleDistances = new int[mostOffsets];
        this.floatDistances = new int[mostOffsets];
    }

    /** Sets the distances from a tile's offsets, to its rows or along its bonds. */
    public void setDistances(int[] offsets) {
        if (offsets != this.offsets) {
            setDistances(offsets, 0, offsets.length);
            this.offsets = offsets;
        }
    }

    /** Sets only some of them. */
    public void setDistances(int[] offsets, int from, int to) {
        this.offsets = NONE;
        for (int k = from; k < to; k++) {
            doubleDistances[k] = offsets[k] * Double.BYTES;
            floatDistances[k] = offsets[k] * Float.BYTES;
        }
    }
}
