package spall.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.systems.materials.point.Tensor.IDENTITY;
import static spall.testkit.Laws.XZ;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;

class J2Test {
    private static final double MU = 4e10;
    private static final double BULK = 1.3e11;

    private static Constitutive j2(double initial, double hardening) {
        return Laws.bind("j2", "mu=" + MU + " bulk=" + BULK + " yieldstress=" + initial + " hardening=" + hardening);
    }

    private static double plasticStrain(PointState sample) {
        return sample.state().getFirst();
    }

    private static double plasticVolume(PointState sample) {
        return Tensor.of(k -> sample.state().get(1 + k)).det();
    }

    /** A random increment at constant volume, times a slight swelling or shrinking. */
    private static Tensor increment(Random random, double size) {
        Tensor step = IDENTITY.plus(Tensor.of(_ -> random.nextGaussian() * size));
        return step.times((1 + 1e-5 * random.nextGaussian()) / Math.cbrt(step.det()));
    }

    @ParameterizedTest
    @CsvSource({"4e8, 1e8, 1e-3", "4e8, 0, 1e-2", "1e6, 1e8, 1e-4", "4e9, 2e10, 4e-2"})
    void followsThePublishedAlgorithmOnFp(double initial, double hardening, double size) {
        MaterialPoint point = new MaterialPoint(j2(initial, hardening));
        PlainReturn plain = new PlainReturn(MU, BULK, initial, hardening);
        Random random = new Random(7);
        PointState s = point.rest();
        for (int step = 0; step < 150; step++) {
            s = point.advance(s, increment(random, size).times(s.F()), step);
            Tensor expected = plain.step(s.F());
            assertThat(s.stress().minus(expected).norm()).isLessThan(1e-9 * expected.norm());
            assertThat(plasticStrain(s)).isCloseTo(plain.plasticStrain, within(1e-10));
        }
        double ep = plasticStrain(s);
        assertThat(ep).isGreaterThan(5 * size);
        assertThat(s.dissipated()).isCloseTo(initial * ep + hardening * ep * ep / 2, withinPercentage(1e-12));
    }

    @Test
    void softensToZeroAndNoFurther() {
        double initial = 4e8;
        double hardening = -2e9;
        MaterialPoint point = new MaterialPoint(j2(initial, hardening));
        PointState s = point.rest();
        for (int step = 1; step <= 60; step++) {
            double stretch = Math.exp(0.005 * step);
            double lateral = 1 / Math.sqrt(stretch);
            Tensor F = Tensor.of(k -> k == 0 ? stretch : k % 4 == 0 ? lateral : 0);
            s = point.advance(s, F, step);
            // At constant volume the Kirchhoff stress P F^T has no pressure.
            double vonMises = Math.sqrt(1.5) * s.stress().times(F).norm();
            assertThat(vonMises).isCloseTo(Math.max(0, initial + hardening * plasticStrain(s)), within(1e-6 * initial));
        }
        assertThat(plasticStrain(s)).isCloseTo(0.3, within(1e-3));
        assertThat(s.dissipated()).isCloseTo(initial * initial / (-2 * hardening), withinPercentage(1e-10));
    }

    @ParameterizedTest
    @CsvSource({"4e8, 1e8", "4e8, 0", "4e6, 0", "4e10, 4e11"})
    void endsOnTheYieldSurfaceAfterAnIncrementOfAnySize(double initial, double hardening) {
        MaterialPoint point = new MaterialPoint(j2(initial, hardening));
        Random random = new Random(9);
        int plastic = 0;
        for (int trial = 0; trial < 2000; trial++) {
            PointState from = point.advance(point.rest(), increment(random, 0.02), 1);
            Tensor jump = increment(random, Math.pow(10, random.nextDouble(-7, -0.3)));
            PointState to = point.advance(from, jump.times(from.F()), 2);
            double ratio = to.vonMises() * to.F().det() / (initial + hardening * plasticStrain(to));
            assertThat(plasticStrain(to)).isGreaterThanOrEqualTo(plasticStrain(from));
            if (plasticStrain(to) > plasticStrain(from)) {
                plastic++;
                assertThat(ratio).isCloseTo(1, within(1e-10));
                assertThat(plasticVolume(to)).isCloseTo(1, within(1e-10));
            } else {
                assertThat(ratio).isLessThan(1 + 1e-10);
            }
        }
        assertThat(plastic).isGreaterThan(40);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-4, -1, 0.05, 1, 4})
    void oneHugeStretchIsAllPlasticButForTheYieldStrain(double strain) {
        MaterialPoint point = new MaterialPoint(j2(4e6, 0));
        Tensor F = IDENTITY.times(Math.exp(-strain / 2)).with(0, Math.exp(strain));
        PointState s = point.advance(point.rest(), F.times(Tensor.rotation(1, 1)), 1);
        assertThat(plasticStrain(s)).isCloseTo(Math.abs(strain) - 4e6 / (3 * MU), within(1e-6));
    }

    @Test
    void matchesTheUniaxialAndShearCurves() {
        for (PointState s : Laws.uniaxial(j2(4e8, 1e9), 0.5, 1, 25)) {
            double tau = 4e8 + 1e9 * plasticStrain(s);
            double J = Math.sqrt(1 + 2 * tau / (3 * BULK));
            double elastic = s.F().get(0) / Math.cbrt(J) / Math.exp(plasticStrain(s));
            assertThat(s.cauchy().get(0)).isCloseTo(tau / J, withinPercentage(1e-7));
            assertThat(MU * (elastic * elastic - 1 / elastic)).isCloseTo(tau, withinPercentage(1e-6));
        }
        for (PointState s : Laws.shear(j2(4e7, 1e8), 0.5, 1, 1000)) {
            double gamma = s.F().get(XZ);
            double expected = Math.min(MU * gamma, (4e7 / Math.sqrt(3) + 1e8 * gamma / 3) / (1 + 1e8 / (3 * MU)));
            assertThat(s.cauchy().get(XZ)).isCloseTo(expected, withinPercentage(0.005));
        }
    }

    @Test
    void aRepeatedStepChangesNothing() {
        MaterialPoint point = new MaterialPoint(j2(4e8, 1e8));
        PointState flowed = point.advance(point.rest(), increment(new Random(1), 0.03), 1);
        PointState again = point.advance(flowed, flowed.F(), 1);
        assertThat(again.state()).isEqualTo(flowed.state());
        assertThat(again.stress().minus(flowed.stress()).norm())
                .isLessThan(1e-12 * flowed.stress().norm());
    }

    /** One step in plane strain, from the four entries of F, the plastic strain and the four entries of Cp^-1. */
    private static List<Scalar> planeStep(List<Scalar> x) {
        Scalar O = Scalar.of(0);
        Mat3 F = new Mat3(List.of(x.get(0), O, x.get(1), O, Scalar.of(1), O, x.get(2), O, x.get(3)));
        List<Scalar> state = List.of(x.get(4), x.get(5), O, x.get(6), O, x.get(7), O, x.get(6), O, x.get(8));
        Constitutive.Response response = j2(4e7, 0).respond(new Constitutive.Input(F, state, O));
        List<Scalar> after = new ArrayList<>(response.state());
        after.addAll(response.stress().entries());
        return after;
    }

    @Test
    void planeStrainKeepsItsZerosAndTheStateItsSymmetry() {
        List<Scalar> after = planeStep(Variable.fresh("x", 9));
        assertThat(IntStream.of(2, 4, 6, 8, 11, 13, 15, 17).mapToObj(after::get))
                .containsOnly(Scalar.of(0));
        assertThat(after.get(3)).isSameAs(after.get(7));
    }

    @Test
    void plasticVolumeHoldsOverAMillionSteps() {
        List<Scalar> x = Variable.fresh("x", 9);
        List<Scalar> after = planeStep(x);
        Formula step =
                new Formula(x, IntStream.of(0, 1, 3, 5, 9).mapToObj(after::get).toList());
        double[] in = {1, 0, 0, 1, 0, 1, 0, 1, 1};
        double[] out = new double[5];
        for (int k = 0; k < 1_000_000; k++) {
            in[0] = 1 + 0.3 * Math.sin(k * 1e-3);
            in[1] = 0.5 * Math.cos(k * 1e-3);
            in[3] = 1 / in[0];
            step.evaluate(in, out);
            System.arraycopy(out, 0, in, 4, 5);
        }
        assertThat(out[0]).isGreaterThan(100);
        assertThat(out[3] * (out[1] * out[4] - out[2] * out[2])).isCloseTo(1, within(1e-14));
    }

    @Test
    void hourglassControlYieldsWithTheMaterial() {
        assertThat(j2(4e8, 0).hourglassModulus()).isEqualTo(4e8);
        assertThat(j2(4e11, 0).hourglassModulus()).isEqualTo(MU);
    }
}
