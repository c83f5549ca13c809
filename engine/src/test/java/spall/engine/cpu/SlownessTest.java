package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A JVM that cannot compile vector code is reported with the reason, and a healthy one is not. */
class SlownessTest {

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
        assertThat(ChildJvm.run(options, SlownessProgram.class, "simd").getFirst())
                .contains("start Spall with its launcher");
    }

    private static List<String> launch(String backend, String... more) throws Exception {
        return ChildJvm.run(ChildJvm.launcherOptions(more), SlownessProgram.class, backend);
    }
}
