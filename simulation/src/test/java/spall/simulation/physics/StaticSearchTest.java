package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.YOUNG;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.io.output.Summary;
import spall.simulation.run.RunMonitor;
import spall.systems.forces.Formulation;

/** The search for equilibrium, on a cantilever that takes some thousands of iterations. */
class StaticSearchTest {
    private static final double TRACTION = 1;

    @TempDir
    Path scratch;

    private static CaseBuilder cantilever(int thick) {
        return cantilever(thick, 8);
    }

    private static CaseBuilder cantilever(int thick, int slenderness) {
        return new CaseBuilder(2)
                .under(Formulation.FITTED)
                .box(slenderness * thick, 1, thick)
                .card("<static/><section value='plane-stress'/>")
                .body(1, "<displacement name='clamp' x='0' z='0' where='nx &lt; -0.5'/>")
                .body(1, "<traction name='load' z='" + TRACTION + " * t' where='nx > 0.5'/>");
    }

    @Test
    void aRunThatIsStoppedInTheMiddleOfASearchGoesOnWithTheSameBits() throws IOException {
        RunMonitor impatient = new RunMonitor() {
            @Override
            public void warn(String message) {}

            @Override
            public boolean isStopRequested() {
                return true;
            }
        };
        try (SolverFixture first = new SolverFixture(cantilever(4));
                SolverFixture second = new SolverFixture(cantilever(4));
                SolverFixture whole = new SolverFixture(cantilever(4))) {
            Summary stopped = first.run(scratch.resolve("parts"), Long.MAX_VALUE, impatient);
            assertThat(stopped.status()).isEqualTo(Summary.Status.INTERRUPTED);
            assertThat(stopped.steps()).isZero();
            assertThat(stopped.iterations()).isGreaterThan(100);
            assertThat(second.run(scratch.resolve("parts"), Long.MAX_VALUE).iterations())
                    .isEqualTo(
                            whole.run(scratch.resolve("whole"), Long.MAX_VALUE).iterations());
        }
        assertThat(scratch.resolve("parts/Loads.csv")).hasSameTextualContentAs(scratch.resolve("whole/Loads.csv"));
    }

    /** Its first mode is so slow that the residual hardly falls in 20,000 iterations. */
    @Test
    void aSlenderBeamIsNotTakenForAStalledSearch() {
        try (SolverFixture fixture = new SolverFixture(cantilever(3, 80), 256, 1)) {
            assertThat(fixture.run(scratch.resolve("run"), 1).steps()).isEqualTo(1);
            double load = TRACTION * fixture.model.stepper().time();
            assertThat(fixture.column("clamp.Fz")).isCloseTo(-load * 3 * DP, withinPercentage(0.1));
        }
    }

    /** Timoshenko's beam: the tip moves by {@code P L^3 / 3EI + P L / (5/6 G A)}. */
    @Test
    void halvingTheSpacingAboutDoublesTheIterations() {
        long[] iterations = new long[2];
        for (int k = 0; k < 2; k++) {
            int thick = 4 << k;
            try (SolverFixture fixture = new SolverFixture(cantilever(thick))) {
                iterations[k] = fixture.run(scratch.resolve("run" + k), 1).iterations();
                double load = TRACTION * fixture.model.stepper().time();
                assertThat(fixture.column("load.Uz"))
                        .isCloseTo(load * thick * DP / YOUNG * (4 * 512 + 8 * 1.2 * 2.6), withinPercentage(2));
                assertThat(fixture.column("clamp.Fz")).isCloseTo(-load * thick * DP, withinPercentage(0.1));
            }
        }
        assertThat(iterations[1]).isLessThan(5 * iterations[0] / 2);
    }
}
