package spall.simulation.study;

import spall.simulation.run.RunMonitor;

/** How a study talks to whoever started it. Runs may call it from several threads at once. */
public interface StudyMonitor {
    /** The study has been accepted, and will have so many runs going at a time. */
    void begins(int runs, int atOnce);

    /** The monitor for a run that is about to be set up. */
    RunMonitor monitorOf(Variant variant);

    /** A run has ended, or was found to have finished before. */
    void ended(VariantResult result);

    boolean isStopRequested();
}
