package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.Map;
import java.util.concurrent.Callable;

/** A command in a process of its own, such as {@link Product#LAUNCHER}. Closing it ends whatever it left running. */
public final class Child implements AutoCloseable {
    /** Only a hang takes this long. */
    private static final Duration TIMEOUT = Duration.ofMinutes(5);

    private final Process process;
    private final Path out;
    private final Path err;

    /** Starts a command in a folder, where its output is kept too, with some variables added to its environment. */
    Child(Path folder, Map<String, String> environment, Object... command) throws IOException {
        out = Files.createTempFile(folder, "out", ".log");
        err = Files.createTempFile(folder, "err", ".log");
        ProcessBuilder builder = new ProcessBuilder(Product.words(command))
                .directory(folder.toFile())
                .redirectOutput(out.toFile())
                .redirectError(err.toFile());
        builder.environment().putAll(environment);
        process = builder.start();
        process.getOutputStream().close();
    }

    public static Outcome run(Path folder, Object... command) throws Exception {
        return run(folder, Map.of(), command);
    }

    static Outcome run(Path folder, Map<String, String> environment, Object... command) throws Exception {
        try (Child child = new Child(folder, environment, command)) {
            return child.outcome();
        }
    }

    ProcessHandle handle() {
        return process.toHandle();
    }

    /** Waits for something that the process should bring about while it runs. */
    void await(Callable<Boolean> condition) throws Exception {
        Instant deadline = Instant.now().plus(TIMEOUT);
        while (!condition.call()) {
            assertThat(process.isAlive() && Instant.now().isBefore(deadline))
                    .as("waiting on a process that said%n%s", Files.readString(err))
                    .isTrue();
            Thread.sleep(20);
        }
    }

    /** Waits for the process to end. */
    Outcome outcome() throws Exception {
        assertThat(process.waitFor(TIMEOUT))
                .as("the end of a process that said%n%s", Files.readString(err))
                .isTrue();
        return new Outcome(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    @Override
    public void close() {
        process.descendants().forEach(ProcessHandle::destroyForcibly);
        process.destroyForcibly().onExit().join();
    }
}
