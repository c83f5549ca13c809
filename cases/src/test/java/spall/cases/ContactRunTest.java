package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Specimen.STACK;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What whole runs write about bodies, walls and tools that touch. */
class ContactRunTest {
    @TempDir
    static Path shared;

    private static Results stack;

    @TempDir
    Path scratch;

    @BeforeAll
    static void runTheStack() {
        stack = STACK.run(shared.resolve("stack"), SCALAR);
    }

    @Test
    void theToolsAreInTheTablesTheFramesAndTheReport() throws IOException {
        Table loads = stack.table("Loads.csv");
        assertThat(loads.last("platen.Uz")).isCloseTo(-loads.last("Time"), withinPercentage(1e-6));
        assertThat(loads.last("platen.Fz")).isNegative();
        assertThat(stack.table("Bodies.csv").last("roller.Vx")).isPositive();
        assertThat(stack.table("Contacts.csv").last("mk1_mk2.Fz")).isPositive();
        for (String name : List.of("floor", "platen", "roller")) {
            assertThat(stack.files("DeformStruc/Tool_" + name + "_\\d+\\.vtp")).hasSameSizeAs(stack.frames(1));
        }
        String report = Files.readString(stack.folder().resolve("report.html"));
        assertThat(report).contains("platen.Fz", "mk1_mk2.Fz");
        assertThat(report.split("\"stem\":\"Tool_", -1))
                .as("the outlines of three tools")
                .hasSize(4);
    }

    @Test
    void thePressureOnTheSurfaceAddsUpToTheWallsForce() throws Exception {
        JsonNode surface = ExternalTools.readWithVtk(
                        scratch, List.of(stack.folder().resolve("DeformStruc/Surface2_0003.vtp")))
                .get(0);
        double[] points = ExternalTools.numbers(surface.get("points"));
        double[] pressure = ExternalTools.numbers(surface.get("ContactPressure"));
        double mean = IntStream.range(0, pressure.length)
                .filter(k -> points[3 * k + 2] < 1e-3)
                .mapToDouble(k -> pressure[k])
                .average()
                .orElseThrow();
        assertThat(0.16 * mean).isCloseTo(stack.table("Loads.csv").last("floor.Fz"), withinPercentage(10));
    }

    @Test
    void theContactForcesOfLegacyFramesAddUpToThoseOfTheTables() throws Exception {
        Results legacy = STACK.run(scratch.resolve("out"), SCALAR, "--frames", "legacy");
        Path last = legacy.folder()
                .resolve("DeformStruc/DefStrucBody_2_%04d.vtk"
                        .formatted(stack.frames(2).size() - 1));
        double[] forces = ExternalTools.numbers(
                ExternalTools.readWithVtk(scratch, List.of(last)).at("/0/ContactForce"));
        double floor = legacy.table("Loads.csv").last("floor.Fz");
        double block = legacy.table("Contacts.csv").last("mk1_mk2.Fz");
        double[] upwards = IntStream.range(0, forces.length / 3)
                .mapToDouble(k -> forces[3 * k + 2])
                .toArray();
        assertThat(DoubleStream.of(upwards).filter(f -> f > 0).sum()).isCloseTo(floor, withinPercentage(0.01));
        assertThat(DoubleStream.of(upwards).filter(f -> f < 0).sum()).isCloseTo(-block, withinPercentage(0.01));
    }

    @Test
    void singlePrecisionAgreesWithDouble() throws IOException {
        STACK.run(scratch, SCALAR, "--precision", "single").agreeWith(stack, 1e-3);
    }

    /** The step suits the bodies, but not so stiff a contact. */
    @Test
    void energyThatContactMakesIsReportedAndNotBooked() throws IOException {
        Path file = STACK.edited(
                scratch, "<deformstrucs>", "<deformstrucs><contcoeff value='100'/><timestep value='1.5e-5'/>");
        Results results = new Results(scratch.resolve("out"));
        Outcome outcome = Product.spall("run", file, "--out", results.folder(), SCALAR, "--tout", 5e-5);
        assertThat(outcome.endsWith(3).err()).contains("far more energy than it was given");
        assertThat(DoubleStream.of(results.balance().column("Contact")).min().orElseThrow())
                .isNotNegative();
    }
}
