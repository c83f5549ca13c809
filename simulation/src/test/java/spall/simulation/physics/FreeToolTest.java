package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.ToolFixture.CENTRE;
import static spall.simulation.physics.ToolFixture.assertNear;
import static spall.simulation.physics.ToolFixture.load;
import static spall.simulation.physics.ToolFixture.rigid;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.engine.schedule.UniformFormula;
import spall.geometry.Point;
import spall.math.Scalar;
import spall.systems.integrators.Stepper;
import spall.systems.integrators.TimeStep;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.tools.FreeTool;
import spall.systems.tools.RigidBody;

/** A free tool under the real integrators, with steps of uneven length, against the mechanics of rigid bodies. */
class FreeToolTest {
    private static final double MASS = 12;

    /** Of a box of 1 by 2 by 3 with that mass. */
    private static final Point INERTIA = new Point(13, 10, 5);

    private static final Point CORNER = CENTRE.plus(new Point(0.5, 1, 1.5));
    private static final String THROWN = rigid("<mass value='12'/><velocity x='30' z='40'/>");

    @TempDir
    Path folder;

    /** Stands in for contact with a force on one corner of the tool. The stepper also needs a body, which rests. */
    private final class Flight implements Physics, AutoCloseable {
        final SolverFixture resting = new SolverFixture(new CaseBuilder(2).box(3, 1, 3));
        final ToolFixture fixture;
        final Stepper stepper;
        private final Function<Point, Point> force;
        private final Pipeline step;
        private final Pipeline observation;
        private final double longest;
        private final Uniform limit = new Uniform("limit");
        private boolean observing;

        Flight(Stepper.Method method, int dim, Point gravity, double longest, Function<Point, Point> force) {
            this.force = force;
            this.longest = longest;
            limit.set(longest / 2);
            fixture = new ToolFixture(
                    folder, dim, THROWN, "", gravity, resting.model.stepper().clock());
            List<Physics> parts = new ArrayList<>(resting.model.physics().parts());
            parts.addAll(List.of(fixture.tool, this));
            stepper = new Stepper(
                    method,
                    new TimeStep.Policy(OptionalDouble.empty(), OptionalDouble.empty(), true, false),
                    List.of(resting.body(0).solid),
                    new CombinedPhysics(parts),
                    fixture.clock);
            step = stepper.step().compile(resting.backend, Backend.Pace.OCCASIONAL);
            observation = stepper.observation("look").compile(resting.backend, Backend.Pace.OCCASIONAL);
            observe();
            stepper.plan();
        }

        @Override
        public void schedule(StepStage stage, Schedule schedule) {
            if (stage == StepStage.FORCE) {
                schedule.host(
                        "corner",
                        () -> fixture.tool.receive(load(force.apply(fixture.now(CORNER)), CORNER, 0), !observing));
            }
        }

        @Override
        public Scalar stepLimit() {
            return limit.symbol();
        }

        void advance(int count) {
            for (int k = 0; k < count; k++) {
                limit.set(longest * ((stepper.steps() + 1) % 3 == 0 ? 0.5 : 1));
                stepper.advance(step);
            }
            observe();
        }

        private void observe() {
            observing = true;
            stepper.observe(observation);
            observing = false;
        }

        @Override
        public void close() {
            resting.close();
        }
    }

    private static Point spring(Point corner) {
        return CORNER.minus(corner).times(2e5);
    }

    @ParameterizedTest
    @EnumSource
    void itFallsAlongAParabola(Stepper.Method method) {
        try (Flight flight = new Flight(method, 2, new Point(0, 500, -1000), 1e-4, _ -> Point.ZERO)) {
            flight.advance(100);
            double t = flight.stepper.time();
            ToolFixture tool = flight.fixture;
            Point position = CENTRE.plus(new Point(30 * t, 0, 40 * t - 500 * t * t));
            Point velocity = new Point(30, 0, 40 - 1000 * t);
            assertNear(tool.columns("Bodies.csv", "X"), position, 1e-12);
            assertNear(tool.columns("Bodies.csv", "Vx"), velocity, 1e-11);
            assertNear(tool.columns("Loads.csv", "Ux"), position.minus(CENTRE), 1e-12);
            assertNear(tool.totals("P"), velocity.times(MASS), 1e-10);
            assertNear(tool.totals("L"), position.cross(velocity).times(MASS), 1e-9);
            assertThat(tool.total("Kinetic") - tool.total("External")).isCloseTo(MASS * 2500 / 2, within(1e-8));
        }
    }

    @ParameterizedTest
    @EnumSource
    void onASpringItKeepsItsAngularMomentumAndConvergesAtSecondOrder(Stepper.Method method) {
        double[] errors = new double[2];
        for (int level = 0; level < 2; level++) {
            try (Flight flight = new Flight(method, 3, Point.ZERO, 2e-4 / (1 + level), FreeToolTest::spring)) {
                flight.advance(300 * (1 + level));
                ToolFixture tool = flight.fixture;
                Point corner = tool.now(CORNER);
                errors[level] =
                        corner.minus(cornerByEuler(flight.stepper.time())).norm();
                Point aboutAnchor = tool.totals("L").minus(CORNER.cross(tool.totals("P")));
                assertNear(
                        aboutAnchor,
                        CENTRE.minus(CORNER).cross(new Point(30, 0, 40)).times(MASS),
                        1e-9);
                double energy = tool.total("Kinetic") + spring(corner).dot(CORNER.minus(corner)) / 2;
                assertThat(energy).isCloseTo(MASS * 2500 / 2, withinPercentage(0.1));
            }
        }
        assertThat(errors[1]).isLessThan(1e-3);
        assertThat(errors[0] / errors[1]).isCloseTo(4, within(0.2));
    }

    /** Newton's and Euler's equations by Runge-Kutta: position, velocity, angular velocity along the axes, and axes. */
    private static Point cornerByEuler(double time) {
        List<Point> y = List.of(CENTRE, new Point(30, 0, 40), Point.ZERO, Point.unit(0), Point.unit(1), Point.unit(2));
        double h = time / 4000;
        for (int step = 0; step < 4000; step++) {
            List<Point> a = rates(y);
            List<Point> b = rates(plus(y, a, h / 2));
            List<Point> c = rates(plus(y, b, h / 2));
            List<Point> d = rates(plus(y, c, h));
            y = plus(plus(plus(plus(y, a, h / 6), b, h / 3), c, h / 3), d, h / 6);
        }
        return y.get(0).plus(inSpace(y, CORNER.minus(CENTRE)));
    }

    private static List<Point> rates(List<Point> y) {
        Point arm = inSpace(y, CORNER.minus(CENTRE));
        Point force = spring(y.get(0).plus(arm));
        Point moment = arm.cross(force);
        Point w = y.get(2);
        Point spin = inSpace(y, w);
        Point euler = new Point(
                (moment.dot(y.get(3)) + (INERTIA.y() - INERTIA.z()) * w.y() * w.z()) / INERTIA.x(),
                (moment.dot(y.get(4)) + (INERTIA.z() - INERTIA.x()) * w.z() * w.x()) / INERTIA.y(),
                (moment.dot(y.get(5)) + (INERTIA.x() - INERTIA.y()) * w.x() * w.y()) / INERTIA.z());
        return List.of(
                y.get(1),
                force.times(1 / MASS),
                euler,
                spin.cross(y.get(3)),
                spin.cross(y.get(4)),
                spin.cross(y.get(5)));
    }

    private static Point inSpace(List<Point> y, Point p) {
        return y.get(3).times(p.x()).plus(y.get(4).times(p.y())).plus(y.get(5).times(p.z()));
    }

    private static List<Point> plus(List<Point> y, List<Point> rates, double h) {
        return IntStream.range(0, y.size())
                .mapToObj(k -> y.get(k).plus(rates.get(k).times(h)))
                .toList();
    }

    @ParameterizedTest
    @EnumSource
    void neitherLookingNorResumingChangesABit(Stepper.Method method) {
        Point gravity = new Point(0, 0, -10);
        try (Flight whole = new Flight(method, 3, gravity, 2e-4, FreeToolTest::spring);
                Flight before = new Flight(method, 3, gravity, 2e-4, FreeToolTest::spring);
                Flight after = new Flight(method, 3, gravity, 2e-4, FreeToolTest::spring)) {
            whole.advance(60);
            before.advance(13);
            before.advance(12);
            List<Uniform> saved = before.stepper.carried();
            assertThat(saved).extracting(Uniform::name).doesNotHaveDuplicates();
            for (int k = 0; k < saved.size(); k++) {
                after.stepper.carried().get(k).set(saved.get(k).get());
            }
            after.advance(35);
            assertThat(after.fixture.now(CORNER)).isEqualTo(whole.fixture.now(CORNER));
            assertThat(after.fixture.totals("L")).isEqualTo(whole.fixture.totals("L"));
            assertThat(after.fixture.total("External")).isEqualTo(whole.fixture.total("External"));
        }
    }

    @Test
    void aTumblingToolKeepsItsEnergyAndBoundsItsSpeed() {
        ToolFixture fixture = new ToolFixture(folder, 3, rigid("<mass value='12'/>"), "", Point.ZERO, new Clock());
        Point blow = new Point(3, 1, -2);
        Point moment = CORNER.minus(CENTRE).cross(blow);
        fixture.clock.kick().set(1);
        fixture.tool.receive(load(blow, CORNER, 0), true);
        ((FreeTool) fixture.tool).advance();
        double[] none = new double[RigidBody.LOAD];
        for (int step = 1; step <= 5000; step++) {
            Point from = fixture.now(CORNER);
            double speed = fixture.tool.speed();
            assertThat(fixture.at(0.02 * step, CORNER).minus(from).norm() / 0.02)
                    .isLessThan(speed);
            fixture.tool.receive(none, true);
            ((FreeTool) fixture.tool).advance();
        }
        fixture.tool.receive(none, false);
        double spinning = IntStream.range(0, 3)
                .mapToDouble(k -> moment.get(k) * moment.get(k) / INERTIA.get(k))
                .sum();
        assertThat(fixture.total("Kinetic")).isCloseTo((blow.dot(blow) / MASS + spinning) / 2, withinPercentage(1e-8));
    }

    @Test
    void theStepFollowsTheSwingOfTheLightestCorner() {
        ToolFixture fixture = new ToolFixture(folder, 2, THROWN, "", Point.ZERO, new Clock());
        assertThat(UniformFormula.valueOf(fixture.tool.stepLimit())).isInfinite();
        fixture.tool.receive(load(Point.ZERO, CORNER, 3e6), true);
        // Pushed across its diagonal, a corner of a rectangle moves as a quarter of the mass would.
        assertThat(UniformFormula.valueOf(fixture.tool.stepLimit()))
                .isCloseTo(0.5 * Math.sqrt(MASS / 4 / 3e6), withinPercentage(1e-9));
    }
}
