package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.Quad;

/** A geometry for tests. Unless changed, its nodes are the whole numbers from -12 to 12, and mk 1 is drawn. */
final class SampleDrawing {
    static final Position DEFINITION = new Position("case.xml", 2);
    static final Position AT = new Position("case.xml", 5);
    static final Position BODY = new Position("case.xml", 9);
    static final int HALF = 12;

    final Diagnostics diagnostics = new Diagnostics();
    private final List<Draw> commands = new ArrayList<>(List.of(new Draw.SetMk(AT, 1)));
    double dp = 1;
    boolean exact;
    Point min = p(-HALF, -HALF, -HALF);
    Point max = p(HALF + 1, HALF + 1, HALF + 1);
    Optional<Point> reference = Optional.empty();

    static Point p(double x, double y, double z) {
        return new Point(x, y, z);
    }

    SampleDrawing flat() {
        min = p(min.x(), 0, min.z());
        max = p(max.x(), 0, max.z());
        return this;
    }

    /** Keeps the sizes of boxes, with nodes at an offset from the whole numbers. */
    SampleDrawing exact(double offset) {
        exact = true;
        reference = Optional.of(p(offset, offset, offset));
        return this;
    }

    SampleDrawing add(Draw command) {
        commands.add(command);
        return this;
    }

    SampleDrawing mk(int mk) {
        return add(new Draw.SetMk(AT, mk));
    }

    SampleDrawing erase() {
        return add(new Draw.SetVoid(AT));
    }

    SampleDrawing box(Point from, Point to) {
        return add(new Draw.Box(AT, from, to, true, Set.of()));
    }

    SampleDrawing cylinder(Point from, Point to, double radius) {
        return add(new Draw.Cylinder(AT, from, to, radius));
    }

    SampleDrawing rings(Point from, Point to, double radius) {
        return add(new Draw.RingMode(AT, true)).cylinder(from, to, radius).add(new Draw.RingMode(AT, false));
    }

    SampleDrawing mesh(Path folder, List<List<Point>> triangles, boolean autofill) {
        return add(new Draw.Mesh(
                AT, stl(folder, triangles), Draw.MeshFormat.STL, autofill, p(1, 1, 1), Point.ZERO, Point.ZERO));
    }

    static Path stl(Path folder, List<List<Point>> triangles) {
        StringBuilder text = new StringBuilder("solid\n");
        for (List<Point> triangle : triangles) {
            text.append("facet outer loop\n");
            triangle.forEach(v -> text.append("vertex " + v.x() + " " + v.y() + " " + v.z() + "\n"));
            text.append("endloop endfacet\n");
        }
        try {
            return Files.writeString(Files.createTempFile(folder, "part", ".stl"), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Twelve triangles that face outwards, two for each of low x, high x, low y, high y, low z and high z. */
    static List<List<Point>> boxMesh(Point low, Point high) {
        List<List<Point>> triangles = new ArrayList<>();
        Point size = high.minus(low);
        for (int face = 0; face < 6; face++) {
            int axis = face / 2;
            int first = (axis + 2 - face % 2) % 3;
            int second = 3 - axis - first;
            Point o = low.plus(Point.unit(axis).times(face % 2 * size.get(axis)));
            Point u = o.plus(Point.unit(first).times(size.get(first)));
            Point v = Point.unit(second).times(size.get(second));
            triangles.add(List.of(o, u, u.plus(v)));
            triangles.add(List.of(o, u.plus(v), o.plus(v)));
        }
        return triangles;
    }

    Drawing draw() {
        return Drawing.of(new Geometry(DEFINITION, dp, min, max, reference, exact, commands), diagnostics);
    }

    Rows rows(int mapfac) {
        return draw().rows(1, mapfac, BODY);
    }

    TrueShape solid(int mapfac, Quad... notches) {
        return draw().solid(1, mapfac, List.of(notches), BODY, diagnostics);
    }

    /** The warnings when these mks are bodies. */
    List<String> inspect(int mapfac, int... mks) {
        draw().inspect(uses(mapfac, mks), diagnostics);
        return diagnostics.warnings();
    }

    List<String> inspectSolids(int... mks) {
        draw().inspectSolids(uses(1, mks), Set::of, diagnostics);
        return diagnostics.warnings();
    }

    private static List<Drawing.Use> uses(int mapfac, int... mks) {
        return IntStream.of(mks)
                .mapToObj(mk -> new Drawing.Use(mk, mapfac, BODY))
                .toList();
    }

    Set<Point> particles() {
        return particles(rows(1));
    }

    static Set<Point> particles(Rows rows) {
        return particles(rows, (_, _) -> true);
    }

    /** Positions to a millionth, so that they can be compared. Also checks the order of the rows and runs. */
    static Set<Point> particles(Rows rows, BiPredicate<Row, Integer> selected) {
        Set<Point> particles = new HashSet<>();
        Row last = null;
        for (Row row : rows.rows()) {
            assertThat(last == null || last.b() < row.b() || (last.b() == row.b() && last.a() < row.a()))
                    .isTrue();
            last = row;
            int end = -1;
            for (Row.Run run : row.runs()) {
                assertThat(end < run.from() && run.from() < run.to()).isTrue();
                end = run.to();
                for (int site = run.from(); site < run.to(); site++) {
                    if (selected.test(row, site)) {
                        particles.add(rounded(rows.position(row, site)));
                    }
                }
            }
        }
        return particles;
    }

    static Point rounded(Point p) {
        return Cuboid.point(i -> Math.rint(p.get(i) * 1e6) / 1e6 + 0.0);
    }

    /** The nodes of the unchanged lattice that pass a test, found one by one. */
    static Set<Point> nodes(Predicate<Point> test) {
        Set<Point> nodes = new HashSet<>();
        int side = 2 * HALF + 1;
        for (int i = 0; i < side * side * side; i++) {
            Point node = new Point(
                    i % side - HALF, Math.floorDiv(i, side) % side - HALF, Math.floorDiv(i, side * side) - HALF);
            if (test.test(node)) {
                nodes.add(node);
            }
        }
        return nodes;
    }

    static void assertSame(Set<Point> actual, Set<Point> expected) {
        assertThat(actual.stream().filter(p -> !expected.contains(p)).limit(5))
                .as("extra")
                .isEmpty();
        assertThat(expected.stream().filter(p -> !actual.contains(p)).limit(5))
                .as("missing")
                .isEmpty();
    }

    static double distanceToBox(Point p, Point low, Point high) {
        return Cuboid.point(i -> Math.max(0, Math.max(low.get(i) - p.get(i), p.get(i) - high.get(i))))
                .norm();
    }
}
