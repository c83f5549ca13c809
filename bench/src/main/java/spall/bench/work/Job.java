package spall.bench.work;

import com.fasterxml.jackson.annotation.JsonSubTypes;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import java.nio.file.Path;
import java.util.List;
import spall.bench.limits.Limit;

/** Something to time. It reaches a forked JVM as JSON, and equal jobs are timed once. */
@JsonTypeInfo(use = JsonTypeInfo.Id.SIMPLE_NAME)
@JsonSubTypes({
    @JsonSubTypes.Type(Job.Ours.class),
    @JsonSubTypes.Type(Job.Baseline.class),
    @JsonSubTypes.Type(Job.Machine.class)
})
public sealed interface Job {
    /** Sets the job up, with a folder for its files. */
    Workload open(Path folder);

    /** Work done by Spall. */
    record Ours(TimedPart work, BenchCase benchCase, Platform platform) implements Job {
        @Override
        public Workload open(Path folder) {
            return new SpallWorkload(this, folder);
        }
    }

    /** Work done the conventional way. */
    record Baseline(TimedPart work, BenchCase benchCase, int threads, List<String> pluginFolders) implements Job {
        @Override
        public Workload open(Path folder) {
            return new BaselineWorkload(this, folder);
        }
    }

    /** One of the machine's limits. */
    record Machine(Limit limit, int threads, int calls) implements Job {
        @Override
        public Workload open(Path folder) {
            return new Peak(limit, threads, calls);
        }
    }
}
