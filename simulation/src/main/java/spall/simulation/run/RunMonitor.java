package spall.simulation.run;

import spall.simulation.assembly.Model;

/** How a run talks to whoever started it. */
public interface RunMonitor {
    /** A warning, or the reason why the run failed. */
    void warn(String message);

    /** From now on there is something to save, and the run will ask {@link #isStopRequested} after each step. */
    default void outputBegins() {}

    default boolean isStopRequested() {
        return false;
    }

    /** Is told before the first step and after each one, so it must be quick. The share runs from 0 to 1. */
    default void progress(double share, Model model) {}

    /** The last step has been taken, or has failed. */
    default void steppingEnds() {}
}
