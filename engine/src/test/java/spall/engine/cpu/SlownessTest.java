package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.engine.ranks.ChildProcess;

/** A JVM that cannot compile vector code is reported with the reason, and a healthy one is not. */
class SlownessTest {
    private static final Path SCRIPTS = Path.of(System.getProperty("spall.checkout"), "scripts");

    @Test
    void theLaunchersOptionsGiveFullSpeed() throws Exception {
        assertThat(launch("simd")).containsExactly("full speed", "full speed");
    }

    @Test
    void scalarCodeNeedsNoOptimisingCompiler() throws Exception {
        assertThat(launch("scalar", "-XX:TieredStopAtLevel=1")).containsExactly("full speed", "full speed");
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:TieredStopAtLevel=1, the Java option -XX:TieredStopAtLevel=1 prevents vector code",
        "-Xint, the Java option -Xint prevents vector code",
        "-XX:MaxVectorSize=8, Java finds no 128-bit vectors"
    })
    void anOptionThatPreventsVectorCodeIsNamed(String option, String reason) throws Exception {
        assertThat(launch("simd", option))
                .hasSize(2)
                .allSatisfy(line -> assertThat(line).contains(reason).endsWith("or run with --backend scalar."));
    }

    @Test
    void withoutTheLaunchersOptionsTheLauncherIsAdvised() throws Exception {
        // Without tiers, nothing is compiled before it has been called 10,000 times.
        List<String> options = List.of("--add-modules=jdk.incubator.vector", "-XX:-TieredCompilation");
        assertThat(run("simd", options).getFirst()).contains("start Spall with its launcher");
    }

    private static List<String> launch(String backend, String... more) throws Exception {
        List<String> options = new ArrayList<>(List.of(
                "@" + SCRIPTS.resolve("jvm.options"),
                "-XX:CompilerDirectivesFile=" + SCRIPTS.resolve("compiler.json")));
        options.addAll(List.of(more));
        return run(backend, options);
    }

    private static List<String> run(String backend, List<String> options) throws Exception {
        List<String> command = new ArrayList<>(ChildProcess.java(SlownessProgram.class, backend));
        command.remove("-XX:TieredStopAtLevel=1");
        command.addAll(1, options);
        ChildProcess child = ChildProcess.run(command, Map.of());
        assertThat(child.status()).as(child.output()).isZero();
        return child.output()
                .lines()
                .filter(line -> !line.contains("incubator modules"))
                .toList();
    }
}
