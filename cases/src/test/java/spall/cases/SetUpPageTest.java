package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.cases.ExternalTools.numbers;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.LUG;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The page that {@code spall check --report} writes, and the conditions that it and a run's report draw. */
class SetUpPageTest {
    @TempDir
    Path dir;

    private static JsonNode data(Path file) throws IOException {
        String page = Files.readString(file);
        int start = page.indexOf('>', page.indexOf("id=\"data\"")) + 1;
        return new ObjectMapper().readTree(page.substring(start, page.indexOf("</script", start)));
    }

    private JsonNode check(Path file, Object... options) throws IOException {
        spall("check", file, "--report", dir.resolve("page.html"), List.of(options))
                .succeeds();
        return data(dir.resolve("page.html"));
    }

    private static List<JsonNode> sites(JsonNode data, String name) {
        return data.at("/conditions/marks")
                .valueStream()
                .filter(mark -> mark.get("name").asText().equals(name))
                .flatMap(mark -> mark.get("sites").valueStream())
                .toList();
    }

    @Test
    void conditionsLieOnTheirSurfacesAndPointTheirWay() throws IOException {
        JsonNode data = check(LUG.file());
        assertThat(data.get("setUp").asBoolean()).isTrue();
        assertThat(sites(data, "pull")).hasSizeGreaterThan(10).allSatisfy(site -> {
            assertThat(site.at("/at/0").asDouble()).isCloseTo(0.0243, within(1e-9));
            assertThat(numbers(site.get("value")))
                    .containsExactly(new double[] {3e5 * 14e-6 * 14e-6, 0, 0}, within(1e-12));
        });
        assertThat(sites(data, "pin")).hasSizeGreaterThan(10).allSatisfy(site -> {
            double scale = 2e7 * Math.sin(1.4) / 0.0041;
            double[] X = numbers(site.get("at"));
            assertThat(numbers(site.get("value")))
                    .containsExactly(new double[] {scale * (X[0] - 0.013), 0, scale * (X[2] - 0.0084)}, within(1e6));
        });
        assertThat(numbers(sites(data, "rim").getFirst().get("at"))).containsExactly(0.013, 0, 0.0125);

        LUG.run(dir.resolve("out"), "--steps", 1);
        JsonNode ofRun = data(dir.resolve("out/report.html"));
        assertThat(ofRun.get("conditions")).isEqualTo(data.get("conditions"));
        for (String part : List.of("/scene/bodies/0/points/reference", "/scene/meshes/0/corners")) {
            assertThat(data.at(part).asText())
                    .isNotEmpty()
                    .isEqualTo(ofRun.at(part).asText());
        }
    }

    @Test
    void anInitialVelocityIsKnownAsSuchAndToolsAreDrawn() throws IOException {
        Path file = LUG.edited(dir, "<probe", "<bcvel name=\"thrown\" z=\"-3\" tend=\"0\"/><probe");
        assertThat(sites(check(file), "thrown")).isNotEmpty().allSatisfy(site -> {
            assertThat(numbers(site.get("value"))).containsExactly(0, 0, -3);
            assertThat(site.get("atStartOnly").asBoolean()).isTrue();
        });
        JsonNode meshes = check(Product.CASES.resolve("three-point-impact.xml"), "--dp", 1.25e-3)
                .at("/scene/meshes");
        assertThat(meshes.findValuesAsText("stem"))
                .containsExactlyInAnyOrder("Surface1", "Tool_striker", "Tool_rollers");
    }

    @Test
    void noOtherFileIsReplacedAndJsonStaysJson() throws IOException {
        Path file = LUG.edited(dir);
        assertThat(spall("check", file, "--report", file).endsWith(2).err()).contains("will not be replaced");
        assertThat(file).hasSameTextualContentAs(LUG.file());
        spall("check", file, "--report", dir).endsWith(2);
        String json = spall("check", file, "--json", "--report", dir.resolve("new/page.html"))
                .succeeds()
                .out();
        assertThat(json.strip()).startsWith("{").endsWith("}");
        assertThat(dir.resolve("new/page.html")).isNotEmptyFile();
    }
}
