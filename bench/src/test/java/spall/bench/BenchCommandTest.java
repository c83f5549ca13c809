package spall.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import picocli.CommandLine;
import spall.bench.limits.Limit;
import spall.bench.work.BenchCase;
import spall.bench.work.BenchMaterial;
import spall.bench.work.Job;
import spall.bench.work.Platform;
import spall.bench.work.TimedPart;
import spall.diagnostics.BadInputException;
import spall.engine.ecs.Real;

/** Runs the suites on tiny bodies. No time is looked at. */
class BenchCommandTest {
    private final StringWriter out = new StringWriter();

    @TempDir
    Path folder;

    @Test
    void everySuiteReportsEveryLine() throws IOException {
        Path json = folder.resolve("times.json");
        command("--backend=scalar", "--threads=2", "--material=j2:mu=1e6,bulk=1e7,yieldstress=1e3", "--json=" + json)
                .run(new BenchScale(4, 0, 0, 1, 1, 1));

        JsonNode results = Stopwatch.JSON.readTree(json.toFile());
        assertThat(results.get("limits")).hasSize(Limit.values().length);
        assertThat(results.get("lines")).allSatisfy(line -> {
            assertThat(line.at("/spall/nanoseconds").asDouble()).isPositive();
            if (line.get("suite").asText().matches("fitted|ductile|fitting|sections|sheets|seams")
                    || line.get("label").asText().matches("two blocks|.*self-contact|\\d+ bodies")) {
                assertThat(line.get("note").asText()).doesNotContain("baseline");
            } else {
                assertThat(line.at("/baseline/facts/units")).isEqualTo(line.at("/spall/facts/units"));
            }
            assertThat(out.toString()).contains("| " + line.get("label").asText() + " |");
        });
        assertThat(Set.copyOf(results.findValuesAsText("suite"))).hasSize(Suite.values().length - 1);
        assertThat(out.toString())
                .contains("| systems: viscosity |", "j2, against")
                .doesNotContain("NaN", "Infinity");
    }

    @Test
    void aForkGetsTheOptionsAndTheClassPath() {
        // The loop needs the vector module, which only the options add.
        Timing timing =
                new Harness(new BenchScale(4, 1, 0, 1, 1, 1), folder).time(new Job.Machine(Limit.FIRST_CACHE, 1, 2));
        assertThat(timing.facts().units()).isEqualTo(2 * 8 * 16 * 1024);
    }

    @Test
    void aBaselineThatCannotFitIsLeftOutWithTheReason() {
        Platform platform = new Platform(Platform.Device.SCALAR, 1, Real.DOUBLE, List.of());
        assertThat(Comparison.of(
                                "",
                                TimedPart.STEP,
                                new BenchCase(BenchCase.Shape.BOX, 400, BenchMaterial.SVK),
                                platform)
                        .obstacle())
                .hasValueSatisfying(reason -> assertThat(reason).contains("GB of heap"));
    }

    @Test
    void mistakesAreRefusedBeforeAnythingRuns() {
        Map.of(
                        "steps",
                        "there is no suite steps",
                        "--threads=0",
                        "--threads must be",
                        "--material=svk:mu=soft",
                        "--material takes",
                        "--material=svk:mu=1e6",
                        "spall: svk needs lambda",
                        "--material=putty",
                        "putty",
                        "--json=" + folder.resolve("missing/times.json"),
                        "a folder that exists")
                .forEach((argument, message) -> assertThatThrownBy(command(argument)::call)
                        .isInstanceOf(BadInputException.class)
                        .hasMessageContaining(message));
        assertThat(out.toString()).isEmpty();
    }

    private BenchCommand command(String... arguments) {
        BenchCommand command = new BenchCommand();
        new CommandLine(command)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(new PrintWriter(out))
                .parseArgs(arguments);
        return command;
    }
}
