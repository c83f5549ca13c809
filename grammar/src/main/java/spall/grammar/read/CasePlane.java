package spall.grammar.read;

import spall.geometry.Point;
import spall.geometry.shapes.Geometry;

/** Reads points and directions, and refuses those that would leave the plane of a 2D case. Components default to 0. */
record CasePlane(Geometry geometry) {
    boolean isFlat() {
        return geometry.dimension() == 2;
    }

    /** In 2D its y is that of the plane. */
    Point point(Card card) {
        Point p = card.point("", 0);
        return isFlat() ? new Point(p.x(), geometry.pointmin().y(), p.z()) : p;
    }

    Point vector(Card card) {
        Point vector = card.point("", 0);
        refuseY(card, Math.abs(vector.y()) > 0);
        return vector;
    }

    void refuseY(Card card, boolean hasY) {
        if (hasY && isFlat()) {
            card.error(card.tag() + " points out of the plane of a 2D case, whose axes are x and z; leave y out");
        }
    }

    /** The unit axis of a turn. */
    Point axis(Card card, Point direction) {
        if (isFlat() && Math.hypot(direction.x(), direction.z()) > 0) {
            card.error("in a 2D case a tool can turn only about y; make the axis point along y");
        }
        return unit(card, "the axis", direction);
    }

    static Point unit(Card card, String subject, Point direction) {
        double largest = Math.max(Math.abs(direction.x()), Math.max(Math.abs(direction.y()), Math.abs(direction.z())));
        if (largest == 0) {
            card.error(subject + " has no length; give it a direction");
        }
        // Scaling first keeps the squares within range.
        return new Point(direction.x() / largest, direction.y() / largest, direction.z() / largest).normalized();
    }
}
