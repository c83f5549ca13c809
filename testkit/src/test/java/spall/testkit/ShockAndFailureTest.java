package spall.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.material.FailureModel;
import spall.material.Parameter;
import spall.material.Values;
import spall.math.Scalar;
import spall.plugins.failure.JohnsonCookFailure;
import spall.plugins.failure.SpallFailure;
import spall.plugins.j2.IsotropicHardening;
import spall.plugins.miegruneisen.MieGruneisen;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialSettings;
import spall.systems.materials.PluginKind;
import spall.systems.materials.point.MaterialPoint;
import spall.systems.materials.point.PointState;
import spall.systems.materials.point.Tensor;
import spall.systems.materials.point.Verification;

/** The equation of state and the failure models at one point, against their closed forms. */
class ShockAndFailureTest {
    private static final double C0 = 3940;
    private static final double S = 1.489;
    private static final double BULK = Laws.DENSITY * C0 * C0;
    private static final String COPPER = "c0=3940 s=1.489 gamma=2.02";
    private static final String PLASTIC = "mu=4.6e10 bulk=1.4e11 yieldstress=9e7";

    @TestFactory
    Stream<DynamicTest> theyAreSoundTogether() {
        return MaterialChecks.of(new IsotropicHardening())
                .with("mu", 4.6e10)
                .with("bulk", 1.4e11)
                .with("yieldstress", 9e7)
                .density(Laws.DENSITY)
                .strain(0.1)
                .eos(new MieGruneisen(), Laws.parse(COPPER))
                .failure(new JohnsonCookFailure(), Laws.parse("d1=0.54 d2=4.89 d3=-3.03 d4=0.014"))
                .failure(new SpallFailure(), Laws.parse("stress=2e9"))
                .tests();
    }

    @Test
    void aCriterionThatDependsOnTheFrameIsCaught() {
        FailureModel slanted = new FailureModel() {
            @Override
            public String name() {
                return "slanted";
            }

            @Override
            public List<Parameter> parameters() {
                return List.of();
            }

            @Override
            public Criterion criterion(Values values) {
                return (_, step) -> step.cauchy().get(0, 0).over(1e12);
            }
        };
        Constitutive law = Laws.CATALOG
                .with(PluginKind.FAILURE_MODEL, slanted)
                .bind(settings("j2", PLASTIC), Optional.empty(), List.of(MaterialSettings.of("slanted", Map.of())), 1);
        assertThat(new Verification(law, 0.1, 1)
                        .fault(Verification.Check.SOUND_DAMAGE)
                        .orElseThrow())
                .contains("a rigid rotation changes the damage");
    }

    @ParameterizedTest
    @ValueSource(doubles = {200, 1000, 2000})
    void theJumpConditionsLieOnTheEquationOfState(double speed) {
        double front = C0 + S * speed;
        Scalar pressure = bind("j2", PLASTIC, true)
                .eos()
                .orElseThrow()
                .pressure(Scalar.of(1 - speed / front), Scalar.of(Laws.DENSITY * speed * speed / 2));
        assertThat(pressure.constant().orElseThrow()).isCloseTo(Laws.DENSITY * front * speed, withinPercentage(1e-10));
    }

    /** An isentrope touches the shock curve to second order: {@code p = K e (1 + 2 s e)}. */
    @ParameterizedTest
    @CsvSource({"j2, " + PLASTIC, "svk, mu=1e9 lambda=1e9", "mooney-rivlin, c10=3e5 c01=1e5 bulk=2e7"})
    void anyMaterialTakesItsPressure(String name, String parameters) {
        Constitutive law = bind(name, parameters, true);
        MaterialPoint point = new MaterialPoint(law);
        PointState state = point.rest();
        for (int k = 1; k <= 20; k++) {
            state = point.advance(state, Tensor.IDENTITY.times(Math.cbrt(1 - 1e-4 * k)), k);
        }
        assertThat(-state.cauchy().trace() / 3).isCloseTo(BULK * 2e-3 * (1 + 2 * S * 2e-3), withinPercentage(0.005));
        assertThat(law.longitudinalModulus()).isCloseTo(BULK + 4 * law.shearModulus() / 3, withinPercentage(0.01));
    }

    /** Triaxiality is 1/3 in tension and -1/3 in compression. The rate0 is the material's. */
    @ParameterizedTest
    @CsvSource({"1, 1", "-1, 1", "1, 1000"})
    void johnsonCookDamageGrowsAsPlasticStrainOverDuctility(int sign, double rate) {
        Constitutive law = bind(
                "johnson-cook",
                "mu=4.6e10 bulk=1.4e11 A=9e7 B=0 n=1 rate0=0.01 tmelt=1356 cp=383 beta=0 preheat=531.5",
                false,
                settings("johnson-cook", "d1=0.54 d2=4.89 d3=-3.03 d4=0.014 d5=1.12"));
        PointState last = Laws.uniaxial(law, 0.3 * sign, rate, 100).getLast();
        double ductility =
                (0.54 + 4.89 * Math.exp(-3.03 * sign / 3)) * (1 + 0.014 * Math.log(rate / 0.01)) * (1 + 1.12 / 2);
        assertThat(new MaterialPoint(law).damage(last))
                .isCloseTo(last.state().getFirst() / ductility, withinPercentage(0.05));
    }

    @Test
    void spallPeaksAtItsStressAndFallsInAStraightLine() {
        MaterialPoint point =
                new MaterialPoint(bind("svk", "mu=3e9 lambda=8e9", false, settings("spall", "stress=1e6 ductility=4")));
        PointState state = point.rest();
        for (int k = 1; k <= 50; k++) {
            // The bulk modulus is 1e10, so the peak is at the tenth step.
            state = point.advance(state, Tensor.IDENTITY.times(Math.cbrt(1 + 1e-5 * k)), k);
            double expected = k <= 10 ? 1e5 * k : 1e6 * Math.max(0, 40 - k) / 30;
            assertThat(state.cauchy().trace() / 3).isCloseTo(expected, within(1e3));
        }
        assertThat(point.damage(state)).isOne();
        assertThat(state.energy()).isCloseTo(1e6 * 4e-4 / 2, withinPercentage(0.2));
    }

    private static Constitutive bind(String name, String parameters, boolean shocked, MaterialSettings... failures) {
        return Laws.CATALOG.bind(
                settings(name, parameters),
                shocked ? Optional.of(settings("mie-gruneisen", COPPER)) : Optional.empty(),
                List.of(failures),
                Laws.DENSITY);
    }

    private static MaterialSettings settings(String name, String parameters) {
        return MaterialSettings.of(name, Laws.parse(parameters));
    }
}
