package spall.geometry.shapes;

import java.util.function.IntPredicate;
import spall.geometry.Point;

/** A half-line for counting windings. One that passes too near an edge is given up, and the next attempt is made. */
record Ray(Point from, Point direction, int attempt) {
    /** What {@link #crossing} and {@link #covers} return where round-off could decide. */
    static final int UNSURE = 2;

    private static final int LAST_ATTEMPT = 7;
    private static final Interval FORWARDS = new Interval(0, Double.POSITIVE_INFINITY);

    /** A ray in roughly a given direction, along no line that a drawing is likely to have. */
    static Ray of(Point from, Point roughly, int dim, int attempt) {
        Point aside = new Point(scatter(attempt, 1), dim == 3 ? scatter(attempt, 2) : 0.5, scatter(attempt, 3));
        return new Ray(from, roughly.plus(aside.minus(new Point(0.5, 0.5, 0.5)).times(0.7)), attempt);
    }

    /** A number between 0 and 1 that is in no simple ratio to any other. */
    static double scatter(int attempt, int k) {
        double value = (attempt + 1) * Math.sqrt(4 * k + 2.1);
        return value - Math.floor(value);
    }

    /** Receives a face's number, and returns whether to give up. */
    boolean cast(FaceTree tree, IntPredicate visitor) {
        return tree.along(from, direction, FORWARDS, 10 * Polygon.EPSILON, visitor);
    }

    /** 1 if the ray leaves through a face, -1 if it enters, and 0 if it misses. */
    int crossing(Polygon face) {
        double slope = face.normal().dot(direction);
        double t = -face.plane.distance(from) / slope;
        if (!(t > 0 && t < Double.POSITIVE_INFINITY)) {
            return 0;
        }
        int hit = covers(face, from.plus(direction.times(t)));
        return hit == 1 && slope < 0 ? -1 : hit;
    }

    /** 1 if a face covers a point of its plane, and otherwise 0. */
    int covers(Polygon face, Point p) {
        double margin = face.margin(p);
        return Math.abs(margin) < 10 * Polygon.EPSILON && attempt < LAST_ATTEMPT ? UNSURE : margin > 0 ? 1 : 0;
    }
}
