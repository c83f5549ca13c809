package spall.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.systems.materials.point.Tensor.IDENTITY;
import static spall.testkit.Laws.DENSITY;
import static spall.testkit.Laws.XZ;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.systems.materials.Constitutive;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;

class JohnsonCookTest {
    private static Constitutive metal(String more) {
        return Laws.bind(
                "johnson-cook", "mu=4.6e10 bulk=1.3e11 A=9e7 B=2.9e8 n=0.31 C=0.025 tmelt=1356 cp=383 " + more);
    }

    private static double hardening(PointState s) {
        return 9e7 + 2.9e8 * Math.pow(s.state().getFirst(), 0.31);
    }

    private static double viscosity(double rate) {
        return 1 + 0.025 * Math.log(Math.max(rate, 1));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-3, 10, 1e5})
    void isothermalCurvesFollowTheFormula(double rate) {
        Constitutive law = metal("beta=0 m=1.09 preheat=400");
        double factor = viscosity(rate) * (1 - Math.pow(400 / 1063.0, 1.09));
        // Past the first steps nearly all the strain is plastic, and so is its rate.
        for (PointState s : Laws.uniaxial(law, -0.5, rate, 20).subList(2, 20)) {
            assertThat(-s.cauchy().get(0) * s.F().det()).isCloseTo(hardening(s) * factor, withinPercentage(0.02));
        }
        for (PointState s : Laws.shear(law, 0.5, rate * Math.sqrt(3), 500).subList(100, 500)) {
            assertThat(s.cauchy().get(XZ) * Math.sqrt(3)).isCloseTo(hardening(s) * factor, withinPercentage(0.02));
        }
    }

    @Test
    void adiabaticHeatingFollowsItsIntegral() {
        PointState s =
                Laws.shear(metal("beta=0.9"), 5, 1e4 * Math.sqrt(3), 4000).getLast();
        double ep = s.state().getFirst();
        double coldWork = viscosity(1e4) * (9e7 * ep + 2.9e8 * Math.pow(ep, 1.31) / 1.31);
        double softening = Math.exp(-0.9 * coldWork / (DENSITY * 383 * 1063));
        assertThat(s.state().getLast()).isCloseTo(1356 - 1063 * softening, within(0.2));
        assertThat(s.state().getLast()).isCloseTo(293 + 0.9 * s.dissipated() / (DENSITY * 383), within(1e-8));
        assertThat(s.vonMises()).isCloseTo(hardening(s) * viscosity(1e4) * softening, withinPercentage(0.05));
    }

    @Test
    void theReturnConvergesFromFirstYieldAndAcrossTheKinkOfTheRateTerm() {
        MaterialPoint point = new MaterialPoint(metal("beta=0"));
        Random random = new Random(4);
        for (int trial = 0; trial < 2000; trial++) {
            double gamma = 9e7 / (Math.sqrt(3) * 4.6e10) + Math.pow(10, random.nextDouble(-5, -1.5));
            double dt = Math.pow(10, random.nextDouble(-9, 0));
            PointState s = point.advance(point.rest(), IDENTITY.with(XZ, gamma), dt);
            double ep = s.state().getFirst();
            // The elastic and the plastic shear add up to the whole, which a stress merely put on the surface would
            // miss.
            assertThat(s.cauchy().get(XZ) / 4.6e10 + Math.sqrt(3) * ep).isCloseTo(gamma, withinPercentage(0.5));
            if (ep > 1e-9) {
                assertThat(s.vonMises()).isCloseTo(hardening(s) * viscosity(ep / dt), withinPercentage(1e-8));
            }
        }
    }

    @Test
    void inNoTimeTheOverstressStays() {
        MaterialPoint point = new MaterialPoint(metal("beta=0.9"));
        PointState fast = point.advance(point.rest(), IDENTITY.with(XZ, 0.01), 1e-6);
        assertThat(point.advance(fast, fast.F(), fast.time()).state()).isEqualTo(fast.state());
        assertThat(point.advance(fast, fast.F(), 1).vonMises()).isLessThan(0.9 * fast.vonMises());
    }

    @Test
    void aMoltenMetalBearsOnlyPressure() {
        Constitutive law = Laws.bind("johnson-cook", "mu=4.6e10 bulk=1.3e11 A=9e7 B=0 n=1 tmelt=300 cp=1 beta=1");
        List<PointState> samples = Laws.shear(law, 1, 1, 100);
        assertThat(samples).allMatch(PointState::isFinite);
        assertThat(samples.getLast().vonMises()).isLessThan(1e-2);
        assertThat(Tensor.of(k -> samples.getLast().state().get(1 + k)).det()).isCloseTo(1, within(1e-13));
    }
}
