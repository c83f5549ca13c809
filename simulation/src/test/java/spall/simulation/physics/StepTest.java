package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.Problems.eager;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.systems.neighbours.Measure;

/** Steps of the generated code from random states, against {@link PlainSolver}. */
class StepTest {
    private static final double DOUBLE = 1e-9;
    private static final double SINGLE = 2e-5;

    static Stream<Arguments> problems() {
        return Stream.of(
                argumentSet("long bar", Problems.longBar(), SolverFixture.SCALAR),
                argumentSet("long beam", Problems.longBeam(), SolverFixture.SCALAR),
                argumentSet("cracked column", Problems.crackedColumn(), SolverFixture.SCALAR),
                argumentSet("cracked block", Problems.crackedBlock(), 256),
                argumentSet("hollow ball", Problems.hollowBall(), SolverFixture.SCALAR),
                argumentSet("rod", Problems.rod(), SolverFixture.SCALAR),
                argumentSet("oblique rod", Problems.obliqueRod(), SolverFixture.SCALAR),
                argumentSet("600 notches", Problems.sixHundredNotches(), SolverFixture.SCALAR),
                argumentSet("plain plate", Problems.plate().viscosity(0, 0), 512),
                argumentSet("viscous plate", Problems.plate(), 128),
                argumentSet("reference plate", Problems.referencePlate(), SolverFixture.SCALAR),
                argumentSet("reference rod", Problems.referenceRod(), SolverFixture.SCALAR),
                argumentSet("rod in single", Problems.single(Problems.obliqueRod()), SolverFixture.SCALAR),
                argumentSet("plate in single", Problems.single(Problems.plate()), 256),
                argumentSet(
                        "reference plate in single", Problems.single(Problems.referencePlate()), SolverFixture.SCALAR),
                argumentSet("distant plate in single", Problems.distantPlate(), 128));
    }

    static Stream<Arguments> problemsAsIfLarge() {
        Problem reference = Problems.notchedSheet();
        reference.builder.reference = true;
        return Stream.of(
                argumentSet("interior", eager(Problems.notchedSheet()), 256),
                argumentSet("reference interior", eager(reference), SolverFixture.SCALAR),
                argumentSet(
                        "interior in single", eager(Problems.single(Problems.notchedSheet())), SolverFixture.SCALAR),
                argumentSet("pairs in a long bar", eager(Problems.longBar()), SolverFixture.SCALAR),
                argumentSet("pairs in a cracked block", eager(Problems.crackedBlock()), 256),
                argumentSet("pairs in a hollow ball", eager(Problems.hollowBall()), SolverFixture.SCALAR),
                argumentSet("pairs among 600 notches", eager(Problems.sixHundredNotches()), SolverFixture.SCALAR),
                argumentSet("pairs in sponge 1", eager(Problems.sponge(1)), SolverFixture.SCALAR),
                argumentSet("pairs in sponge 2", eager(Problems.sponge(2)), SolverFixture.SCALAR),
                argumentSet("pairs in sponge 3", eager(Problems.sponge(3)), SolverFixture.SCALAR),
                argumentSet("pairs in 16 lanes", eager(Problems.single(Problems.plate())), 512),
                argumentSet(
                        "interior of long tiles",
                        eager(new Problem(new CaseBuilder(2).box(2500, 1, 8)).nbsrange(1)),
                        SolverFixture.SCALAR),
                argumentSet("reference pairs", eager(Problems.referencePlate()), SolverFixture.SCALAR),
                argumentSet("pairs in single", eager(Problems.single(Problems.longBar())), 256));
    }

    @ParameterizedTest
    @MethodSource({"problems", "problemsAsIfLarge"})
    void agreesWithAPlainImplementation(Problem problem, int bits) {
        try (Comparison comparison = new Comparison(problem, bits)) {
            comparison.compareState(1);
            comparison.shake(1, Point.ZERO, Point.ZERO);
            for (int step = 0; step < 3; step++) {
                comparison.compareStep();
            }
            comparison.compareBalance();
        }
    }

    /** A float that held the displacement or the velocity itself would keep no digit of their differences. */
    @Test
    void singlePrecisionKeepsASmallStrainUnderALargeTranslation() {
        try (Comparison comparison = new Comparison(Problems.distantPlate(), 128)) {
            Point away = new Point(30, 0, -20);
            Point flight = new Point(900, 0, 400);
            comparison.shake(1e-4, away, flight);
            // The mean motion that single precision takes off is that of the step before.
            comparison.step();
            comparison.shake(1e-4, away, flight);
            comparison.compareStep();
        }
    }

    /** Both solvers on one problem. */
    private static final class Comparison implements AutoCloseable {
        private final Problem problem;
        private final SolverFixture fixture;
        private final BodyState body;
        private final Simulation simulation;
        private final PlainSolver plain;
        private final double tolerance;

        Comparison(Problem problem, int bits) {
            this.problem = problem;
            fixture = new SolverFixture(problem.builder, bits, 2);
            body = fixture.body(0);
            plain = new PlainSolver(problem, body.X);
            assertThat(body.measure(Measure.BONDS))
                    .isEqualTo(IntStream.range(0, body.X.length)
                            .mapToDouble(i -> plain.bonds.of(i).size())
                            .toArray());
            simulation = fixture.start();
            tolerance = problem.builder.single ? SINGLE : DOUBLE;
        }

        /** Gives both the same random state. Some particles are broken, some about to break and some about to heal. */
        void shake(double size, Point away, Point flight) {
            Random random = new Random(11);
            Arrays.setAll(plain.u, _ -> away.plus(body.noise(random, 0.05 * size * problem.dx)));
            Arrays.setAll(plain.v, _ -> flight.plus(body.noise(random, size)));
            body.set(body.solid.fields().displacement(), plain.u);
            body.set(body.solid.fields().velocity(), plain.v);
            body.solid.cracks().ifPresent(cracks -> {
                double[] special = {0, 0.101, 0.999, 1};
                Arrays.setAll(
                        plain.s, _ -> random.nextInt(3) == 0 ? special[random.nextInt(4)] : random.nextDouble(0.1, 1));
                Arrays.setAll(plain.rate, i -> plain.s[i] == 0 ? 0 : random.nextDouble(-900, 900));
                Arrays.setAll(plain.history, _ -> Math.exp(random.nextDouble(0, 11)));
                body.set(cracks.phase(), 0, i -> plain.s[i]);
                body.set(body.solid.archetype().component("phase rate"), 0, i -> plain.rate[i]);
                body.set(body.solid.archetype().component("history"), 0, i -> plain.history[i]);
            });
        }

        void step() {
            simulation.advance();
            plain.step(fixture.model.stepper().dt());
        }

        void compareStep() {
            Point[] before = plain.v.clone();
            double allowedBefore = plain.allowedStep;
            step();
            compareState(distance(before, plain.v));
            double allowed = problem.builder.symplectic ? allowedBefore : plain.allowedStep;
            if (allowed > 0) {
                assertThat(fixture.model.stepper().dt()).as("step").isCloseTo(allowed, within(tolerance * allowed));
            }
        }

        /** Errors count against the largest change of velocity, which the forces made. */
        void compareState(double change) {
            assertThat(distance(body.vectors(body.solid.fields().velocity()), plain.v))
                    .as("velocity")
                    .isLessThanOrEqualTo(tolerance * change);
            assertThat(distance(body.vectors(body.solid.fields().displacement()), plain.u))
                    .as("displacement")
                    .isLessThanOrEqualTo(
                            tolerance * change * fixture.model.stepper().dt()
                                    + Math.ulp(PlainSolver.largest(plain.u)) * 2);
            body.solid.cracks().ifPresent(cracks -> {
                assertClose("phase", body.numbers(cracks.phase(), 0), plain.s);
                assertClose("phase rate", body.numbers(body.solid.archetype().component("phase rate"), 0), plain.rate);
                assertClose("history", body.numbers(body.solid.archetype().component("history"), 0), plain.history);
            });
        }

        void compareBalance() {
            assertClose(
                    "ledger", fixture.totals("Viscous External"), new double[] {plain.viscousLoss, plain.externalWork});
            simulation.observe();
            double[] expected = plain.balance();
            assertClose("energies", fixture.totals(SolverFixture.ENERGIES), Arrays.copyOfRange(expected, 0, 5));
            assertClose("momenta", fixture.totals(SolverFixture.MOMENTA), Arrays.copyOfRange(expected, 5, 11));
        }

        private void assertClose(String name, double[] actual, double[] expected) {
            double scale = Arrays.stream(expected).map(Math::abs).max().orElseThrow();
            double error = IntStream.range(0, expected.length)
                    .mapToDouble(k -> Math.abs(actual[k] - expected[k]))
                    .max()
                    .orElseThrow();
            assertThat(error).as(name).isLessThanOrEqualTo(tolerance * scale);
        }

        private static double distance(Point[] a, Point[] b) {
            return IntStream.range(0, a.length)
                    .mapToDouble(i -> a[i].minus(b[i]).norm())
                    .max()
                    .orElseThrow();
        }

        @Override
        public void close() {
            fixture.close();
        }
    }
}
