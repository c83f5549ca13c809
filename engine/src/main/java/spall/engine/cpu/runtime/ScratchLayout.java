package spall.engine.cpu.runtime;

import java.util.List;
import spall.engine.ecs.Reduction;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * The map of a thread's scratch memory, in bytes: two temporaries, a lane vector for each reduction, a slot of zeros, the
 * slots that all tiles share, and then a frame of slots for each tile of a batch.
 */
public record ScratchLayout(List<Reduction> reductions, int slotBytes) {
    /** The most bytes in a vector. */
    static final int VECTOR = 256;

    /** Slots come in two sizes only, so that most bodies can share generated code. */
    public static ScratchLayout of(List<Reduction> reductions, Layout layout) {
        int longest = layout.tiles().stream().allMatch(tile -> tile.count <= Tile.USUAL) ? Tile.USUAL : Tile.LONGEST;
        return new ScratchLayout(reductions, (longest + 2 * Tile.MARGIN) * Double.BYTES + 64);
    }

    public static long temporary(int k) {
        return (long) k * VECTOR;
    }

    public long accumulator(int reduction) {
        return temporary(2 + reduction);
    }

    public long zeros() {
        return accumulator(reductions.size());
    }

    /** Where the k-th shared slot starts. */
    public long shared(int k) {
        return zeros() + (k + 1L) * slotBytes;
    }

    /** Where a slot holds the value of a tile's first entity, from the start of the scratch memory or of the frame. */
    public long offset(ScratchSlot slot) {
        return (slot.framed() ? (long) slot.index() * slotBytes : shared(slot.index())) + Tile.MARGIN * Double.BYTES;
    }
}
