package spall.material;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Spectrum;

/**
 * Finite-strain von Mises plasticity: neo-Hookean elasticity on {@code F Fp^-1}, and an exponential-map return.
 *
 * <p>The law is isotropic, so {@code Fp} matters only through {@code Cp^-1 = Fp^-1 Fp^-T}, and the Mandel stress has
 * the eigenvalues of the Kirchhoff stress. The return therefore works on those of {@code b = F Cp^-1 F^T}.
 */
public final class J2Plasticity {
    public static final StateVariable<Scalar> PLASTIC_STRAIN = StateVariable.scalar("Eqv_Plastic_Strain", 0);
    public static final StateVariable<Mat3> INVERSE_CP = StateVariable.symmetricTensor("Inverse_Cp", Mat3.IDENTITY);
    public static final StateVariable<Scalar> PLASTIC_WORK = StateVariable.scalar("Plastic_Work", 0);

    /** A point that rests on the yield surface, to round-off, does not flow. */
    private static final double YIELD_MARGIN = 1 + 2e-11;

    /**
     * The outcome of a return.
     *
     * @param state with the new {@link #PLASTIC_STRAIN} and {@link #INVERSE_CP}
     * @param increment of the equivalent plastic strain; zero in an elastic step
     * @param flowStress at that increment
     */
    public record Step(Mat3 stress, Scalar energy, State state, Scalar increment, Scalar flowStress) {}

    private final double mu;
    private final double bulk;

    public J2Plasticity(double mu, double bulk) {
        this.mu = mu;
        this.bulk = bulk;
    }

    /** The law whose flow stress is a function of the equivalent plastic strain. It sums its work step by step. */
    public Inelastic hardening(UnaryOperator<Scalar> flowStress) {
        return new Hardening(this, flowStress, Optional.empty());
    }

    /** The same with the plastic work, the integral of the flow stress, in closed form. That saves storing it. */
    public Inelastic hardening(UnaryOperator<Scalar> flowStress, UnaryOperator<Scalar> work) {
        return new Hardening(this, flowStress, Optional.of(work));
    }

    public Moduli moduli() {
        return Moduli.isotropic(mu, bulk);
    }

    /**
     * One step, for a law that depends on more than the plastic strain.
     *
     * @param old holds at least {@link #PLASTIC_STRAIN} and {@link #INVERSE_CP}
     * @param flowStress never negative, as a function of this step's increment of plastic strain
     */
    public Step step(Mat3 F, State old, UnaryOperator<Scalar> flowStress) {
        Scalar J = F.det();
        Scalar isochoric = Energies.isochoricFactor(F);
        Mat3 cofactor = F.cofactor();
        Mat3 FG = F.times(old.get(INVERSE_CP));
        Mat3 b = FG.times(F.transposed()).asSymmetric().times(isochoric);
        Scalar mean = b.trace().over(3);
        Mat3 deviator = b.deviator();
        Scalar threshold = flowStress.apply(Scalar.of(0));
        Condition flows = deviator.squaredNorm().greaterThan(threshold.squared().times(YIELD_MARGIN / (1.5 * mu * mu)));

        Spectrum spectrum = deviator.spectrum();
        ReturnMap.End end =
                new ReturnMap(spectrum.values(), mean, x -> flowStress.apply(x).over(mu)).solve();
        Mat3 Y = spectrum.compose(end.stretches()).over(J).times(cofactor);
        // Cp^-1 = J^(2/3) F^-1 b F^-T. Both branches give Y = b F^-T, which is most of the stress.
        Mat3 G = cofactor.transposed().times(Y).asSymmetric().times(J.times(isochoric.squared()));

        Branch taken = Flow.when(
                flows,
                new Branch(Y, G, end.mean(), end.increment(), end.radius().times(mu)),
                new Branch(FG.times(isochoric), old.get(INVERSE_CP), mean, Scalar.of(0), threshold));

        Scalar spherical = J.squared().minus(1).times(bulk / 2).minus(taken.mean.times(mu));
        return new Step(
                taken.Y.times(mu).plus(cofactor.times(spherical.times(J.inverse()))),
                taken.mean.minus(1).times(1.5 * mu).plus(Energies.volumetric(J, bulk)),
                old.with(INVERSE_CP, taken.inverseCp)
                        .with(PLASTIC_STRAIN, old.get(PLASTIC_STRAIN).plus(taken.increment)),
                taken.increment,
                taken.flowStress);
    }

    /** What an elastic and a plastic step both give. {@code mean} is that of the eigenvalues of b. */
    private record Branch(Mat3 Y, Mat3 inverseCp, Scalar mean, Scalar increment, Scalar flowStress) {}

    private record Hardening(
            J2Plasticity plasticity, UnaryOperator<Scalar> flowStress, Optional<UnaryOperator<Scalar>> work)
            implements Inelastic {
        @Override
        public List<StateVariable<?>> state() {
            return work.isPresent()
                    ? List.of(PLASTIC_STRAIN, INVERSE_CP)
                    : List.of(PLASTIC_STRAIN, INVERSE_CP, PLASTIC_WORK);
        }

        @Override
        public Response update(Mat3 F, State old, Scalar dt) {
            Scalar strain = old.get(PLASTIC_STRAIN);
            Step step = plasticity.step(F, old, increment -> flowStress.apply(strain.plus(increment)));
            if (work.isPresent()) {
                Scalar done = work.get().apply(step.state.get(PLASTIC_STRAIN));
                return new Response(step.stress, step.energy, done, step.state);
            }
            Scalar meanStress = flowStress.apply(strain).plus(step.flowStress).times(0.5);
            Scalar done = old.get(PLASTIC_WORK).plus(meanStress.times(step.increment));
            return new Response(step.stress, step.energy, done, step.state.with(PLASTIC_WORK, done));
        }

        @Override
        public Optional<Moduli> moduli() {
            return Optional.of(plasticity.moduli());
        }

        @Override
        public OptionalDouble yieldStress() {
            return flowStress.apply(Scalar.of(0)).constant();
        }
    }
}
