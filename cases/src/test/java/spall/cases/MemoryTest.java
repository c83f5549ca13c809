package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.Diagnostics;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Real;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Settings;
import spall.simulation.assembly.Simulation;
import spall.systems.forces.Formulation;

/** The memory that {@code spall check} announces, against what a run allocates. */
class MemoryTest {
    @ParameterizedTest
    @CsvSource({"PLATE, CONSERVATIVE, 1", "IMPACT, CONSERVATIVE, 8", "CUBE, FITTED, 1"})
    void aSmallBodyTakesWhatCheckSays(Specimen specimen, Formulation formulation, int threads) throws IOException {
        double announced = check(specimen, "--formulation", formulation, "--threads", threads)
                .get("memoryBytes")
                .asDouble();
        Case input = CaseReader.read(specimen.file(), Overrides.NONE, new Diagnostics());
        Settings settings = new Settings(formulation, Real.DOUBLE, false, List.of());
        try (Backend backend = CpuBackend.simd(threads).interpreting(0);
                Model model = Model.assemble(
                        input, settings, backend.lanes(Real.DOUBLE), Ranks.single(), new Diagnostics())) {
            Simulation simulation = new Simulation(model, backend, true);
            simulation.start();
            // The announcement estimates the scratch memory, and also covers the tables on the heap.
            assertThat((double) model.world().allocated()).isCloseTo(announced, withinPercentage(30));
        }
    }

    @Test
    void whatOnlyTheGpuHoldsIsNotAskedOfTheHost() throws IOException {
        List<Object> options = List.of("--formulation", "conservative", "--mapfac", 10, "--no-frames");
        JsonNode cpu = check(Specimen.PLATE, options);
        JsonNode gpu = check(Specimen.PLATE, options, "--backend", "cuda");
        assertThat(cpu.get("deviceMemoryBytes").asLong()).isZero();
        // A checkpoint passes at least two displacements and two velocities through the host.
        long state = 4L * Double.BYTES * gpu.get("particles").asLong();
        assertThat(gpu.get("memoryBytes").asLong())
                .isGreaterThan(state)
                .isLessThan(gpu.get("deviceMemoryBytes").asLong());
        assertThat(gpu.get("deviceMemoryBytes").asLong())
                .isLessThanOrEqualTo(cpu.get("memoryBytes").asLong());
    }

    private static JsonNode check(Specimen specimen, Object... options) throws IOException {
        return new ObjectMapper()
                .readTree(Product.spall("check", specimen.file(), "--json", Product.words(options))
                        .succeeds()
                        .out());
    }
}
