package spall.engine.layout;

import spall.engine.graph.Named;

/**
 * Constant fields that many blocks have in common, such as a lattice's moments. Each block points to a record, which
 * holds a lane vector for each field in turn. Bodies so need no columns for their geometry.
 */
public final class Shared extends Named {
    /** For each block of slots, where its record starts in {@link #records}. */
    public final int[] recordOfBlock;

    public final double[] records;

    public Shared(String name, int[] recordOfBlock, double[] records) {
        super(name);
        this.recordOfBlock = recordOfBlock;
        this.records = records;
    }

    /** One field of one slot, in a layout with the given lanes. */
    public double get(long slot, int field, int lanes) {
        return records[recordOfBlock[(int) slot / lanes] + field * lanes + (int) slot % lanes];
    }
}
