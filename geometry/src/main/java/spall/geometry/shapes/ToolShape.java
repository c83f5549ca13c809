package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import spall.geometry.Point;

/** The solid of a rigid tool, as it was drawn. In 2D it is a section, and amounts are for each metre along y. */
public final class ToolShape {
    private final int dim;
    private final Point origin;
    private final double spacing;
    private final ToDoubleFunction<Point> distance;
    private final List<Point> vertices;
    private final List<int[]> faces = new ArrayList<>();
    private final Cuboid bounds;
    private final VolumeMoments moments;

    /** The surface and the distance are in a grid's coordinates, which count spacings from an origin. */
    ToolShape(int dim, Point origin, double spacing, List<Polygon> surface, ToDoubleFunction<Point> distance) {
        this.dim = dim;
        this.origin = origin;
        this.spacing = spacing;
        this.distance = distance;
        Map<Point, Integer> numbers = new LinkedHashMap<>();
        for (Polygon face : surface) {
            faces.add((dim == 3 ? Stream.of(face.corners) : ends(face))
                    .mapToInt(corner -> numbers.computeIfAbsent(corner, _ -> numbers.size()))
                    .distinct()
                    .toArray());
        }
        faces.removeIf(face -> face.length < dim);
        vertices = numbers.keySet().stream()
                .map(corner -> origin.plus(corner.times(spacing)))
                .toList();
        bounds = vertices.stream().map(p -> new Cuboid(p, p)).reduce(Cuboid.EMPTY, Cuboid::hull);
        moments = VolumeMoments.of(vertices, faces, dim);
    }

    /** The segment in which a wall meets the section. */
    private static Stream<Point> ends(Polygon wall) {
        List<Point> corners = Stream.of(wall.corners)
                .map(corner -> new Point(corner.x(), 0, corner.z()))
                .sorted(Comparator.comparingDouble(wall.normal().cross(Point.unit(1))::dot))
                .toList();
        return Stream.of(corners.getFirst(), corners.getLast());
    }

    public int dim() {
        return dim;
    }

    /** The distance to the surface, which is negative inside. In 2D, y is ignored. Several threads may ask at once. */
    public double distance(Point p) {
        Point offset = p.minus(origin).times(1 / spacing);
        return spacing * distance.applyAsDouble(new Point(offset.x(), dim == 3 ? offset.y() : 0, offset.z()));
    }

    public Point min() {
        return bounds.min();
    }

    public Point max() {
        return bounds.max();
    }

    public double volume() {
        return moments.volume();
    }

    /** The centre of its volume. */
    public Point centre() {
        return moments.centre();
    }

    /** The rows of its inertia tensor about the centre, for a density of 1. */
    public List<Point> inertia() {
        return moments.inertia();
    }

    /** The corners of its surface. */
    public List<Point> vertices() {
        return vertices;
    }

    /** The numbers of each face's vertices, in the order that a {@link SurfaceMesh} has. */
    public List<int[]> faces() {
        return faces.stream().map(int[]::clone).toList();
    }
}
