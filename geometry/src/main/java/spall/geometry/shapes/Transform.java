package spall.geometry.shapes;

import spall.geometry.Point;

/** An affine map, given by the images of the three unit vectors and of the origin. */
record Transform(Point x, Point y, Point z, Point shift) {
    static final Transform IDENTITY = move(Point.ZERO);

    static Transform move(Point offset) {
        return new Transform(Point.unit(0), Point.unit(1), Point.unit(2), offset);
    }

    static Transform scale(Point f) {
        return new Transform(new Point(f.x(), 0, 0), new Point(0, f.y(), 0), new Point(0, 0, f.z()), Point.ZERO);
    }

    /** An anticlockwise turn. Quarter turns are exact, and every machine gets the same bits. */
    static Transform turn(Point axis, double degrees) {
        double angle = Math.toRadians(degrees % 360);
        boolean quarter = degrees % 90 == 0;
        double cos = quarter ? Math.rint(StrictMath.cos(angle)) : StrictMath.cos(angle);
        double sin = quarter ? Math.rint(StrictMath.sin(angle)) : StrictMath.sin(angle);
        Point n = axis.normalized();
        return new Transform(turned(0, n, cos, sin), turned(1, n, cos, sin), turned(2, n, cos, sin), Point.ZERO);
    }

    private static Point turned(int axis, Point n, double cos, double sin) {
        Point e = Point.unit(axis);
        Point parallel = n.times(n.get(axis));
        return parallel.plus(e.minus(parallel).times(cos)).plus(n.cross(e).times(sin));
    }

    /** A unit vector normal to another: as near to x as may be, or to y if the other is itself near x. */
    static Point perpendicular(Point unit) {
        Point seed = Point.unit(Math.abs(unit.x()) < 0.9 ? 0 : 1);
        return seed.minus(unit.times(seed.dot(unit))).normalized();
    }

    Point direction(Point p) {
        return x.times(p.x()).plus(y.times(p.y())).plus(z.times(p.z()));
    }

    /** A row of the matrix: how one coordinate of the image depends on the point. */
    Point row(int axis) {
        return new Point(x.get(axis), y.get(axis), z.get(axis));
    }

    /** The inverse of a map that keeps lengths. */
    Transform inverse() {
        Transform back = new Transform(row(0), row(1), row(2), Point.ZERO);
        return back.after(move(shift.times(-1)));
    }

    Point apply(Point p) {
        return direction(p).plus(shift);
    }

    /** The map that applies {@code first}, and then this one. */
    Transform after(Transform first) {
        return new Transform(direction(first.x), direction(first.y), direction(first.z), apply(first.shift));
    }

    double determinant() {
        return x.dot(y.cross(z));
    }

    /** Whether every coordinate axis still lies along one. */
    boolean keepsAxes() {
        return isAxial(x) && isAxial(y) && isAxial(z);
    }

    private static boolean isAxial(Point p) {
        return Math.abs(p.x()) + Math.abs(p.y()) + Math.abs(p.z()) <= p.norm() * (1 + 1e-12);
    }

    /** Whether circles about the z axis stay circles about its image. */
    boolean keepsCircles() {
        return areNormal(x, y) && areNormal(y, z) && areNormal(z, x) && areEquallyLong(x, y);
    }

    boolean keepsSpheres() {
        return keepsCircles() && areEquallyLong(x, z);
    }

    private static boolean areNormal(Point p, Point q) {
        return Math.abs(p.dot(q)) <= 1e-9 * p.norm() * q.norm();
    }

    private static boolean areEquallyLong(Point p, Point q) {
        return Math.abs(p.norm() - q.norm()) <= 1e-9 * p.norm();
    }
}
