package spall.systems.contact;

import java.util.stream.DoubleStream;
import spall.geometry.Point;

/**
 * The planes of the faces beyond the two sharp, convex edges that are nearest to a face. A face reaches past its own
 * cell, and without these it would also reach past the edge of its body.
 *
 * @param first the outward normal of one plane, or zero if there is no such edge
 * @param firstDepth how far the middle of the face lies behind that plane
 */
record FaceEdges(Point first, double firstDepth, Point second, double secondDepth) {
    /** How many numbers {@link #encode} gives. */
    static final int NUMBERS = 8;

    /** The depth behind a plane that is not there. */
    static final double FAR = 1e30;

    static final FaceEdges NONE = new FaceEdges(Point.ZERO, FAR, Point.ZERO, FAR);

    boolean isEmpty() {
        return firstDepth == FAR;
    }

    /** These and one more. There must be room for it. */
    FaceEdges and(Point normal, double depth) {
        return isEmpty()
                ? new FaceEdges(normal, depth, Point.ZERO, FAR)
                : new FaceEdges(first, firstDepth, normal, depth);
    }

    /** How far a point lies outside the planes, given the way to it from the middle of the face. It is negative inside. */
    double gap(Point way) {
        return Math.max(first.dot(way) - firstDepth, second.dot(way) - secondDepth);
    }

    DoubleStream encode() {
        return DoubleStream.of(
                first.x(), first.y(), first.z(), firstDepth, second.x(), second.y(), second.z(), secondDepth);
    }

    static FaceEdges decode(double[] values, int at) {
        return new FaceEdges(
                Matrix.point(k -> values[k], at), values[at + 3], Matrix.point(k -> values[k], at + 4), values[at + 7]);
    }
}
