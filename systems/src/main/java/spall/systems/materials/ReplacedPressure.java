package spall.systems.materials;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import spall.diagnostics.Position;
import spall.material.Energies;
import spall.material.EquationOfState;
import spall.material.State;
import spall.material.StateVariable;
import spall.math.Calculus;
import spall.math.Mat3;
import spall.math.Scalar;

/**
 * An equation of state in place of a material's own pressure. The material is shown the deformation without its change
 * of volume, so any will do.
 */
public final class ReplacedPressure {
    /** Both energies are per reference volume. The first is the second, plus all that has been dissipated. */
    public static final StateVariable<Scalar> INTERNAL_ENERGY = StateVariable.scalar("Internal_Energy", 0);

    static final StateVariable<Scalar> COMPRESSION_WORK = StateVariable.scalar("Compression_Work", 0);
    public static final StateVariable<Scalar> VOLUME = StateVariable.scalar("Relative_Volume", 1);
    static final List<StateVariable<?>> VARIABLES = List.of(INTERNAL_ENERGY, COMPRESSION_WORK, VOLUME);

    /** The last share of the way to its limit, in which a law is said to be near it. */
    private static final double NEAR = 0.1;

    private final BoundPlugin source;
    private final EquationOfState.Pressure law;
    private final double leastVolume;
    private final double bulkAtRest;

    ReplacedPressure(BoundPlugin source) {
        this.source = source;
        this.law = source.guarded(() -> ((EquationOfState) source.plugin().provider()).pressure(source.arguments()));
        this.leastVolume = source.guarded(law::leastVolume);
        this.bulkAtRest = source.guarded(() -> {
            double bulk = bulk(Scalar.of(1), Scalar.of(0)).constant().orElse(Double.NaN);
            if (!(bulk > 0 && Double.isFinite(bulk) && leastVolume < 1)) {
                throw new IllegalArgumentException(
                        "it must hold at rest, with a bulk modulus above 0, but that is " + bulk);
            }
            return bulk;
        });
    }

    /** Tries a step. The function gives the material's own response to another deformation. */
    Constitutive.Response respond(
            Constitutive.Input input,
            List<StateVariable<?>> variables,
            Function<Mat3, Constitutive.Response> material) {
        Mat3 F = input.F();
        Scalar J = F.det();
        Scalar scale = Energies.isochoricFactor(F).sqrt();
        Constitutive.Response own = material.apply(F.times(scale));

        // The work is the trapezoid's, so it depends on the new pressure. One step of Newton's method finds that, and
        // is exact for a law that is linear in the energy.
        State old = new State(variables, input.state());
        Scalar half = J.minus(old.get(VOLUME)).times(0.5);
        Scalar heat = own.dissipated().plus(input.heat());
        Scalar begun = old.get(COMPRESSION_WORK)
                .minus(pressure(old.get(VOLUME), old.get(INTERNAL_ENERGY)).times(half));
        Scalar guess = begun.plus(heat);
        Scalar p = pressure(J, guess)
                .over(Calculus.derivative(e -> pressure(J, e), guess)
                        .times(half)
                        .plus(1));
        Scalar work = begun.minus(p.times(half));

        Mat3 scaled = own.stress().times(scale);
        return new Constitutive.Response(
                scaled.minus(F.cofactor().times(scaled.dot(F).over(J.times(3)).plus(p))),
                own.energy().plus(work),
                own.dissipated(),
                new State(variables, own.state())
                        .with(INTERNAL_ENERGY, work.plus(heat))
                        .with(COMPRESSION_WORK, work)
                        .with(VOLUME, J)
                        .entries());
    }

    public Scalar pressure(Scalar J, Scalar energy) {
        return source.guarded(() -> law.at(J, energy));
    }

    /** The reference density times the square of the speed of sound, which is that along an isentrope. */
    public Scalar bulk(Scalar J, Scalar energy) {
        return Calculus.derivative(e -> pressure(J, e), energy)
                .times(pressure(J, energy))
                .minus(Calculus.derivative(v -> pressure(v, energy), J))
                .times(J.squared());
    }

    /** How far the bulk modulus of a state is above that at rest. Past the law's limit, it is so far that the run stops. */
    Scalar stiffening(State state) {
        Scalar J = state.get(VOLUME);
        return J.greaterThan(leastVolume)
                .select(bulk(J, state.get(INTERNAL_ENERGY)).minus(bulkAtRest), 1e30 * bulkAtRest);
    }

    public double bulkAtRest() {
        return bulkAtRest;
    }

    /** The law holds only where {@code J} is above this. */
    public double leastVolume() {
        return leastVolume;
    }

    public String name() {
        return source.plugin().name();
    }

    public Position position() {
        return source.position();
    }

    /** What to tell the user of a volume ratio, if it is near the law's limit or beyond it. */
    public Optional<String> describeLimit(double J) {
        if (leastVolume <= 0 || J > leastVolume + NEAR * (1 - leastVolume)) {
            return Optional.empty();
        }
        return Optional.of(
                String.format(Locale.ROOT, "the material is compressed to %.3g of its volume, and %s", J, limit()));
    }

    /** Its limit in words. */
    public String limit() {
        return String.format(Locale.ROOT, "%s holds only above a relative volume of %.3g", source, leastVolume);
    }
}
