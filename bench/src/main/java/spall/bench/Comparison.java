package spall.bench;

import java.util.Optional;
import spall.bench.work.BenchCase;
import spall.bench.work.Job;
import spall.bench.work.Platform;
import spall.bench.work.TimedPart;
import spall.simulation.assembly.Resources;

/** One line of a table: a job of Spall's, and the baseline's beside it if that has the same physics. */
record Comparison(String label, Job.Ours ours, Optional<Job.Baseline> baseline) {
    /** The baseline's longest array has two thirds of its bytes, and an array holds at most 16 GiB of doubles. */
    private static final double MOST_BYTES = 24e9;

    static Comparison of(String label, TimedPart work, BenchCase benchCase, Platform platform) {
        return new Comparison(
                label,
                new Job.Ours(work, benchCase, platform),
                Optional.of(new Job.Baseline(work, benchCase, platform.threads(), platform.pluginFolders())));
    }

    /** The same job of Spall's, beside the baseline of another line. */
    Comparison against(Comparison other) {
        return new Comparison(label, ours, other.baseline);
    }

    /** The same job of Spall's, without a baseline. */
    Comparison alone() {
        return new Comparison(label, ours, Optional.empty());
    }

    /** Why the baseline cannot run, if it cannot. */
    Optional<String> obstacle() {
        double needed = baseline.map(job -> job.benchCase().baselineBytes()).orElse(0.0);
        double available =
                Math.min(MOST_BYTES, 0.85 * (double) Runtime.getRuntime().maxMemory());
        return needed <= available
                ? Optional.empty()
                : Optional.of("no baseline: it needs " + Resources.size(needed) + " of heap, and can have "
                        + Resources.size(available));
    }
}
