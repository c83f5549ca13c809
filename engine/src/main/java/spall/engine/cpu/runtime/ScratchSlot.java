package spall.engine.cpu.runtime;

import spall.engine.ecs.Real;

/** The place of one value in scratch memory, for each entity of a strip or of a tile. */
public record ScratchSlot(int index, Real real, Life life) {
    /** How long a slot keeps its values. */
    public enum Life {
        /** Until the next strip of the tile takes the same few cache lines. */
        STRIP,
        TILE,
        /** It lies in the tile's frame, and so lasts while other tiles are worked on. */
        BATCH
    }
}
