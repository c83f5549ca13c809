package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.engine.schedule.Backend;
import spall.geometry.Point;

class PlanesTest {
    private static final String PLANE = "measureplane";
    private static final Point Y = Point.unit(1);
    private static final Point Z = Point.unit(2);

    @ParameterizedTest
    @CsvSource({"3, 1, 3", "3.4, 1, 3", "3.6, 1, 4", "3.5, 1, 4", "3.5, -1, 3", "-1, 1, 0", "8.9, 1, 8"})
    void takesTheNearestLayerAndAtATieTheOneThatTheNormalPointsTo(double at, int normal, int layer) {
        Point corner = new Point(at * DP, -normal, -1);
        assertThat(selected(new CaseBuilder(3).box(9, 4, 5), corner, Y.times(2 * normal), Z.times(2)))
                .hasSize(4 * 5)
                .allMatch(X -> Math.abs(X.x() - layer * DP) < 1e-12);
    }

    @Test
    void includesItsEdges() {
        assertThat(selected(
                        new CaseBuilder(3).box(9, 5, 6),
                        new Point(3, 1, 1).times(DP),
                        Y.times(2 * DP),
                        Z.times(3 * DP)))
                .hasSize(3 * 4);
    }

    @Test
    void ignoresYIn2D() {
        assertThat(selected(new CaseBuilder(2).box(9, 1, 6), new Point(3 * DP, 7, DP), Y, Z.times(3 * DP)))
                .hasSize(4);
    }

    @Test
    void takesADiagonalLayer() {
        assertThat(selected(new CaseBuilder(2).box(9, 1, 9), new Point(-1, -1, -1.001), new Point(2, 0, 2), Y.times(2)))
                .hasSize(9)
                .allMatch(X -> Math.abs(X.x() - X.z()) < 1e-12);
    }

    @Test
    void warnsIfItIsMoreThanASpacingAway() {
        try (SolverFixture fixture = new SolverFixture(new CaseBuilder(2)
                .box(5, 1, 5)
                .body(1, CaseBuilder.quad(PLANE, new Point(5.1 * DP, -1, -1), Y.times(2), Z.times(2))))) {
            assertThat(fixture.diagnostics.warnings())
                    .singleElement()
                    .asString()
                    .contains("measureplane 1 selects no particle");
        }
    }

    @Test
    void reportsTheMeanDisplacementAndTheForceOfAUniformStress() {
        Point tilted = new Point(0.37, 0, 1);
        Problem problem = new Problem(new CaseBuilder(3).box(20, 4, 30));
        problem.builder
                .body(1, CaseBuilder.quad(PLANE, new Point(3 * DP, 1, -1), Y.times(-2), Z.times(2)))
                .body(1, CaseBuilder.quad(PLANE, new Point(0.0413, -1, 0).minus(tilted), Y.times(2), tilted.times(2)));
        PlainTensor H =
                new PlainTensor(new Point(0.03, 0.01, -0.02), new Point(0.015, -0.01, 0), new Point(0.04, 0.02, 0.01));
        PlainTensor P =
                PlainLaw.of(problem).respond(PlainTensor.I.plus(H), false).stress();
        try (SolverFixture fixture = new SolverFixture(problem.builder)) {
            fixture.body(0).displace(H::times);
            fixture.model
                    .stepper()
                    .observe(fixture.model.observation(false).compile(fixture.backend, Backend.Pace.OCCASIONAL));
            fixture.body(0).assembled.planes().collect(fixture.backend);
            List<double[]> readings = fixture.model.physics().tables.stream()
                    .filter(table -> table.file().startsWith("MeasuringPlData"))
                    .map(table -> table.values().get())
                    .toList();

            assertClose(readings.get(0), 0, H.times(new Point(3, 1.5, 14.5).times(DP)), 1e-10);
            assertClose(readings.get(0), 3, P.times(new Point(-4 * 30 * DP * DP, 0, 0)), 1e-10);
            // The oblique section is 31.99 spacings long, and a whole number of particles stands for that.
            assertClose(readings.get(1), 3, P.times(Y.cross(tilted).times(4 * 30 * DP * DP)), 1.5 / 32);
        }
    }

    private static void assertClose(double[] reading, int first, Point expected, double tolerance) {
        assertThat(BodyState.point(axis -> reading[first + axis])
                        .minus(expected)
                        .norm())
                .isLessThan(tolerance * expected.norm());
    }

    private static List<Point> selected(CaseBuilder builder, Point corner, Point a, Point b) {
        try (SolverFixture fixture = new SolverFixture(builder.body(1, CaseBuilder.quad(PLANE, corner, a, b)))) {
            BodyState body = fixture.body(0);
            return Arrays.stream(body.assembled.planes().all().getFirst().slots())
                    .mapToObj(slot -> body.X[Arrays.binarySearch(body.slots, slot)])
                    .toList();
        }
    }
}
