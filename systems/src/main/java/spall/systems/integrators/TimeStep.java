package spall.systems.integrators;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Rule;
import spall.engine.schedule.UniformFormula;
import spall.math.Scalar;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.CourantLimit;
import spall.systems.solid.Solid;

/** Chooses the size of each step, by formulas in the reductions that come with the forces. */
public final class TimeStep {
    /** A step this much below that of the body at rest has collapsed. */
    private static final double COLLAPSE = 1e-3;
    /** The share of a stable limit that a step may take. */
    private static final double MARGIN = 0.95;

    /**
     * What the case and the command line ask for.
     *
     * @param cfl the case's number, or none to run at the stable limit
     * @param fixed a step that overrides all limits
     * @param heedsStretch whether the step shrinks as particles come closer
     * @param trustsCfl whether a number that is stable at rest is kept however the material stiffens
     */
    public record Policy(OptionalDouble cfl, OptionalDouble fixed, boolean heedsStretch, boolean trustsCfl) {}

    private final Policy policy;
    private final List<Extremes> bodies;
    private final CombinedPhysics physics;

    /** The least of the limits on each body at rest: {@code C_stable}. */
    private final double[] stable;

    private final Uniform limit = new Uniform("stable step");
    private final Uniform allowed = new Uniform("allowed step");
    private final UniformFormula[] withoutMotion;

    TimeStep(Policy policy, List<Extremes> bodies, CombinedPhysics physics) {
        this.policy = policy;
        this.bodies = bodies;
        this.physics = physics;
        this.stable = IntStream.range(0, bodies.size())
                .mapToDouble(b -> UniformFormula.valueOf(courantNumber(b)))
                .toArray();
        this.withoutMotion = new UniformFormula[stable.length];
        limit.set(stableAtRest());
    }

    public Policy policy() {
        return policy;
    }

    /** Whether the limit of the b-th body follows the stiffness of its material. */
    public boolean heedsStiffness(int b) {
        boolean trusted = policy.trustsCfl && policy.fixed.isEmpty() && policy.cfl.orElse(stable[b]) < stable[b];
        return !trusted && Stiffening.concerns(solid(b));
    }

    /** The step while nothing moves. */
    public double atRest() {
        return policy.fixed.orElse(IntStream.range(0, stable.length)
                .mapToDouble(this::adaptiveAtRest)
                .min()
                .orElseThrow());
    }

    /** The step that {@code --cfl auto} would take while nothing moves. */
    public double stableAtRest() {
        return IntStream.range(0, stable.length)
                .mapToDouble(b -> stable[b] * crossingTime(b))
                .min()
                .orElseThrow();
    }

    /** The longest stable step when the last one was chosen. */
    public double limit() {
        return limit.get();
    }

    /** The step that was last chosen. */
    Uniform allowed() {
        return allowed;
    }

    /** The rule that chooses a step for the forces just found, and the signs that there is none. */
    record Choice(Rule rule, Checks checks) {}

    Choice choice() {
        List<Checks.Sign> signs = new ArrayList<>();
        bodies.forEach(body -> signs.addAll(body.signs()));
        List<Scalar> limits = new ArrayList<>();
        List<Scalar> steps = new ArrayList<>();
        Map<Uniform, Scalar> ofBodies = new LinkedHashMap<>();
        for (int b = 0; b < stable.length; b++) {
            Extremes extremes = bodies.get(b);
            Scalar h = Scalar.of(solid(b).smoothing().h());
            Scalar crossing = h.over(extremes.greatestSpeed().plus(solid(b).waveSpeed()))
                    .min(h.over(extremes.greatestAcceleration()).sqrt());
            limits.add(stable(b, extremes.greatestSpeed()));
            steps.add(limits.getLast().min(crossing.times(policy.cfl.orElse(stable[b]))));
            if (policy.fixed.isEmpty()) {
                Uniform own = new Uniform("step of a body");
                ofBodies.put(own, steps.getLast());
                signs.add(new Checks.Sign(
                        solid(b),
                        Breakdown.Symptom.COLLAPSED_STEP,
                        own.symbol().lessThan(COLLAPSE * adaptiveAtRest(b))));
            }
        }
        physics.parts().forEach(part -> limits.add(part.stepLimit()));
        Rule rule = Rule.of(next -> {
            ofBodies.forEach(next::set);
            next.set(limit, least(limits));
            next.set(
                    allowed,
                    policy.fixed.isPresent()
                            ? Scalar.of(policy.fixed.getAsDouble())
                            : least(steps).min(least(limits)));
        });
        return new Choice(rule, new Checks(signs));
    }

    /** The longest stable step of the b-th body for the forces just found, if its particles do not move. */
    public double stableWithoutMotion(int b) {
        if (withoutMotion[b] == null) {
            withoutMotion[b] = new UniformFormula(List.of(stable(b, Scalar.of(0))));
        }
        return withoutMotion[b].evaluate()[0];
    }

    private Scalar stable(int b, Scalar speed) {
        Extremes extremes = bodies.get(b);
        Scalar faster = extremes.speedRatio().max(policy.heedsStretch ? extremes.greatestStretch() : Scalar.of(1));
        Scalar own = courantNumber(b)
                .times(Uniform.exactly(solid(b).smoothing().h()))
                .over(faster.times(Uniform.exactly(solid(b).waveSpeed())).plus(speed));
        for (AddedFrequency frequency : physics.addedFrequencies) {
            if (frequency.body().mk() == solid(b).mk()) {
                Scalar added = own.squared().times(frequency.squared().max(0));
                own = own.over(
                        added.over(Uniform.exactly(4 * MARGIN * MARGIN)).plus(1).sqrt());
            }
        }
        return own;
    }

    private double adaptiveAtRest(int body) {
        return Math.min(stable[body], policy.cfl.orElse(stable[body])) * crossingTime(body);
    }

    private Scalar courantNumber(int body) {
        return least(physics.courantLimits.stream()
                        .filter(own -> own.body().mk() == solid(body).mk())
                        .map(CourantLimit::value)
                        .toList())
                .times(Uniform.exactly(MARGIN));
    }

    private static Scalar least(List<Scalar> limits) {
        Scalar none = Scalar.of(Double.POSITIVE_INFINITY);
        return limits.stream()
                .filter(own -> !own.equals(none))
                .reduce(Scalar::min)
                .orElse(none);
    }

    private Solid solid(int body) {
        return bodies.get(body).dynamics().solid();
    }

    private double crossingTime(int body) {
        return solid(body).smoothing().h() / solid(body).waveSpeed();
    }
}
