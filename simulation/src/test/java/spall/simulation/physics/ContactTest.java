package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.EnergyBooks;
import spall.systems.physics.BalanceTerm;

/** Two blocks that collide. */
class ContactTest {
    @Test
    void aCollisionKeepsMomentumAndLosesEnergyOnlyAsRestitutionAsks() {
        assertThat(lossInACollision(1)).isCloseTo(0, within(0.01));
        assertThat(lossInACollision(0.3)).isBetween(0.05, 1.0);
    }

    /** The share of the kinetic energy that contact has taken when the bodies have parted. */
    private static double lossInACollision(double restitution) {
        String cards = CaseBuilder.value("restcoef", restitution);
        CaseBuilder builder = new CaseBuilder(2)
                .box(6, 1, 4)
                .box(2, new Point(0, 0, 4), 6, 1, 4)
                .body(1, cards + "<bcvel z='0.5' tend='0'/>")
                .body(2, cards);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            EnergyBooks books = fixture.model.books();
            double energy = books.total("Kinetic");
            double momentum = books.total("Pz");
            while (fixture.model.stepper().time() < 0.012) {
                simulation.advance();
            }
            simulation.observe();

            assertThat(books.total("Pz")).isCloseTo(momentum, withinPercentage(1e-10));
            double[] each = fixture.model.physics().balance.stream()
                    .filter(term -> term.column().equals("Pz"))
                    .mapToDouble(BalanceTerm::value)
                    .toArray();
            assertThat(each[1]).isGreaterThan(each[0]);
            assertThat(books.total(BalanceTerm.Role.HELD)).isCloseTo(energy, withinPercentage(0.5));
            return books.total("Contact") / energy;
        }
    }
}
