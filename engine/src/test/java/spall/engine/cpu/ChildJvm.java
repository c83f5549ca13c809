package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import spall.engine.ranks.ChildProcess;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;

/** Runs a main class in a JVM of its own, whose options and JIT profiles no other test has touched. */
final class ChildJvm {
    private ChildJvm() {}

    /** The launcher's options, and some more. */
    static List<String> launcherOptions(String... more) {
        Path scripts = Path.of(System.getProperty("spall.checkout"), "scripts");
        List<String> options = new ArrayList<>(List.of(
                "@" + scripts.resolve("jvm.options"),
                "-XX:CompilerDirectivesFile=" + scripts.resolve("compiler.json")));
        options.addAll(List.of(more));
        return options;
    }

    /** The lines that it prints. It must succeed. */
    static List<String> run(List<String> options, Class<?> main, String... arguments) throws Exception {
        List<String> command = new ArrayList<>(ChildProcess.java(main, arguments));
        command.remove("-XX:TieredStopAtLevel=1");
        command.addAll(1, options);
        ChildProcess child = ChildProcess.run(command, Map.of());
        assertThat(child.status()).as(child.output()).isZero();
        return child.output()
                .lines()
                .filter(line -> !line.contains("incubator modules"))
                .toList();
    }

    /** The bytes that this thread allocates in one run of a pipeline, after the warm-up and some earlier runs. */
    static long allocatedInAWarmStep(Backend backend, Pipeline pipeline, int earlier) {
        ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
        backend.warmUp();
        for (int k = 0; k < earlier; k++) {
            pipeline.run();
        }
        long before = threads.getCurrentThreadAllocatedBytes();
        pipeline.run();
        return threads.getCurrentThreadAllocatedBytes() - before;
    }
}
