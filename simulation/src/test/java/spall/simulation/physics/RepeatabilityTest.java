package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import spall.simulation.assembly.Simulation;

/** Results are the same to the bit on any number of threads, however often they are observed. */
class RepeatabilityTest {
    @Test
    void withFracture() {
        CaseBuilder deck = Problems.crackedBlock().deck;
        assertThat(outcome(deck, 256, 3, true)).isEqualTo(outcome(deck, 256, 1, false));
    }

    /** Each number of threads cuts other bonds, which are then done from both sides. */
    @Test
    void withBondsInPairs() {
        for (Problem problem : List.of(Problems.hollowBall(), Problems.longBar())) {
            CaseBuilder deck = Problems.eager(problem).deck;
            double[] alone = outcome(deck, SolverFixture.SCALAR, 1, false);
            assertThat(outcome(deck, SolverFixture.SCALAR, 2, true)).isEqualTo(alone);
            assertThat(outcome(deck, SolverFixture.SCALAR, 7, false)).isEqualTo(alone);
            deck.eager = false;
            assertThat(outcome(deck, SolverFixture.SCALAR, 1, false))
                    .as("pairs add in another order")
                    .isNotEqualTo(alone);
        }
    }

    @Test
    void withAnInterior() {
        CaseBuilder deck = Problems.eager(Problems.notchedSheet()).deck;
        double[] alone = outcome(deck, 256, 1, false);
        assertThat(outcome(deck, 256, 3, true)).isEqualTo(alone);
        deck.eager = false;
        assertThat(outcome(deck, 256, 1, false))
                .as("an interior adds in another order")
                .isNotEqualTo(alone);
    }

    @Test
    void withContact() {
        double[] alone = outcome(Problems.bars(), SolverFixture.SCALAR, 1, false);
        assertThat(alone[1]).as("contact energy").isPositive();
        assertThat(outcome(Problems.bars(), SolverFixture.SCALAR, 3, true)).isEqualTo(alone);
    }

    @Test
    void withContactAndBondsInPairs() {
        CaseBuilder deck = Problems.bars();
        double[] plain = outcome(deck, SolverFixture.SCALAR, 1, false);
        deck.eager = true;
        double[] alone = outcome(deck, SolverFixture.SCALAR, 1, false);
        assertThat(alone).isNotEqualTo(plain).containsExactly(plain, within(1e-9));
        assertThat(outcome(deck, SolverFixture.SCALAR, 3, true)).isEqualTo(alone);
    }

    private static double[] outcome(CaseBuilder deck, int bits, int threads, boolean observed) {
        try (SolverFixture rig = new SolverFixture(deck, bits, threads)) {
            Simulation simulation = rig.startShaken();
            for (int step = 0; step < 12; step++) {
                simulation.advance();
                if (observed) {
                    simulation.observe();
                }
            }
            simulation.observe();
            BodyState body = rig.body(0);
            return Stream.of(
                            rig.totals("Viscous Contact"),
                            new double[] {rig.model.stepper().time()},
                            rig.totals(SolverFixture.ENERGIES),
                            rig.totals(SolverFixture.MOMENTA),
                            body.numbers(body.solid.fields().displacement(), 0),
                            body.numbers(body.solid.fields().velocity(), 2))
                    .flatMapToDouble(Arrays::stream)
                    .toArray();
        }
    }
}
