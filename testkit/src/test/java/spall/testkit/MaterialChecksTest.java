package spall.testkit;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import spall.material.Energies;
import spall.material.Hyperelastic;
import spall.material.Inelastic;
import spall.material.J2Plasticity;
import spall.material.Law;
import spall.material.Material;
import spall.material.Parameter;
import spall.material.State;
import spall.material.StateVariable;
import spall.material.Values;
import spall.math.Mat3;
import spall.math.Scalar;

class MaterialChecksTest {
    private static final Hyperelastic SHAPE =
            F -> Energies.isochoricFactor(F).times(F.squaredNorm()).minus(3);
    private static final Hyperelastic RUBBER = Energies.decoupled(SHAPE, 1000);

    private record Fixed(Law law) implements Material {
        @Override
        public String name() {
            return "x";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of();
        }

        @Override
        public Law law(Values values) {
            return law;
        }
    }

    private record Misstated(UnaryOperator<Mat3> error) implements Hyperelastic {
        @Override
        public Scalar energy(Mat3 F) {
            return RUBBER.energy(F);
        }

        @Override
        public Mat3 stress(Mat3 F) {
            return RUBBER.stress(F).plus(error.apply(F));
        }
    }

    /** Rubber beside a dashpot on the Green strain, which books the given share of the dashpot's work. */
    private record Viscous(double viscosity, double booked) implements Inelastic {
        private static final StateVariable<Mat3> STRAIN = StateVariable.tensor("Last_Strain", Mat3.ZERO);
        private static final StateVariable<Scalar> HEAT = StateVariable.scalar("Heat", 0);

        @Override
        public List<StateVariable<?>> state() {
            return List.of(STRAIN, HEAT);
        }

        @Override
        public Response update(Mat3 F, State old, Scalar dt) {
            Mat3 E = F.transposed().times(F).minus(Mat3.IDENTITY).times(0.5);
            Mat3 change = E.minus(old.get(STRAIN));
            Mat3 S = dt.greaterThan(0).select(change.over(dt).times(viscosity), Mat3.ZERO);
            Scalar heat = old.get(HEAT).plus(S.dot(change).times(booked));
            return new Response(
                    RUBBER.stress(F).plus(F.times(S)),
                    RUBBER.energy(F),
                    heat,
                    old.with(STRAIN, E).with(HEAT, heat));
        }
    }

    private static Stream<DynamicTest> builtIn(String name, String parameters) {
        MaterialChecks checks = MaterialChecks.of(Laws.CATALOG.plugins().stream()
                .filter(plugin -> plugin.name().equals(name))
                .findFirst()
                .orElseThrow()
                .material());
        Laws.parse(parameters).forEach(checks::with);
        return checks.density(Laws.DENSITY).tests();
    }

    @TestFactory
    Stream<DynamicTest> soundMaterialsPass() {
        return Stream.of(
                        builtIn("svk", "youngmod=2e11 poissratio=0.3"),
                        builtIn("neo-hookean", "youngmod=1e6 poissratio=0.499"),
                        builtIn("j2", "youngmod=1.2e10 poissratio=0.3 yieldstress=1e6 hardening=1e8"),
                        builtIn("mooney-rivlin", "c10=3e5 c01=1e5 bulk=2e7"),
                        builtIn("ogden", "mu1=6.3e5 alpha1=1.3 mu2=1200 alpha2=5 mu3=-1e4 alpha3=-2 bulk=2e7"),
                        builtIn("prony", "mu=1e6 bulk=1e8 mu1=2e6 tau1=0.1 mu2=1e6 tau2=1e-3"),
                        builtIn("j2", "mu=8e10 bulk=1.6e11 yieldstress=4.5e8 saturation=2.6e8 exponent=17"),
                        builtIn("hgo", "mu=8e3 bulk=1e7 k1=1e6 k2=500 dispersion=0.226 angle=50"),
                        builtIn(
                                "johnson-cook",
                                "mu=4.6e10 bulk=1.3e11 A=9e7 B=2.9e8 n=0.31 C=0.025 m=1.09 tmelt=1356 cp=383"),
                        MaterialChecks.of(new Fixed(new Viscous(0.01, 1))).tests(),
                        MaterialChecks.of(new Fixed(new J2Plasticity(100, 200)
                                        .hardening(ep -> ep.sqrt().plus(1))))
                                .tests())
                .flatMap(tests -> tests);
    }

    /** The failures among the checks whose title matches a pattern. */
    private static List<String> failures(Law law, String only) throws Throwable {
        List<String> failed = new ArrayList<>();
        for (DynamicTest test : MaterialChecks.of(new Fixed(law)).tests().toList()) {
            try {
                if (test.getDisplayName().matches(only)) {
                    test.getExecutable().execute();
                }
            } catch (AssertionError fault) {
                failed.add(test.getDisplayName() + ": " + fault.getMessage());
            }
        }
        return failed;
    }

    private static void assertFailsOnly(Law law, String message) throws Throwable {
        assertThat(failures(law, "x: (?!back ends).*"))
                .singleElement()
                .asString()
                .contains(message);
    }

    @Test
    void aPrestressIsFound() throws Throwable {
        Hyperelastic law = F -> RUBBER.energy(F).plus(F.det().minus(1).times(1e-4));
        assertFailsOnly(law, "stress-free start: the stress differs from zero");
    }

    @Test
    void aSmallStrainLawIsNotObjective() throws Throwable {
        Hyperelastic law =
                F -> F.plus(F.transposed()).minus(Mat3.IDENTITY.times(2)).squaredNorm();
        assertFailsOnly(law, "objectivity: a rigid rotation changes");
    }

    @Test
    void aDeviatoricStressOffByOnePercentIsFoundBesideAStiffBulk() throws Throwable {
        assertFailsOnly(new Misstated(F -> SHAPE.stress(F).times(0.01)), "stress matches energy");
    }

    @Test
    void aWrongTensileStressIsFound() throws Throwable {
        assertFailsOnly(RUBBER.withTensilePart(new Misstated(SHAPE::stress)), "the tensile stress misses");
    }

    @Test
    void dissipationThatIsNotBookedIsFound() throws Throwable {
        assertFailsOnly(new Viscous(0.01, 0.9), "the work done misses the stored plus the dissipated energy");
    }

    @Test
    void aNegativeViscosityIsFound() throws Throwable {
        assertFailsOnly(new Viscous(-0.01, 1), "non-negative dissipation: the dissipation falls");
    }

    @Test
    void aFormulaThatChangesEachTimeItIsRecordedMakesBackEndsDisagree() throws Throwable {
        AtomicInteger calls = new AtomicInteger();
        Hyperelastic law = F -> RUBBER.energy(F).times(1 + 1e-6 * calls.incrementAndGet());
        assertThat(failures(law, "x: back ends.*")).singleElement().asString().contains("back end misses");
    }

    @Test
    void aResponseThatIsNotFiniteIsFound() throws Throwable {
        Hyperelastic locking = F ->
                Scalar.of(1).minus(SHAPE.energy(F).times(100)).ln().negated().plus(RUBBER.energy(F));
        assertThat(failures(locking, ".*energy")).singleElement().asString().contains("not finite at F = [");
    }
}
