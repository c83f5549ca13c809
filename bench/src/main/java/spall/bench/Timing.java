package spall.bench;

import spall.bench.work.Workload;

/**
 * The measured time of a job.
 *
 * @param nanoseconds for each of the facts' units: the median of the iterations
 * @param spread half their range, over the median
 */
record Timing(double nanoseconds, double spread, Workload.Facts facts) {}
