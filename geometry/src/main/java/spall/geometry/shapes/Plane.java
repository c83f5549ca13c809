package spall.geometry.shapes;

import spall.geometry.Point;

/** The points p with {@code normal . p = offset}. The unit normal points to the front. */
record Plane(Point normal, double offset) {
    /** The plane at a level along an axis, whose front is the high side. */
    static Plane at(int axis, double level) {
        return new Plane(Point.unit(axis), level);
    }

    static Plane through(Point point, Point normal) {
        return new Plane(normal, normal.dot(point));
    }

    /** Positive in front. */
    double distance(Point p) {
        return normal.dot(p) - offset;
    }

    Plane flipped() {
        return new Plane(normal.times(-1), -offset);
    }
}
