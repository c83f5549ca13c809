package spall.geometry;

import java.util.Locale;

/** A point or direction in space. */
public record Point(double x, double y, double z) {
    public static final Point ZERO = new Point(0, 0, 0);

    /** The unit vector along x, y or z for axis 0, 1 or 2. */
    public static Point unit(int axis) {
        return new Point(axis == 0 ? 1 : 0, axis == 1 ? 1 : 0, axis == 2 ? 1 : 0);
    }

    public double get(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }

    public Point plus(Point p) {
        return new Point(x + p.x, y + p.y, z + p.z);
    }

    public Point minus(Point p) {
        return new Point(x - p.x, y - p.y, z - p.z);
    }

    public Point times(double factor) {
        return new Point(x * factor, y * factor, z * factor);
    }

    public double dot(Point p) {
        return x * p.x + y * p.y + z * p.z;
    }

    public Point cross(Point p) {
        return new Point(y * p.z - z * p.y, z * p.x - x * p.z, x * p.y - y * p.x);
    }

    public double norm() {
        return Math.sqrt(dot(this));
    }

    /** For messages. */
    public String brief() {
        return "(" + brief(x) + ", " + brief(y) + ", " + brief(z) + ")";
    }

    /** Six digits at most. What is far below the other coordinates, or below a femtometre, is round-off. */
    private String brief(double coordinate) {
        return Math.abs(coordinate) < Math.max(1e-15, 1e-12 * norm())
                ? "0"
                : String.format(Locale.ROOT, "%.6g", coordinate)
                        .replaceFirst("(\\.\\d*?[1-9])0+(?=e|$)|\\.0+(?=e|$)", "$1");
    }

    public Point normalized() {
        double norm = norm();
        return new Point(x / norm, y / norm, z / norm);
    }
}
