package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.Arrays;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.systems.forces.Formulation;

/**
 * The balance closes while a plate is torn in two, and the better the shorter the step. The notch is off the middle, since
 * symmetry would break neighbours in the same step, however short, and the books take each by itself.
 */
class FractureBooksTest {
    @ParameterizedTest
    @CsvSource({"FITTED, false, 1", "CONSERVATIVE, false, 2", "CONSERVATIVE, true, 1"})
    void theBooksCloseWhileACrackRuns(Formulation formulation, boolean symplectic, int model) {
        double coarse = largestGap(formulation, symplectic, model, 6e-5);
        assertThat(coarse).isLessThan(0.01);
        assertThat(largestGap(formulation, symplectic, model, 1.5e-5)).isLessThan(coarse / 2);
    }

    private static double largestGap(Formulation formulation, boolean symplectic, int model, double dt) {
        CaseBuilder builder =
                new CaseBuilder(2).box(16, 1, 10).under(formulation).share("timestep", dt);
        builder.symplectic = symplectic;
        int pull = builder.expression("if(x0 &lt; 0.005 or x0 > 0.145, 8 * (x0 - 0.075) * min(1, t / 0.005), skip)");
        builder.body(
                1,
                value("constitmodel", model) + CaseBuilder.fracture(10, 1.2 * DP) + "<bcvel xe='" + pull + "'/>"
                        + CaseBuilder.quad(
                                "notch", new Point(0.065, -1, -1), new Point(0, 2, 0), new Point(0, 0, 1.025)));
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double gap = 0;
            for (int k = 1; k <= 10; k++) {
                fixture.advanceTo(simulation, 0.004 * k);
                gap = Math.max(gap, Math.abs(fixture.unexplainedShare() * fixture.totals("External")[0]));
            }
            BodyState body = fixture.body(0);
            assertThat(Arrays.stream(body.numbers(
                                    body.solid.cracks().orElseThrow().phase(), 0))
                            .filter(s -> s == 0)
                            .count())
                    .isGreaterThanOrEqualTo(7);
            assertThat(fixture.totals("PhaseDamping")[0]).isPositive();
            return gap / fixture.totals("External")[0];
        }
    }
}
