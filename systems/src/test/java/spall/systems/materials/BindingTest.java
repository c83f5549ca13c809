package spall.systems.materials;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.material.Parameter.BULK;
import static spall.material.Parameter.LAMBDA;
import static spall.material.Parameter.MU;
import static spall.material.Parameter.POISSON;
import static spall.material.Parameter.YOUNG;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Given;
import spall.diagnostics.Position;
import spall.material.Hyperelastic;
import spall.material.Inelastic;
import spall.material.Law;
import spall.material.Parameter;
import spall.material.State;
import spall.material.StateVariable;
import spall.material.Values;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Fixtures.Foam;

class BindingTest {
    private static final MaterialCatalog BUILT_IN = MaterialCatalog.discover(List.of());

    private final Diagnostics diagnostics = new Diagnostics();

    /** A material on line 1 with its attributes, and cards from line 2 on. */
    private static MaterialSettings card(String name, String attributes, String cards) {
        return new MaterialSettings(new Position("c.xml", 1), name, values(attributes, 0), values(cards, 1));
    }

    private static Map<String, Given> values(String assignments, int linesEach) {
        Map<String, Given> values = new LinkedHashMap<>();
        for (String assignment : assignments.isEmpty() ? List.<String>of() : List.of(assignments.split(" "))) {
            String[] pair = assignment.split("=", 2);
            values.put(
                    pair[0],
                    new Given(Double.parseDouble(pair[1]), new Position("c.xml", 1 + linesEach * (values.size() + 1))));
        }
        return values;
    }

    private Constitutive bind(String name, String attributes, String cards) {
        return BUILT_IN.bind(card(name, attributes, cards), 1, false, diagnostics);
    }

    private Constitutive bind(Function<Values, Law> law) {
        return MaterialCatalog.of(Fixtures.material(List.of(), law)).bind(card("foam", "", ""), 1, false, diagnostics);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyPairOfElasticConstantsGivesTheOthers(boolean plane) {
        List<Parameter> all = List.of(LAMBDA, MU, BULK, YOUNG, POISSON);
        MaterialCatalog catalog = MaterialCatalog.of(Fixtures.material(all, _ -> Foam.LAW));
        Random random = new Random(2);
        for (int k = 0; k < 25; k++) {
            double E = random.nextDouble(1e5, 1e11);
            double nu = random.nextDouble(-0.9, 0.49);
            double mu = E / (2 * (1 + nu));
            double lambda = plane ? E * nu / (1 - nu * nu) : E * nu / ((1 + nu) * (1 - 2 * nu));
            double[] expected = {lambda, mu, plane ? lambda + mu : E / (3 * (1 - 2 * nu)), E, nu};
            if (k / 5 != k % 5) {
                String pair = all.get(k / 5) + "=" + expected[k / 5] + " " + all.get(k % 5) + "=" + expected[k % 5];
                Map<String, Double> found = catalog.bind(card("foam", pair, ""), 1, plane, diagnostics)
                        .parameters();
                for (int p = 0; p < 5; p++) {
                    assertThat(found.get(all.get(p).name())).as(pair).isCloseTo(expected[p], withinPercentage(1e-9));
                }
            }
        }
    }

    @Test
    void cardsSupplyParametersAndDefaultsFillTheRest() {
        Constitutive j2 = bind("j2", "", "u_lambda=4 u_bulk=6 yieldstress=0.5");
        assertThat(j2.parameters())
                .containsExactly(
                        Map.entry("mu", 3.0),
                        Map.entry("bulk", 6.0),
                        Map.entry("yieldstress", 0.5),
                        Map.entry("hardening", 0.0),
                        Map.entry("saturation", 0.0),
                        Map.entry("exponent", 0.0));
        assertThat(j2.state()).extracting(StateVariable::name).containsExactly("Eqv_Plastic_Strain", "Inverse_Cp");
        assertThat(List.of(j2.dissipates(), j2.splits())).containsExactly(true, false);
        assertThat(bind("svk", "mu=3", "u_bulk=6").parameters()).containsEntry("lambda", 4.0);
        assertThat(diagnostics.warnings()).isEmpty();
    }

    @Test
    void theReferencePlaneHasItsOwnWaveSpeed() {
        Constitutive svk = BUILT_IN.bind(card("svk", "", "u_lambda=4 u_mu=3"), 1, true, diagnostics);
        assertThat(svk.longitudinalModulus()).isEqualTo((4 + 3) + 4.0);
        assertThat(bind("svk", "", "u_lambda=4 u_mu=3").longitudinalModulus()).isEqualTo(10);
    }

    @Test
    void cardsThatNothingUsesGetWarnings() {
        Constitutive law = bind("neo-hookean", "youngmod=5 poissratio=0.25", "u_mu=9 youngmod=1 hardening=2");
        assertThat(law.shearModulus()).isEqualTo(2);
        assertThat(diagnostics.warnings())
                .containsExactly(
                        "c.xml:2: warning: u_mu is ignored, as neo-hookean does not need it",
                        "c.xml:3: warning: youngmod is ignored, as <material> gives youngmod too",
                        "c.xml:4: warning: hardening is ignored, as neo-hookean does not need it");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    j2  | mu=1 bulk=2 yieldstres=1 | ''  | c.xml:1: j2 has no parameter yieldstres; the nearest known name is yieldstress
                    j2  | mu=1 bulk=2              | ''  | c.xml:1: j2 needs yieldstress (Pa)
                    j2  | mu=1 bulk=2 | yieldstress=-3   | c.xml:2: yieldstress (Pa) of j2 must be above 0, not -3
                    svk | mu=1                     | ''  | svk needs lambda (Pa); give it a value, or any two of
                    svk | mu=NaN lambda=1          | ''  | mu (Pa) of svk must be above 0, not NaN
                    svk | mu=1 | youngmod=3 poissratio=0 | mu and youngmod and poissratio are more than the two
                    svk | mu=1 lambda=1 bulk=9     | ''  | has its elastic constants without bulk
                    svk | youngmod=1 poissratio=.5 | ''  | do not give a positive, finite shear modulus and bulk modulus
                    svk | lambda=0 poissratio=0    | ''  | do not give a positive
                    """)
    void mistakesAreLocatedAndNamed(String name, String attributes, String cards, String message) {
        assertThatThrownBy(() -> bind(name, attributes, cards))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining(message);
    }

    private static Scalar forEver(Mat3 F) {
        return F.equals(Mat3.ZERO) ? F.trace() : forEver(F).negated();
    }

    @Test
    void whateverAPluginThrowsNamesItAndItsLine() {
        Map<Hyperelastic, String> faults = Map.of(
                F -> F.get(3, 3),
                "IndexOutOfBoundsException",
                BindingTest::forEver,
                "StackOverflowError",
                F -> Scalar.of(F.det().constant().orElseThrow()),
                "NoSuchElementException",
                F -> F.det().minus(1).ln(),
                "not finite at rest",
                F -> Foam.LAW.energy(F).negated(),
                "modulus at rest is -");
        faults.forEach((law, message) -> assertThatThrownBy(() -> bind(_ -> law))
                .isInstanceOf(BadInputException.class)
                .hasMessageContainingAll("c.xml:1: the material foam (", message));
        assertThatThrownBy(() ->
                        bind(values -> Foam.LAW.withTensilePart(F -> F.det().times(values.get(MU)))))
                .hasMessageContaining("mu is not among the parameters");
    }

    @Test
    void aMaterialWithoutShearStiffnessIsRefused() {
        assertThatThrownBy(() -> bind(_ -> (Hyperelastic) F -> F.det().minus(1).squared()))
                .hasMessageContaining("shear modulus");
    }

    private record Remembering(List<StateVariable<?>> state) implements Inelastic {
        @Override
        public Response update(Mat3 F, State old, Scalar dt) {
            return new Response(Foam.LAW.stress(F), Foam.LAW.energy(F), Scalar.of(0), old);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"Pressure", "von_mises", "Id", "Damage", "a\"b", ""})
    void stateNamesMustBeFreeAndPlain(String name) {
        Law law = new Remembering(List.of(StateVariable.scalar("Damage", 0), StateVariable.scalar(name, 0)));
        assertThatThrownBy(() -> bind(_ -> law)).hasMessageContainingAll(name, "cannot name a state variable");
    }

    @Test
    void declarationsAreChecked() {
        for (Parameter bad : List.of(Parameter.of("Mu", ""), Parameter.of("name", ""), BULK.orElse(0))) {
            assertThatThrownBy(() -> MaterialCatalog.of(Fixtures.material(List.of(MU, bad), _ -> Foam.LAW)))
                    .hasMessageContaining(bad.name());
        }
    }

    @Test
    void moduliAreMeasuredWhereTheyAreNotStated() {
        Constitutive law = bind(_ -> new Remembering(List.of()));
        assertThat(law.shearModulus()).isCloseTo(2, withinPercentage(1e-6));
        assertThat(law.longitudinalModulus()).isCloseTo(5 + 8 / 3.0, withinPercentage(1e-6));
        assertThat(law.dissipates()).isFalse();
    }

    @Test
    void theStifferSideOfAKinkSetsTheWaveSpeed() {
        Constitutive law = bind(_ -> (Hyperelastic)
                F -> Foam.LAW.energy(F).plus(F.det().minus(1).min(0).squared().times(50)));
        assertThat(law.longitudinalModulus()).isCloseTo(105 + 8 / 3.0, withinPercentage(1e-5));
    }
}
