package spall.engine.cpu.runtime;

import spall.engine.ecs.Real;

/**
 * A tile's worth of one value in scratch memory.
 *
 * @param framed whether it lies in the tile's frame, and so lasts while other tiles are worked on
 */
public record ScratchSlot(int index, Real real, boolean framed) {}
