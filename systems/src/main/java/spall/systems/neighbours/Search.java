package spall.systems.neighbours;

import java.util.List;
import spall.diagnostics.Position;
import spall.engine.ranks.Ranks;
import spall.geometry.shapes.Rows;

/**
 * The settings of a neighbour search.
 *
 * @param trueVolumes whether a ring cylinder's particles have their own shares of its volume, or all {@code dx^dim}
 * @param lanes the slots in a block
 */
public record Search(Smoothing smoothing, List<Barrier> barriers, boolean trueVolumes, int lanes, Ranks ranks) {
    /** Whether bonds stop at the voids of a true surface, as in the fitted formulation. */
    boolean hasTrueSurface() {
        return barriers.stream().anyMatch(Barrier.Voids.class::isInstance);
    }

    /** Finds the bonds of this rank's part of a body. Every rank must call it. */
    public Neighbourhood in(Rows body, Position position) {
        return new Tiler(body, this, position).build();
    }
}
