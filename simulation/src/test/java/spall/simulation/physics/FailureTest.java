package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.CaseBuilder.DENSITY;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import spall.components.FailureFields;
import spall.components.Fields;
import spall.components.Section;
import spall.diagnostics.BadInputException;
import spall.engine.ecs.Component;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;
import spall.systems.failure.Fragments;
import spall.systems.forces.Formulation;
import spall.systems.physics.BalanceTerm;

/** Particles that fail, on shapes and cracks that do not follow the lattice. */
class FailureTest {
    /** It fails only where a test says so. */
    private static final String UNBREAKABLE = "<failure name='spall' stress='1e12'/>";

    private static final String METAL = value("constitmodel", 3) + value("yieldstress", 2e4)
            + "<eos name='mie-gruneisen' c0='30' s='1.4' gamma='2'/>"
            + "<failure name='plastic-strain' limit='0.25'/><failure name='spall' stress='5e4' ductility='3'/>";

    static Stream<Arguments> bursting() {
        return Stream.of(
                argumentSet("holed plate", AwkwardPart.HOLED_PLATE.builder(), false),
                argumentSet("wedge, symplectic", AwkwardPart.WEDGE.builder(), true),
                argumentSet("sheet", AwkwardPart.NOTCHED_PLATE.builder().card(value("section", "plane-stress")), false),
                argumentSet("turned block", AwkwardPart.TURNED_BLOCK.builder(), false),
                argumentSet("ring cylinder", AwkwardPart.TUBE.builder(), false));
    }

    @ParameterizedTest
    @MethodSource("bursting")
    void aSpinningBodyThatBurstsKeepsItsMassMomentumAndBooks(CaseBuilder builder, boolean symplectic) {
        builder.symplectic = symplectic;
        builder.cfl = OptionalDouble.of(0.25);
        try (SolverFixture fixture = new SolverFixture(builder.body(1, METAL))) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            Point middle = middle(body);
            Random random = new Random(3);
            body.move(X -> X.minus(middle)
                    .times(150)
                    .plus(Point.unit(1).cross(X.minus(middle)).times(120))
                    .plus(body.noise(random, 0.5))
                    .plus(Point.unit(0)));
            simulation.observe();
            double energy = held(fixture);
            double[] momentum = fixture.totals("Px Py Pz");
            double spin = fixture.totals("Ly")[0];

            fixture.advanceTo(simulation, 8e-3);
            List<double[]> pieces = pieces(fixture);
            double mass = DENSITY
                    * Arrays.stream(body.slots)
                            .mapToDouble(body.solid.kinematics().volumes())
                            .sum();
            assertThat(pieces.stream().mapToDouble(row -> row[9]).sum()).isGreaterThan(0.05 * body.X.length);
            assertThat(pieces.stream().mapToDouble(row -> row[1]).sum()).isCloseTo(mass, withinPercentage(1e-9));
            assertThat(fixture.totals("Px Py Pz")).containsExactly(momentum, within(1e-11 * mass));
            assertThat(fixture.totals("Ly")[0]).isCloseTo(spin, withinPercentage(0.1));
            assertThat(fixture.totals("Failure")[0]).isPositive();
            assertThat(held(fixture)).isCloseTo(energy, withinPercentage(1));
            assertThat(fixture.model.stepper().dt())
                    .isGreaterThan(fixture.model.timeStep().atRest() / 15);
        }
    }

    /** Each crack is as thin as one can be that no nearest neighbours reach across. */
    @ParameterizedTest
    @CsvSource({
        "PLANE_STRAIN, 1, 0, 0",
        "PLANE_STRAIN, 1, 0, 1",
        "PLANE_STRESS, 2, 0, -1",
        "SOLID, 1, 1, 1",
        "SOLID, 3, 1, 2"
    })
    void noBondReachesAcrossACrackThatIsOneParticleWide(Section section, double x, double y, double z) {
        Point normal = new Point(x, y, z).times(1 / Math.max(Math.abs(x), Math.abs(z)));
        try (SolverFixture fixture = new SolverFixture(cube(section, 10).body(1, UNBREAKABLE))) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            Point middle = middle(body);
            ToDoubleFunction<Point> height = X -> X.minus(middle).dot(normal) / DP - 0.1;
            breakWhere(body, X -> Math.abs(height.applyAsDouble(X)) < 0.5);
            fixture.advanceTo(simulation, 2e-3);

            body.move(X ->
                    normal.times(Math.abs(height.applyAsDouble(X)) < 0.5 ? 0 : Math.signum(height.applyAsDouble(X))));
            simulation.observe();
            double kinetic = fixture.totals("Kinetic")[0];
            fixture.advanceTo(simulation, 0.012);
            assertThat(fixture.totals("Kinetic")[0]).isCloseTo(kinetic, withinPercentage(1e-6));
            assertThat(pieces(fixture).stream().filter(row -> row[8] > 1)).hasSize(2);
        }
    }

    /** A large body has a shorter program for the rows that no failure has come near, as the eager back end has for any. */
    @Test
    void aCrackThatRunsIntoSoundRowsIsTheSameWithTheirShorterProgram() {
        List<double[]> outcomes = new ArrayList<>();
        for (boolean eager : List.of(false, true)) {
            CaseBuilder builder = cube(Section.PLANE_STRAIN, 48).body(1, UNBREAKABLE);
            builder.eager = eager;
            try (SolverFixture fixture = new SolverFixture(builder)) {
                Simulation simulation = fixture.start();
                BodyState body = fixture.body(0);
                Random random = new Random(5);
                body.move(_ -> body.noise(random, 0.5));
                for (int step = 1; step <= 24; step++) {
                    double tip = step * DP;
                    breakWhere(body, X -> X.z() < tip && Math.abs(X.x() - X.z() - 10 * DP) < 0.5 * DP);
                    simulation.advance();
                }
                outcomes.add(body.numbers(body.solid.fields().velocity(), 0));
            }
        }
        assertThat(outcomes.getLast()).containsExactly(outcomes.getFirst(), within(1e-9));
    }

    @Test
    void aClosedCrackCarriesCompression() {
        try (SolverFixture fixture =
                new SolverFixture(cube(Section.PLANE_STRAIN, 11).body(1, UNBREAKABLE))) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            double crack = middle(body).x();
            breakWhere(body, X -> Math.abs(X.x() - crack) < 0.5 * DP);
            fixture.advanceTo(simulation, 2e-3);
            body.move(X -> Point.unit(0).times(Math.abs(X.x() - crack) < 0.5 * DP ? 0 : -Math.signum(X.x() - crack)));
            fixture.advanceTo(simulation, 0.02);
            // The halves have met at 1 m/s each, and bounced.
            assertThat(pieces(fixture).subList(0, 2))
                    .allSatisfy(row ->
                            assertThat(row[5] * Math.signum(row[2] - crack)).isBetween(0.6, 1.0));
        }
    }

    /** A field this rough gives every set of bonds another fit. */
    @ParameterizedTest
    @EnumSource(names = {"AXISYMMETRIC", "SOLID"})
    void losingNeighboursDoesNotChangeAParticlesStrain(Section section) {
        try (SolverFixture fixture = new SolverFixture(cube(section, 7).body(1, UNBREAKABLE))) {
            Simulation simulation = fixture.start();
            BodyState body = fixture.body(0);
            Random random = new Random(4);
            Point[] rough = Arrays.stream(body.X)
                    .map(_ -> body.noise(random, 0.03 * DP))
                    .toArray(Point[]::new);
            SolverFixture.Probe probe = fixture.probe(Fields::gradient);
            body.set(body.solid.fields().displacement(), rough);
            double[] before = body.numbers(probe.of(body), 2);
            for (int round = 0; round < 2; round++) {
                breakWhere(body, _ -> random.nextDouble() < 0.04);
                for (int step = 0; step < 2; step++) {
                    simulation.advance();
                    body.set(body.solid.fields().displacement(), rough);
                    body.move(_ -> Point.ZERO);
                }
            }
            double[] after = body.numbers(probe.of(body), 2);
            double[] exposure = body.numbers(body.solid.failure().orElseThrow().exposure(), 0);
            int[] exposed = IntStream.range(0, after.length)
                    .filter(i -> exposure[i] == FailureFields.EXPOSED)
                    .toArray();
            assertThat(exposed).hasSizeGreaterThan(5);
            for (int i : exposed) {
                assertThat(after[i]).isCloseTo(before[i], within(1e-12));
            }
        }
    }

    @Test
    void aTieLetsGoWhereEitherSideFails() {
        CaseBuilder builder = cube(Section.PLANE_STRAIN, 6)
                .block(2, new Point(6 * DP, 0, 0), new Point(10 * DP, 0, 6 * DP))
                .body(1, UNBREAKABLE)
                .body(2, "")
                .tie(1, 2);
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            breakWhere(fixture.body(0), X -> X.x() > 5 * DP);
            fixture.advanceTo(simulation, 1e-3);
            fixture.body(1).move(_ -> Point.unit(0));
            fixture.advanceTo(simulation, 0.02);
            assertThat(fixture.column("mk2.Vx")).isCloseTo(1, within(1e-9));
        }
    }

    static Stream<Arguments> mistakes() {
        String eos = "<eos name='mie-gruneisen' c0='30' s='1.4' gamma='2'/>";
        return Stream.of(
                mistake(
                        "<failure name='plastic-strain' limit='1'/>",
                        "reads Eqv_Plastic_Strain, which the material svk does not have"),
                mistake("<failure name='spal' stress='1'/>", "no failure model named", "spall"),
                mistake("<failure name='spall'/>", "spall needs stress (Pa)"),
                mistake(UNBREAKABLE + UNBREAKABLE, "the failure model", "twice"),
                mistake(
                        "<failure name='johnson-cook' d1='0.5' d2='4.9' d3='3.03'/>",
                        "d3 of johnson-cook must be at most 0"),
                mistake("<failure name='johnson-cook' d1='-1' d2='1' d3='-1'/>", "the strain to failure in tension"),
                mistake(
                        "<failure name='johnson-cook' d1='1' d2='1' d3='-1' d5='1'/>",
                        "d5 needs a material with a Temperature"),
                mistake(eos.replace("'30'", "'-30'"), "c0 (m/s) of mie-gruneisen must be above 0"),
                mistake(eos.replace("gamma", "gama"), "has no parameter", "gamma"),
                mistake(eos + CaseBuilder.fracture(10, DP), "<eos> does not work beside the phase field"),
                mistake(value("massscaling", 1), "from 1.5 to 1000"),
                argumentSet(
                        "conservative",
                        cube(Section.PLANE_STRAIN, 4)
                                .under(Formulation.CONSERVATIVE)
                                .body(1, "\n" + eos),
                        List.of("<eos> does not work under the conservative")),
                argumentSet(
                        "static",
                        cube(Section.PLANE_STRAIN, 4).card("<static/>").body(1, "\n" + UNBREAKABLE),
                        List.of("<failure> does not work with <static>")));
    }

    @ParameterizedTest
    @MethodSource("mistakes")
    void aMistakeIsNamedWithItsLine(CaseBuilder builder, List<String> words) {
        long line = builder.text()
                        .lines()
                        .takeWhile(text -> !text.matches("<(eos|failure|massscaling).*"))
                        .count()
                + 1;
        assertThatThrownBy(() -> new SolverFixture(builder).close())
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.messages())
                                .anySatisfy(message -> assertThat(message)
                                        .contains(".xml:" + line + ": ")
                                        .contains(words)));
    }

    private static Arguments mistake(String cards, String... words) {
        return argumentSet(words[0], cube(Section.PLANE_STRAIN, 4).body(1, cards), List.of(words));
    }

    private static CaseBuilder cube(Section section, int edge) {
        return CaseBuilder.in(section)
                .block(1, Point.ZERO, new Point(1, section.spans(1) ? 1 : 0, 1).times(edge * DP))
                .body(1, "");
    }

    private static void breakWhere(BodyState body, Predicate<Point> test) {
        Component damage = body.solid.archetype().component("material Damage_spall");
        double[] before = body.numbers(damage, 0);
        body.set(damage, 0, i -> test.test(body.X[i]) ? 1 : before[i]);
    }

    private static Point middle(BodyState body) {
        return Arrays.stream(body.X).reduce(Point.ZERO, Point::plus).times(1.0 / body.X.length);
    }

    private static double held(SolverFixture fixture) {
        return fixture.model.books().total(BalanceTerm.Role.HELD);
    }

    /** The rows of {@code Fragments.csv}. */
    private static List<double[]> pieces(SolverFixture fixture) {
        return new Fragments(List.of(fixture.body(0).solid)).rows(fixture.backend);
    }
}
