package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.CaseBuilder.DP;
import static spall.simulation.physics.CaseBuilder.POISSON;
import static spall.simulation.physics.CaseBuilder.YOUNG;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import spall.components.Fields;
import spall.components.Section;
import spall.engine.ranks.Ranks;
import spall.engine.ranks.ThreadRanks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.geometry.Point;
import spall.simulation.assembly.Simulation;

/** What mechanics demands of tied bodies, in every section. */
class SeamsTest {
    private static final String UNDAMPED = "<artvisc factor1='0' factor2='0'/>";

    private final Random random = new Random(5);

    /** Each section's normal stresses follow from Hooke's law. A ring's shear would not be in equilibrium. */
    @ParameterizedTest
    @CsvSource({
        "INCLUSION, 1",
        "INCLUSION, 2",
        "JUNCTION, 3",
        "JUNCTION, 4",
        "CORED_BALL, 5",
        "CORED_BALL, 6",
        "STUD, 7"
    })
    void uniformStressPassesThroughASeam(TiedPart part, long seed) {
        Random lot = new Random(seed);
        boolean ring = part.section == Section.AXISYMMETRIC;
        PlainTensor H = PlainTensor.of(i -> BodyState.point(j ->
                part.section.spans(i) && part.section.spans(j) && (i == j || !ring) ? lot.nextDouble(-1e-5, 1e-5) : 0));
        double across =
                switch (part.section) {
                    case AXISYMMETRIC -> H.x().x();
                    case PLANE_STRESS -> -POISSON / (1 - POISSON) * H.trace();
                    case PLANE_STRAIN, SOLID -> 0;
                };
        PlainTensor P = H.plus(H.transposed())
                .times(0.5)
                .plus(PlainTensor.I.times(POISSON / (1 - 2 * POISSON) * (H.trace() + across)))
                .times(YOUNG / (1 + POISSON));
        String traction = IntStream.range(0, 3)
                .filter(part.section::spans)
                .mapToObj(i -> " %s='(%s)*nx + (%s)*ny + (%s)*nz'"
                        .formatted(
                                "xyz".charAt(i),
                                P.row(i).x(),
                                P.row(i).y(),
                                P.row(i).z()))
                .collect(Collectors.joining("", "<traction", "/>"));
        try (SolverFixture fixture = new SolverFixture(part.builder(lot, traction))) {
            fixture.bodies().forEach(body -> body.displace(H::times));
            SolverFixture.Probe forces = fixture.probe(Fields::netForce);
            for (BodyState body : fixture.bodies()) {
                Point[] force = body.vectors(forces.of(body));
                double dx = body.solid.dx();
                for (int i = 0; i < force.length; i++) {
                    double face = Math.pow(dx, body.solid.dim() - 1) * (ring ? 2 * Math.PI * body.X[i].x() : 1);
                    assertThat(force[i].norm() / face / Math.sqrt(P.squaredNorm()))
                            .as("at %s", body.X[i])
                            .isLessThan(2e-3);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theForceIsTheGradientOfTheEnergyAndChangesNeitherMomentum(TiedPart part) {
        try (SolverFixture fixture = new SolverFixture(part.builder(random, ""))) {
            // A sheet's first search for its thickness is exact only at small strains.
            List<Point[]> u = noise(fixture, (part.section == Section.PLANE_STRESS ? 1e-4 : 0.01) * DP);
            List<Point[]> du = noise(fixture, 1e-7 * DP);
            displace(fixture, u, du, 0);
            SolverFixture.Probe forces = fixture.force("");
            double work = 0;
            double largest = 0;
            Point sum = Point.ZERO;
            Point torque = Point.ZERO;
            for (int b = 0; b < u.size(); b++) {
                BodyState body = fixture.body(b);
                Point[] force = body.vectors(forces.of(body));
                largest = Math.max(largest, PlainSolver.largest(force));
                for (int i = 0; i < force.length; i++) {
                    work += force[i].dot(du.get(b)[i]);
                    sum = sum.plus(force[i]);
                    torque = torque.plus(body.X[i].plus(u.get(b)[i]).cross(force[i]));
                }
            }
            boolean ring = part.section == Section.AXISYMMETRIC;
            assertThat(ring ? Math.abs(sum.z()) : sum.norm()).isLessThan(1e-11 * largest);
            assertThat(ring ? 0 : torque.norm()).isLessThan(1e-10 * DP * largest);

            Pipeline observation = fixture.model.observation(false).compile(fixture.backend, Backend.Pace.OCCASIONAL);
            double rise = 0;
            for (int sign : new int[] {1, -1}) {
                displace(fixture, u, du, sign);
                fixture.model.stepper().observe(observation);
                rise += sign * Arrays.stream(fixture.totals("Strain Hourglass")).sum() / 2;
            }
            assertThat(rise).isCloseTo(-work, withinPercentage(1e-3));
        }
    }

    static Stream<Arguments> mismatches() {
        Point corner = new Point(0.08, 0, 0);
        return Stream.of(
                argumentSet("steel on rubber", pair(Point.ZERO, corner.plus(new Point(0, 0, 0.04)), 7800, 2e11, 1)),
                argumentSet(
                        "a light foam of the same wave speed",
                        pair(Point.ZERO, corner.plus(new Point(0, 0, 0.04)), 1, 1e3, 1)),
                argumentSet(
                        "a heavy coating of the same wave speed",
                        pair(Point.ZERO, corner.plus(new Point(0, 0, 0.005)), 1e6, 1e9, 4)),
                argumentSet(
                        "a slow coating five times as fine",
                        pair(Point.ZERO, corner.plus(new Point(0, 0, 0.004)), 25e3, 1e6, 5)),
                argumentSet(
                        "a seam of a tenth of a cell",
                        pair(new Point(0.079, 0, 0), new Point(0.13, 0, 0.04), 1000, 1e6, 1)));
    }

    /** Near the limit the energy of the fastest modes swings widely, but an unstable one would grow without bound. */
    @ParameterizedTest
    @MethodSource("mismatches")
    void unlikeBodiesAreStableAtTheAutomaticStep(CaseBuilder builder) {
        try (SolverFixture fixture = new SolverFixture(builder)) {
            Simulation simulation = fixture.start();
            fixture.bodies()
                    .forEach(body -> body.move(_ -> body.noise(random, 0.01 / Math.sqrt(body.solid.density()))));
            simulation.observe();
            double start = fixture.totals("Kinetic")[0];
            for (int step = 0; step < 400; step++) {
                simulation.advance();
            }
            simulation.observe();
            assertThat(Arrays.stream(fixture.totals(SolverFixture.ENERGIES)).sum())
                    .isLessThan(2 * start);
            double crossing = fixture.bodies().stream()
                    .mapToDouble(body -> body.solid.dx() / body.solid.waveSpeed())
                    .min()
                    .orElseThrow();
            assertThat(fixture.model.stepper().dt() / crossing)
                    .as("the step in dx / c")
                    .isGreaterThan(0.25);
        }
    }

    /** The seam lies in the top slab, so that the first rank owns none of it. */
    @Test
    void threeRanksAgreeWithOne() {
        CaseBuilder builder = CaseBuilder.in(Section.AXISYMMETRIC)
                .card("<symmetry z='0'/>")
                .share("timestep", 5e-5)
                .block(1, Point.ZERO, new Point(0.06, 0, 0.3))
                .sphere(2, new Point(0, 0, 0.3), 0.04)
                .body(1, "")
                .body(2, value("mapfac", 2))
                .tie(1, 2);
        Map<Point, Point> alone = forces(builder, Ranks.single());
        builder.eager = true;
        Map<Point, Point> together = new HashMap<>();
        ThreadRanks.run(3, ranks -> forces(builder, ranks)).forEach(together::putAll);
        double largest = PlainSolver.largest(alone.values().toArray(Point[]::new));
        assertThat(together)
                .hasSameSizeAs(alone)
                .allSatisfy((X, f) -> assertThat(f.minus(alone.get(X)).norm()).isLessThan(1e-11 * largest));
    }

    private static Map<Point, Point> forces(CaseBuilder builder, Ranks ranks) {
        try (SolverFixture fixture = new SolverFixture(builder, SolverFixture.SCALAR, 1, ranks)) {
            Simulation simulation = fixture.start();
            fixture.bodies()
                    .forEach(body -> body.move(X ->
                            BodyState.point(axis -> Math.sin(X.dot(new Point(731, 397, 563)) * (axis + 1)))));
            for (int step = 0; step < 6; step++) {
                simulation.advance();
            }
            SolverFixture.Probe probe = fixture.probe(Fields::netForce);
            Map<Point, Point> forces = new HashMap<>();
            fixture.bodies().forEach(body -> forces.putAll(body.byPosition(probe.of(body))));
            return forces;
        }
    }

    /** A block of the usual solid, and another tied on top of it. */
    private static CaseBuilder pair(Point low, Point high, double density, double young, int mapfac) {
        return CaseBuilder.in(Section.PLANE_STRAIN)
                .block(1, new Point(0, 0, -0.05), new Point(0.08, 0, 0))
                .block(2, low, high)
                .body(1, UNDAMPED)
                .body(
                        2,
                        UNDAMPED
                                + value("density", density)
                                + value("youngmod", young)
                                + value("poissratio", 0.3)
                                + value("mapfac", mapfac))
                .tie(1, 2);
    }

    private List<Point[]> noise(SolverFixture fixture, double size) {
        return fixture.bodies().stream()
                .map(body ->
                        Arrays.stream(body.X).map(_ -> body.noise(random, size)).toArray(Point[]::new))
                .toList();
    }

    private static void displace(SolverFixture fixture, List<Point[]> u, List<Point[]> du, int sign) {
        for (int b = 0; b < u.size(); b++) {
            Point[] sum = u.get(b).clone();
            Point[] step = du.get(b);
            Arrays.setAll(sum, i -> sum[i].plus(step[i].times(sign)));
            fixture.body(b).set(fixture.body(b).solid.fields().displacement(), sum);
        }
    }
}
