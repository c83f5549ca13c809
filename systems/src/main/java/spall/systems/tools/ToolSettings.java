package spall.systems.tools;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.geometry.Point;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.ToolShape;
import spall.systems.physics.MovingMesh;

/**
 * What a wall or a tool is, apart from how it moves.
 *
 * @param mirror the symmetry plane that it stands for, where a body meets its own image
 * @param vertices with {@code faces}, the mesh that frames show, as a {@link MovingMesh} has them
 */
public record ToolSettings(
        String name,
        double friction,
        double restitution,
        RigidShape shape,
        Optional<Symmetry.Mirror> mirror,
        List<Point> vertices,
        List<int[]> faces) {
    /** How much larger than the bodies a wall is drawn. */
    private static final double OVERHANG = 1.2;

    public static ToolSettings tool(String name, double friction, double restitution, ToolShape solid) {
        return new ToolSettings(
                name,
                friction,
                restitution,
                new RigidShape.Drawn(solid),
                Optional.empty(),
                solid.vertices(),
                solid.faces());
    }

    public static ToolSettings of(Symmetry.Mirror plane) {
        Point normal = Point.unit(plane.axis());
        Point point = normal.times(plane.level());
        return new ToolSettings(
                "the symmetry plane across " + plane.axisName(),
                0,
                1,
                new RigidShape.HalfSpace(point, normal),
                Optional.of(plane),
                List.of(point),
                List.of());
    }

    /** A wall, which frames show as a rectangle, or in 2D a line, under the box from {@code min} to {@code max}. */
    public static ToolSettings wall(
            String name,
            double friction,
            double restitution,
            RigidShape.HalfSpace wall,
            Point min,
            Point max,
            int dim) {
        Point normal = wall.normal();
        Point middle = min.plus(max).times(0.5);
        Point foot = middle.minus(normal.times(middle.minus(wall.point()).dot(normal)));
        Point half = max.minus(middle).times(OVERHANG);
        Point along =
                normal.cross(Point.unit(Math.abs(normal.y()) < 0.9 ? 1 : 0)).normalized();
        Point u = across(half, along);
        Point v = dim == 3 ? across(half, normal.cross(along)) : Point.ZERO;
        List<Point> corners =
                new ArrayList<>(List.of(foot.minus(u).minus(v), foot.plus(u).minus(v)));
        if (dim == 3) {
            corners.addAll(List.of(foot.plus(u).plus(v), foot.minus(u).plus(v)));
        }
        int[] face = dim == 3 ? new int[] {0, 1, 2, 3} : new int[] {0, 1};
        return new ToolSettings(
                name, friction, restitution, wall, Optional.empty(), List.copyOf(corners), List.of(face));
    }

    /** From the middle of a box to its furthest reach along a direction. */
    private static Point across(Point half, Point direction) {
        return direction.times(Math.abs(half.x() * direction.x())
                + Math.abs(half.y() * direction.y())
                + Math.abs(half.z() * direction.z()));
    }

    /** How far the shape reaches from a point. */
    double radiusAbout(Point point) {
        return vertices.stream().mapToDouble(p -> p.minus(point).norm()).max().orElseThrow();
    }
}
