package spall.geometry.shapes;

import java.util.function.IntToDoubleFunction;
import spall.geometry.Point;

/** The points between two corners, both included. With whole coordinates it stands for a block of nodes. */
record Cuboid(Point min, Point max) {
    static final Cuboid EMPTY = new Cuboid(point(_ -> Double.POSITIVE_INFINITY), point(_ -> Double.NEGATIVE_INFINITY));

    static Point point(IntToDoubleFunction coordinate) {
        return new Point(coordinate.applyAsDouble(0), coordinate.applyAsDouble(1), coordinate.applyAsDouble(2));
    }

    static Cuboid between(Point p, Point q) {
        return new Cuboid(lesser(p, q), greater(p, q));
    }

    private static Point lesser(Point p, Point q) {
        return new Point(Math.min(p.x(), q.x()), Math.min(p.y(), q.y()), Math.min(p.z(), q.z()));
    }

    private static Point greater(Point p, Point q) {
        return new Point(Math.max(p.x(), q.x()), Math.max(p.y(), q.y()), Math.max(p.z(), q.z()));
    }

    boolean isEmpty() {
        return min.x() > max.x() || min.y() > max.y() || min.z() > max.z();
    }

    Cuboid hull(Cuboid other) {
        return isEmpty() ? other : other.isEmpty() ? this : new Cuboid(lesser(min, other.min), greater(max, other.max));
    }

    Cuboid intersection(Cuboid other) {
        return new Cuboid(greater(min, other.min), lesser(max, other.max));
    }

    Cuboid widened(Point by) {
        return new Cuboid(min.minus(by), max.plus(by));
    }

    /** The block of the nodes that are no further outside than {@code reach} along any axis. */
    Cuboid nodesWithin(double reach) {
        return new Cuboid(point(i -> Math.ceil(min.get(i) - reach)), point(i -> Math.floor(max.get(i) + reach)));
    }

    /** The cells of a block of nodes. */
    Cuboid cells() {
        return widened(new Point(0.5, 0.5, 0.5));
    }

    /** One face, as a flat cuboid. */
    Cuboid face(int axis, boolean upper) {
        double level = (upper ? max : min).get(axis);
        return new Cuboid(point(i -> i == axis ? level : min.get(i)), point(i -> i == axis ? level : max.get(i)));
    }

    int first(int axis) {
        return (int) min.get(axis);
    }

    int last(int axis) {
        return (int) max.get(axis);
    }

    /** The number of nodes along an axis. */
    double extent(int axis) {
        return isEmpty() ? 0 : max.get(axis) - min.get(axis) + 1;
    }

    double nodes() {
        return extent(0) * extent(1) * extent(2);
    }

    /** The number of rows of nodes along an axis. */
    double rows(int axis) {
        return extent((axis + 1) % 3) * extent((axis + 2) % 3);
    }
}
