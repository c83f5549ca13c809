package spall.engine.cpu;

import spall.engine.layout.Tile;

/** Where one thread is in a kernel. Generated code reads the fields. */
final class Cursor {
    private static final int[] NONE = {};

    /** The address of the thread's {@link Scratch}. */
    final long scratch;

    /** The bytes from an entity to its neighbours or their rows, in a column of doubles. */
    final int[] doubleDistances;

    /** The same in a column of floats. */
    final int[] floatDistances;

    Tile tile;

    /** The address of the tile's frame, which holds its values from one sweep to the next. */
    long frame;

    /** Vectors, counted from the tile's first. */
    int from;

    int to;

    /** The bonds to sum over. Unless they start at 0, the sums go on from where the last call left them. */
    int firstBond;

    int endBond;

    /** For {@link PairStages}: the address of the reactions that are level with the tile's first entity. */
    long reactions;

    /** The offsets that the distances were last worked out from. */
    private int[] offsets = NONE;

    Cursor(long scratch, Tile tile, int mostOffsets) {
        this.scratch = scratch;
        this.tile = tile;
        this.doubleDistances = new int[mostOffsets];
        this.floatDistances = new int[mostOffsets];
    }

    /** Sets the distances from a tile's offsets, to its rows or along its bonds. */
    void reach(int[] offsets) {
        if (offsets != this.offsets) {
            reach(offsets, 0, offsets.length);
            this.offsets = offsets;
        }
    }

    /** Sets only some of them. */
    void reach(int[] offsets, int from, int to) {
        this.offsets = NONE;
        for (int k = from; k < to; k++) {
            doubleDistances[k] = offsets[k] * Double.BYTES;
            floatDistances[k] = offsets[k] * Float.BYTES;
        }
    }
}
