package spall.simulation.run;

/**
 * How much a run has written on schedule. The closing row and frame of a run that ends between output times are not
 * counted, so a resumed run drops them and leaves the files of an unbroken one.
 *
 * @param next the multiple of {@code TimeOut} that is due next
 * @param rowStep the step at which the last row was written
 * @param frameStep the same for the last frame
 * @param rowsMissed how many rows had been written, by an earlier Spall, before the tables that it lacked were begun
 */
record OutputProgress(long rows, long frames, long next, long rowStep, long frameStep, long rowsMissed) {
    static final OutputProgress NOTHING = new OutputProgress(0, 0, 0, -1, -1, 0);
}
