package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.graph.Graphs;
import spall.engine.graph.Interpolation;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/** Look-ups in tables, on the host and in kernels, against a plain linear search. */
class InterpolationTest {
    private final Random random = new Random(5);
    private double[] x = {};
    private double[] y = {};

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 3, 50})
    void constantArgumentsFoldAtOnceOrWhenSubstituted(int rows) {
        double[] places = table(rows);
        Node unknown = Node.input(new Variable("at"));
        List<Node> lookUp = List.of(Node.of(Interpolation.linear(x, y, unknown)));
        check(
                places,
                Arrays.stream(places)
                        .map(at -> Interpolation.linear(x, y, Scalar.of(at))
                                .constant()
                                .orElseThrow())
                        .toArray());
        check(
                places,
                Arrays.stream(places)
                        .map(at -> Graphs.substitute(lookUp, Map.of(unknown, Node.constant(at)))
                                .getFirst()
                                .value())
                        .toArray());
    }

    @ParameterizedTest
    @CsvSource({"0, 1", "0, 2", "0, 256", "128, 7", "256, 256", "512, 7"})
    void aKernelLooksUpEachParticlesOwnArgument(int bits, int rows) {
        double[] places = table(rows);
        check(places, Compiled.apply(bits, in -> List.of(Interpolation.linear(x, y, in.getFirst())), places)[0]);
    }

    @Test
    void aKernelRefusesALongerTable() {
        double[] places = table(Interpolation.MOST_KERNEL_ROWS + 1);
        assertThatThrownBy(() -> Compiled.apply(0, in -> List.of(Interpolation.linear(x, y, in.getFirst())), places))
                .hasMessageContaining("more than 256 rows");
    }

    @Test
    void theHostLooksUpAMillionRowsByTimeOrByPositionAndNoStepAllocates() throws Exception {
        assertThat(ChildJvm.run(ChildJvm.launcherOptions(), getClass())).containsExactly("0");
    }

    public static void main(String[] arguments) {
        new InterpolationTest().lookUpInEveryWay();
    }

    private void lookUpInEveryWay() {
        table(1_000_000);
        double[] longX = x;
        double[] longY = y;
        table(Interpolation.MOST_KERNEL_ROWS);

        RandomBlock block = new RandomBlock(new RandomBlock.Site(30, 1, 2), 2, true, 1);
        Uniform time = new Uniform("time");
        time.set(77);
        try (World world = new World(Ranks.single());
                Backend backend = CpuBackend.simd(1)) {
            Archetype body = world.add("body", block.layout(backend.lanes(Real.DOUBLE), world.ranks()));
            Component out = body.declare("out", Lifetime.RESULT, Real.DOUBLE, Variable.fresh("out", 3));
            EntitySystem curves = EntitySystem.of(
                    "curves",
                    e -> e.set(
                            out,
                            List.of(
                                    Interpolation.linear(
                                            longX, longY, time.symbol().times(1024)),
                                    Interpolation.linear(
                                            longX, longY, e.position().x().times(16384)),
                                    Interpolation.linear(
                                            x,
                                            y,
                                            time.symbol().minus(e.position().x())))));
            Pipeline pipeline = new Schedule("step", world, Schedule.Mode.ADVANCE)
                    .run(body, curves)
                    .compile(backend, Backend.Pace.EVERY_STEP);
            // A stretch of the table that the warm-up skipped is compiled again when particles first reach it.
            System.out.println(ChildJvm.allocatedInAWarmStep(backend, pipeline, 500));
            time.set(77.25);
            pipeline.run();
            for (RandomBlock.Site site : block.sites()) {
                double[] expected = {
                    plain(longX, longY, 77.25 * 1024),
                    plain(longX, longY, site.x() * 16384.0),
                    plain(x, y, 77.25 - site.x())
                };
                assertThat(IntStream.range(0, 3)
                                .mapToDouble(k -> out.get(k, block.slot(site)))
                                .toArray())
                        .containsExactly(expected, within(1e-14));
            }
        }
    }

    @Test
    void equalTablesAreOneNodeAndLaterChangesToTheArraysDoNotReachIt() {
        table(9);
        Scalar at = Node.input(new Variable("at"));
        double[] copy = y.clone();
        Scalar first = Interpolation.linear(x, y, at);
        y[4]++;
        assertThat(Interpolation.linear(x, copy, at)).isSameAs(first);
        assertThat(Interpolation.linear(x, y, at)).isNotEqualTo(first);
    }

    @Test
    void aTableMustRiseAndBeFinite() {
        double[] three = {1, 2, 3};
        for (double[] bad : List.of(new double[] {1, 1, 3}, new double[] {1, Double.NaN, 3}, new double[] {1, 2})) {
            assertThatThrownBy(() -> Interpolation.linear(bad, three, Scalar.of(0)))
                    .isInstanceOf(IllegalArgumentException.class);
        }
    }

    /** Makes a table, and returns places to try: on its rows, between them, beyond them and nowhere. */
    private double[] table(int rows) {
        x = IntStream.range(0, rows)
                .mapToDouble(k -> k - 3 + random.nextDouble(0.9))
                .toArray();
        y = random.doubles(rows, -1, 1).toArray();
        DoubleStream special = DoubleStream.of(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY, Double.NaN);
        return Stream.of(Arrays.stream(x), random.doubles(200, -5, rows), special)
                .flatMapToDouble(s -> s)
                .toArray();
    }

    private void check(double[] places, double[] actual) {
        for (int k = 0; k < places.length; k++) {
            assertThat(actual[k]).as("at %s", places[k]).isCloseTo(plain(x, y, places[k]), within(1e-14));
        }
    }

    private static double plain(double[] x, double[] y, double at) {
        for (int k = 0; k < x.length; k++) {
            if (at <= x[k]) {
                double share = k == 0 ? 0 : (x[k] - at) / (x[k] - x[k - 1]);
                return (1 - share) * y[k] + share * y[Math.max(0, k - 1)];
            }
        }
        return Double.isNaN(at) ? at : y[y.length - 1];
    }
}
