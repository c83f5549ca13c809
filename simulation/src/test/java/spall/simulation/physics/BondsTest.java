package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.simulation.physics.CaseBuilder.DP;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.BadInputException;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.graph.Variable;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.systems.neighbours.Measure;

class BondsTest {
    private static final Point THROUGH = new Point(0, 2, 0);

    @ParameterizedTest
    @CsvSource({"2, false, 24", "3, false, 178", "2, true, 8", "3, true, 26"})
    void countsOfAnInnerParticle(int dim, boolean nearest, int bonds) {
        CaseBuilder builder = new CaseBuilder(dim)
                .box(7, dim == 2 ? 1 : 7, 7)
                .body(1, nearest ? CaseBuilder.value("nbsrange", 1) : "");
        try (SolverFixture fixture = new SolverFixture(builder)) {
            double[] counts = fixture.body(0).measure(Measure.BONDS);
            assertThat(counts[counts.length / 2]).isEqualTo(bonds);
        }
    }

    @ParameterizedTest
    @CsvSource({"0, 0, 0.1, 0.03, 1", "0.04, -0.03, 0.052, 0.0171, 2"})
    void aRingCylinderHasItsExactVolume(double x, double y, double z, double radius, int mapfac) {
        Point top = new Point(x, y, z);
        try (SolverFixture fixture =
                new SolverFixture(new CaseBuilder(3).rings(top, radius).body(1, CaseBuilder.value("mapfac", mapfac)))) {
            assertThat(Arrays.stream(fixture.body(0).measure(Measure.VOLUME)).sum())
                    .isCloseTo(Math.PI * radius * radius * top.norm(), withinPercentage(1e-11));
        }
    }

    /** A limit in an expression often lies on a layer of particles, where the last bit decides what it selects. */
    @Test
    void positionsAreTheSameToTheBitAtAnyWidth() {
        CaseBuilder builder = Problems.longBar().builder;
        try (SolverFixture narrow = new SolverFixture(builder, 128, 1);
                SolverFixture wide = new SolverFixture(builder, 512, 1)) {
            assertThat(IntStream.range(0, wide.body(0).X.length)
                            .filter(i -> !narrow.body(0).X[i].equals(wide.body(0).X[i]))
                            .count())
                    .isZero();
        }
    }

    @ParameterizedTest
    @CsvSource({"1, 0, 128", "2, 0, 512", "3, 0, 256", "4, 1, 512", "5, 1, 128", "6, 1, 0"})
    void sumsOverARaggedBodyMissNoBondAndAddNone(int seed, int thick, int bits) {
        Random random = new Random(seed);
        int length = thick == 0 ? 300 : 40;
        CaseBuilder builder = new CaseBuilder(2 + thick).body(1, "");
        builder.coefh = thick == 0 ? 1.3 : 1;
        for (int k = 0; k < 12; k++) {
            Point corner = new Point(random.nextInt(length), thick * random.nextInt(6), random.nextInt(12));
            builder.box(
                    1, corner, random.nextInt(2, length / 4), 1 + thick * random.nextInt(1, 4), random.nextInt(2, 5));
        }
        try (SolverFixture fixture = new SolverFixture(builder, bits, 1)) {
            BodyState body = fixture.body(0);
            double[] f = random.doubles(body.X.length).toArray();
            Archetype archetype = body.solid.archetype();
            Component field = archetype.declare("field", Lifetime.STATE, Real.DOUBLE);
            Component sums = archetype.declare("sums", Lifetime.RESULT, Real.DOUBLE, Variable.fresh("sum", 2));
            body.set(field, 0, i -> f[i]);
            new Schedule("sums", fixture.model.world(), Schedule.Mode.ISOLATE)
                    .run(
                            archetype,
                            EntitySystem.of(
                                    "sums",
                                    p -> p.set(
                                            sums,
                                            List.of(
                                                    p.weightedSum(j -> j.scalar(field)),
                                                    p.sum(bond -> bond.w()
                                                            .times(bond.j().scalar(field)))))))
                    .compile(fixture.backend, Backend.Pace.OCCASIONAL)
                    .run();
            PlainBonds plain = new PlainBonds(new Problem(builder), body.X);
            double[] expected = IntStream.range(0, f.length)
                    .mapToDouble(i -> plain.sum(i, bond -> bond.w() * f[bond.j()]))
                    .toArray();
            assertThat(body.numbers(sums, 0)).containsExactly(expected, within(1e-11 / (DP * DP)));
            assertThat(body.numbers(sums, 1)).containsExactly(expected, within(1e-11 / (DP * DP)));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, -1})
    void aParticleOnANotchStaysWithTheSideThatTheNormalPointsTo(int side) {
        String notch =
                CaseBuilder.quad("notch", new Point(0.04 - side, -1, 3 * DP), new Point(2 * side, 0, 0), THROUGH);
        try (SolverFixture fixture =
                new SolverFixture(new CaseBuilder(2).box(9, 1, 7).body(1, notch + CaseBuilder.value("nbsrange", 1)))) {
            BodyState body = fixture.body(0);
            double[] counts = body.measure(Measure.BONDS);
            int[] column = body.where(X -> Math.abs(X.x() - 4 * DP) < DP / 2);
            assertThat(new double[] {counts[column[3 - side]], counts[column[3]], counts[column[3 + side]]})
                    .containsExactly(5, 5, 8);
        }
    }

    @Test
    void dropsAParticleThatANotchCutsOff() {
        String notch = CaseBuilder.quad("notch", new Point(-0.1, -1, 0.105), new Point(0.2, 0, -0.2), THROUGH);
        try (SolverFixture fixture =
                new SolverFixture(new CaseBuilder(2).box(15, 1, 12).body(1, notch))) {
            assertThat(fixture.body(0).X).hasSize(15 * 12 - 1);
            assertThat(fixture.body(0).where(X -> X.norm() < DP / 2)).isEmpty();
            assertThat(fixture.diagnostics.warnings()).anyMatch(warning -> warning.contains("dropped 1 stray"));
        }
    }

    @Test
    void refusesABodyOneParticleThick() {
        String slice = CaseBuilder.quad("notch", new Point(-1, -1, DP / 2), new Point(2, 0, 0), THROUGH);
        List<CaseBuilder> thin = List.of(
                new CaseBuilder(2).box(9, 1, 1),
                new CaseBuilder(3).box(6, 1, 6),
                new CaseBuilder(3).box(1, 1, 1),
                new CaseBuilder(2).box(9, 1, 9).body(1, slice));
        for (CaseBuilder builder : thin) {
            assertThatThrownBy(() -> new SolverFixture(builder).close())
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("one particle thick at (");
        }
    }

    @Test
    void warnsOfANotchThatCutsNothing() {
        String notch = CaseBuilder.quad("notch", new Point(0, -1, 0.055), new Point(1, 0, 0), THROUGH);
        try (SolverFixture fixture =
                new SolverFixture(new CaseBuilder(2).box(6, 1, 6).body(1, notch))) {
            assertThat(fixture.diagnostics.warnings())
                    .singleElement()
                    .asString()
                    .contains("notch 1 cuts no bond");
        }
    }
}
