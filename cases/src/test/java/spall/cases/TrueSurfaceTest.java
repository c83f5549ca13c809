package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.CUBE;
import static spall.cases.Specimen.LUG;
import static spall.cases.Specimen.PLATE;
import static spall.cases.Specimen.place;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The fitted formulation and its cards, from the command line. */
class TrueSurfaceTest {
    @TempDir
    Path scratch;

    @Test
    void checkGivesTheSizeTheVolumeAndTheMassAsDrawn() throws IOException {
        double volume = 0.0243 * 0.0172 - Math.PI * 0.0041 * 0.0041;
        for (double dp : new double[] {0.001, 0.00077}) {
            JsonNode body = new ObjectMapper()
                    .readTree(spall("check", LUG.file(), "--json", "--dp", dp)
                            .succeeds()
                            .out())
                    .at("/bodies/0");
            assertThat(body.get("volume").asDouble()).isCloseTo(volume, withinPercentage(0.1));
            assertThat(body.get("mass").asDouble()).isCloseTo(2700 * volume, withinPercentage(0.1));
        }
        Outcome outcome = spall("check", LUG.file()).succeeds();
        assertThat(outcome.out()).contains("0.02430 x 0.01720 m", "m^3/m", "kg/m");
        assertThat(outcome.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"fitted", "conservative"})
    void aBoxAlongTheLatticeIsTheCellsOfItsNodes(String formulation) {
        assertThat(spall("check", CUBE.file(), "--formulation", formulation)
                        .succeeds()
                        .out())
                .contains("0.05000 x 0.05000 x 0.05000 m, volume 0.00012500 m^3, mass 0.12500 kg");
    }

    @Test
    void singlePrecisionAgreesWithDoubleInEveryTable() throws IOException {
        Results exact = LUG.run(scratch.resolve("double"), SCALAR);
        assertThat(exact.table("Loads.csv").names()).contains("clamp.Fx", "pull.Ux", "pin.Fz", "wheel.Fz");
        assertThat(exact.table("Probes.csv").last("rim.Eqv_Plastic_Strain")).isPositive();
        assertThat(exact.table("Bodies.csv").last("mk1.Vx")).isPositive();

        Results single = LUG.run(scratch.resolve("single"), "--precision", "single", "--threads", 1);
        assertThat(single.balance()).isNotEqualTo(exact.balance());
        new CudaAgreement(single.folder(), exact.folder(), 1e-4).inTables();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x0 > 0.0242 | x0 > 24.2  | name="pull" | selects no part of the surface
            x0 > 0.0242 | z0 > 0.01  | name="pull" | pull contradicts clamp
            z="0.0125"  | z="0.0185" | <probe      | outside its body
            z="0.0125"  | z="0.0120" | <probe      | outside its body
            """)
    void aCardThatCannotBeMetIsRefusedAtItsLine(String good, String bad, String where, String cause)
            throws IOException {
        Path file = LUG.edited(scratch, good, bad);
        String start = place(file, where);
        assertThat(spall("check", file).endsWith(2).err().lines())
                .anySatisfy(line -> assertThat(line).startsWith(start).contains(cause));
    }

    @Test
    void displacementsThatAgreeMayOverlap() throws IOException {
        Path file = LUG.edited(scratch, "<probe", "<displacement z=\"0\" where=\"x0 < 0.003\"/><probe");
        assertThat(spall("check", file).succeeds().err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"conservative", "reference"})
    void theOtherFormulationsRefuseEachNewCard(String formulation) throws IOException {
        String errors = spall("check", LUG.file(), "--formulation", formulation)
                .endsWith(2)
                .err();
        for (String card : List.of("<displacement", "<pressure", "<traction", "<probe")) {
            assertThat(errors).contains(place(LUG.file(), card) + card + "> needs the true surface");
        }
    }

    @Test
    void kernelCardsGetOneNoteWhereTheyHaveNoEffect() throws IOException {
        String note = place(PLATE.file(), "<nbsrange") + "note: nbsrange has no effect";
        assertThat(spall("check", PLATE.file()).out()).containsOnlyOnce(note);
        assertThat(PLATE.attempt(scratch, SCALAR, "--steps", 0).succeeds().out())
                .containsOnlyOnce(note);
        assertThat(spall("check", PLATE.file(), "--formulation", "conservative").out())
                .doesNotContain("no effect");
        assertThat(spall("check", LUG.file()).out()).doesNotContain("no effect");
    }

    @Test
    void theOptionOverridesTheCardAndAResumeKeepsItsFormulation() throws IOException {
        Path file = CUBE.edited(scratch, "<deformstrucs>", "<deformstrucs><formulation value=\"conservative\"/>");
        assertThat(spall("check", file).succeeds().out())
                .isEqualTo(spall("check", file, "--formulation", "conservative").out())
                .isNotEqualTo(spall("check", file, "--formulation", "fitted")
                        .succeeds()
                        .out());

        Path out = scratch.resolve("out");
        CUBE.run(out, SCALAR, "--formulation", "conservative", "--steps", 3);
        assertThat(CUBE.attempt(out, SCALAR, "--resume", "--formulation", "fitted")
                        .endsWith(2)
                        .err())
                .contains("formulation");
        assertThat(CUBE.run(out, SCALAR, "--resume")
                        .summary()
                        .get("formulation")
                        .asText())
                .isEqualTo("conservative");
    }
}
