package spall.systems.contact;

import java.util.stream.DoubleStream;
import spall.geometry.Point;

/**
 * A point where it is now.
 *
 * @param deformation {@code F} of its particle
 * @param phase {@code s} of its particle
 */
record PlacedPoint(ContactPoint point, Point position, Matrix deformation, double phase) {
    /** How many numbers {@link #encode} gives. */
    static final int NUMBERS = ContactPoint.NUMBERS + 13;

    DoubleStream encode() {
        return DoubleStream.concat(
                point.encode(),
                DoubleStream.concat(
                        DoubleStream.of(position.x(), position.y(), position.z(), phase),
                        DoubleStream.of(deformation.entries())));
    }

    static PlacedPoint decode(double[] values, int at) {
        int own = at + ContactPoint.NUMBERS;
        return new PlacedPoint(
                ContactPoint.decode(values, at),
                Matrix.point(k -> values[k], own),
                Matrix.of(k -> values[own + 4 + k]),
                values[own + 3]);
    }
}
