package spall.engine.cpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spall.engine.cpu.plan.ParametricKernel;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.graph.Formula;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;

/** Kernels that differ only in their constants become one graph, which still gives each kernel's own values. */
class ParametricKernelTest {
    private static final Reduction TOTAL = Reduction.sum("total");
    private static final Mat3 F = Mat3.of((i, j) -> Node.input(new Variable("F" + i + j)));
    private static final List<Scalar> ENTRIES = F.entries();

    @Test
    void anyModuliGiveOneGraphAndTheirOwnEnergy() {
        Random random = new Random(5);
        List<Effect> first = new ParametricKernel(kernel(energy(7e9, 3e9))).effects();
        for (int k = 0; k < 20; k++) {
            Scalar energy = energy(random.nextDouble(1e9, 1e10), random.nextDouble(1e9, 1e10));
            ParametricKernel parametric = new ParametricKernel(kernel(energy));
            assertThat(parametric.effects()).isEqualTo(first);

            double[] strain = random.doubles(9, -1, 1).toArray();
            double[] arguments = parametric.arguments(new double[0]);
            List<Scalar> inputs = new ArrayList<>(ENTRIES);
            IntStream.range(0, arguments.length).forEach(a -> inputs.add(Node.input(new Source.Argument(a))));
            double[] values = DoubleStream.concat(Arrays.stream(strain), Arrays.stream(arguments))
                    .toArray();
            assertThat(value(inputs, Effect.operands(first).getFirst(), values))
                    .isCloseTo(value(ENTRIES, energy, strain), within(1e-3));
        }
    }

    private static Scalar energy(double lambda, double mu) {
        Mat3 stress = F.times(mu).plus(Mat3.IDENTITY.times(F.trace().times(lambda)));
        return stress.times(F)
                .dot(F.cofactor())
                .plus(F.det().squared().plus(1).pow(0.3).times(lambda + mu));
    }

    private static List<Effect> kernel(Scalar energy) {
        return List.of(new Effect.Reduce(TOTAL, Node.of(energy)));
    }

    private static double value(List<Scalar> inputs, Scalar formula, double[] at) {
        double[] value = new double[1];
        new Formula(inputs, List.of(formula)).evaluate(at, value);
        return value[0];
    }
}
