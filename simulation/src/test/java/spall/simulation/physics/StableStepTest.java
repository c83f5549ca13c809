package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.simulation.physics.CaseBuilder.value;

import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.geometry.Point;
import spall.io.output.Summary;
import spall.simulation.assembly.Simulation;
import spall.systems.forces.Formulation;
import spall.systems.physics.BalanceTerm;

/** A run at the stable limit stays stable, and a run that is not says why. */
class StableStepTest {
    private static final String FIBRES = "<material name='hgo' mu='1e4' bulk='1e6' k1='1e4' k2='20' angle='10'/>";

    @TempDir
    Path out;

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            FITTED       | <material name='hgo' mu='1e4' bulk='1e6' k1='1e4' k2='20' angle='10'/> | 0.25
            CONSERVATIVE | <material name='hgo' mu='1e4' bulk='1e6' k1='1e4' k2='20' angle='10'/> | 0.25
            FITTED       | <material name='svk' lambda='0' mu='5e5'/>                             | 0.8
            CONSERVATIVE | <material name='svk' lambda='0' mu='5e5'/>                             | 0.8
            """)
    void theStepFollowsAMaterialThatStiffens(Formulation formulation, String material, double strain) {
        try (SolverFixture fixture =
                new SolverFixture(stretched(material, strain).under(formulation))) {
            fixture.advanceTo(fixture.start(), 0.1);
            assertThat(fixture.unexplainedShare()).isCloseTo(0, within(0.01));
            assertThat(fixture.model.stepper().dt())
                    .isLessThan(0.6 * fixture.model.timeStep().atRest());
        }
    }

    /** With no first constant, the moduli of St Venant's law along a stretch s are mu (3 s^2 - 1), and mu s^2 across it. */
    @Test
    void theMeasuredStiffnessIsThatOfTheoryHoweverTheBodyIsTurned() {
        CaseBuilder builder = new CaseBuilder(2).box(5, 1, 5);
        builder.material = "<material name='svk' lambda='0' mu='5e5'/>";
        builder.autoCfl = true;
        builder.share("timestep", 1e-12);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            fixture.body(0).displace(X -> new Point(-X.z(), 0, 1.5 * X.x()).minus(X));
            simulation.advance();
            double gained = (3 * 2.25 - 1) + 2.25 - 3;
            assertThat(fixture.model.stepper().extremes().getFirst().stiffening())
                    .isCloseTo(Math.sqrt(1 + gained / 2), within(1e-4));
        }
    }

    @Test
    void rubberThatIsSqueezedStaysStable() {
        CaseBuilder builder = new CaseBuilder(3).box(4, 4, 4).under(Formulation.FITTED);
        builder.material = "<material name='mooney-rivlin' c10='1e4' c01='2e5' bulk='1e6'/>";
        builder.autoCfl = true;
        String face = "if(%1$s0 &lt; 0.001 or %1$s0 > 0.029, -6 * %1$s0, skip)";
        builder.body(
                1,
                "<bcvel xe='" + builder.expression(face.formatted("x")) + "' ye='"
                        + builder.expression(face.formatted("y")) + "'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.advanceTo(fixture.start(), 0.1);
            assertThat(fixture.unexplainedShare()).isCloseTo(0, within(0.01));
        }
    }

    @Test
    void aReleasedFormulationKeepsItsCflNumber() {
        CaseBuilder builder = stretched(FIBRES, 0.1);
        builder.autoCfl = false;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.advanceTo(fixture.start(), 0.1);
            assertThat(fixture.model.stepper().extremes().getFirst().stiffening())
                    .isEqualTo(1);
        }
    }

    @Test
    void aStiffeningRunResumesToTheBitWhateverItsOutputsAndThreads() {
        CaseBuilder builder = stretched(FIBRES, 0.25).under(Formulation.FITTED);
        builder.timeOut = 1e-3;
        double[] straight;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            IntStream.range(0, 700).forEach(_ -> simulation.advance());
            assertThat(fixture.model.stepper().extremes().getFirst().stiffening())
                    .isGreaterThan(1.5);
            straight = fixture.body(0).numbers(fixture.body(0).solid.fields().displacement(), 0);
        }
        try (SolverFixture fixture = new SolverFixture(builder)) {
            fixture.run(out, 451);
        }
        try (SolverFixture fixture = new SolverFixture(builder, SolverFixture.SCALAR, 3)) {
            fixture.run(out, 700);
            assertThat(fixture.body(0).numbers(fixture.body(0).solid.fields().displacement(), 0))
                    .isEqualTo(straight);
        }
    }

    @ParameterizedTest
    @CsvSource({"2, 12, 2", "2, 2, 12", "3, 12, 2", "3, 2, 12"})
    void aThinFinOnAThickBodyIsStableWithNearestNeighbours(int dim, int nx, int nz) {
        int ny = dim == 2 ? 1 : 6;
        CaseBuilder builder = new CaseBuilder(dim)
                .box(14, ny, 6)
                .box(1, nx > nz ? new Point(14, 0, 2) : new Point(3, 0, 6), nx, ny, nz)
                .body(1, value("nbsrange", 1) + "<artvisc factor1='0' factor2='0'/>");
        builder.material = value("youngmod", 1e6) + value("poissratio", 0.45);
        builder.autoCfl = true;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            Random random = new Random(3);
            fixture.body(0).move(_ -> fixture.body(0).noise(random, 1e-4));
            simulation.observe();
            double given = fixture.model.books().total(BalanceTerm.Role.HELD);
            fixture.advanceTo(simulation, 300 * fixture.model.timeStep().atRest());
            assertThat(fixture.model.books().total(BalanceTerm.Role.HELD)).isLessThan(2 * given);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.5, 2.4, 6, 1e5})
    void aFixedStepAboveTheLimitFailsTheRunAndIsNamed(double factor) {
        CaseBuilder builder = stretched(value("youngmod", 1e6) + value("poissratio", 0.3), 1e-4)
                .under(Formulation.FITTED);
        try (SolverFixture sound = new SolverFixture(builder)) {
            builder.share("timestep", factor * sound.model.timeStep().stableAtRest());
        }
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Summary summary = fixture.run(out, factor < 2 ? 40 : 4);
            assertThat(summary.status()).isEqualTo(Summary.Status.FAILED);
            assertThat(summary.failure()).contains("fixed timestep").doesNotContain("crushes");
        }
    }

    @Test
    void energyThatComesAndGoesBetweenOutputsRaisesNoAlarm() {
        CaseBuilder builder = new CaseBuilder(2).box(5, 1, 4);
        builder.body(1, "<bcvel xe='" + builder.expression("if(t &lt; 0.01, -3000 * sin(300 * t), 0)") + "'/>");
        builder.timeMax = 0.011;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Summary summary = fixture.run(out, Long.MAX_VALUE);
            assertThat(summary.status()).isEqualTo(Summary.Status.FINISHED);
            assertThat(summary.warnings()).isEmpty();
        }
    }

    /** A bar whose ends are pulled apart to a strain within 0.1 s. */
    private static CaseBuilder stretched(String material, double strain) {
        CaseBuilder builder = new CaseBuilder(2).box(12, 1, 5);
        builder.material = material;
        builder.autoCfl = true;
        return builder.body(
                1,
                "<bcvel xe='" + builder.expression("if(x0 &lt; 0.015 or x0 > 0.095, " + 10 * strain + " * x0, skip)")
                        + "'/>");
    }
}
