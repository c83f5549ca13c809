package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** Results are the same to the bit on any number of threads, however often they are observed. */
class RepeatabilityTest {
    @Test
    void withFracture() {
        CaseBuilder builder = Problems.crackedBlock().builder;
        assertThat(outcome(builder, 256, 3, true)).isEqualTo(outcome(builder, 256, 1, false));
    }

    /** Each number of threads cuts other bonds, which are then done from both sides. */
    @Test
    void withBondsInPairs() {
        for (Problem problem : List.of(Problems.hollowBall(), Problems.longBar())) {
            CaseBuilder builder = Problems.eager(problem).builder;
            double[] alone = outcome(builder, SolverFixture.SCALAR, 1, false);
            assertThat(outcome(builder, SolverFixture.SCALAR, 2, true)).isEqualTo(alone);
            assertThat(outcome(builder, SolverFixture.SCALAR, 7, false)).isEqualTo(alone);
            builder.eager = false;
            assertThat(outcome(builder, SolverFixture.SCALAR, 1, false))
                    .as("pairs add in another order")
                    .isNotEqualTo(alone);
        }
    }

    @Test
    void withAnInterior() {
        CaseBuilder builder = Problems.eager(Problems.notchedSheet()).builder;
        double[] alone = outcome(builder, 256, 1, false);
        assertThat(outcome(builder, 256, 3, true)).isEqualTo(alone);
        builder.eager = false;
        assertThat(outcome(builder, 256, 1, false))
                .as("an interior adds in another order")
                .isNotEqualTo(alone);
    }

    @Test
    void onATrueSurface() {
        CaseBuilder builder = Problems.loadedBall();
        assertThat(outcome(builder, SolverFixture.SCALAR, 3, true))
                .isEqualTo(outcome(builder, SolverFixture.SCALAR, 1, false));
        builder.eager = true;
        assertThat(outcome(builder, SolverFixture.SCALAR, 7, true))
                .isEqualTo(outcome(builder, SolverFixture.SCALAR, 1, false));
    }

    @Test
    void framesLeaveTheStateAlone() {
        assertThat(positions(true)).isEqualTo(positions(false));
    }

    @Test
    void withContact() {
        double[] alone = outcome(Problems.bars(), SolverFixture.SCALAR, 1, false);
        assertThat(alone[1]).as("contact energy").isPositive();
        assertThat(outcome(Problems.bars(), SolverFixture.SCALAR, 3, true)).isEqualTo(alone);
    }

    @Test
    void withContactAndBondsInPairs() {
        CaseBuilder builder = Problems.bars();
        double[] plain = outcome(builder, SolverFixture.SCALAR, 1, false);
        builder.eager = true;
        double[] alone = outcome(builder, SolverFixture.SCALAR, 1, false);
        assertThat(alone).isNotEqualTo(plain).containsExactly(plain, within(1e-9));
        assertThat(outcome(builder, SolverFixture.SCALAR, 3, true)).isEqualTo(alone);
    }

    /** The symplectic scheme sizes its first step from an observation, so it is the likelier to be disturbed. */
    private static Point[] positions(boolean frames) {
        CaseBuilder builder = AwkwardPart.HOLED_PLATE.builder().body(1, "<pressure value='1e5*cos(40*x0)'/>");
        builder.symplectic = true;
        try (SolverFixture fixture = new SolverFixture(builder, 256, 1)) {
            Simulation simulation = new Simulation(fixture.model, fixture.backend, frames);
            simulation.start();
            for (int step = 0; step < 12; step++) {
                simulation.advance();
                simulation.observe();
            }
            return fixture.body(0).vectors(fixture.body(0).solid.fields().displacement());
        }
    }

    private static double[] outcome(CaseBuilder builder, int bits, int threads, boolean observed) {
        try (SolverFixture fixture = new SolverFixture(builder, bits, threads)) {
            Simulation simulation = fixture.startShaken();
            for (int step = 0; step < 12; step++) {
                simulation.advance();
                if (observed) {
                    simulation.observe();
                }
            }
            simulation.observe();
            BodyState body = fixture.body(0);
            return Stream.of(
                            fixture.totals("Viscous Contact"),
                            new double[] {fixture.model.stepper().time()},
                            fixture.totals(SolverFixture.ENERGIES),
                            fixture.totals(SolverFixture.MOMENTA),
                            body.numbers(body.solid.fields().displacement(), 0),
                            body.numbers(body.solid.fields().velocity(), 2))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
