package spall.io.report;

/**
 * What a run's bodies lie in.
 *
 * @param revolved whether they are sections of revolution
 */
record Space(int dim, boolean revolved) {}
