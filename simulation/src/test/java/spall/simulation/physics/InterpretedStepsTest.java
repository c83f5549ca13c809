package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.engine.cpu.CpuBackend;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** A run has the same bits whether its kernels are interpreted or compiled, and whenever they change over. */
class InterpretedStepsTest {
    private static final int STEPS = 6;

    static Stream<Arguments> bodies() {
        return Stream.of(
                Arguments.of("a notched block that cracks", Problems.crackedBlock().builder, SolverFixture.SCALAR),
                Arguments.of("a sheet with an interior", Problems.eager(Problems.notchedSheet()).builder, 256),
                Arguments.of("a true surface in floats", single(Problems.loadedBall()), SolverFixture.SCALAR),
                Arguments.of("contact", Problems.bars(), SolverFixture.SCALAR),
                Arguments.of("rings that yield, in floats", single(rings()), SolverFixture.SCALAR));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("bodies")
    void theStepOfTheChangeLeavesNoTrace(String name, CaseBuilder builder, int bits) {
        double[] compiled = outcome(builder, bits, 0);
        assertThat(outcome(builder, bits, STEPS / 2)).as(name).isEqualTo(compiled);
        assertThat(outcome(builder, bits, Integer.MAX_VALUE)).as(name).isEqualTo(compiled);
    }

    private static CaseBuilder rings() {
        CaseBuilder builder = new CaseBuilder(3);
        builder.rings(new Point(0, 0, 7 * CaseBuilder.DP), 3 * CaseBuilder.DP);
        return builder.body(1, CaseBuilder.value("constitmodel", 3) + CaseBuilder.value("yieldstress", 100));
    }

    private static CaseBuilder single(CaseBuilder builder) {
        builder.single = true;
        return builder;
    }

    private static double[] outcome(CaseBuilder builder, int bits, int interpretedSteps) {
        try (SolverFixture fixture = new SolverFixture(builder, bits, 2)) {
            CpuBackend backend = (CpuBackend) fixture.backend;
            backend.interpreting(interpretedSteps > 0 ? Long.MAX_VALUE : 0);
            Simulation simulation = fixture.startShaken();
            for (int step = 0; step < STEPS; step++) {
                if (step == interpretedSteps) {
                    backend.interpreting(0);
                }
                simulation.advance();
            }
            simulation.observe();
            BodyState body = fixture.body(0);
            return Stream.of(
                            new double[] {fixture.model.stepper().time()},
                            fixture.totals("Viscous " + SolverFixture.ENERGIES),
                            fixture.totals(SolverFixture.MOMENTA),
                            body.numbers(body.solid.fields().displacement(), 0),
                            body.numbers(body.solid.fields().velocity(), 2))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
