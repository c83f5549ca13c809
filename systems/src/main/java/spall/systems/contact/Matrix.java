package spall.systems.contact;

import java.util.function.IntToDoubleFunction;
import spall.geometry.Point;

/** A 3 by 3 matrix on the host, by rows. */
record Matrix(Point x, Point y, Point z) {
    static final Matrix ZERO = new Matrix(Point.ZERO, Point.ZERO, Point.ZERO);
    static final Matrix IDENTITY = new Matrix(Point.unit(0), Point.unit(1), Point.unit(2));

    static Matrix of(IntToDoubleFunction entry) {
        return new Matrix(point(entry, 0), point(entry, 3), point(entry, 6));
    }

    static Point point(IntToDoubleFunction entry, int from) {
        return new Point(entry.applyAsDouble(from), entry.applyAsDouble(from + 1), entry.applyAsDouble(from + 2));
    }

    static Matrix outer(Point a, Point b) {
        return new Matrix(b.times(a.x()), b.times(a.y()), b.times(a.z()));
    }

    double[] entries() {
        return new double[] {x.x(), x.y(), x.z(), y.x(), y.y(), y.z(), z.x(), z.y(), z.z()};
    }

    Matrix plus(Matrix b) {
        return new Matrix(x.plus(b.x), y.plus(b.y), z.plus(b.z));
    }

    Matrix times(double factor) {
        return new Matrix(x.times(factor), y.times(factor), z.times(factor));
    }

    Point times(Point v) {
        return new Point(x.dot(v), y.dot(v), z.dot(v));
    }

    Matrix times(Matrix b) {
        Matrix columns = b.transposed();
        return new Matrix(columns.times(x), columns.times(y), columns.times(z));
    }

    Matrix transposed() {
        return new Matrix(
                new Point(x.x(), y.x(), z.x()), new Point(x.y(), y.y(), z.y()), new Point(x.z(), y.z(), z.z()));
    }

    Matrix cofactor() {
        return new Matrix(y.cross(z), z.cross(x), x.cross(y));
    }

    Matrix inverse() {
        return cofactor().transposed().times(1 / x.dot(y.cross(z)));
    }

    /** A bound on how many times longer it makes any vector. It is exact for a rotation. */
    double stretch() {
        double xy = Math.abs(x.dot(y));
        double yz = Math.abs(y.dot(z));
        double xz = Math.abs(x.dot(z));
        return Math.sqrt(Math.max(x.dot(x) + xy + xz, Math.max(y.dot(y) + xy + yz, z.dot(z) + xz + yz)));
    }
}
