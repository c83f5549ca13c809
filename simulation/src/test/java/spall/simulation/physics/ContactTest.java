package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.Random;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.ecs.Component;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.EnergyBooks;
import spall.systems.physics.BalanceTerm;

/** A block on a wider slab. They are drawn two spacings apart, and then placed by displacement. */
class ContactTest {
    private static final double OVERLAP = 0.02 * DP;
    private static final double RESTITUTION = 0.6;
    private static final double FRICTION = 0.3;
    private static final double COEFFICIENT = 2;

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void headOnTheForceIsHertzsAndDampingNeverPulls(int dim) {
        try (Stack stack = new Stack(builder(dim, "", ""))) {
            double hertz = hertz(dim, OVERLAP);
            double logE = Math.log(RESTITUTION);
            double damping = -2 * logE / Math.hypot(Math.PI, logE) * Math.sqrt(stack.mass / 2 * 1.5 * hertz / OVERLAP);
            assertClose(stack.middleForce(0, OVERLAP, Point.ZERO), new Point(0, 0, hertz), 1e-9);
            assertClose(
                    stack.middleForce(0, OVERLAP, new Point(0, 0, -0.3)), new Point(0, 0, hertz + 0.3 * damping), 1e-9);
            assertThat(stack.middleForce(0, OVERLAP, new Point(0, 0, 2 * hertz / damping))
                            .norm())
                    .isZero();
            assertThat(stack.middleForce(0, -1e-6 * DP, new Point(0, 0, -1)).norm())
                    .isZero();
        }
    }

    @Test
    void frictionIsCoulombsUnlessThatWouldReverseTheSlip() {
        try (Stack stack = new Stack(builder(3, "", ""))) {
            double normal = hertz(3, OVERLAP);
            Point slip = new Point(0.6, -0.8, 0);
            assertClose(
                    stack.middleForce(0, OVERLAP, slip),
                    new Point(0, 0, normal).minus(slip.times(FRICTION * normal)),
                    1e-9);
            Point creep = slip.times(1e-5);
            Point stopping =
                    creep.times(stack.mass / 2 / stack.fixture.model.timeStep().atRest());
            assertClose(stack.middleForce(0, OVERLAP, creep), new Point(0, 0, normal).minus(stopping), 1e-9);
        }
    }

    /** Spheres would lose all contact half way between two particles. */
    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void aFlatFaceSlidesWithoutRattling(int dim) {
        try (Stack stack = new Stack(builder(dim, "", ""))) {
            for (int k = 0; k <= 20; k++) {
                assertClose(
                        stack.middleForce(k * DP / 20, OVERLAP, Point.ZERO),
                        new Point(0, 0, hertz(dim, OVERLAP)),
                        0.03);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void forcesAreEqualAndOppositeBetweenDifferentSpacings(int dim) {
        try (Stack stack = new Stack(builder(dim, "", CaseBuilder.value("mapfac", 2)))) {
            Random random = new Random(dim);
            stack.slab.displace(_ -> stack.slab.noise(random, 0.05 * DP));
            stack.block.displace(_ -> stack.block.noise(random, 0.05 * DP).plus(new Point(0.3, 0, -1.05).times(DP)));
            stack.block.move(_ -> stack.block.noise(random, 1));
            Point onBlock = Arrays.stream(stack.forces(stack.block)).reduce(Point.ZERO, Point::plus);
            assertThat(onBlock.z()).isGreaterThan(10 * hertz(dim, OVERLAP));
            assertClose(Arrays.stream(stack.forces(stack.slab)).reduce(Point.ZERO, Point::minus), onBlock, 1e-12);
        }
    }

    @Test
    void theFaceOfACrackTouchesAndAnIntactInteriorDoesNot() {
        try (Stack stack = new Stack(builder(2, CaseBuilder.fracture(30, DP), ""))) {
            BodyState slab = stack.slab;
            Component phase = slab.solid.cracks().orElseThrow().phase();
            // The slab's top layer is taken out of the way, and the block comes down on the next one.
            Predicate<Point> top = X -> X.z() > 2.5 * DP;
            slab.displace(X -> top.test(X) ? new Point(0, 0, 1) : Point.ZERO);
            slab.set(phase, 0, _ -> 1);
            assertThat(stack.middleForce(0, DP + OVERLAP, Point.ZERO).norm()).isZero();

            slab.set(phase, 0, i -> top.test(slab.X[i]) ? 0 : 1);
            assertClose(stack.middleForce(0, DP + OVERLAP, Point.ZERO), new Point(0, 0, hertz(2, OVERLAP)), 1e-9);
        }
    }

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

    private static double hertz(int dim, double overlap) {
        double modulus = CaseBuilder.YOUNG / (2 * (1 - CaseBuilder.POISSON * CaseBuilder.POISSON));
        return COEFFICIENT * 4 / 3 * modulus * Math.sqrt(DP / 4) * Math.pow(overlap, 1.5) / (dim == 2 ? DP : 1);
    }

    private static void assertClose(Point actual, Point expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s against %s", actual, expected)
                .isLessThan(tolerance * expected.norm());
    }

    /** The two bodies' coefficients differ, and have the constants above as their means. */
    private static CaseBuilder builder(int dim, String slab, String block) {
        return new CaseBuilder(dim)
                .box(12, dim == 2 ? 1 : 11, 4)
                .box(2, new Point(2, dim == 2 ? 0 : 2, 5), 7, dim == 2 ? 1 : 7, 3)
                .share("contcoeff", COEFFICIENT)
                .body(
                        1,
                        slab
                                + CaseBuilder.value("restcoef", RESTITUTION + 0.2)
                                + CaseBuilder.value("kfric", FRICTION - 0.1))
                .body(
                        2,
                        block
                                + CaseBuilder.value("restcoef", RESTITUTION - 0.2)
                                + CaseBuilder.value("kfric", FRICTION + 0.1));
    }

    private static final class Stack implements AutoCloseable {
        final SolverFixture fixture;
        final BodyState slab;
        final BodyState block;
        final double mass;
        private final SolverFixture.Probe contact;

        Stack(CaseBuilder builder) {
            fixture = new SolverFixture(builder);
            slab = fixture.body(0);
            block = fixture.body(1);
            mass = CaseBuilder.DENSITY * Math.pow(DP, builder.dim);
            contact = fixture.force("Contact");
        }

        Point[] forces(BodyState body) {
            return body.vectors(contact.of(body));
        }

        /** The force on the particle in the middle of the block's underside. In 3D the shift is oblique. */
        Point middleForce(double shift, double overlap, Point velocity) {
            block.displace(_ -> new Point(shift, 0.7 * shift, -DP - overlap));
            block.move(_ -> velocity);
            Point middle = new Point(5, block.solid.dim() == 2 ? 0 : 5, 5).times(DP);
            return forces(block)[block.where(X -> X.minus(middle).norm() < DP / 2)[0]];
        }

        @Override
        public void close() {
            fixture.close();
        }
    }
}
