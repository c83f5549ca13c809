package spall.systems.loads;

import java.util.List;
import java.util.function.UnaryOperator;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;
import spall.systems.solid.Clock;

/**
 * The time for which a condition holds. Its ends need not fall on steps.
 *
 * @param end may be infinite
 */
public record Window(double start, double end) {
    public static final Window ALWAYS = new Window(0, Double.POSITIVE_INFINITY);

    /** The outer points of Gauss's rule of three points, from the middle of a unit interval, and the weight of each. */
    private static final double GAUSS_POINT = Math.sqrt(0.15);

    private static final double GAUSS_WEIGHT = 5.0 / 18;

    public boolean isAlways() {
        return start <= 0 && Double.isInfinite(end);
    }

    public Condition isOpen(Scalar t) {
        Condition begun = start <= 0 ? Condition.of(true) : t.atLeast(start);
        return Double.isInfinite(end) ? begun : begun.and(t.atMost(end));
    }

    /** The load that gives the clock's kick the right impulse. Only a kick that holds an end of the window is integrated. */
    public Scalar mean(Clock clock, UnaryOperator<Scalar> load) {
        if (end <= start) {
            return Scalar.of(0);
        }
        Scalar kickFrom = clock.kickFrom().symbol();
        Scalar kickTo = clock.kickTo().symbol();
        Scalar from = nearest(kickFrom);
        Scalar length = nearest(kickTo).minus(from);
        UnaryOperator<Scalar> at = share -> load.apply(from.plus(length.times(share)));
        Scalar mean = at.apply(Scalar.of(0.5 - GAUSS_POINT))
                .plus(at.apply(Scalar.of(0.5 + GAUSS_POINT)))
                .times(GAUSS_WEIGHT)
                .plus(at.apply(Scalar.of(0.5)).times(1 - 2 * GAUSS_WEIGHT));
        Condition whole = isOpen(kickFrom).and(isOpen(kickTo));
        List<Scalar> partial = Flow.when(
                whole.not().and(length.greaterThan(0)),
                List.of(mean.times(length.over(kickTo.minus(kickFrom)))),
                List.of(Scalar.of(0)));
        return whole.select(load.apply(clock.forceTime().symbol()), partial.getFirst());
    }

    /** The time at which to take a velocity that belongs to {@code t}. A window that steps might miss gets one kick. */
    Scalar velocityTime(Clock clock, Scalar t) {
        if (start <= 0 || Double.isInfinite(end)) {
            return t;
        }
        Scalar from = clock.kickFrom().symbol();
        Scalar to = clock.kickTo().symbol();
        Condition brief = to.minus(from).times(2).greaterThan(end - start);
        return brief.and(from.lessThan(start)).and(to.atLeast(start)).select(nearest(t), t);
    }

    private Scalar nearest(Scalar t) {
        Scalar begun = start <= 0 ? t : t.max(start);
        return Double.isInfinite(end) ? begun : begun.min(end);
    }
}
