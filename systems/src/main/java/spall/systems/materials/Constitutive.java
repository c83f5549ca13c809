package spall.systems.materials;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import spall.components.Section;
import spall.engine.graph.Variable;
import spall.material.Hyperelastic;
import spall.material.Inelastic;
import spall.material.Law;
import spall.material.Moduli;
import spall.material.State;
import spall.material.StateVariable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * A material with its parameters fixed, as the solver sees it, whichever way its plugin describes it, and with its
 * equation of state and its failure models. Whatever a plugin's code throws becomes a message about that plugin.
 */
public final class Constitutive {
    /**
     * What a step starts from.
     *
     * @param F the deformation gradient to advance to
     * @param state the entries of every variable in turn, as last committed
     * @param dt the time since then, which may be zero
     * @param heat what artificial viscosity has dissipated since the start, per reference volume
     */
    public record Input(Mat3 F, List<Scalar> state, Scalar dt, Scalar heat) {
        public Input(Mat3 F, List<Scalar> state, Scalar dt) {
            this(F, state, dt, Scalar.of(0));
        }
    }

    /**
     * The outcome of a step.
     *
     * @param stress the first Piola-Kirchhoff stress
     * @param energy stored, per reference volume
     * @param dissipated since the start, per reference volume
     * @param state the entries of every variable in turn, after the step
     */
    public record Response(Mat3 stress, Scalar energy, Scalar dissipated, List<Scalar> state) {}

    /** The part of the stress and the energy that a crack releases. */
    public record Tension(Mat3 stress, Scalar energy) {
        /** The whole stress, once only a share of this part is left. */
        public Mat3 degrade(Mat3 whole, Scalar share) {
            return whole.plus(stress.times(share.minus(1)));
        }
    }

    /** The array of a body that has failure models. */
    public static final String DAMAGE = "Damage";

    /** The arrays that frames have whatever the material. */
    private static final List<String> BUILT_IN_ARRAYS =
            List.of("Id", "Displacement", "Velocity", "Cauchy", "Von_Mises", "Pressure", "Phasefield");

    private final BoundPlugin source;
    private final Law law;
    private final Optional<ReplacedPressure> eos;
    private final List<DamageLaw> failures;
    private final List<StateVariable<?>> variables;
    private final boolean dissipates;
    private final boolean splits;
    private final Moduli moduli;
    private final double hourglassModulus;

    /** Zero until it is asked for. */
    private double sheetModulus;

    /** Runs all of the plugin's code once, so that a fault in it shows before anything is simulated. */
    Constitutive(BoundPlugin source, Optional<BoundPlugin> eos, List<BoundPlugin> failures) {
        this.source = source;
        Arguments arguments = source.arguments();
        law = source.plugin().material().law(arguments);
        this.eos = eos.map(ReplacedPressure::new);
        this.failures = failures.stream().map(own -> new DamageLaw(own, source)).toList();
        List<StateVariable<?>> all =
                new ArrayList<>(law instanceof Inelastic inelastic ? inelastic.state() : List.of());
        eos.ifPresent(_ -> all.addAll(ReplacedPressure.VARIABLES));
        this.failures.forEach(failure -> all.add(failure.variable()));
        if (this.failures.stream().anyMatch(DamageLaw::softens)) {
            all.addAll(TensionRelief.VARIABLES);
        }
        variables = all.stream().distinct().toList();
        Plugin.requireNames(
                "a state variable",
                variables.stream().map(StateVariable::name).toList(),
                Stream.concat(BUILT_IN_ARRAYS.stream(), failures.stream().map(_ -> DAMAGE))
                        .toList());

        List<Scalar> initial = initialState();
        Mat3 F = new Mat3(Variable.fresh("F", 9));
        List<Scalar> state = Variable.fresh("state", initial.size());
        dissipates = !respond(new Input(F, state, Variable.fresh("dt", 1).getFirst()))
                .dissipated()
                .equals(Scalar.of(0));
        splits = split(F, state).isPresent();
        requireFiniteAtRest(initial);

        Moduli own = law.moduli()
                .orElseGet(() ->
                        new Stiffness(at -> update(at, initial, Scalar.of(0)).stress()).moduli());
        moduli = new Moduli(
                this.eos
                        .map(pressure -> longitudinal(pressure, own.shear()))
                        .orElse(Math.max(
                                positive("longitudinal modulus", own.longitudinal()),
                                arguments.leastLongitudinalModulus())),
                positive("shear modulus", own.shear()));
        hourglassModulus = Math.min(
                moduli.shear(), positive("yield stress", law.yieldStress().orElse(moduli.shear())));
    }

    /** A law with fibres is stiffer along them than its shear modulus says, so it is measured too. */
    private double longitudinal(ReplacedPressure pressure, double shear) {
        Stiffness measured = new Stiffness(
                at -> respond(new Input(at, initialState(), Scalar.of(0))).stress());
        return Math.max(pressure.bulkAtRest() + 4 * shear / 3, measured.moduli().longitudinal());
    }

    private void requireFiniteAtRest(List<Scalar> initial) {
        Response rest = respond(new Input(Mat3.IDENTITY, initial, Scalar.of(0)));
        boolean finite = Stream.of(
                        rest.stress().entries(), initial, rest.state(), List.of(rest.energy(), rest.dissipated()))
                .flatMap(List::stream)
                .allMatch(value -> Double.isFinite(value.constant().orElse(Double.NaN)));
        if (!finite) {
            throw new IllegalArgumentException(
                    "its stress, energy or state is not finite at rest, with F = I and dt = 0; guard roots and quotients");
        }
    }

    private static double positive(String what, double value) {
        if (!(value > 0 && Double.isFinite(value))) {
            throw new IllegalArgumentException("its " + what + " at rest is " + value + ", and must be above 0");
        }
        return value;
    }

    private Response update(Mat3 F, List<Scalar> state, Scalar dt) {
        return switch (law) {
            case Hyperelastic elastic -> new Response(elastic.stress(F), elastic.energy(F), Scalar.of(0), state);
            case Inelastic inelastic -> {
                Inelastic.Response response = inelastic.update(F, new State(variables, state), dt);
                yield new Response(
                        response.stress(),
                        response.energy(),
                        response.dissipated(),
                        response.state().entries());
            }
        };
    }

    private Optional<Tension> split(Mat3 F, List<Scalar> state) {
        Optional<Hyperelastic> part =
                switch (law) {
                    case Hyperelastic elastic -> elastic.tensilePart();
                    case Inelastic inelastic -> inelastic.tensilePart(new State(variables, state));
                };
        return part.map(tensile -> new Tension(tensile.stress(F), tensile.energy(F)));
    }

    /** Tries a step. Nothing changes until the caller commits the new state. */
    public Response respond(Input input) {
        Function<Mat3, Response> own = F -> source.guarded(() -> update(F, input.state(), input.dt()));
        Response response =
                eos.map(pressure -> pressure.respond(input, variables, own)).orElseGet(() -> own.apply(input.F()));
        for (DamageLaw failure : failures) {
            response = failure.advance(input, variables, response);
        }
        return failures.stream().anyMatch(DamageLaw::softens)
                ? TensionRelief.apply(input, variables, response, damage(response.state(), DamageLaw::softens))
                : response;
    }

    public Optional<ReplacedPressure> eos() {
        return eos;
    }

    public List<DamageLaw> failures() {
        return failures;
    }

    /** The greatest damage that any failure model has found in a state. */
    public Scalar damage(List<Scalar> state) {
        return damage(state, _ -> true);
    }

    private Scalar damage(List<Scalar> state, Predicate<DamageLaw> chosen) {
        return failures.stream()
                .filter(chosen)
                .map(failure -> new State(variables, state).get(failure.variable()))
                .reduce(Scalar::max)
                .orElse(Scalar.of(0));
    }

    /** The longitudinal modulus in a state over that at rest. Only an equation of state changes it. */
    public Scalar modulusRatio(List<Scalar> state) {
        State now = new State(variables, state);
        return eos.map(pressure ->
                        pressure.stiffening(now).over(longitudinalModulus()).plus(1))
                .orElse(Scalar.of(1));
    }

    /** The tensile part at {@code F}, given the state after the step. Only for a material that {@link #splits}. */
    public Tension tension(Mat3 F, List<Scalar> state) {
        return source.guarded(() -> split(F, state))
                .orElseThrow(() -> new IllegalStateException(name() + " has no tensile part"));
    }

    public String name() {
        return source.plugin().name();
    }

    /** Every parameter's value, defaults included, in the order declared. */
    public Map<String, Double> parameters() {
        return source.arguments().values();
    }

    /** Density times the square of the fastest wave speed at rest: {@code lambda + 2 mu} if isotropic. */
    public double longitudinalModulus() {
        return moduli.longitudinal();
    }

    /** The same in a section. A sheet's waves are slower, and in rubber far slower. */
    public double longitudinalModulus(Section section) {
        if (section != Section.PLANE_STRESS) {
            return longitudinalModulus();
        } else if (sheetModulus == 0) {
            UnaryOperator<Mat3> sheet = Sheets.tangent(
                    F -> respond(new Input(F, initialState(), Scalar.of(0))).stress(), Mat3.IDENTITY);
            double measured = new Stiffness(F ->
                            section.project(sheet.apply(Mat3.IDENTITY.plus(section.project(F.minus(Mat3.IDENTITY))))))
                    .moduli()
                    .longitudinal();
            // A law may declare moduli that a step of no length does not show.
            double isotropic = 4 * shearModulus() * (1 - shearModulus() / longitudinalModulus());
            sheetModulus = Math.min(longitudinalModulus(), Math.max(measured, isotropic));
        }
        return sheetModulus;
    }

    public double shearModulus() {
        return moduli.shear();
    }

    /** The shear modulus, or the initial yield stress where that is lower. */
    public double hourglassModulus() {
        return hourglassModulus;
    }

    public List<StateVariable<?>> state() {
        return variables;
    }

    public boolean dissipates() {
        return dissipates;
    }

    public boolean splits() {
        return splits;
    }

    /** The entries of every variable in turn, at the start. */
    public List<Scalar> initialState() {
        return state().stream()
                .flatMap(variable -> variable.initial().stream().map(Scalar::of))
                .toList();
    }

    /** Whether its stress falls again as it is squeezed from half its length to a quarter. */
    public boolean givesWayUnderCompression() {
        DoubleUnaryOperator stress =
                length -> respond(new Input(Mat3.diagonal(Vec3.of(length, 1, 1)), initialState(), Scalar.of(0)))
                        .stress()
                        .get(0, 0)
                        .constant()
                        .orElse(Double.NaN);
        return stress.applyAsDouble(0.25) > stress.applyAsDouble(0.5);
    }
}
