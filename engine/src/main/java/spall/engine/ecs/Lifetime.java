package spall.engine.ecs;

/** Who needs a component, which tells the scheduler what it must store and what it may keep in registers. */
public enum Lifetime {
    /** Carried from step to step, and so saved in checkpoints. Starts as zero. */
    STATE,
    /** Filled by the host before the first step. */
    FIXED,
    /** Written before it is read in each run of a pipeline, and stored only if a later phase reads it. */
    DERIVED,
    /**
     * Like {@link #DERIVED}, for a formula that is zero in most blocks, and that is the only one to write those blocks.
     * Tables make it so, or a {@code Flow.when} whose condition stays true once it has been. Those blocks start as zero, so
     * a back end need not store them.
     */
    SPARSE,
    /** Like {@link #DERIVED}, but always stored, for the host to read. */
    RESULT
}
