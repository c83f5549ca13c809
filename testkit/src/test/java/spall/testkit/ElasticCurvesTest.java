package spall.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.testkit.Laws.XZ;

import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import spall.systems.materials.Constitutive;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;

/** Closed-form curves. Those of incompressible solids are met by a bulk modulus a million times the shear modulus. */
class ElasticCurvesTest {
    private static void assertUniaxial(Constitutive law, double strain, double percent, DoubleUnaryOperator cauchy) {
        for (double end : new double[] {strain, -strain}) {
            for (PointState s : Laws.uniaxial(law, end, 1, 10)) {
                assertThat(s.cauchy().get(0)).isCloseTo(cauchy.applyAsDouble(s.F().get(0)), withinPercentage(percent));
            }
        }
    }

    private static void assertShear(Constitutive law, double amount, DoubleUnaryOperator cauchy) {
        for (double end : new double[] {amount, -amount}) {
            for (PointState s : Laws.shear(law, end, 1, 10)) {
                assertThat(s.cauchy().get(XZ)).isCloseTo(cauchy.applyAsDouble(s.F().get(XZ)), withinPercentage(1e-9));
            }
        }
    }

    @Test
    void stVenantKirchhoff() {
        Constitutive svk = Laws.bind("svk", "youngmod=5 poissratio=0.25");
        assertUniaxial(svk, 0.3, 1e-6, l -> {
            double green = (l * l - 1) / 2;
            return 5 * green * l / (1 - 2 * 0.25 * green);
        });
        assertShear(svk, 1, g -> 2 * g + (2 + 2 * 2) * g * g * g / 2);
    }

    @Test
    void neoHookean() {
        assertUniaxial(Laws.bind("neo-hookean", "mu=3 bulk=3e6"), 1, 2e-3, l -> 3 * (l * l - 1 / l));
        assertShear(Laws.bind("neo-hookean", "mu=3 bulk=7"), 2, g -> 3 * g);
        MaterialPoint point = new MaterialPoint(Laws.bind("neo-hookean", "mu=3 bulk=7"));
        PointState swollen = point.advance(point.rest(), Tensor.IDENTITY.times(Math.cbrt(2)), 1);
        assertThat(swollen.cauchy().get(0)).isCloseTo(7 / 2.0 * (2 - 1 / 2.0), within(1e-13));
    }

    @Test
    void mooneyRivlin() {
        assertUniaxial(
                Laws.bind("mooney-rivlin", "c10=3 c01=1 bulk=8e6"), 1, 2e-3, l -> 2 * (l * l - 1 / l) * (3 + 1 / l));
        Constitutive rubber = Laws.bind("mooney-rivlin", "c10=3 c01=1 bulk=20");
        assertShear(rubber, 2, g -> 2 * (3 + 1) * g);
        // The second normal stress difference is what sets it apart from a neo-Hookean solid.
        Tensor cauchy = Laws.shear(rubber, 2, 1, 1).getFirst().cauchy();
        assertThat(cauchy.get(8) - cauchy.get(4)).isCloseTo(-2 * 1 * 2 * 2, within(1e-12));
        assertThat(rubber.shearModulus()).isCloseTo(8, withinPercentage(1e-6));
        assertThat(rubber.longitudinalModulus()).isCloseTo(20 + 4 * 8 / 3.0, withinPercentage(1e-6));
    }

    /** The slope of one family's energy by its strain, for k1 = 5 and k2 = 2. */
    private static double fibre(double kappa, double I1, double I4) {
        double E = Math.max(0, kappa * (I1 - 3) + (1 - 3 * kappa) * (I4 - 1));
        return 5 * E * Math.exp(2 * E * E);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 0.2, 1.0 / 3})
    void holzapfelGasserOgden(double kappa) {
        String tissue = "mu=1 k1=5 k2=2 dispersion=" + kappa;
        assertUniaxial(Laws.bind("hgo", tissue + " bulk=1e7 angle=0"), 0.25, 5e-3, l -> {
            double rubber = l * l - 1 / l;
            return rubber + 4 * fibre(kappa, l * l + 2 / l, l * l) * (kappa * rubber + (1 - 3 * kappa) * l * l);
        });
        assertShear(Laws.bind("hgo", tissue + " bulk=10 angle=35"), 0.6, g -> {
            double stress = g;
            for (double angle : new double[] {Math.toRadians(35), Math.toRadians(-35)}) {
                double z = Math.sin(angle);
                double x = Math.cos(angle) + g * z;
                stress += fibre(kappa, 3 + g * g, x * x + z * z) * 2 * (kappa * g + (1 - 3 * kappa) * x * z);
            }
            return stress;
        });
    }

    @Test
    void fibresOffTheAxisShearASpecimenAndSetTheWaveSpeedWhereverTheyLie() {
        Constitutive oblique = Laws.bind("hgo", "mu=1 k1=50 k2=2 bulk=10 angle=0 ax=3 ay=1 az=2");
        PointState pulled = Laws.uniaxial(oblique, 0.1, 1, 5).getLast();
        assertThat(pulled.cauchy().with(0, 0).norm()).isLessThan(1e-9);
        assertThat(Math.abs(pulled.F().get(XZ))).isGreaterThan(0.01);

        // Both families add 8 k1 (a . dev(strain) a)^2: 4/9 of it along the fibres, and 1/4 in shear at 45 degrees.
        assertThat(oblique.longitudinalModulus()).isCloseTo(10 + 4 / 3.0 + 8 * 50 * 4 / 9.0, withinPercentage(0.01));
        assertThat(oblique.shearModulus()).isCloseTo(1 + 8 * 50 / 4.0, withinPercentage(0.01));
    }

    @Test
    void onlyTensionDrivesACrack() {
        Tensor R = Tensor.rotation(0, 1).times(Tensor.rotation(2, 2));
        MaterialPoint svk = new MaterialPoint(Laws.bind("svk", "lambda=3 mu=2"));
        Tensor mixed =
                Tensor.IDENTITY.with(0, Math.sqrt(1.4)).with(4, Math.sqrt(0.9)).with(8, Math.sqrt(0.9));
        assertThat(svk.advance(svk.rest(), mixed.times(R), 1).tensileEnergy())
                .isCloseTo(3 / 2.0 * 0.1 * 0.1 + 2 * 0.2 * 0.2, within(1e-14));
        MaterialPoint rubber = new MaterialPoint(Laws.bind("neo-hookean", "lambda=3 mu=2"));
        for (MaterialPoint point : new MaterialPoint[] {svk, rubber}) {
            assertThat(point.advance(point.rest(), R.times(0.9), 1)
                            .tensileStress()
                            .norm())
                    .isLessThan(1e-14);
            PointState pulled = point.advance(point.rest(), R.times(1.1), 1);
            assertThat(pulled.tensileStress().minus(pulled.stress()).norm()).isLessThan(1e-14);
        }
    }

    @Test
    void impossibleCombinationsAreRefused() {
        assertThatThrownBy(() -> Laws.bind("mooney-rivlin", "c10=1 c01=-2 bulk=9"))
                .hasMessageContaining("c10 + c01");
        assertThatThrownBy(() -> Laws.bind("hgo", "mu=1 bulk=9 k1=1 k2=1 angle=9 bx=2 bz=0"))
                .hasMessageContaining("parallel");
        assertThatThrownBy(() -> Laws.bind("svk", "lambda=-1 mu=1")).hasMessageContaining("bulk modulus");
    }
}
