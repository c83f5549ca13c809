package spall.geometry.shapes;

import java.util.List;
import java.util.stream.IntStream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.MeshBuilder;

/** Closed meshes of the shapes that have no simpler rule. */
final class Facets {
    private Facets() {}

    /** Two polygons, joined corner to corner. */
    static Mesh prism(List<Point> base, List<Point> top, Position position) {
        return loft(List.of(base, top), position);
    }

    /** The corners of a cuboid's section at a height, in order round it. */
    static List<Point> rectangle(Cuboid box, double z) {
        Point min = box.min();
        Point max = box.max();
        return List.of(
                new Point(min.x(), min.y(), z),
                new Point(max.x(), min.y(), z),
                new Point(max.x(), max.y(), z),
                new Point(min.x(), max.y(), z));
    }

    /** A sphere of radius 1 round the origin, fine enough to be drawn at a radius of so many spacings. */
    static Mesh sphere(double spacings, Position position) {
        int sides = sides(spacings);
        List<List<Point>> circles = IntStream.range(0, sides / 2)
                .mapToDouble(k -> 2 * Math.PI * (k + 0.5) / sides)
                .mapToObj(polar -> circle(StrictMath.sin(polar), -StrictMath.cos(polar), sides))
                .toList();
        return loft(circles, position);
    }

    /** A cylinder of radius 1 from z = 0 to z = 1, fine enough to be drawn at a radius of so many spacings. */
    static Mesh cylinder(double spacings, Position position) {
        return prism(circle(1, 0, sides(spacings)), circle(1, 1, sides(spacings)), position);
    }

    /** Chords stay within a hundredth of a spacing of the circle, up to a radius of 500. */
    private static int sides(double radius) {
        return 4 * Math.clamp((long) Math.ceil(6 * Math.sqrt(radius)), 8, 128);
    }

    private static List<Point> circle(double radius, double z, int sides) {
        return IntStream.range(0, sides)
                .mapToDouble(k -> 2 * Math.PI * k / sides)
                .mapToObj(angle -> new Point(radius * StrictMath.cos(angle), radius * StrictMath.sin(angle), z))
                .toList();
    }

    /** A skin over polygons with equally many corners, closed by the first and the last. */
    private static Mesh loft(List<List<Point>> sections, Position position) {
        MeshBuilder mesh = new MeshBuilder(text -> new BadInputException(position, text + "; simplify the shape"));
        sections.forEach(section -> section.forEach(mesh::vertex));
        int n = sections.getFirst().size();
        int last = n * (sections.size() - 1);
        for (int v = 0; v < last; v++) {
            int next = v - v % n + (v + 1) % n;
            mesh.polygon(v, next, next + n, v + n);
        }
        mesh.polygon(IntStream.range(0, n).map(i -> n - 1 - i).toArray());
        mesh.polygon(IntStream.range(last, last + n).toArray());
        return mesh.build();
    }
}
