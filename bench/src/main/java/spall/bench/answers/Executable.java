package spall.bench.answers;

import java.io.File;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import spall.engine.MachineException;
import spall.io.output.Disk;

/** A program that can be run to its end. */
@FunctionalInterface
public interface Executable {
    /**
     * Runs it in a folder, and gives the seconds from its start to its end.
     *
     * @throws MachineException if it fails, or is still going after the limit in seconds
     */
    double time(List<String> arguments, Path folder, double limit);

    /** Spall in a new JVM, which has the options of this one. The given options follow each command. */
    static Executable spall(List<String> options) {
        List<String> java = new ArrayList<>(
                List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
        java.addAll(ManagementFactory.getRuntimeMXBean().getInputArguments());
        java.addAll(List.of("-cp", System.getProperty("java.class.path"), "spall.cli.Spall"));
        // It stays in this folder, since the options may name files relative to it.
        return (arguments, folder, limit) -> time(
                new ProcessBuilder(Stream.of(java, arguments, options)
                        .flatMap(List::stream)
                        .toList()),
                folder,
                limit);
    }

    /** CalculiX, if it is on the path. */
    static Optional<Executable> calculix(int threads) {
        return Stream.of(Objects.requireNonNullElse(System.getenv("PATH"), "").split(File.pathSeparator))
                .map(folder -> Path.of(folder, "ccx").toAbsolutePath())
                .filter(Files::isExecutable)
                .findFirst()
                .map(ccx -> (arguments, folder, limit) -> {
                    ProcessBuilder builder =
                            new ProcessBuilder(Stream.concat(Stream.of(ccx.toString()), arguments.stream())
                                    .toList());
                    builder.environment().put("OMP_NUM_THREADS", Integer.toString(threads));
                    return time(builder.directory(folder.toFile()), folder, limit);
                });
    }

    private static double time(ProcessBuilder builder, Path folder, double limit) {
        Path log = folder.resolve("log");
        try {
            long start = System.nanoTime();
            Process process = builder.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            Thread reaper = new Thread(process::destroyForcibly);
            Runtime.getRuntime().addShutdownHook(reaper);
            boolean ended = process.waitFor((long) (1000 * limit), TimeUnit.MILLISECONDS);
            double seconds = (double) (System.nanoTime() - start) * 1e-9;
            process.destroyForcibly().waitFor();
            Runtime.getRuntime().removeShutdownHook(reaper);
            if (!ended) {
                throw new MachineException("out of time");
            } else if (process.exitValue() != 0) {
                throw new MachineException("failed with status " + process.exitValue());
            }
            return seconds;
        } catch (IOException e) {
            throw Disk.cannotWrite(log, e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new MachineException("interrupted", e);
        }
    }
}
