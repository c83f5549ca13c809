package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.ranks.ThreadRanks;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.simulation.results.EnergyBooks;
import spall.systems.forces.Formulation;
import spall.systems.physics.BalanceTerm;

/** Small bodies that touch each other, walls and themselves. The expected values are those of mechanics. */
class ContactTest {
    private static final String UNDAMPED = "<artvisc factor1='0' factor2='0'/>";
    private static final String SELF = CaseBuilder.value("selfcontact", true);
    private static final double G = 9.81;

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

    /** The faces beside a corner must not reach past it, or it would touch early and be pushed sideways. */
    @Test
    void aCornerTouchesASmoothFaceOnTimeAndStraight() {
        CaseBuilder builder = fitted().prism(
                        1, 2, corner(7.3, 4), corner(13.7, 8.8), corner(8.9, 15.2), corner(2.5, 10.4))
                .box(2, Point.ZERO, 16, 1, 4)
                .body(1, UNDAMPED + "<bcvel z='-0.2' tend='0'/>")
                .body(2, UNDAMPED + "<bcvel x='0' z='0'/>");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double energy = heldByBodies(fixture);
            double arrival = 0.5 * DP / 0.2;
            fixture.advanceTo(simulation, 0.95 * arrival);
            assertThat(fixture.column("mk1_mk2.Fz")).isZero();
            fixture.advanceTo(simulation, 1.1 * arrival);
            assertThat(fixture.column("mk1_mk2.Fz")).isPositive();
            fixture.advanceTo(simulation, 2.5 * arrival);
            assertThat(fixture.column("mk1.Vz")).isGreaterThan(0.1);
            assertThat(fixture.column("mk1.Vx")).isCloseTo(0, within(0.004));
            assertThat(heldByBodies(fixture)).isCloseTo(energy, withinPercentage(0.5));
        }
    }

    @Test
    void wedgesOfThreeSpacingsMeetAtOnePointAndPartWithTheirEnergy() {
        CaseBuilder builder = fitted();
        for (int k = 0; k < 3; k++) {
            double middle = 2 * Math.PI * k / 3 + 0.2;
            builder.prism(
                            k + 1,
                            2,
                            corner(10, 10),
                            onCircle(middle - Math.PI / 3),
                            onCircle(middle),
                            onCircle(middle + Math.PI / 3))
                    .body(
                            k + 1,
                            UNDAMPED
                                    + CaseBuilder.value("mapfac", k + 1)
                                    + "<bcvel x='%s' z='%s' tend='0'/>"
                                            .formatted(-0.2 * Math.cos(middle), -0.2 * Math.sin(middle)));
        }
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double energy = heldByBodies(fixture);
            double[] momenta = fixture.totals("Px Pz Ly");
            Point[] before = IntStream.rangeClosed(1, 3)
                    .mapToObj(mk -> fixture.reading("mk" + mk + ".V"))
                    .toArray(Point[]::new);
            fixture.advanceTo(simulation, 0.015);
            for (int k = 0; k < 3; k++) {
                assertThat(fixture.reading("mk" + (k + 1) + ".V").dot(before[k]))
                        .isLessThan(-0.6 * 0.2 * 0.2);
            }
            assertThat(heldByBodies(fixture)).isCloseTo(energy, withinPercentage(1));
            assertThat(fixture.totals("Px Pz Ly")).containsExactly(momenta, within(1e-11));
        }
    }

    /** A block that slides stops after {@code v / mu g}, and then stays where it is on a slope below the angle of friction. */
    @Test
    void frictionBrakesAtCoulombsRateAndThenHolds() {
        String rough = CaseBuilder.value("kfric", 0.5) + CaseBuilder.value("restcoef", 0.5);
        CaseBuilder builder = fitted().box(12, 1, 3)
                .body(1, rough + "<bcvel x='0.2' tend='0'/>")
                .card(floor(rough));
        builder.gravity = new Point(0.1 * G, 0, -G);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double start = fixture.column("mk1.X");
            fixture.advanceTo(simulation, 0.12);
            double stop = fixture.column("mk1.X");
            assertThat(stop - start).isCloseTo(0.2 * 0.2 / (2 * 0.4 * G), withinPercentage(3));
            fixture.advanceTo(simulation, 0.24);
            assertThat(fixture.column("mk1.X")).isCloseTo(stop, within(1e-3 * DP));
        }
    }

    @Test
    void steelAtTwoKilometresASecondStaysApart() {
        CaseBuilder builder = fitted().box(24, 1, 8)
                .box(2, new Point(0, 0, 8), 24, 1, 8)
                .body(1, "<bcvel z='2000' tend='0'/>")
                .body(2, "");
        // The builder's density is 1000, so these give the wave speeds and the yield strain of steel.
        builder.material =
                "<youngmod value='26e9'/><poissratio value='0.3'/><constitmodel value='3'/><yieldstress value='130e6'/>";
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            double energy = heldByBodies(fixture);
            fixture.advanceTo(simulation, 8e-6);
            assertThat(heights(fixture.body(0)).getMax()).isGreaterThan(7.5 * DP);
            assertThat(heights(fixture.body(0)).getMax())
                    .isLessThan(heights(fixture.body(1)).getMin());
            assertThat(fixture.model.books().total(BalanceTerm.Role.HELD)).isCloseTo(energy, withinPercentage(1));
            assertThat(fixture.model.books().total("Contact")).isBetween(0.0, 0.03 * energy);
            assertThat(warnings(fixture)).isEmpty();
        }
    }

    @Test
    void anOverlapOfHalfASpacingIsNamed() {
        CaseBuilder builder = fitted().box(6, 1, 4)
                .body(1, "<bcvel z='-1' tend='0'/>")
                .card(floor(""))
                .share("contcoeff", 1e-4);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            fixture.advanceTo(simulation, 0.4 * DP);
            assertThat(warnings(fixture)).isEmpty();
            fixture.advanceTo(simulation, 0.6 * DP);
            assertThat(warnings(fixture))
                    .singleElement()
                    .asString()
                    .contains("mk1 overlaps floor by more than half a spacing", "-0.005)");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void armsThatClapPassThroughEachOtherWithAWarning(int size) {
        List<List<String>> warnings = ThreadRanks.run(size, ranks -> {
            try (SolverFixture fixture = new SolverFixture(fork(""), SolverFixture.SCALAR, 1, ranks)) {
                clap(fixture);
                return warnings(fixture);
            }
        });
        assertThat(warnings.getFirst()).singleElement().asString().contains("mk1 passes through itself", "selfcontact");
        assertThat(warnings).containsOnly(warnings.getFirst());
    }

    @Test
    void withSelfContactTheyStayApartOnAnyRanks() {
        double[] alone;
        try (SolverFixture fixture = new SolverFixture(fork(SELF))) {
            clap(fixture);
            assertThat(fixture.column("upper.Uz") - fixture.column("lower.Uz")).isGreaterThan(-3.05 * DP);
            assertThat(warnings(fixture)).isEmpty();
            alone = fixture.totals("Kinetic Strain Contact");
            assertThat(alone[2]).isPositive();
        }
        assertThat(ThreadRanks.run(3, ranks -> {
                    try (SolverFixture fixture = new SolverFixture(fork(SELF), SolverFixture.SCALAR, 1, ranks)) {
                        clap(fixture);
                        return fixture.totals("Kinetic Strain Contact");
                    }
                }))
                .allSatisfy(together -> assertThat(together).containsExactly(alone, within(1e-9 * alone[0])));
    }

    /** The two halves of a bar that has broken right through exchange their speeds, as two bars would. */
    @Test
    void theFacesOfACrackTouch() {
        CaseBuilder builder = fitted().box(40, 1, 4).body(1, SELF + UNDAMPED + CaseBuilder.fracture(1e4, DP / 4));
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            BodyState bar = fixture.body(0);
            bar.set(
                    bar.solid.cracks().orElseThrow().phase(),
                    0,
                    i -> Math.abs(bar.X[i].x() - 19.5 * DP) < 2 * DP ? 0 : 1);
            bar.move(X -> new Point(X.x() < 19.5 * DP ? 0.2 : -0.2, 0, 0));
            fixture.advanceTo(simulation, 0.025);
            double[] speeds = bar.numbers(bar.solid.fields().velocity(), 0);
            assertThat(IntStream.of(bar.where(X -> X.x() < 17 * DP))
                            .mapToDouble(i -> speeds[i])
                            .average()
                            .orElseThrow())
                    .isCloseTo(-0.2, withinPercentage(20));
        }
    }

    private static CaseBuilder fitted() {
        CaseBuilder builder = new CaseBuilder(2).under(Formulation.FITTED);
        builder.cfl = OptionalDouble.empty();
        return builder;
    }

    /** A corner of a prism's outline, in spacings. */
    private static Point corner(double x, double z) {
        return new Point(x * DP, -1, z * DP);
    }

    private static Point onCircle(double angle) {
        return corner(10 + 6 * Math.cos(angle), 10 + 6 * Math.sin(angle));
    }

    /** A wall beneath the cells of the row z = 0. */
    private static String floor(String cards) {
        return "<wall name='floor'><point z='" + -DP / 2 + "'/><normal z='1'/>" + cards + "</wall>";
    }

    /** Two rough arms, three spacings apart. */
    private static CaseBuilder fork(String cards) {
        return fitted().box(24, 1, 11)
                .box(0, new Point(4, 0, 4), 22, 1, 3)
                .body(
                        1,
                        cards + CaseBuilder.value("kfric", 0.3) + CaseBuilder.value("restcoef", 0.8)
                                + "<probe name='upper' x='0.23' z='0.065'/><probe name='lower' x='0.23' z='0.035'/>");
    }

    /** Throws the arms at each other, until their ends would be two spacings deep in each other. */
    private static void clap(SolverFixture fixture) {
        Simulation simulation = fixture.start();
        fixture.body(0).move(X -> new Point(0, 0, -10 * X.x() * Math.signum(Math.rint(X.z() / DP) - 5)));
        fixture.advanceTo(simulation, 0.012);
    }

    /** All but what the column of contact holds, so that nothing can hide there. */
    private static double heldByBodies(SolverFixture fixture) {
        return DoubleStream.of(fixture.totals("Kinetic Strain Hourglass")).sum();
    }

    private static DoubleSummaryStatistics heights(BodyState body) {
        Point[] u = body.vectors(body.solid.fields().displacement());
        return IntStream.range(0, u.length)
                .mapToDouble(i -> body.X[i].z() + u[i].z())
                .summaryStatistics();
    }

    private static List<String> warnings(SolverFixture fixture) {
        fixture.model.physics().parts().forEach(part -> part.collect(fixture.backend));
        return fixture.model.physics().parts().stream()
                .flatMap(part -> part.warnings().stream())
                .toList();
    }
}
