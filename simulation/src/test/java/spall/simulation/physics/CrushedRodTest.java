package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import spall.components.Section;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.systems.physics.BalanceTerm;

/** The step of a rod in a section of revolution, at rest and while a wall flattens its foot. */
class CrushedRodTest {
    private record Ending(long steps, double length, double addedShare) {}

    @Test
    void theLengthOfARodDoesNotShortenItsStep() {
        assertThat(stepAtRest(95)).isCloseTo(stepAtRest(10), withinPercentage(10));
    }

    /** Without viscosity, a mode that the step misses grows from noise by many orders in these steps. */
    @Test
    void theAxisIsStableWhereverTheLatticeLiesAndWhateverHoldsItsEnds() {
        Random random = new Random(5);
        for (int trial = 0; trial < 12; trial++) {
            Point corner = new Point(random.nextDouble(3, 6), 0, random.nextDouble(5, 8)).times(DP);
            CaseBuilder builder = CaseBuilder.in(Section.AXISYMMETRIC)
                    .block(1, Point.ZERO, corner)
                    .body(1, "<artvisc factor1='0'/><displacement z='0' where='nz > 0.5'/>");
            builder.material = value("youngmod", 1e6) + value("poissratio", random.nextDouble(0.1, 0.48));
            builder.pointref = Optional.of(
                    new Point(trial % 2 == 0 ? 0.5 : random.nextDouble(), 0, random.nextDouble()).times(DP));
            try (SolverFixture fixture = new SolverFixture(builder)) {
                Simulation simulation = fixture.start();
                fixture.body(0).move(_ -> fixture.body(0).noise(random, 1e-6));
                simulation.observe();
                double energy = fixture.totals("Kinetic")[0];
                fixture.advanceTo(simulation, 200 * fixture.model.timeStep().atRest());
                assertThat(fixture.totals("Kinetic")[0]).as("trial %d", trial).isLessThan(3 * energy);
            }
        }
    }

    @Test
    void scalingSavesStepsAndReportsItsMass() {
        Ending plain = crush("");
        Ending scaled = crush(value("massscaling", 7));
        assertThat(scaled.steps).isLessThan(plain.steps * 3 / 4);
        assertThat(scaled.length).isCloseTo(plain.length, withinPercentage(1));
        assertThat(scaled.addedShare).isPositive();
    }

    private static double stepAtRest(int length) {
        try (SolverFixture fixture = new SolverFixture(rod(length))) {
            return fixture.model.timeStep().stableAtRest();
        }
    }

    private static Ending crush(String cards) {
        CaseBuilder builder = rod(24).body(
                        1,
                        value("constitmodel", 3) + value("yieldstress", 4e3) + "<bcvel z='-1.9' tend='0'/>"
                                + "<displacement z='0' where='nz &lt; -0.5'/><probe name='top' x='0' z='0.24'/>"
                                + cards);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double energy = fixture.model.books().total(BalanceTerm.Role.HELD);
            double mass = 2 * fixture.totals("Kinetic")[0] / (1.9 * 1.9);
            fixture.advanceTo(simulation, 0.08);
            assertThat(fixture.model.books().total(BalanceTerm.Role.HELD)).isCloseTo(energy, withinPercentage(0.5));
            return new Ending(
                    fixture.model.stepper().steps(),
                    0.24 + fixture.column("top.Uz"),
                    cards.isEmpty() ? 0 : fixture.column("mk1.AddedMass") / mass);
        }
    }

    private static CaseBuilder rod(int length) {
        return CaseBuilder.in(Section.AXISYMMETRIC)
                .block(1, Point.ZERO, new Point(4, 0, length).times(DP))
                .body(1, "");
    }
}
