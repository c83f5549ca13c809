package spall.systems.integrators;

import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import spall.systems.physics.AddedFrequency;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.CourantLimit;
import spall.systems.physics.Physics;
import spall.systems.solid.Solid;

/** Chooses the size of each step. */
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
    private final List<Physics> physics;
    /** The limits on each body, and the least of them at rest: {@code C_stable}. */
    private final CourantLimit[][] limits;

    private final double[] stable;
    private final AddedFrequency[][] added;

    private double limit;

    TimeStep(Policy policy, List<Extremes> bodies, CombinedPhysics physics) {
        this.policy = policy;
        this.bodies = bodies;
        this.physics = physics.parts();
        this.limits = IntStream.range(0, bodies.size())
                .mapToObj(b -> physics.courantLimits.stream()
                        .filter(own -> own.body().mk() == solid(b).mk())
                        .toArray(CourantLimit[]::new))
                .toArray(CourantLimit[][]::new);
        this.added = IntStream.range(0, bodies.size())
                .mapToObj(b -> physics.addedFrequencies.stream()
                        .filter(own -> own.body().mk() == solid(b).mk())
                        .toArray(AddedFrequency[]::new))
                .toArray(AddedFrequency[][]::new);
        this.stable = IntStream.range(0, bodies.size())
                .mapToDouble(this::courantNumber)
                .toArray();
        this.limit = stableAtRest();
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
        return limit;
    }

    /** The step for the forces just found, or a {@link Breakdown}. */
    double next() {
        for (int b = 0; b < stable.length; b++) {
            bodies.get(b).check();
        }
        double dt = Double.POSITIVE_INFINITY;
        limit = Double.POSITIVE_INFINITY;
        for (int b = 0; b < stable.length; b++) {
            Solid body = solid(b);
            Extremes extremes = bodies.get(b);
            double h = body.smoothing().h();
            double c = body.waveSpeed();
            double own = stable(b, extremes.speed());
            limit = Math.min(limit, own);
            own = Math.min(
                    own,
                    policy.cfl.orElse(stable[b])
                            * Math.min(h / (c + extremes.speed()), Math.sqrt(h / extremes.acceleration())));
            if (policy.fixed.isEmpty() && own < COLLAPSE * adaptiveAtRest(b)) {
                throw new Breakdown(body, Breakdown.Symptom.COLLAPSED_STEP);
            }
            dt = Math.min(dt, own);
        }
        for (int k = 0; k < physics.size(); k++) {
            limit = Math.min(limit, physics.get(k).stepLimit());
        }
        return policy.fixed.orElse(Math.min(dt, limit));
    }

    /** The longest stable step of the b-th body for the forces just found, if its particles move at a speed. */
    public double stable(int b, double speed) {
        Extremes extremes = bodies.get(b);
        double faster = Math.max(policy.heedsStretch ? extremes.stretch() : 1, extremes.stiffening());
        double own = courantNumber(b) * solid(b).smoothing().h() / (solid(b).waveSpeed() * faster + speed);
        for (AddedFrequency frequency : added[b]) {
            own /= Math.sqrt(1 + own * own * Math.max(0, frequency.squared().getAsDouble()) / (4 * MARGIN * MARGIN));
        }
        return own;
    }

    private double adaptiveAtRest(int body) {
        return Math.min(stable[body], policy.cfl.orElse(stable[body])) * crossingTime(body);
    }

    private double courantNumber(int body) {
        double least = Double.POSITIVE_INFINITY;
        for (CourantLimit own : limits[body]) {
            least = Math.min(least, own.value().getAsDouble());
        }
        return MARGIN * least;
    }

    private Solid solid(int body) {
        return bodies.get(body).dynamics().solid();
    }

    private double crossingTime(int body) {
        return solid(body).smoothing().h() / solid(body).waveSpeed();
    }
}
