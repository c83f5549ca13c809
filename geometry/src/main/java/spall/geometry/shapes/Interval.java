package spall.geometry.shapes;

import spall.geometry.Point;

/** An interval of the parameter {@code t} of a line {@code from + t step}. */
record Interval(double low, double high) {
    static final Interval EMPTY = new Interval(Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY);
    static final Interval ALL = new Interval(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    static final Interval UNIT = new Interval(0, 1);

    /** Where {@code value + t slope} lies between two bounds. */
    static Interval between(double value, double slope, double least, double most) {
        if (slope == 0) {
            return value >= least && value <= most ? ALL : EMPTY;
        }
        double first = (least - value) / slope;
        double second = (most - value) / slope;
        return slope > 0 ? new Interval(first, second) : new Interval(second, first);
    }

    /** Where the line is in a ball round the origin. */
    static Interval ball(Point from, Point step, double radius) {
        double speed = step.dot(step);
        if (speed < 1e-30) {
            return from.dot(from) <= radius * radius ? ALL : EMPTY;
        }
        double nearest = -from.dot(step) / speed;
        Point miss = from.plus(step.times(nearest));
        double room = radius * radius - miss.dot(miss);
        if (room < 0) {
            return EMPTY;
        }
        double half = Math.sqrt(room / speed);
        return new Interval(nearest - half, nearest + half);
    }

    /** Where the line is in a cylinder about a unit axis through the origin, between two heights along that axis. */
    static Interval cylinder(Point from, Point step, Point axis, double radius, double bottom, double top) {
        double height = from.dot(axis);
        double climb = step.dot(axis);
        return ball(from.minus(axis.times(height)), step.minus(axis.times(climb)), radius)
                .and(between(height, climb, bottom, top));
    }

    /** Where the line is no further outside a cuboid than {@code reach} along any axis. */
    static Interval cuboid(Point from, Point step, Cuboid cuboid, double reach) {
        Interval span = ALL;
        for (int i = 0; i < 3; i++) {
            span = span.and(between(
                    from.get(i),
                    step.get(i),
                    cuboid.min().get(i) - reach,
                    cuboid.max().get(i) + reach));
        }
        return span;
    }

    boolean isEmpty() {
        return !(low <= high);
    }

    Interval and(Interval other) {
        return new Interval(Math.max(low, other.low), Math.min(high, other.high));
    }

    Interval hull(Interval other) {
        return other.isEmpty()
                ? this
                : isEmpty() ? other : new Interval(Math.min(low, other.low), Math.max(high, other.high));
    }

    /** The first whole number in the span that is at least {@code least}. */
    int first(int least) {
        return isEmpty() ? Integer.MAX_VALUE : (int) Math.max(least, Math.ceil(low));
    }

    /** The last whole number in the span that is at most {@code most}. */
    int last(int most) {
        return (int) Math.min(most, Math.floor(high));
    }
}
