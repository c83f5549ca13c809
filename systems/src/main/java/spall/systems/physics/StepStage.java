package spall.systems.physics;

/** The parts of a step, in order. Within a stage, systems run in the order of their physics. */
public enum StepStage {
    /** Sets the state at time 0. */
    START,
    /** Moves the state to the middle of the step. Only an integrator that finds forces there has this stage. */
    PREDICT,
    /** Tells other bodies where the surface is, for those whose strain depends on it. */
    SURFACE,
    /** Finds the displacement gradient. */
    STRAIN,
    /** Finds the stress, and tries the state that goes with it. */
    STRESS,
    /** Accepts the state that was tried. */
    COMMIT,
    /** Finds the forces on the surface, and adds to the stress that is to be turned into force. */
    LOAD,
    /** Finds the forces that need neighbours or other bodies. */
    FORCE,
    /** Moves other state than velocity and displacement, once the size of the step is known. */
    UPDATE,
    /** Notes how fast the particles have moved. It follows {@link #UPDATE}, and any other move. */
    MOVED,
    /** Takes the place of {@link #UPDATE} at an output time. It may write results, but no state. */
    OUTPUT
}
