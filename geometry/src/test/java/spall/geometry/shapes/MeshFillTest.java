package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.assertSame;
import static spall.geometry.shapes.SampleDrawing.boxMesh;
import static spall.geometry.shapes.SampleDrawing.distanceToBox;
import static spall.geometry.shapes.SampleDrawing.nodes;
import static spall.geometry.shapes.SampleDrawing.p;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.BadInputException;
import spall.geometry.Point;

class MeshFillTest {
    private static final Point LOW = p(-6, -4.3, -5);
    private static final Point HIGH = p(7, 5.7, 3.6);

    @TempDir
    Path folder;

    /** A bumpy torus, tilted, that sticks out of the lattice. */
    private static List<List<Point>> torus(Random random) {
        Transform tilt = Transform.turn(Cuboid.point(_ -> random.nextGaussian()), 40);
        Point[][] grid = new Point[9][5];
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 5; j++) {
                double tube = random.nextDouble(3, 5);
                double radius = 9 + tube * Math.cos(2 * Math.PI * j / 5);
                double angle = 2 * Math.PI * i / 9;
                grid[i][j] = tilt.apply(
                        p(radius * Math.cos(angle), radius * Math.sin(angle), tube * Math.sin(2 * Math.PI * j / 5)));
            }
        }
        List<List<Point>> triangles = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            for (int j = 0; j < 5; j++) {
                triangles.add(List.of(grid[i][j], grid[(i + 1) % 9][j], grid[(i + 1) % 9][(j + 1) % 5]));
                triangles.add(List.of(grid[i][j], grid[(i + 1) % 9][(j + 1) % 5], grid[i][(j + 1) % 5]));
            }
        }
        return triangles;
    }

    private static double distance(Point q, List<List<Point>> triangles) {
        double least = Double.POSITIVE_INFINITY;
        for (List<Point> t : triangles) {
            Point normal =
                    t.get(1).minus(t.get(0)).cross(t.get(2).minus(t.get(0))).normalized();
            boolean above = true;
            for (int k = 0; k < 3; k++) {
                Point arm = q.minus(t.get(k));
                Point side = t.get((k + 1) % 3).minus(t.get(k));
                above &= side.cross(arm).dot(normal) >= 0;
                least = Math.min(
                        least,
                        arm.minus(side.times(Math.clamp(arm.dot(side) / side.dot(side), 0, 1)))
                                .norm());
            }
            least = above ? Math.min(least, Math.abs(q.minus(t.get(0)).dot(normal))) : least;
        }
        return least;
    }

    private static double winding(Point q, List<List<Point>> triangles) {
        double sum = 0;
        for (List<Point> t : triangles) {
            Point a = t.get(0).minus(q).normalized();
            Point b = t.get(1).minus(q).normalized();
            Point c = t.get(2).minus(q).normalized();
            sum += Math.atan2(a.dot(b.cross(c)), 1 + a.dot(b) + b.dot(c) + c.dot(a));
        }
        return sum / (2 * Math.PI);
    }

    private Set<Point> fill(List<List<Point>> triangles, String... warnings) {
        SampleDrawing scene = new SampleDrawing().mesh(folder, triangles, true);
        Set<Point> particles = scene.particles();
        assertThat(scene.diagnostics.warnings()).hasSize(warnings.length);
        for (String warning : warnings) {
            assertThat(scene.diagnostics.warnings()).anyMatch(w -> w.startsWith("case.xml:5") && w.contains(warning));
        }
        return particles;
    }

    private static Set<Point> box() {
        return nodes(q -> distanceToBox(q, LOW, HIGH) <= Region.REACH);
    }

    @Test
    void aTorusMatchesSolidAnglesAndDistances() {
        Random random = new Random(5);
        for (int trial = 0; trial < 2; trial++) {
            List<List<Point>> torus = torus(random);
            Set<Point> solid = nodes(q -> winding(q, torus) > 0.5 || distance(q, torus) <= Region.REACH);
            assertSame(fill(torus), solid);
            assertSame(
                    new SampleDrawing().mesh(folder, torus, false).particles(),
                    nodes(q -> distance(q, torus) <= 0.501));
            assertSame(
                    new SampleDrawing().flat().mesh(folder, torus, true).particles(),
                    nodes(q -> q.y() == 0 && solid.contains(q)));
        }
    }

    @Test
    void rowsThroughEdgesAndVerticesDoNotLeak() {
        List<List<Point>> octahedron = new ArrayList<>();
        for (int i = 0; i < 8; i++) {
            List<Point> face =
                    List.of(p(i % 2 == 0 ? 8 : -8, 0, 0), p(0, (i & 2) == 0 ? 8 : -8, 0), p(0, 0, i < 4 ? 8 : -8));
            octahedron.add(Integer.bitCount(i) % 2 == 0 ? face : face.reversed());
        }
        assertSame(fill(octahedron), nodes(q -> Math.abs(q.x()) + Math.abs(q.y()) + Math.abs(q.z()) <= 8));
    }

    @Test
    void aFaceMidwayBetweenLayersKeepsTheInnerOne() {
        List<List<Point>> cube = boxMesh(p(-0.5, -0.5, -0.5), p(3.5, 3.5, 3.5));
        assertThat(fill(cube)).hasSize(64);
        assertThat(new SampleDrawing().mesh(folder, cube, false).particles()).contains(p(-1, 1, 1), p(0, 1, 1));
    }

    @Test
    void flippedFacetsChangeNothing() {
        Random random = new Random(6);
        List<List<Point>> torus = torus(random);
        Set<Point> whole = fill(torus);
        assertSame(fill(torus.stream().map(List::reversed).toList(), "inside out"), whole);
        assertSame(
                fill(
                        torus.stream()
                                .map(t -> random.nextInt(4) == 0 ? t.reversed() : t)
                                .toList(),
                        "flipped"),
                whole);
    }

    @Test
    void aMissingFacetOrFaceChangesNothing() {
        Set<Point> box = box();
        for (int face = 0; face < 6; face++) {
            List<List<Point>> mesh = boxMesh(LOW, HIGH);
            mesh.remove(2 * face);
            assertSame(fill(mesh, "not closed (3 open edges)"), box);
            mesh.remove(2 * face);
            assertSame(fill(mesh, "not closed (4 open edges)"), box);
        }
        assertSame(
                fill(
                        boxMesh(LOW, HIGH).subList(2, 12).stream()
                                .map(List::reversed)
                                .toList(),
                        "not closed"),
                box);
        assertSame(fill(boxMesh(LOW, HIGH).subList(4, 12), "not closed"), box);
    }

    @Test
    void looseTrianglesAreFilledByTheirWindingNumber() {
        List<List<Point>> loose = new ArrayList<>();
        for (List<Point> t : torus(new Random(7))) {
            Point centre = t.get(0).plus(t.get(1)).plus(t.get(2)).times(1.0 / 3);
            loose.add(
                    t.stream().map(v -> centre.plus(v.minus(centre).times(0.9))).toList());
        }
        Set<Point> filled = fill(loose, "not closed");
        assertThat(nodes(q -> {
                    double winding = winding(q, loose);
                    return filled.contains(q) ? winding < 0.4 && distance(q, loose) > 0.5 : winding > 0.6;
                }))
                .isEmpty();
    }

    @Test
    void nonsenseEndsInNodesOrALocatedError() {
        Random random = new Random(10);
        double[] values = {0, 0, 1, 1, -3, 4, 2.5, -0.5, 1e-200, 30, -1e9, 1e300};
        for (int trial = 0; trial < 150; trial++) {
            int choice = 3 + trial % (values.length - 2);
            List<List<Point>> triangles = new ArrayList<>();
            for (int t = random.nextInt(12); t >= 0; t--) {
                triangles.add(Stream.generate(() -> Cuboid.point(_ -> values[random.nextInt(choice)]))
                        .limit(3)
                        .toList());
            }
            SampleDrawing scene = new SampleDrawing().mesh(folder, triangles, true);
            try {
                assertThat(scene.draw().shapes()).allMatch(shape -> shape.nodes() <= 25 * 25 * 25);
            } catch (BadInputException e) {
                assertThat(e.getMessage()).startsWith("case.xml:5: ").contains("too far");
            }
        }
    }

    @Test
    void hairlineCracksAreClosed() {
        Random random = new Random(8);
        List<List<Point>> cracked = boxMesh(LOW, HIGH).stream()
                .map(t -> t.stream()
                        .map(v -> v.plus(Cuboid.point(_ -> 1e-5 * random.nextGaussian())))
                        .toList())
                .toList();
        Set<Point> filled = fill(cracked);
        assertThat(box().stream().filter(q -> !filled.contains(q) && distanceToBox(q, LOW, HIGH) < 0.49))
                .isEmpty();
        assertThat(filled).allMatch(q -> distanceToBox(q, LOW, HIGH) <= 0.5);
    }

    @Test
    void cavitiesStayEmptyAndOverlappingPartsJoin() {
        List<List<Point>> mesh = boxMesh(LOW, HIGH);
        boxMesh(p(-2, -2, -2), p(2, 2, 2)).forEach(t -> mesh.add(t.reversed()));
        mesh.addAll(boxMesh(p(4, -1, -3), p(11, 3, 1)));
        Set<Point> box = box();
        assertSame(
                fill(mesh),
                nodes(q -> (box.contains(q) && distanceToBox(q, p(-1, -1, -1), p(1, 1, 1)) > 0)
                        || distanceToBox(q, p(4, -1, -3), p(11, 3, 1)) == 0));
    }

    @Test
    void aMeshIsScaledThenTurnedAnticlockwiseThenMoved() {
        Path file = SampleDrawing.stl(folder, boxMesh(Point.ZERO, p(1, 2, 3)));
        SampleDrawing scene = new SampleDrawing()
                .add(new Draw.Mesh(AT, file, Draw.MeshFormat.STL, true, p(5, 1, -1), p(0, 0, 90), p(1, 1, 1)));
        assertThat(scene.draw().shapes()).containsExactly(new Drawing.Shape(1, 72, p(-1, 1, -2), p(1, 6, 1)));
        assertThat(scene.diagnostics.warnings()).isEmpty();
    }
}
