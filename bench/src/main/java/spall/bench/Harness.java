package spall.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.util.Statistics;
import spall.bench.work.Job;
import spall.bench.work.Workload;
import spall.engine.MachineException;
import spall.io.output.Disk;

/** Runs jobs under JMH, each at most once. */
final class Harness {
    private static final String FOR_STAGES = "-XX:(LoopMaxUnroll=|-UseFPUForSpilling|Tier[34]).*";

    private final BenchScale scale;
    private final Path folder;
    private final Map<Job, Timing> done = new HashMap<>();

    Harness(BenchScale scale, Path folder) {
        this.scale = scale;
        this.folder = folder;
    }

    /** This JVM's options. The baseline is ordinary Java, so it runs without those that tune the JIT for our stages. */
    private static String[] jvmOptions(Job job) {
        return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                .filter(option -> !(job instanceof Job.Baseline && option.matches(FOR_STAGES)))
                .toArray(String[]::new);
    }

    /** Times a job, or throws a {@link MachineException} that says why it failed. */
    Timing time(Job job) {
        return done.computeIfAbsent(job, this::measure);
    }

    private Timing measure(Job job) {
        Path log = folder.resolve("jmh.log");
        try {
            TimeValue length = TimeValue.milliseconds(scale.millis());
            // A fork gets this JVM's class path from JMH itself.
            Runner runner = new Runner(new OptionsBuilder()
                    .include(Stopwatch.class.getName())
                    .param("job", Stopwatch.JSON.writeValueAsString(job))
                    .param("folder", folder.toString())
                    .forks(scale.forks())
                    .jvmArgs(jvmOptions(job))
                    .warmupIterations(scale.warmUps())
                    .warmupTime(length)
                    .measurementIterations(scale.iterations())
                    .measurementTime(length)
                    .shouldFailOnError(true)
                    .output(log.toString())
                    .build());
            Statistics times = runner.runSingle().getPrimaryResult().getStatistics();
            Workload.Facts facts =
                    Stopwatch.JSON.readValue(folder.resolve(Stopwatch.FACTS).toFile(), Workload.Facts.class);
            double median = times.getPercentile(50);
            return new Timing(median / (double) facts.units(), (times.getMax() - times.getMin()) / 2 / median, facts);
        } catch (RunnerException e) {
            throw new MachineException(String.valueOf(origin(e)).replaceAll("\\s+", " "), e);
        } catch (IOException e) {
            throw Disk.cannotRead(folder, e);
        }
    }

    /** JMH wraps what a benchmark throws, as a cause or as a suppressed exception. */
    private static Throwable origin(Throwable failure) {
        Throwable inner = failure.getSuppressed().length > 0 ? failure.getSuppressed()[0] : failure.getCause();
        return inner != null && failure.getClass().getName().startsWith("org.openjdk.jmh") ? origin(inner) : failure;
    }
}
