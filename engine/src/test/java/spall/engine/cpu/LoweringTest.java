package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.math.Scalar;

/** The functions that the CPU back ends build from plain arithmetic, against {@link StrictMath}. */
class LoweringTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private final Random random = new Random(3);

    @Test
    void exp() {
        DoubleStream special = DoubleStream.of(0, 1e-300, 709.78, 709.79, -706.9, -746, 1e17, -1e17, -1e300, 1e300);
        check(Scalar::exp, StrictMath::exp, 4, special, random.doubles(300, -700, 700), random.doubles(300, -2, 2));
    }

    @Test
    void expFlushesOnlyTheTiniestResultsToZero() {
        double[] x = random.doubles(50, -746, -706).toArray();
        double[] values = Compiled.apply(0, in -> List.of(in.getFirst().exp()), x)[0];
        assertThat(values).containsExactly(Arrays.stream(x).map(StrictMath::exp).toArray(), within(1e-307));
    }

    @Test
    void ln() {
        DoubleStream special = DoubleStream.of(
                0,
                -0.0,
                -1,
                1,
                2,
                Math.sqrt(2),
                Math.nextUp(1.0),
                Math.nextDown(1.0),
                Double.MIN_VALUE,
                Math.nextDown(Double.MIN_NORMAL),
                Double.MIN_NORMAL,
                Double.MAX_VALUE);
        check(
                Scalar::ln,
                StrictMath::log,
                4,
                special,
                random.doubles(300, -700, 700).map(Math::exp),
                random.doubles(100, -744, -708).map(Math::exp),
                random.doubles(300, 0.5, 2));
    }

    @ParameterizedTest
    @ValueSource(doubles = {-2.0 / 3, 0.3})
    void fractionalPower(double exponent) {
        check(
                x -> x.pow(exponent),
                x -> x == -INFINITY ? Double.NaN : StrictMath.pow(x, exponent),
                16,
                DoubleStream.of(0, 1, -1),
                random.doubles(200, -7, 7).map(Math::exp),
                random.doubles(200, 0.95, 1.05));
    }

    @Test
    void floor() {
        DoubleStream special = DoubleStream.of(
                0,
                0.5,
                1,
                1.5,
                2.5,
                Math.nextDown(1.0),
                Double.MIN_VALUE,
                0x1p51 + 0.5,
                0x1p52 - 0.5,
                0x1p52 + 1,
                1e300);
        check(
                Scalar::floor,
                Math::floor,
                0,
                special.flatMap(x -> DoubleStream.of(x, -x)),
                random.doubles(200, -40, 40));
    }

    private static void check(
            UnaryOperator<Scalar> function, DoubleUnaryOperator exact, int ulps, DoubleStream... samples) {
        double[] x = DoubleStream.concat(
                        DoubleStream.of(Double.NaN, INFINITY, -INFINITY),
                        Stream.of(samples).flatMapToDouble(s -> s))
                .toArray();
        double[] scalar = Compiled.apply(0, in -> List.of(function.apply(in.getFirst())), x)[0];
        for (int k = 0; k < x.length; k++) {
            double expected = exact.applyAsDouble(x[k]);
            double tolerance = Double.isFinite(expected) && expected != 0 ? ulps * Math.ulp(expected) : 0;
            assertThat(scalar[k]).as("at %s", x[k]).isCloseTo(expected, within(tolerance));
        }
        assertThat(Compiled.apply(256, in -> List.of(function.apply(in.getFirst())), x)[0])
                .isEqualTo(scalar);
    }
}
