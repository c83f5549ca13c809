package spall.systems.physics;

import java.util.List;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/**
 * One part of a simulation, such as elasticity, a phase field or contact. It declares its components when it is made,
 * and the rest here. The time loop, the energy books, checkpoints and output files work from these declarations alone.
 */
public interface Physics {
    /** Adds its systems of one stage. It is asked for each schedule that has that stage. */
    default void schedule(StepStage stage, Schedule schedule) {}

    /**
     * Adds the systems that open {@link StepStage#FORCE}, before any part's others: those that find, or add to, what
     * particles then read of their neighbours.
     */
    default void scheduleFlux(Schedule schedule) {}

    default List<Force> forces() {
        return List.of();
    }

    default List<Constraint> constraints() {
        return List.of();
    }

    /** What it adds to {@code Balance.csv}, besides the accounts of its forces and constraints. */
    default List<BalanceTerm> balance() {
        return List.of();
    }

    default List<CourantLimit> courantLimits() {
        return List.of();
    }

    default List<AddedFrequency> addedFrequencies() {
        return List.of();
    }

    /** What a checkpoint must keep that is neither a component nor a single number. */
    default List<SavedList> savedLists() {
        return List.of();
    }

    /** What has gone wrong so far, in order, without the name of the case. It is asked at output times. */
    default List<String> warnings() {
        return List.of();
    }

    /** The longest step that it allows: a formula in uniforms, and in the reductions that come with the forces. */
    default Scalar stepLimit() {
        return Scalar.of(Double.POSITIVE_INFINITY);
    }

    /** In a static run, what it moves besides displacements while equilibrium is sought. A failed search restores these. */
    default List<Unknown> unknowns() {
        return List.of();
    }

    /** In a static run, how far anything may move between two evaluations of the forces. */
    default double longestMove() {
        return Double.POSITIVE_INFINITY;
    }

    /** A bound on the speed of what it moves by itself, about the clock's force time. */
    default double speed() {
        return 0;
    }

    /** Warns of what only the run could show. It is complete if it has reached the end of the case. */
    default void review(Diagnostics diagnostics, boolean complete) {}

    /** Sets uniforms for the next step, as formulas in what the last one found. They also apply before the first. */
    default void prepare(Assignments next) {}

    /** The numbers that a checkpoint must keep, each under a name of its own. Components of state are kept anyway,
     * and a number that an older checkpoint lacks is resumed as zero.
     */
    default List<Uniform> carried() {
        return List.of();
    }

    /** What it adds to a body's frames. Its true surface shows these too, except for tensors of nine entries. */
    default List<FrameArray> arrays() {
        return List.of();
    }

    default List<SurfaceArray> surfaceArrays() {
        return List.of();
    }

    default List<MovingMesh> meshes() {
        return List.of();
    }

    default List<TableColumns> tables() {
        return List.of();
    }

    /** Brings to the host what its tables, surface arrays and meshes need of the last observation. Every rank is asked,
     * perhaps twice for one observation.
     */
    default void collect(Backend backend) {}
}
