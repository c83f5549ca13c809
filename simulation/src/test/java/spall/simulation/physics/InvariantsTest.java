package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.components.Fields;
import spall.engine.ecs.Component;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** What mechanics demands of the discretisation, whatever its formulas. */
class InvariantsTest {
    private final Random random = new Random(5);

    static Stream<Arguments> bodies() {
        return Stream.of(
                argumentSet("cracked block", Problems.crackedBlock()),
                argumentSet("oblique rod", Problems.obliqueRod()),
                argumentSet(
                        "plate",
                        new Problem(new CaseBuilder(2).box(9, 1, 7).sphere(0, new Point(0.04, 0, 0.03), 0.007))
                                .neoHookean()));
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void theGradientOfAnAffineFieldIsExactUpToTheCorners(Problem problem) {
        try (SolverFixture fixture = new SolverFixture(problem.builder)) {
            BodyState body = intact(fixture);
            PlainTensor H =
                    PlainTensor.of(i -> i == 1 && problem.builder.dim == 2 ? Point.ZERO : body.noise(random, 0.2));
            body.displace(X -> H.times(X).plus(new Point(0.3, 0, -0.1)));
            Component gradient = fixture.probe(Fields::gradient).of(body);
            for (int k = 0; k < 9; k++) {
                assertThat(body.numbers(gradient, k)).containsOnly(new double[] {H.entries()[k]}, within(1e-12));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void aRigidRotationMakesNoStressAndNoForce(Problem problem) {
        try (SolverFixture fixture = new SolverFixture(problem.builder)) {
            BodyState body = intact(fixture);
            Point axis = problem.builder.dim == 2 ? Point.unit(1) : new Point(1, -2, 3).normalized();
            PlainTensor R = PlainTensor.rotation(axis, 2.1);
            body.displace(X -> R.times(X).minus(X));
            body.move(X -> axis.cross(R.times(X)).times(100));
            Component stress = fixture.probe(Fields::stress).of(body);
            for (int k = 0; k < 9; k++) {
                assertThat(body.numbers(stress, k)).containsOnly(new double[] {0}, within(1e-11 * CaseBuilder.YOUNG));
            }
            for (SolverFixture.Probe force : List.of(fixture.force(""), fixture.force("Viscous"))) {
                assertThat(PlainSolver.largest(body.vectors(force.of(body))))
                        .isLessThan(1e-11 * CaseBuilder.YOUNG * Math.pow(DP, problem.builder.dim - 1));
            }
        }
    }

    @ParameterizedTest
    @MethodSource("bodies")
    void theForceIsTheGradientOfTheEnergyAndNoneChangesTheMomenta(Problem problem) {
        try (SolverFixture fixture = new SolverFixture(problem.builder)) {
            BodyState body = intact(fixture);
            body.solid
                    .cracks()
                    .ifPresent(cracks -> body.set(cracks.phase(), 0, i -> i % 9 == 0 ? 0 : random.nextDouble(0.2, 1)));
            body.displace(_ -> body.noise(random, 0.05 * DP));
            body.move(_ -> body.noise(random, 1));
            Point[] u = body.vectors(body.solid.fields().displacement());

            Point[] elastic = body.vectors(fixture.force("").of(body));
            for (Point[] force :
                    List.of(elastic, body.vectors(fixture.force("Viscous").of(body)))) {

                Point torque = IntStream.range(0, u.length)
                        .mapToObj(i -> body.X[i].plus(u[i]).cross(force[i]))
                        .reduce(Point.ZERO, Point::plus);
                assertThat(Arrays.stream(force).reduce(Point.ZERO, Point::plus).norm())
                        .isLessThan(1e-11 * PlainSolver.largest(force));
                assertThat(torque.norm()).isLessThan(1e-10 * DP * PlainSolver.largest(force));
            }

            Pipeline observation = fixture.model.observation(false).compile(fixture.backend, Backend.Pace.OCCASIONAL);
            for (int trial = 0; trial < 3; trial++) {
                Point[] du = Stream.generate(() -> body.noise(random, 1e-6 * DP))
                        .limit(u.length)
                        .toArray(Point[]::new);
                double rise = 0;
                for (int sign : new int[] {1, -1}) {
                    body.set(
                            body.solid.fields().displacement(),
                            IntStream.range(0, u.length)
                                    .mapToObj(i -> u[i].plus(du[i].times(sign)))
                                    .toArray(Point[]::new));
                    fixture.model.stepper().observe(observation);
                    rise += sign
                            * Arrays.stream(fixture.totals("Strain Hourglass")).sum()
                            / 2;
                }
                double work = IntStream.range(0, u.length)
                        .mapToDouble(i -> elastic[i].dot(du[i]))
                        .sum();
                assertThat(rise).isCloseTo(-work, withinPercentage(1e-3));
            }
        }
    }

    @Test
    void theStableStepShrinksWithTheBody() {
        try (SolverFixture fixture = new SolverFixture(new CaseBuilder(2).box(9, 1, 7))) {
            Simulation simulation = fixture.start();
            fixture.body(0).displace(X -> new Point(-0.3 * X.x(), 0, 0.2 * X.z()));
            simulation.advance();
            assertThat(fixture.model.timeStep().limit())
                    .isCloseTo(0.7 * fixture.model.timeStep().stableAtRest(), withinPercentage(1e-9));
        }
    }

    @Test
    void aTractionOnTheEndOfARingCylinderActsOnItsExactArea() {
        CaseBuilder builder = Problems.rod().builder;
        builder.body(1, "<bcforce type='2' ze='" + builder.expression("if(z0 > 0.136, 5e3, skip)") + "'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            BodyState body = fixture.body(0);
            assertThat(Arrays.stream(body.numbers(fixture.force("External").of(body), 2))
                            .sum())
                    .isCloseTo(5e3 * Math.PI * 0.023 * 0.023, withinPercentage(1e-10));
        }
    }

    private static BodyState intact(SolverFixture fixture) {
        BodyState body = fixture.body(0);
        body.solid.cracks().ifPresent(cracks -> body.set(cracks.phase(), 0, _ -> 1));
        return body;
    }
}
