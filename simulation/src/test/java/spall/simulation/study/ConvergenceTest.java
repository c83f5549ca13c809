package spall.simulation.study;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sequences whose limits are known. */
class ConvergenceTest {
    private static Convergence of(int count, double ratio, DoubleUnaryOperator ofSpacing) {
        return Convergence.of(
                IntStream.range(0, count)
                        .mapToObj(k -> ofSpacing.applyAsDouble(Math.pow(ratio, -k)))
                        .toList(),
                ratio);
    }

    @Test
    void aPowerLawGivesItsLimitAndItsOrder() {
        Convergence found = of(3, 1.5, h -> 7 - 0.4 * Math.pow(h, 1.3));
        assertThat(found.estimate()).isCloseTo(7, within(1e-12));
        assertThat(found.order()).isCloseTo(1.3, within(1e-12));
    }

    @Test
    void theBarHoldsTheLimitOfAnErrorWithTwoTerms() {
        SplittableRandom random = new SplittableRandom(20);
        for (int k = 0; k < 2000; k++) {
            double order = random.nextDouble(0.9, 3);
            double first = random.nextDouble(-1, 1);
            double second = first * random.nextDouble(-0.3, 1);
            Convergence found = of(
                    random.nextInt(3, 6),
                    random.nextDouble(1.5, 2.5),
                    h -> 5 + Math.pow(h, order) * (first + second * h));
            if (found.converges()) {
                assertThat(found.estimate()).isCloseTo(5, within(requireNonNull(found.error())));
            } else {
                assertThat(second / first)
                        .as("only terms that cancel hide the order")
                        .isNegative();
            }
        }
    }

    @Test
    void singularAndErraticValuesGetNoEstimate() {
        assertThat(List.of(
                        of(4, 2, h -> 1 / Math.sqrt(h)),
                        of(3, 2, h -> 3 - Math.log(h)),
                        of(3, 2, h -> 1 + Math.pow(h, 0.2)),
                        Convergence.of(List.of(1.0, 1.1, 0.9), 2),
                        Convergence.of(List.of(1.0, 1.0, 0.9), 2),
                        Convergence.of(List.of(1.0, Double.NaN, 0.9), 2),
                        Convergence.of(List.of(1.0, 1.1), 2)))
                .allSatisfy(found -> {
                    assertThat(found.converges()).isFalse();
                    assertThat(found.estimate()).isNull();
                    assertThat(found.describe()).startsWith("no estimate");
                });
    }

    @Test
    void aFadingOscillationIsBracketed() {
        Convergence found = Convergence.of(List.of(1.08, 0.98, 1.005), 2);
        assertThat(found.estimate()).isEqualTo(1.005);
        assertThat(found.error()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void valuesThatTheSpacingDoesNotChangeAreTheirOwnLimit() {
        assertThat(Convergence.of(List.of(0.0, 0.0, 0.0), 2).estimate()).isZero();
        assertThat(Convergence.of(List.of(2.0, 2.00001, 1.99998), 2).error()).isBetween(3e-5, 1e-4);
    }
}
