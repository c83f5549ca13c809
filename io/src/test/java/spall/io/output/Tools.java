package spall.io.output;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Other programs that tests run. */
public final class Tools {
    private Tools() {}

    /** Skips the test on a developer's machine that lacks a tool, and fails it in CI. */
    public static void require(boolean present, String tool) {
        if ("true".equals(System.getenv("CI"))) {
            assertThat(present).as("%s is installed", tool).isTrue();
        }
        assumeTrue(present, tool + " is not installed");
    }

    /** How a program ended, and what it printed. */
    public record Result(int status, String out, String err) {}

    public static Result run(Path scratch, List<String> command) throws IOException, InterruptedException {
        Path out = Files.createTempFile(scratch, "out", ".txt");
        Path err = Files.createTempFile(scratch, "err", ".txt");
        Process process = new ProcessBuilder(command)
                .redirectOutput(out.toFile())
                .redirectError(err.toFile())
                .start();
        try {
            assertThat(process.waitFor(3, TimeUnit.MINUTES))
                    .as("%s ends", command)
                    .isTrue();
        } finally {
            process.destroyForcibly();
        }
        return new Result(process.exitValue(), Files.readString(out), Files.readString(err));
    }

    /** Runs one of the tests' Python scripts that need VTK, on a folder. */
    static Result runWithVtk(Path folder, String script) throws Exception {
        String python = "/usr/bin/python3";
        require(
                Files.isExecutable(Path.of(python))
                        && run(folder, List.of(python, "-c", "import vtkmodules, numpy"))
                                        .status()
                                == 0,
                "python3-vtk9");
        return run(
                folder,
                List.of(python, Path.of(Tools.class.getResource(script).toURI()).toString(), folder.toString()));
    }

    /** The command that runs a class of the tests in a JVM of its own. */
    public static List<String> java(Class<?> main, String... arguments) {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:-UsePerfData",
                "-cp",
                System.getProperty("java.class.path"),
                main.getName()));
        command.addAll(List.of(arguments));
        return command;
    }
}
