package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.BODY;
import static spall.geometry.shapes.SampleDrawing.assertSame;
import static spall.geometry.shapes.SampleDrawing.distanceToBox;
import static spall.geometry.shapes.SampleDrawing.nodes;
import static spall.geometry.shapes.SampleDrawing.p;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import spall.geometry.Point;

class DrawingTest {
    private static Point random(Random random, double size) {
        return Cuboid.point(_ -> random.nextDouble(-size, size));
    }

    /** Draws a random shape, and returns the rule for its nodes. */
    private static Predicate<Point> randomShape(SampleDrawing scene, Random random) {
        Point a = random(random, 9);
        Point b = random(random, 14);
        double radius = random.nextDouble(0.3, 6);
        switch (random.nextInt(3)) {
            case 0 -> {
                scene.box(a, b);
                Cuboid box =
                        Cuboid.between(Cuboid.point(i -> Math.rint(a.get(i))), Cuboid.point(i -> Math.rint(b.get(i))));
                return q -> distanceToBox(q, box.min(), box.max()) == 0;
            }
            case 1 -> {
                scene.add(new Draw.Sphere(AT, a, radius));
                return q -> q.minus(a).norm() <= radius + Region.REACH;
            }
            default -> {
                scene.cylinder(a, b, radius);
                Point axis = b.minus(a).normalized();
                Point corner = p(b.minus(a).norm(), radius, 0);
                return q -> distanceToBox(
                                p(q.minus(a).dot(axis), q.minus(a).cross(axis).norm(), 0), Point.ZERO, corner)
                        <= Region.REACH;
            }
        }
    }

    @Test
    void randomScenesMatchANodeByNodeDrawing() {
        Random random = new Random(4);
        for (int trial = 0; trial < 40; trial++) {
            boolean flat = trial % 4 == 0;
            SampleDrawing scene = flat ? new SampleDrawing().flat() : new SampleDrawing();
            Map<Point, Integer> marks = new HashMap<>();
            for (int i = 0; i < 6; i++) {
                int mk = random.nextInt(3);
                Predicate<Point> rule = randomShape(mk == 0 ? scene.erase() : scene.mk(mk), random);
                nodes(rule.and(q -> !flat || q.y() == 0)).forEach(q -> marks.put(q, mk));
            }
            Drawing drawing = scene.draw();
            assertThat(drawing.shapes().stream().mapToLong(Drawing.Shape::nodes).sum())
                    .isEqualTo(marks.values().stream().filter(mk -> mk != 0).count());
            for (Drawing.Shape shape : drawing.shapes()) {
                int mapfac = trial % 3 == 0 ? (flat ? 3 : 2) : 1;
                checkBody(drawing, shape, marks, mapfac);
            }
        }
    }

    private static void checkBody(Drawing drawing, Drawing.Shape shape, Map<Point, Integer> marks, int mapfac) {
        int marker = 3 - shape.mk();
        Set<Point> children = new HashSet<>();
        Set<Point> facing = new HashSet<>();
        Cuboid extent = Cuboid.EMPTY;
        for (Point node : nodes(q -> marks.getOrDefault(q, 0) == shape.mk())) {
            extent = extent.hull(new Cuboid(node, node));
            for (int c = 0; c < Math.powExact(mapfac, drawing.dim()); c++) {
                int[] child = {c % mapfac, c / (mapfac * mapfac), c / mapfac % mapfac};
                Point offset = Cuboid.point(i -> i == 1 && drawing.dim() == 2 ? 0 : (child[i] + 0.5) / mapfac - 0.5);
                children.add(SampleDrawing.rounded(node.plus(offset)));
                for (int side = 0; side < 6; side++) {
                    Point beyond =
                            SampleDrawing.rounded(node.plus(Point.unit(side / 2).times(2 * (side % 2) - 1)));
                    if (child[side / 2] == side % 2 * (mapfac - 1) && marks.getOrDefault(beyond, 0) == marker) {
                        facing.add(SampleDrawing.rounded(node.plus(offset)));
                    }
                }
            }
        }
        assertThat(new Cuboid(shape.min(), shape.max())).isEqualTo(extent);
        Rows rows = drawing.rows(shape.mk(), mapfac, BODY);
        assertSame(SampleDrawing.particles(rows), children);
        Point size = shape.max().minus(shape.min());
        assertThat(size.dot(rows.frame().along()))
                .isGreaterThanOrEqualTo(size.dot(rows.frame().up()));
        assertThat(size.dot(rows.frame().up()))
                .isGreaterThanOrEqualTo(size.dot(rows.frame().across()));
        Selection selection = drawing.facing(rows, shape.mk(), mapfac, marker);
        assertSame(SampleDrawing.particles(rows, selection::contains), facing);
        assertThat(selection.isEmpty()).isEqualTo(facing.isEmpty());
    }

    @Test
    void boxTiesGoUpAndTheLatticeStopsShortOfItsEnd() {
        assertThat(new SampleDrawing()
                        .box(p(-0.5, 0.5, -50), p(1.5, 2.49, 50))
                        .draw()
                        .shapes())
                .containsExactly(new Drawing.Shape(1, 3 * 2 * 25, p(0, 1, -12), p(2, 2, 12)));
    }

    @Test
    void theLatticePassesThroughTheReferencePoint() {
        SampleDrawing scene = new SampleDrawing().box(p(-50, 0, 0), p(1, 1, 1));
        scene.reference = Optional.of(p(100.25, -40.25, 0));
        assertThat(scene.draw().shapes().getFirst().min()).isEqualTo(p(-11.75, -0.25, 0));
    }

    @Test
    void facesTurnWithTheirBox() {
        SampleDrawing scene = new SampleDrawing()
                .add(new Draw.Rotate(AT, 90, p(0, 0, 2)))
                .add(new Draw.Box(AT, p(0, 0, 0), p(4, 3, 2), false, Set.of(Draw.Face.RIGHT, Draw.Face.TOP)));
        assertSame(
                scene.particles(),
                nodes(q -> distanceToBox(q, p(0, -4, 0), p(3, 0, 2)) == 0 && (q.y() == -4 || q.z() == 2)));
    }

    @Test
    void theLatestTransformActsFirstAndRotationIsClockwise() {
        SampleDrawing scene = new SampleDrawing()
                .add(new Draw.Move(AT, p(9, 9, 9)))
                .add(new Draw.MatrixReset(AT))
                .add(new Draw.Move(AT, p(1.2, -2, 0.3)))
                .add(new Draw.Rotate(AT, 25, p(0, 0, 1)))
                .add(new Draw.Scale(AT, p(2, 1, -1)))
                .box(p(0, 0, 0), p(4, 5, 3));
        double cos = Math.cos(Math.toRadians(25));
        double sin = Math.sin(Math.toRadians(25));
        assertSame(scene.particles(), nodes(q -> {
            Point d = q.minus(p(1.2, -2, 0.3));
            Point back = p(cos * d.x() - sin * d.y(), sin * d.x() + cos * d.y(), d.z());
            return distanceToBox(back, p(0, 0, -3), p(8, 5, 0)) <= Region.REACH;
        }));
    }

    @Test
    void aConcaveExtrusionEqualsItsPrismAndItsTwoBoxes() {
        List<Point> outline =
                List.of(p(8.2, 0, 0), p(8.2, 0, 3.6), p(2.7, 0, 3.6), p(2.7, 0, 9), p(0, 0, 9), p(0, 0, 0));
        Point sweep = p(0, 4.7, 0);
        Set<Point> expected = nodes(q -> distanceToBox(q, Point.ZERO, p(8.2, 4.7, 3.6)) <= Region.REACH
                || distanceToBox(q, Point.ZERO, p(2.7, 4.7, 9)) <= Region.REACH);
        assertSame(
                new SampleDrawing().add(new Draw.Extrusion(AT, outline, sweep)).particles(), expected);
        SampleDrawing prism = new SampleDrawing()
                .add(new Draw.Prism(AT, outline.stream().map(sweep::plus).toList(), outline));
        assertSame(prism.particles(), expected);
        assertThat(prism.diagnostics.warnings()).isEmpty();
    }

    @Test
    void aStretchedSphereIsAnEllipsoid() {
        Set<Point> drawn = new SampleDrawing()
                .add(new Draw.Scale(AT, p(2, 1, 1)))
                .add(new Draw.Sphere(AT, Point.ZERO, 5.2))
                .particles();
        assertThat(drawn.containsAll(nodes(q -> p(q.x() / 2, q.y(), q.z()).norm() <= 5.2 + 0.23)))
                .isTrue();
        assertThat(drawn).allMatch(q -> p(q.x() / 2, q.y(), q.z()).norm() <= 5.2 + 0.5);
    }

    @Test
    void costFollowsRowsNotTheLatticeOrTheParticles() {
        SampleDrawing scene = new SampleDrawing()
                .box(p(0, 0, 0), p(99, 99, 299_999))
                .erase()
                .box(p(-1e9, -1e9, -1e9), p(1e9, 1e9, 9));
        scene.min = p(-1e11, -1e11, -1e11);
        scene.max = p(1e11, 1e11, 1e11);
        Rows rows = scene.rows(1);
        assertThat(rows.particles()).isEqualTo(2_999_900_000L);
        assertThat(rows.rows()).hasSize(10_000);
        assertThat(rows.frame().origin()).isEqualTo(p(0, 0, 10));
    }

    @Test
    void tooManyParticlesAreRefused() {
        Point top = p(0, 0, 9);
        for (SampleDrawing scene : List.of(
                new SampleDrawing().box(Point.ZERO, p(3, 3, 3)),
                new SampleDrawing().flat().box(Point.ZERO, p(3, 3, 3)),
                new SampleDrawing().add(new Draw.Sphere(AT, top, 2)),
                new SampleDrawing().rings(Point.ZERO, top, 2),
                new SampleDrawing().add(new Draw.Extrusion(AT, List.of(Point.ZERO, p(3, 0, 0), p(0, 3, 0)), top)))) {
            assertThatThrownBy(() -> scene.rows(Integer.MAX_VALUE)).hasMessageContainingAll("case.xml:9", "particles");
            scene.dp = 1e-9;
            assertThatThrownBy(scene::draw).hasMessageContainingAll("case.xml:2", "particles");
            scene.dp = 1e-320;
            assertThatThrownBy(scene::draw).hasMessageContainingAll("case.xml:", "particles");
        }
    }

    @Test
    void anEmptyMkIsAnErrorThatSaysWhy() {
        Drawing drawing = new SampleDrawing()
                .box(Point.ZERO, p(1, 1, 1))
                .mk(2)
                .box(p(50, 0, 0), p(60, 1, 1))
                .erase()
                .box(Point.ZERO, p(2, 2, 2))
                .draw();
        assertThat(drawing.shapes()).isEmpty();
        assertThatThrownBy(() -> drawing.rows(1, 1, BODY)).hasMessageContainingAll("case.xml:9", "mk 1", "erase");
        assertThatThrownBy(() -> drawing.rows(2, 1, BODY)).hasMessageContaining("outside the lattice");
        assertThatThrownBy(() -> drawing.rows(7, 1, BODY)).hasMessageContainingAll("mk 7", "no shape");
    }

    @Test
    void theFingerprintNoticesOneNodeThatMoved() {
        Set<Long> prints = new HashSet<>();
        for (Point hole : List.of(p(1, 1, 1), p(2, 1, 1), p(1, 2, 1), p(1, 1, 2), p(1, 1, 1))) {
            prints.add(new SampleDrawing()
                    .box(Point.ZERO, p(4, 4, 4))
                    .erase()
                    .box(hole, hole)
                    .draw()
                    .fingerprint());
        }
        assertThat(prints).hasSize(4);
    }
}
