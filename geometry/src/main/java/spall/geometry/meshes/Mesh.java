package spall.geometry.meshes;

import java.util.function.UnaryOperator;
import spall.geometry.Point;

/** An immutable set of triangles. Seen from outside, the corners of a well-made one run anticlockwise. */
public final class Mesh {
    /** Three for each vertex. */
    final double[] coordinates;

    /** Three vertex numbers for each triangle. */
    final int[] corners;

    Mesh(double[] coordinates, int[] corners) {
        this.coordinates = coordinates;
        this.corners = corners;
    }

    public int triangles() {
        return corners.length / 3;
    }

    int vertices() {
        return coordinates.length / 3;
    }

    Point vertex(int v) {
        return new Point(coordinates[3 * v], coordinates[3 * v + 1], coordinates[3 * v + 2]);
    }

    public Point corner(int triangle, int corner) {
        return vertex(corners[3 * triangle + corner]);
    }

    public double coordinate(int triangle, int corner, int axis) {
        return coordinates[3 * corners[3 * triangle + corner] + axis];
    }

    /** A triangle's least coordinate along an axis. */
    public double low(int triangle, int axis) {
        return Math.min(
                coordinate(triangle, 0, axis), Math.min(coordinate(triangle, 1, axis), coordinate(triangle, 2, axis)));
    }

    /** A triangle's greatest coordinate along an axis. */
    public double high(int triangle, int axis) {
        return Math.max(
                coordinate(triangle, 0, axis), Math.max(coordinate(triangle, 1, axis), coordinate(triangle, 2, axis)));
    }

    /** A triangle's normal, as long as its area is large. */
    public Point vectorArea(int triangle) {
        Point p = corner(triangle, 0);
        return corner(triangle, 1).minus(p).cross(corner(triangle, 2).minus(p)).times(0.5);
    }

    public double area() {
        double area = 0;
        for (int t = 0; t < triangles(); t++) {
            area += vectorArea(t).norm();
        }
        return area;
    }

    /** The enclosed volume, which is negative if the mesh is inside out. */
    public double volume() {
        double volume = 0;
        for (int t = 0; t < triangles(); t++) {
            volume += corner(t, 0).minus(corner(0, 0)).dot(vectorArea(t)) / 3;
        }
        return volume;
    }

    /** The same triangles with every vertex moved. */
    public Mesh map(UnaryOperator<Point> move) {
        double[] moved = new double[coordinates.length];
        for (int v = 0; v < vertices(); v++) {
            Point p = move.apply(vertex(v));
            moved[3 * v] = p.x();
            moved[3 * v + 1] = p.y();
            moved[3 * v + 2] = p.z();
        }
        return new Mesh(moved, corners);
    }
}
