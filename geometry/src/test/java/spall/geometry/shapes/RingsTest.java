package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.geometry.shapes.SampleDrawing.BODY;
import static spall.geometry.shapes.SampleDrawing.assertSame;
import static spall.geometry.shapes.SampleDrawing.p;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.geometry.Point;

class RingsTest {
    private static final Point TOP = p(0, 0, 8);

    private static SampleDrawing bar() {
        return new SampleDrawing().rings(Point.ZERO, TOP, 5);
    }

    private static double radius(Point q) {
        return Math.hypot(q.x(), q.y());
    }

    private static Set<Point> where(Rows rows, Predicate<Point> test) {
        return SampleDrawing.particles(rows).stream().filter(test).collect(Collectors.toSet());
    }

    private static void assertFacing(SampleDrawing scene, Predicate<Point> expected) {
        for (int mapfac = 1; mapfac <= 2; mapfac++) {
            Drawing drawing = scene.draw();
            Rows rows = drawing.rows(1, mapfac, BODY);
            Selection selection = drawing.facing(rows, 1, mapfac, 2);
            assertSame(SampleDrawing.particles(rows, selection::contains), where(rows, expected));
            assertThat(selection.isEmpty()).isEqualTo(where(rows, expected).isEmpty());
        }
    }

    @Test
    void roundOffAddsNoRingOrLayer() {
        SampleDrawing scene = new SampleDrawing().rings(p(0, 0, 0.1), p(0, 0, 0.4), 0.1 + 0.2);
        scene.dp = 0.1;
        Rows rows = scene.rows(1);
        assertThat(rows.layers()).isEqualTo(4);
        assertThat(rows.rows()).hasSize(1 + 7 + 13 + 19);
        assertThat(scene.draw().shapes().getFirst().nodes()).isEqualTo(4 * 40);
    }

    @Test
    void theVolumeAndTheCentroidAreExactAtAnySpacing() {
        Random random = new Random(9);
        for (int trial = 0; trial < 20; trial++) {
            Point from = Cuboid.point(_ -> random.nextDouble(-20, 20));
            Point to = Cuboid.point(_ -> random.nextDouble(-5, 5));
            double radius = random.nextDouble(0.5, 4);
            int mapfac = 1 + trial % 3;
            Rows rows = new SampleDrawing().rings(from, to, radius).rows(mapfac);
            assertThat(rows.layers()).isEqualTo((int) Math.ceil(to.minus(from).norm() * mapfac) + 1);
            double volume = 0;
            Point moment = Point.ZERO;
            for (Row row : rows.rows()) {
                for (int site = 0; site < rows.layers(); site++) {
                    volume += rows.volume(row, site);
                    moment = moment.plus(rows.position(row, site).times(rows.volume(row, site)));
                }
            }
            assertThat(volume)
                    .isCloseTo(Math.PI * radius * radius * to.minus(from).norm(), withinPercentage(1e-9));
            assertThat(moment.times(2 / volume).minus(from.plus(to)).norm()).isLessThan(1e-9);
        }
    }

    @Test
    void laterShapesTakeRingParticles(@TempDir Path folder) {
        Rows whole = bar().rows(2);
        assertSame(
                SampleDrawing.particles(
                        bar().erase().cylinder(p(0, 0, -1), p(0, 0, 9), 2.2).rows(2)),
                where(whole, q -> radius(q) > 2.7));
        assertSame(
                SampleDrawing.particles(
                        bar().mk(2).box(p(-9, -9, 3), p(9, 9, 4)).rows(2)),
                where(whole, q -> q.z() < 3 || q.z() > 4));
        assertSame(
                bar().erase()
                        .mesh(folder, SampleDrawing.boxMesh(p(-9, -9, 3), p(9, 9, 4)), true)
                        .particles(),
                where(bar().rows(1), q -> q.z() < 3 || q.z() > 4));
    }

    @Test
    void ringsTakeTheNodesOfEarlierShapes() {
        SampleDrawing scene =
                new SampleDrawing().box(p(-6, -6, 0), p(6, 6, 3)).mk(2).rings(Point.ZERO, TOP, 3);
        assertSame(
                scene.particles(),
                SampleDrawing.nodes(
                        q -> SampleDrawing.distanceToBox(q, p(-6, -6, 0), p(6, 6, 3)) == 0 && radius(q) > 3.5));
    }

    @Test
    void flatOrMixedRingsFallBackToTheLattice() {
        for (SampleDrawing scene : List.of(bar().flat(), bar().box(p(0, 0, -3), p(2, 2, -1)))) {
            assertThat(scene.rows(1).layers()).isZero();
            assertThat(scene.diagnostics.warnings()).singleElement().asString().contains("case.xml:5", "not in rings");
        }
    }

    @Test
    void aMarkerSelectsOneLayerOfAnEndOrOfTheMantle() {
        assertFacing(bar().mk(2).box(p(-6, -6, 9), p(6, 6, 9)), q -> q.z() == 8);
        assertFacing(bar().mk(2).cylinder(p(0, 0, -3), p(0, 0, -1), 5), q -> q.z() == 0);
        assertFacing(bar().mk(2).box(p(-6, -6, 10), p(6, 6, 11)), _ -> false);
        assertFacing(
                new SampleDrawing().mk(2).box(p(-7, -7, 2), p(7, 7, 4)).mk(1).rings(Point.ZERO, TOP, 5),
                q -> radius(q) > 4.99 && q.z() >= 2 && q.z() <= 4);
    }

    @Test
    void aMarkerInABoreSelectsItsWall() {
        assertFacing(bar().mk(2).cylinder(p(0, 0, -2), p(0, 0, 10), 2.2), q -> radius(q) < 3.01);
    }
}
