package spall.systems.statics;

import spall.engine.ecs.Reduction;

/** What all bodies add up in an iteration, once the forces are known. Norms of displacements are weighted by volume. */
final class SearchTotals {
    /** The sizes of the particles' unbalanced forces. */
    final Reduction unbalanced = Reduction.sum("unbalanced force");

    /** The size of each force times the displacement along it, and the square of the largest displacement. */
    final Reduction carried = Reduction.sum("force times travel");

    final Reduction farthest2 = Reduction.max("displacement");

    /** The work of the forces along the last move, as they were before it and as they are now. */
    final Reduction workBefore = Reduction.sum("work before");

    final Reduction workAfter = Reduction.sum("work after");

    /** The square of the last move, weighted by the fictitious masses. */
    final Reduction move2 = Reduction.sum("move");

    /** That of the longest move of a particle. */
    final Reduction longestMove2 = Reduction.max("move");

    /** The squares of the displacement, of its change in this increment, and of how far that is from the prediction. */
    final Reduction total2 = Reduction.sum("displacement");

    final Reduction change2 = Reduction.sum("change");
    final Reduction surprise2 = Reduction.sum("surprise");

    /** The square of the largest change of a particle's displacement. */
    final Reduction longestChange2 = Reduction.max("change");

    /** The work of loads and prescribed velocities in this increment. */
    final Reduction work = Reduction.sum("work of loads");
}
