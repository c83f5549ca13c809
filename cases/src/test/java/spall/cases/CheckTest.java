package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.PLATE;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** What {@code spall check} says of a good case, and how the command line overrides one. */
class CheckTest {
    private static JsonNode json(Object... options) throws IOException {
        return new ObjectMapper()
                .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                .readTree(spall("check", PLATE.file(), "--json", Product.words(options))
                        .succeeds()
                        .out());
    }

    @Test
    void aGoodCaseIsDescribedWithoutWarnings() {
        Outcome outcome = spall("check", PLATE.file()).succeeds();
        assertThat(outcome.out()).contains("2D, 540 particles", "time step", "steps", "memory", "disk", "--cfl auto");
        assertThat(outcome.err()).isEmpty();
    }

    static Stream<Path> shippedCases() throws IOException {
        try (Stream<Path> files = Files.list(Product.CASES)) {
            return files
                    .filter(file -> file.toString().endsWith(".xml") && !file.endsWith("pom.xml"))
                    .sorted()
                    .toList()
                    .stream();
        }
    }

    @ParameterizedTest
    @MethodSource("shippedCases")
    void aShippedCaseGetsNoWarning(Path file) {
        assertThat(spall("check", file, "--no-frames").succeeds().err()).isEmpty();
    }

    @Test
    void explainAddsThePipeline() {
        assertThat(spall("check", PLATE.file(), "--explain").succeeds().out())
                .containsSubsequence("540 particles", "gradient", "stress", "halo", "force", "integrator");
    }

    @Test
    void jsonListsShapesAsDrawnAndParticlesAsRefined() throws IOException {
        JsonNode found = json("--mapfac", 2);
        assertThat(found.get("dim").asInt()).isEqualTo(2);
        assertThat(found.get("particles").asInt()).isEqualTo(4 * 30 * 18);
        assertThat(found.at("/shapes/0/mk").asInt()).isEqualTo(1);
        assertThat(found.at("/shapes/0/nodes").asInt()).isEqualTo(30 * 18);
        assertThat(ExternalTools.numbers(found.at("/shapes/0/min"))).containsExactly(new double[3], within(1e-12));
        assertThat(ExternalTools.numbers(found.at("/shapes/0/max")))
                .containsExactly(new double[] {0.029, 0, 0.017}, within(1e-12));
    }

    @Test
    void optionsOverrideTheCase() throws IOException {
        assertThat(json("--dp", 0.0005).get("particles").asInt()).isEqualTo(59 * 35);
        assertThat(json("--set", "length=0.04").get("particles").asInt()).isEqualTo(40 * 18);

        JsonNode plain = json();
        double step = plain.get("timeStep").asDouble();
        assertThat(json("--cfl", 0.1).get("timeStep").asDouble()).isCloseTo(step / 4, withinPercentage(1e-9));
        assertThat(json("--cfl", "auto").get("timeStep").asDouble())
                .isGreaterThan(step)
                .isLessThanOrEqualTo(plain.get("stableTimeStep").asDouble());
        assertThat(json("--tmax", 99.5 * step).get("steps").asInt()).isEqualTo(100);
    }

    @Test
    void theEstimatesAreNearWhatARunTakes(@TempDir Path out) throws IOException {
        JsonNode estimate = json();
        Results results = PLATE.run(out);
        assertThat(estimate.get("steps").asDouble())
                .isCloseTo(results.summary().get("steps").asDouble(), withinPercentage(5));
        double written = results.files("(?!report).*").values().stream()
                .mapToDouble(ByteBuffer::remaining)
                .sum();
        assertThat(estimate.get("diskBytes").asDouble()).isCloseTo(written, withinPercentage(30));
    }
}
