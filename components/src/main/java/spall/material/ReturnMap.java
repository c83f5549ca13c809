package spall.material;

import java.util.List;
import java.util.function.UnaryOperator;
import spall.math.Calculus;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * The plastic corrector on the eigenvalues of the isochoric elastic tensor, {@code b_i(x) = b_i exp(-2 x n_i)}, with
 * the flow direction {@code n} frozen at the trial state. Stresses are in units of the shear modulus.
 *
 * <p>It solves {@code q(x) = radius(x)} for the plastic increment x, where q is the von Mises measure of b. That path
 * misses the origin by about the square of the trial strain, so after a large increment it may never meet the yield
 * surface. Hence q gives way to twice its component along n, which does fall to zero, once the stress has turned 60
 * degrees from n. What then remains outside the surface is scaled onto it.
 */
final class ReturnMap {
    private static final int MAX_TURNS = 80;
    private static final double MAX_INCREMENT = 30;
    private static final double TOLERANCE = 1e-11;
    private static final double ROUND_OFF = 4e-15;
    private static final double TINY = 1e-80;

    /** The eigenvalues of b after the return, their mean, and the increment and yield radius that they belong to. */
    record End(Vec3 stretches, Scalar mean, Scalar increment, Scalar radius) {}

    /**
     * What the iteration carries: the last point tried, the bracket round the root, and the next point to try.
     *
     * @param excess of the residual over the tolerance
     */
    private record Search(
            Scalar x, Vec3 b, Scalar q, Scalar radius, Scalar excess, Scalar low, Scalar high, Scalar next) {}

    private final Vec3 trial;
    private final Scalar trialQ;
    private final Vec3 n;
    private final UnaryOperator<Scalar> radius;

    ReturnMap(Vec3 deviator, Scalar mean, UnaryOperator<Scalar> radius) {
        this.trial = deviator.map(mean::plus);
        this.trialQ = vonMises(deviator);
        this.n = deviator.times(Scalar.of(1.5).over(trialQ));
        this.radius = radius;
    }

    End solve() {
        Scalar zero = Scalar.of(0);
        Scalar start = radius.apply(zero);
        Scalar residual = trialQ.minus(start);
        Scalar high = trialQ.min(MAX_INCREMENT);
        Scalar first = within(zero, high, residual.over(descent(n, trial).plus(Calculus.derivative(radius, zero))));
        Search end = Flow.iterate(
                new Search(zero, trial, trialQ, start, residual, zero, high, first),
                MAX_TURNS,
                search -> search.excess.greaterThan(0),
                this::refine);
        Vec3 d = deviator(end.b).times(end.radius.over(end.q));
        Scalar mean = meanOfUnitVolume(d, end.b.sum().over(3));
        return new End(d.map(mean::plus), mean, end.x, end.radius);
    }

    /** One turn of Newton's method, which falls back on bisection, as a hardening law may have kinks. */
    private Search refine(Search search) {
        Scalar x = search.next;
        Scalar first = n.x().times(x.times(-2)).exp();
        Scalar second = n.y().times(x.times(-2)).exp();
        Vec3 b = new Vec3(
                trial.x().times(first), trial.y().times(second), trial.z().over(first.times(second)));
        Vec3 d = deviator(b);
        Scalar q = vonMises(d);
        Scalar along = n.dot(d).times(2);
        Condition turned = along.lessThan(q);
        Vec3 normal = turned.select(n.times(2), d.times(Scalar.of(1.5).over(q)));

        Scalar allowed = radius.apply(x);
        Scalar residual = turned.select(along, q).minus(allowed);
        Scalar excess = residual.abs().minus(trialQ.times(TOLERANCE).plus(ROUND_OFF));
        Condition outside = residual.greaterThan(0);
        Scalar low = outside.select(x, search.low);
        Scalar high = outside.select(search.high, x);
        Scalar newton = x.plus(residual.over(descent(normal, b).plus(Calculus.derivative(radius, x))));
        return new Search(x, b, q, allowed, excess, low, high, within(low, high, newton));
    }

    /** How fast the measure of b with the given gradient falls as the increment grows. */
    private Scalar descent(Vec3 gradient, Vec3 b) {
        return gradient.dot(Vec3.of(i -> n.get(i).times(b.get(i)))).times(2);
    }

    private static Scalar within(Scalar low, Scalar high, Scalar guess) {
        return guess.greaterThan(low)
                .and(guess.lessThan(high))
                .select(guess, low.plus(high).times(0.5));
    }

    /** The mean that gives b a determinant of 1. Restoring it in every return keeps round-off from adding up. */
    private static Scalar meanOfUnitVolume(Vec3 d, Scalar guess) {
        Scalar J2 = d.squaredNorm().times(0.5);
        Scalar constant = d.x().times(d.y()).times(d.z()).minus(1);
        UnaryOperator<Scalar> error = t -> t.squared().minus(J2).times(t).plus(constant);
        UnaryOperator<Scalar> newton =
                t -> t.minus(error.apply(t).over(t.squared().times(3).minus(J2)));
        Scalar tolerance = guess.squared().times(guess).times(ROUND_OFF);
        Scalar t = Flow.iterate(
                        List.of(guess),
                        MAX_TURNS,
                        v -> error.apply(v.getFirst()).abs().greaterThan(tolerance),
                        v -> List.of(newton.apply(v.getFirst())))
                .getFirst();
        return newton.apply(t);
    }

    private static Vec3 deviator(Vec3 b) {
        Scalar mean = b.sum().over(3);
        return b.map(value -> value.minus(mean));
    }

    private static Scalar vonMises(Vec3 deviator) {
        return deviator.squaredNorm().times(1.5).plus(TINY).sqrt();
    }
}
