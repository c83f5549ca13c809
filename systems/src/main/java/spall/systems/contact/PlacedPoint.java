package spall.systems.contact;

import java.util.stream.DoubleStream;
import spall.components.FailureFields;
import spall.geometry.Point;

/**
 * A point where it is now.
 *
 * @param deformation {@code F} of its particle
 * @param phase {@code s} of its particle
 * @param exposure that of its particle; see {@link FailureFields}
 */
record PlacedPoint(ContactPoint point, Point position, Matrix deformation, double phase, double exposure) {
    /** How many numbers {@link #encode} gives. */
    static final int NUMBERS = ContactPoint.NUMBERS + 14;

    DoubleStream encode() {
        return DoubleStream.concat(
                point.encode(),
                DoubleStream.concat(
                        DoubleStream.of(position.x(), position.y(), position.z(), phase, exposure),
                        DoubleStream.of(deformation.entries())));
    }

    static PlacedPoint decode(double[] values, int at) {
        int own = at + ContactPoint.NUMBERS;
        return new PlacedPoint(
                ContactPoint.decode(values, at),
                Matrix.point(k -> values[k], own),
                Matrix.of(k -> values[own + 5 + k]),
                values[own + 3],
                values[own + 4]);
    }

    /** Whether it is a cell below a new surface. That only backs up those above it, which may be too stretched to close. */
    boolean isBuried() {
        return point.kind() == ContactPoint.Kind.CELL && exposure < FailureFields.EXPOSED;
    }
}
