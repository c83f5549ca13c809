package spall.simulation.physics;

import java.util.function.IntFunction;
import java.util.stream.IntStream;
import spall.geometry.Point;

/** A 3 by 3 matrix of plain numbers, by rows. */
record PlainTensor(Point x, Point y, Point z) {
    static final PlainTensor ZERO = of(_ -> Point.ZERO);
    static final PlainTensor I = of(Point::unit);

    static PlainTensor of(IntFunction<Point> row) {
        return new PlainTensor(row.apply(0), row.apply(1), row.apply(2));
    }

    static PlainTensor outer(Point a, Point b) {
        return of(i -> b.times(a.get(i)));
    }

    /** Turns anticlockwise about a unit axis. */
    static PlainTensor rotation(Point axis, double angle) {
        PlainTensor cross = of(i -> Point.unit(i).cross(axis));
        return I.plus(cross.times(Math.sin(angle))).plus(cross.times(cross).times(1 - Math.cos(angle)));
    }

    Point row(int i) {
        return i == 0 ? x : i == 1 ? y : z;
    }

    double[] entries() {
        return IntStream.range(0, 9).mapToDouble(k -> row(k / 3).get(k % 3)).toArray();
    }

    PlainTensor plus(PlainTensor B) {
        return of(i -> row(i).plus(B.row(i)));
    }

    PlainTensor minus(PlainTensor B) {
        return of(i -> row(i).minus(B.row(i)));
    }

    PlainTensor times(double factor) {
        return of(i -> row(i).times(factor));
    }

    Point times(Point v) {
        return new Point(x.dot(v), y.dot(v), z.dot(v));
    }

    PlainTensor times(PlainTensor B) {
        return of(i -> B.transposed().times(row(i)));
    }

    PlainTensor transposed() {
        return of(j -> new Point(x.get(j), y.get(j), z.get(j)));
    }

    double trace() {
        return x.x() + y.y() + z.z();
    }

    double squaredNorm() {
        return x.dot(x) + y.dot(y) + z.dot(z);
    }

    double det() {
        return x.dot(y.cross(z));
    }

    PlainTensor cofactor() {
        return new PlainTensor(y.cross(z), z.cross(x), x.cross(y));
    }

    PlainTensor inverse() {
        return cofactor().transposed().times(1 / det());
    }

    /** This symmetric tensor without its negative eigenvalues, by Jacobi's rotations. */
    PlainTensor positivePart() {
        PlainTensor A = this;
        PlainTensor Q = I;
        for (int turn = 0; turn < 24; turn++) {
            int p = (turn + 1) % 3;
            int q = (turn + 2) % 3;
            double off = A.row(p).get(q);
            double angle = off == 0
                    ? 0
                    : Math.atan(2 * off / (A.row(p).get(p) - A.row(q).get(q))) / 2;
            PlainTensor R = rotation(Point.unit(turn % 3), angle);
            A = R.transposed().times(A).times(R);
            Q = Q.times(R);
        }
        PlainTensor diagonal = A;
        return Q.times(of(i -> Point.unit(i).times(Math.max(0, diagonal.row(i).get(i)))))
                .times(Q.transposed());
    }
}
