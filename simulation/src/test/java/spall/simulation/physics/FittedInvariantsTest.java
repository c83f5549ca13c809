package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spall.components.Fields;
import spall.engine.ecs.Component;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** What mechanics demands of the fitted formulation, on any shape. */
class FittedInvariantsTest {
    /** The divergence correction is iterated, so it leaves this share of the force on a cell's face. */
    private static final double LEFT_OVER = 1e-3;

    private final Random random = new Random(11);

    @ParameterizedTest
    @EnumSource
    void anAffineFieldHasItsExactGradientAndIsInEquilibriumWithItsTractions(AwkwardPart part) {
        PlainTensor H = strain(part);
        PlainTensor P = stress(part, H);
        try (SolverFixture fixture =
                new SolverFixture(part.builder().body(1, linear("traction", part, P, "nx", "ny", "nz")))) {
            BodyState body = fixture.body(0);
            // Curved faces are made of flat facets.
            assertThat(body.assembled.volume()).isCloseTo(part.volume, withinPercentage(0.5));
            body.displace(X -> H.times(X).plus(new Point(0.3, 0, -0.1)));
            Component gradient = fixture.probe(Fields::gradient).of(body);
            for (int k = 0; k < 9; k++) {
                assertThat(body.numbers(gradient, k)).containsOnly(new double[] {H.entries()[k]}, within(1e-11));
            }
            assertThat(netForce(fixture) / faceForce(part, P)).isLessThan(LEFT_OVER);
        }
    }

    @ParameterizedTest
    @EnumSource
    void anAffineFieldIsInEquilibriumWithASurfaceThatIsHeldToIt(AwkwardPart part) {
        PlainTensor H = strain(part);
        try (SolverFixture fixture =
                new SolverFixture(part.builder().body(1, linear("displacement", part, H, "x0", "y0", "z0")))) {
            fixture.body(0).displace(H::times);
            assertThat(netForce(fixture) / faceForce(part, stress(part, H))).isLessThan(LEFT_OVER);
        }
    }

    @ParameterizedTest
    @EnumSource
    void theForceIsTheGradientOfTheEnergyAndChangesNeitherMomentum(AwkwardPart part) {
        try (SolverFixture fixture = new SolverFixture(part.builder())) {
            BodyState body = fixture.body(0);
            Point[] u = noise(body, 0.02 * DP);
            Point[] force = assertForceIsGradient(fixture, u);
            Point torque = IntStream.range(0, u.length)
                    .mapToObj(i -> body.X[i].plus(u[i]).cross(force[i]))
                    .reduce(Point.ZERO, Point::plus);
            assertThat(Arrays.stream(force).reduce(Point.ZERO, Point::plus).norm())
                    .isLessThan(1e-11 * PlainSolver.largest(force));
            assertThat(torque.norm()).isLessThan(1e-10 * DP * PlainSolver.largest(force));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"HOLED_PLATE", "WEDGE", "TURNED_BLOCK", "TUBE"})
    void theForceIsTheGradientOfTheEnergyWithHeldSurfacesToo(AwkwardPart part) {
        String holds =
                "<displacement x='0.003*z0' z='1e-4' where='nx &lt; -0.3'/><displacement z='0' where='nx > 0.1'/>";
        try (SolverFixture fixture = new SolverFixture(part.builder().body(1, holds))) {
            assertForceIsGradient(fixture, noise(fixture.body(0), 0.02 * DP));
        }
    }

    @ParameterizedTest
    @EnumSource
    void aFreeBodyIsStableAtTheAutomaticStep(AwkwardPart part) {
        assertStable(part.builder().body(1, "<artvisc factor1='0' factor2='0'/>"));
    }

    @ParameterizedTest
    @EnumSource
    void aFullyClampedBodyIsStableAtTheAutomaticStep(AwkwardPart part) {
        assertStable(part.builder()
                .body(
                        1,
                        "<artvisc factor1='0' factor2='0'/>"
                                + linear("displacement", part, PlainTensor.ZERO, "x0", "y0", "z0")));
    }

    @ParameterizedTest
    @EnumSource(names = {"WEDGE", "BALL"})
    void aVeryViscousBodyIsStableAtTheAutomaticStep(AwkwardPart part) {
        assertStable(part.builder().body(1, "<artvisc factor1='3' factor2='0'/>"));
    }

    /** Near the limit the energy of the fastest modes swings widely, but an unstable one would grow without bound. */
    private void assertStable(CaseBuilder builder) {
        builder.cfl = OptionalDouble.empty();
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            body.move(_ -> body.noise(random, 0.01));
            simulation.observe();
            double start = fixture.totals("Kinetic")[0];
            for (int step = 0; step < 150; step++) {
                simulation.advance();
            }
            simulation.observe();
            assertThat(Arrays.stream(fixture.totals(SolverFixture.ENERGIES)).sum())
                    .isLessThan(2 * start);
            assertThat(fixture.model.stepper().dt() * body.solid.waveSpeed() / DP)
                    .as("the step in dx / c, which no corner or sliver may spoil")
                    .isGreaterThan(0.1);
        }
    }

    /** Compares the force at a displacement with differences of the energy, and returns it. */
    private Point[] assertForceIsGradient(SolverFixture fixture, Point[] u) {
        BodyState body = fixture.body(0);
        Component displacement = body.solid.fields().displacement();
        body.set(displacement, u);
        Point[] force = body.vectors(fixture.force("").of(body));
        Pipeline observation = fixture.model.observation(false).compile(fixture.backend, Backend.Pace.OCCASIONAL);
        for (int trial = 0; trial < 3; trial++) {
            Point[] du = noise(body, 1e-6 * DP);
            double rise = 0;
            for (int sign : new int[] {1, -1}) {
                body.set(
                        displacement,
                        IntStream.range(0, u.length)
                                .mapToObj(i -> u[i].plus(du[i].times(sign)))
                                .toArray(Point[]::new));
                fixture.model.stepper().observe(observation);
                rise += sign * Arrays.stream(fixture.totals("Strain Hourglass")).sum() / 2;
            }
            double work = IntStream.range(0, u.length)
                    .mapToDouble(i -> force[i].dot(du[i]))
                    .sum();
            assertThat(rise).isCloseTo(-work, withinPercentage(1e-3));
        }
        return force;
    }

    private Point[] noise(BodyState body, double size) {
        return Stream.generate(() -> body.noise(random, size))
                .limit(body.X.length)
                .toArray(Point[]::new);
    }

    private PlainTensor strain(AwkwardPart part) {
        return PlainTensor.of(
                i -> BodyState.point(j -> part.dim == 2 && (i == 1 || j == 1) ? 0 : random.nextDouble(-0.1, 0.1)));
    }

    private static PlainTensor stress(AwkwardPart part, PlainTensor H) {
        return PlainLaw.of(new Problem(part.builder()))
                .respond(PlainTensor.I.plus(H), false)
                .stress();
    }

    /** The largest on any particle. */
    private static double netForce(SolverFixture fixture) {
        BodyState body = fixture.body(0);
        return PlainSolver.largest(body.vectors(fixture.probe(Fields::netForce).of(body)));
    }

    private static double faceForce(AwkwardPart part, PlainTensor P) {
        return Math.sqrt(P.squaredNorm()) * Math.pow(DP, part.dim - 1);
    }

    /** A card for the whole surface, whose value is a tensor times a vector of variables. */
    private static String linear(String card, AwkwardPart part, PlainTensor A, String x, String y, String z) {
        StringBuilder text = new StringBuilder("<" + card);
        for (int axis = 0; axis < 3; axis += part.dim == 2 ? 2 : 1) {
            Point row = A.row(axis);
            text.append(" %s='(%s)*%s + (%s)*%s + (%s)*%s'"
                    .formatted("xyz".charAt(axis), row.x(), x, row.y(), y, row.z(), z));
        }
        return text + "/>";
    }
}
