package spall.systems.materials.point;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spall.engine.cpu.CpuBackend;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.engine.schedule.Backend;
import spall.material.StateVariable;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;

/** Tests what must hold for any material, on seeded random paths. Stresses and energies are compared in Pa. */
public final class Verification {
    /** The properties that are tested. */
    public enum Check {
        STRESS_FREE_START("stress-free start"),
        OBJECTIVITY("objectivity"),
        STRESS_MATCHES_ENERGY("stress matches energy"),
        NON_NEGATIVE_DISSIPATION("non-negative dissipation"),
        BACK_ENDS_AGREE("back ends agree"),
        REAL_SOUND_SPEED("real speed of sound"),
        SOUND_DAMAGE("damage only under load");

        private final String title;

        Check(String title) {
            this.title = title;
        }

        public String title() {
            return title;
        }
    }

    /** The largest size of path for which F stays invertible. */
    public static final double MAX_STRAIN = 0.6;

    private static final int STEPS = 40;
    private static final List<Integer> REFINEMENTS = List.of(400, 3200, 25_600);
    private static final double DIFFERENCE = 1e-7;

    /** What two evaluations of one formula may differ by, relative to its value. */
    private static final double SAME = 1e-8;

    private final MaterialPoint point;
    private final List<RandomPath> paths;
    private final List<StrainIncrement> steps;
    private final double modulus;

    /** Round-off in a stress or an energy. */
    private final double noise;

    /** Prepares paths of about the given strain and smaller ones, at the given rate and a thousand times faster. */
    public Verification(Constitutive law, double strain, double rate) {
        if (!(strain > 0 && strain <= MAX_STRAIN && rate > 0)) {
            throw new IllegalArgumentException(
                    "the strain must be above 0 and at most " + MAX_STRAIN + ", the rate above 0");
        }
        point = new MaterialPoint(law);
        paths = RandomPath.family(strain, rate);
        steps = paths.stream()
                .flatMap(path -> StrainIncrement.between(path.follow(point, STEPS)).stream())
                .toList();
        modulus = law.longitudinalModulus();
        noise = 1e-12 * modulus;
    }

    /** Those that concern the material, with its equation of state and its failure models. */
    public List<Check> checks() {
        return Arrays.stream(Check.values())
                .filter(check ->
                        check != Check.REAL_SOUND_SPEED || point.law().eos().isPresent())
                .filter(check ->
                        check != Check.SOUND_DAMAGE || !point.law().failures().isEmpty())
                .toList();
    }

    /** What is wrong, if the check fails. */
    public Optional<String> fault(Check check) {
        WorstError worst = new WorstError();
        switch (check) {
            case STRESS_FREE_START -> start(worst);
            case OBJECTIVITY -> paths.forEach(path -> objectivity(path, worst));
            case STRESS_MATCHES_ENERGY -> energy(worst);
            case NON_NEGATIVE_DISSIPATION ->
                steps.forEach(step -> worst.note("the dissipation falls", -step.dissipated(), noise, step.after()));
            case REAL_SOUND_SPEED ->
                steps.forEach(step -> worst.note(
                        "the squared speed of sound is negative",
                        -point.modulusRatio(step.after()),
                        1e-12,
                        step.after()));
            case SOUND_DAMAGE -> damage(worst);
            case BACK_ENDS_AGREE -> {
                try (Backend scalar = CpuBackend.scalar(1).interpreting(0);
                        Backend simd = CpuBackend.simd(1).interpreting(0)) {
                    agreement(scalar, worst);
                    agreement(simd, worst);
                }
            }
        }
        return worst.fault();
    }

    private void start(WorstError worst) {
        PointState rest = point.rest();
        PointState later = point.advance(rest, Tensor.IDENTITY, paths.getFirst().duration());
        for (PointState sample : List.of(rest, later)) {
            worst.note(
                    "the stress differs from zero",
                    sample.stress().norm() + sample.tensileStress().norm(),
                    noise,
                    sample);
            double energies =
                    Math.abs(sample.energy()) + Math.abs(sample.tensileEnergy()) + Math.abs(sample.dissipated());
            worst.note("the energy or the dissipation differs from zero", energies, noise, sample);
        }
    }

    private void damage(WorstError worst) {
        PointState later =
                point.advance(point.rest(), Tensor.IDENTITY, paths.getFirst().duration());
        worst.note("there is damage at rest", point.damage(later), 1e-12, later);
        for (RandomPath path : paths) {
            PointState plain = path.follow(point, STEPS).getLast();
            PointState turned = path.follow(point, STEPS, Verification::turn).getLast();
            worst.note(
                    "a rigid rotation changes the damage",
                    Math.abs(point.damage(plain) - point.damage(turned)),
                    1e-6,
                    plain);
        }
    }

    private static Tensor turn(double s) {
        return Tensor.rotation(0, 7 * s).times(Tensor.rotation(1, 5 * s)).times(Tensor.rotation(2, 3 * s));
    }

    private void objectivity(RandomPath path, WorstError worst) {
        List<PointState> plain = path.follow(point, STEPS);
        List<PointState> turned = path.follow(point, STEPS, Verification::turn);
        for (int k = 1; k <= STEPS; k++) {
            PointState sample = plain.get(k);
            compare("a rigid rotation changes", sample, turned.get(k), turn((double) k / STEPS), worst);
            Tensor cauchy = sample.cauchy();
            worst.note(
                    "the Cauchy stress is unsymmetric",
                    cauchy.minus(cauchy.transposed()).norm(),
                    allowed(cauchy.norm()),
                    sample);
        }
    }

    /** Notes how {@code b} differs from {@code a} turned by {@code Q}. */
    private void compare(String how, PointState a, PointState b, Tensor Q, WorstError worst) {
        worst.note(
                how + " the stress",
                Q.times(a.stress()).minus(b.stress()).norm(),
                allowed(a.stress().norm()),
                a);
        double tension = Q.times(a.tensileStress()).minus(b.tensileStress()).norm();
        worst.note(
                how + " the tensile stress", tension, allowed(a.tensileStress().norm()), a);
        for (ToDoubleFunction<PointState> energy : List.<ToDoubleFunction<PointState>>of(
                PointState::energy, PointState::tensileEnergy, PointState::dissipated)) {
            double expected = energy.applyAsDouble(a);
            worst.note(how + " an energy", Math.abs(energy.applyAsDouble(b) - expected), allowed(expected), a);
        }
    }

    private double allowed(double size) {
        return SAME * Math.abs(size) + 100 * noise;
    }

    private void energy(WorstError worst) {
        Constitutive law = point.law();
        if (law.splits()) {
            gradient("the tensile stress", law::tension, worst);
        }
        if (law.state().isEmpty()) {
            gradient(
                    "the stress",
                    (F, state) -> {
                        Constitutive.Response response = law.respond(new Constitutive.Input(F, state, Scalar.of(0)));
                        return new Constitutive.Tension(response.stress(), response.energy());
                    },
                    worst);
        }
        for (int k = 0; k < paths.size() && worst.fault().isEmpty(); k++) {
            balance(paths.get(k), worst);
        }
    }

    /** Compares a stress with central differences of its energy, at fixed state. */
    private void gradient(String what, BiFunction<Mat3, List<Scalar>, Constitutive.Tension> part, WorstError worst) {
        List<Scalar> inputs = Variable.fresh("point", point.inputCount());
        Constitutive.Input input = MaterialPoint.input(inputs);
        Constitutive.Tension pair = part.apply(input.F(), input.state());
        Formula formula = new Formula(
                inputs,
                Stream.concat(pair.stress().entries().stream(), Stream.of(pair.energy()))
                        .toList());
        record Stated(Tensor stress, double energy) {}
        BiFunction<PointState, Tensor, Stated> evaluate = (sample, F) -> {
            DoubleBuffer out = DoubleBuffer.allocate(10);
            formula.evaluate(MaterialPoint.inputs(sample.state(), F, 0), out.array());
            return new Stated(Tensor.read(out), out.get());
        };
        for (int s = 0; s < steps.size(); s += 3) {
            PointState at = steps.get(s).after();
            Tensor F = at.F();
            Tensor stated = evaluate.apply(at, F).stress();
            Tensor slope = Tensor.of(k ->
                            evaluate.apply(at, F.with(k, F.get(k) + DIFFERENCE)).energy()
                                    - evaluate.apply(at, F.with(k, F.get(k) - DIFFERENCE))
                                            .energy())
                    .times(0.5 / DIFFERENCE);
            // The second term is what a kink within the reach of the differences adds.
            double tolerance = 1e-6 * slope.norm() + 2 * DIFFERENCE * modulus;
            worst.note(
                    what + " misses its energy's gradient", stated.minus(slope).norm(), tolerance, at);
        }
    }

    /** Work must equal stored plus dissipated energy. An update is only of first order, so steps shrink until it does. */
    private void balance(RandomPath path, WorstError worst) {
        for (int count : REFINEMENTS) {
            double missing = 0;
            double turnover = 0;
            double error = 0;
            PointState where = point.rest();
            for (StrainIncrement step : StrainIncrement.between(path.follow(point, count))) {
                missing += step.work() - step.stored() - step.dissipated();
                turnover += Math.abs(step.work());
                if (!(Math.abs(missing) <= error) && !Double.isNaN(error)) {
                    error = Math.abs(missing);
                    where = step.after();
                }
            }
            double tolerance = 1e-3 * turnover + noise;
            if (!(error > tolerance) || count == REFINEMENTS.getLast()) {
                worst.note("the work done misses the stored plus the dissipated energy", error, tolerance, where);
                return;
            }
        }
    }

    private void agreement(Backend backend, WorstError worst) {
        // Neighbours come from different paths, so that a block holds elastic and plastic points side by side.
        // Leaving one out makes the last block a partial one.
        List<StrainIncrement> mixed = new ArrayList<>();
        for (int k = 0; k < steps.size() - 1; k++) {
            mixed.add(steps.get(k % paths.size() * STEPS + k / paths.size()));
        }
        List<PointState> computed = CompiledPoints.repeat(point, mixed, backend);
        String how = "the " + backend.name() + " back end misses";
        for (int p = 0; p < mixed.size(); p++) {
            compare(how, mixed.get(p).after(), computed.get(p), Tensor.IDENTITY, worst);
        }
        int entry = 0;
        for (StateVariable<?> variable : point.law().state()) {
            int end = entry + variable.initial().size();
            double tolerance = SAME * largest(entry, end) + 1e-14;
            for (; entry < end; entry++) {
                for (int p = 0; p < mixed.size(); p++) {
                    PointState expected = mixed.get(p).after();
                    double error = Math.abs(computed.get(p).state().get(entry)
                            - expected.state().get(entry));
                    worst.note(how + " " + variable.name(), error, tolerance, expected);
                }
            }
        }
    }

    /** The largest size that some entries of the state reach. */
    private double largest(int from, int to) {
        return steps.stream()
                .flatMap(step -> step.after().state().subList(from, to).stream())
                .mapToDouble(Math::abs)
                .max()
                .orElse(0);
    }
}
