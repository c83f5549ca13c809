package spall.engine.cpu.runtime;

import java.util.List;
import spall.engine.ecs.Reduction;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * The map of a thread's scratch memory, in bytes: two temporaries, a lane vector for each reduction, a slot of zeros, the
 * slots that all tiles share, a frame of slots for each tile of a batch, and then the slots of a strip.
 */
public record ScratchLayout(List<Reduction> reductions, int slotBytes) {
    /** The most bytes in a vector. */
    static final int VECTOR = 256;

    /** The entities in a strip: so few that what passes between its stages stays in the first-level cache. */
    public static final int STRIP = 128;

    public static final int STRIP_BYTES = STRIP * Double.BYTES + 64;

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

    /** Where a slot holds the value of a tile's first entity, from the cursor's address for its kind. */
    public long offset(ScratchSlot slot) {
        return switch (slot.life()) {
            case STRIP -> (long) slot.index() * STRIP_BYTES;
            case TILE -> shared(slot.index()) + Tile.MARGIN * Double.BYTES;
            case BATCH -> (long) slot.index() * slotBytes + Tile.MARGIN * Double.BYTES;
        };
    }
}
