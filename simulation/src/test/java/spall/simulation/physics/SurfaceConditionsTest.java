package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DENSITY;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** Loads, reactions and probes, as their tables give them. */
class SurfaceConditionsTest {
    private static final double SHEAR_MODULUS = CaseBuilder.YOUNG / (2 * (1 + CaseBuilder.POISSON));

    /** Verlet books the work of a load's dipole with a velocity that lags, so its gap is of first order in the step. */
    @ParameterizedTest
    @CsvSource({"HOLED_PLATE, false", "HOLED_PLATE, true", "TURNED_BLOCK, false", "TURNED_BLOCK, true"})
    void theBooksCloseWithViscosityPressureAndAMovingDisplacement(AwkwardPart part, boolean symplectic) {
        CaseBuilder builder = part.builder().body(1, """
                <displacement x='-2e-3*sin(400*t)^2' z='1e-2*z0*sin(300*t)^2' where='nx &lt; -0.7'/>
                <pressure value='3e4*sin(500*t)^2' where='nx > -0.7'/>
                <traction z='1e5*x0*sin(700*t)' where='nx > 0.7'/>
                """);
        builder.symplectic = symplectic;
        try (SolverFixture fixture = new SolverFixture(builder)) {
            runUntil(fixture.start(), 4e-3);
            double supplied = fixture.totals("External")[0];
            assertThat(fixture.totals("Viscous")[0]).isGreaterThan(3e-3 * supplied);
            assertThat(Arrays.stream(fixture.totals(SolverFixture.ENERGIES + " Viscous"))
                            .sum())
                    .isCloseTo(supplied, withinPercentage(symplectic ? 0.01 : 0.2));
        }
    }

    @Test
    void viscosityChangesNeitherMomentum() {
        try (SolverFixture fixture = new SolverFixture(AwkwardPart.TURNED_BLOCK.builder())) {
            Simulation simulation = fixture.startShaken();
            simulation.observe();
            double[] before = fixture.totals(SolverFixture.MOMENTA);
            runUntil(simulation, 1e-3);
            assertThat(fixture.totals("Viscous")[0]).isPositive();
            assertThat(fixture.totals(SolverFixture.MOMENTA)).containsExactly(before, within(1e-12 * before[2]));
        }
    }

    @Test
    void aPressureActsOnTheSurfaceAsItIsNow() {
        try (SolverFixture fixture =
                new SolverFixture(block(3).body(1, "<pressure name='p' value='700' where='nz > 0.9'/>"))) {
            Simulation simulation = fixture.start();
            PlainTensor F =
                    PlainTensor.rotation(new Point(1, -2, 3).normalized(), 0.9).times(1.1);
            fixture.body(0).displace(X -> F.times(X).minus(X));
            simulation.observe();
            Point force = F.times(Point.unit(2)).times(-700 * 1.1 * 20 * 4 * DP * DP);
            assertThat(fixture.reading("p.F").minus(force).norm()).isLessThan(1e-10 * force.norm());
            Point middle = new Point(9.5, 1.5, 4.5).times(DP);
            assertThat(fixture.reading("p.U")
                            .minus(F.times(middle).minus(middle))
                            .norm())
                    .isLessThan(1e-12);
        }
    }

    /** A bell-shaped load has a constant total, and its moment tells where it has been. */
    @Test
    void aMovingLoadGivesItsImpulseAndItsMoment() {
        try (SolverFixture fixture = new SolverFixture(block(2).body(
                        1, "<traction name='wheel' z='-10*exp(-((x0 - 0.06 - 30*t)/0.015)^2)' where='nz > 0.9'/>"))) {
            double t = runUntil(fixture.start(), 2e-3);
            double force = -10 * 0.015 * Math.sqrt(Math.PI);
            assertThat(fixture.reading("wheel.F").z()).isCloseTo(force, withinPercentage(1e-3));
            assertThat(fixture.totals("Pz")[0]).isCloseTo(force * t, withinPercentage(1e-3));
            assertThat(fixture.totals("Ly")[0]).isCloseTo(-force * (0.06 * t + 15 * t * t), withinPercentage(1e-2));
        }
    }

    @Test
    void aCurveGivesTheImpulseUnderIt(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("pulse.csv"), "t,p\n0,0\n5e-4,80\n1.5e-3,0\n");
        try (SolverFixture fixture = new SolverFixture(
                block(2).body(1, "<pressure name='p' value='curve(\"" + table + "\", t)' where='nx &lt; -0.9'/>"))) {
            Simulation simulation = fixture.start();
            double t = runUntil(simulation, 1e-3);
            assertThat(fixture.reading("p.F").x()).isCloseTo(80 * (1.5e-3 - t) / 1e-3 * 5 * DP, withinPercentage(0.01));
            runUntil(simulation, 2e-3);
            double impulse = 80 * 1.5e-3 / 2 * 5 * DP;
            assertThat(fixture.totals("Px")[0]).isCloseTo(impulse, withinPercentage(0.1));
            assertThat(fixture.reading("mk1.V").x())
                    .isCloseTo(impulse / (DENSITY * 100 * DP * DP), withinPercentage(0.1));
        }
    }

    @Test
    void theReactionOfAVelocityBearsTheWeightAndTheInertia() {
        CaseBuilder builder = AwkwardPart.WEDGE.builder();
        builder.gravity = new Point(0, 0, -10);
        builder.body(1, "<bcvel name='lift' ze='" + builder.expression("4*t") + "'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            double t = runUntil(fixture.start(), 5e-4);
            assertThat(fixture.reading("lift.F").z())
                    .isCloseTo(DENSITY * AwkwardPart.WEDGE.volume * (10 + 4), withinPercentage(1e-3));
            assertThat(fixture.reading("lift.U").z()).isCloseTo(2 * t * t, withinPercentage(0.1));
        }
    }

    @Test
    void aGripAndAHeldFaceBothReadTheForceInAStretchedBar() {
        CaseBuilder builder = block(3);
        builder.body(1, "<bcvel name='grip' xe='" + builder.expression("if(x0 &lt; 0.025, 0, skip)") + "'/>")
                .body(1, "<displacement name='end' x='0.02*x0' where='nx > 0.9'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double force = stretch(fixture, builder) * 4 * 5 * DP * DP;
            simulation.observe();
            assertThat(fixture.reading("grip.F").x()).isCloseTo(-force, withinPercentage(0.01));
            assertThat(fixture.reading("end.F").x()).isCloseTo(force, withinPercentage(1e-8));
        }
    }

    @Test
    void probesReadASimpleShearBeyondYieldInsideAndOnTheSurface() {
        double yield = 1e3;
        CaseBuilder builder = AwkwardPart.HOLED_PLATE.builder();
        builder.body(1, value("constitmodel", 3) + value("yieldstress", yield))
                .body(1, "<bcvel z='0' xe='" + builder.expression("5*z0") + "'/>")
                .body(1, "<probe name='inside' x='0.0213' z='0.0619'/><probe name='rim' x='0.0993' z='0.0619'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            double shear = 5 * runUntil(fixture.start(), 2e-3);
            double stress = yield / Math.sqrt(3);
            for (String probe : new String[] {"inside", "rim"}) {
                assertThat(fixture.reading(probe + ".U").x()).isCloseTo(shear * 0.0619, withinPercentage(1e-6));
                assertThat(fixture.reading(probe + ".V").x()).isCloseTo(5 * 0.0619, withinPercentage(1e-6));
                assertThat(fixture.column(probe + ".Sxz")).isCloseTo(stress, withinPercentage(0.1));
                assertThat(fixture.column(probe + ".Eqv_Plastic_Strain"))
                        .isCloseTo((shear - stress / SHEAR_MODULUS) / Math.sqrt(3), withinPercentage(0.1));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMarkerOnASlantedFaceGivesTheTractionTimesItsTrueArea(boolean fitted) {
        Point foot = new Point(0.1423, -0.1, 0.0041);
        Point top = new Point(0.0023, -0.1, 0.1241);
        Point out = new Point(0.12, 0, 0.14).times(0.2);
        CaseBuilder builder = new CaseBuilder(2)
                .prism(2, 0.2, foot, foot.plus(out), top.plus(out), top)
                .prism(1, 0.2, new Point(0.0023, -0.1, 0.0041), foot, top);
        assertThat(markedForce(builder, fitted)).isCloseTo(top.minus(foot).norm(), withinPercentage(0.1));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMarkerOnTheEndOfARingCylinderGivesTheTractionTimesItsTrueArea(boolean fitted) {
        CaseBuilder builder =
                new CaseBuilder(3).box(2, new Point(-6, -6, 5), 13, 13, 1).rings(new Point(0, 0, 0.04), 0.033);
        assertThat(markedForce(builder, fitted)).isCloseTo(Math.PI * 0.033 * 0.033, withinPercentage(0.5));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aMarkerInABoreGivesTheTractionTimesItsTrueArea(boolean fitted) {
        CaseBuilder builder = new CaseBuilder(3)
                .rings(new Point(0, 0, 0.04), 0.06)
                .draw(2, AwkwardPart.cylinder(new Point(0, 0, -0.02), new Point(0, 0, 0.08), 0.025));
        assertThat(markedForce(builder, fitted)).isCloseTo(2 * Math.PI * 0.025 * 0.04, withinPercentage(0.5));
    }

    @ParameterizedTest
    @CsvSource({"false, false", "false, true", "true, false", "true, true"})
    void aPlaneOnAnEndLayerReadsTheLoadThere(boolean fitted, boolean rings) {
        CaseBuilder builder =
                rings ? new CaseBuilder(3).rings(new Point(0, 0, 0.12), 0.027) : new CaseBuilder(3).box(4, 5, 13);
        builder.fitted = fitted;
        builder.body(1, CaseBuilder.quad("measureplane", new Point(-1, -1, 0), new Point(2, 0, 0), new Point(0, 2, 0)))
                .body(1, "<bcvel name='grip' ze='" + builder.expression("if(z0 &lt; 1e-3, 0, skip)") + "'/>")
                .body(1, "<artvisc factor1='0' factor2='0'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            fixture.body(0).move(X -> new Point(0, 0, X.z()));
            runUntil(simulation, 1e-3);
            assertThat(fixture.reading("Force.").z())
                    .isPositive()
                    .isCloseTo(-fixture.reading("grip.F").z(), withinPercentage(1e-6));
        }
    }

    /** The total of a unit traction on what marker 2 selects. */
    private static double markedForce(CaseBuilder builder, boolean fitted) {
        builder.fitted = fitted;
        try (SolverFixture fixture =
                new SolverFixture(builder.body(1, "<bcforce name='load' type='2' mkid='2' z='1'/>"))) {
            fixture.start();
            return fixture.reading("load.F").z();
        }
    }

    /** Stretches the body by 2% along x, and returns the nominal stress along it. */
    private static double stretch(SolverFixture fixture, CaseBuilder builder) {
        PlainTensor H = PlainTensor.outer(Point.unit(0), Point.unit(0)).times(0.02);
        fixture.body(0).displace(H::times);
        return PlainLaw.of(new Problem(builder))
                .respond(PlainTensor.I.plus(H), false)
                .stress()
                .x()
                .x();
    }

    /** 20 particles long and 5 high. */
    private static CaseBuilder block(int dim) {
        CaseBuilder builder = new CaseBuilder(dim).box(20, dim == 2 ? 1 : 4, 5);
        builder.fitted = true;
        return builder;
    }

    /** Observes the first step past a time, and returns its time. */
    private static double runUntil(Simulation simulation, double time) {
        while (simulation.model().stepper().time() < time) {
            simulation.advance();
        }
        simulation.observe();
        return simulation.model().stepper().time();
    }
}
