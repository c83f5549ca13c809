package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.BODY;
import static spall.geometry.shapes.SampleDrawing.p;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;

/** Tools against the formulas for their distances, volumes and inertias. */
class ToolShapeTest {
    private static ToolShape tool(SampleDrawing drawing) {
        return drawing.draw().tool(1, drawing.dp, BODY);
    }

    private static SampleDrawing exact() {
        return new SampleDrawing().exact(0.5);
    }

    private static double toBox(Point p, Point low, Point high) {
        double depth = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < 3; axis++) {
            depth = Math.min(depth, Math.min(p.get(axis) - low.get(axis), high.get(axis) - p.get(axis)));
        }
        return depth > 0 ? -depth : SampleDrawing.distanceToBox(p, low, high);
    }

    private static void assertDistances(ToolShape tool, ToDoubleFunction<Point> expected, double tolerance) {
        Random random = new Random(7);
        for (int k = 0; k < 3000; k++) {
            Point p = Cuboid.point(i -> tool.dim() == 2 && i == 1
                    ? 0
                    : random.nextDouble(tool.min().get(i) - 2, tool.max().get(i) + 2));
            assertThat(tool.distance(p)).as("at %s", p).isCloseTo(expected.applyAsDouble(p), within(tolerance));
        }
    }

    private static void assertNear(Point actual, Point expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s from %s", actual, expected)
                .isLessThan(tolerance);
    }

    @Test
    void aTurnedBoxHasItsDistancesAndItsInertia() {
        Point low = p(1, -2, 0.3);
        Point high = p(7, 1, 2.3);
        Transform turn = Transform.turn(p(1, 2, 3), -40);
        ToolShape tool = tool(exact().add(new Draw.Rotate(AT, 40, p(1, 2, 3))).box(low, high));

        assertDistances(tool, p -> toBox(turn.inverse().apply(p), low, high), 1e-9);
        assertThat(tool.volume()).isCloseTo(36, within(1e-9));
        assertNear(tool.centre(), turn.apply(p(4, -0.5, 1.3)), 1e-9);
        Point principal = p(9 + 4, 36 + 4, 36 + 9).times(36.0 / 12);
        for (int k = 0; k < 3; k++) {
            Point axis = turn.direction(Point.unit(k));
            assertNear(Cuboid.point(i -> tool.inertia().get(i).dot(axis)), axis.times(principal.get(k)), 1e-8);
        }
    }

    @Test
    void aBallAndACylinderHaveNoFacets() {
        Point centre = p(0.3, 1, -2);
        ToolShape ball = exact().add(new Draw.Sphere(AT, centre, 4)).draw().tool(1, 0.5, BODY);
        assertDistances(ball, p -> p.minus(centre).norm() - 4, 1e-12);
        assertThat(ball.volume()).isCloseTo(4 * Math.PI * 64 / 3, withinPercentage(1e-3));
        assertThat(ball.inertia().get(2).z()).isCloseTo(0.4 * ball.volume() * 16, withinPercentage(0.01));

        ToolShape rod = tool(exact().cylinder(p(0, 0, 0), p(3, 0, 4), 2));
        assertDistances(
                rod,
                p -> toBox(
                        p(p.dot(p(0.6, 0, 0.8)), Math.hypot(p.y(), p.dot(p(0.8, 0, -0.6))), 0),
                        p(0, -2, -99),
                        p(5, 2, 99)),
                1e-12);
    }

    @Test
    void aVoidLeavesAHollowWhoseFacetsFollowTheFinestBody() {
        SampleDrawing drawing =
                exact().add(new Draw.Sphere(AT, Point.ZERO, 3)).erase().add(new Draw.Sphere(AT, Point.ZERO, 2));
        for (double spacing : new double[] {1, 0.5}) {
            ToolShape shell = drawing.draw().tool(1, spacing, BODY);
            assertDistances(shell, p -> Math.abs(p.norm() - 2.5) - 0.5, 0.006 * spacing);
            assertThat(shell.volume()).isCloseTo(4 * Math.PI * 19 / 3, withinPercentage(1e-3));
        }
    }

    @Test
    void theSignIsRightBesideAKnifeEdgeAndInAGroove() {
        List<Point> outline = List.of(p(0, -1, -9), p(0.4, -1, 5), p(0, -1, -3), p(-0.4, -1, 5));
        ToolShape knife = tool(exact().flat().add(new Draw.Extrusion(AT, outline, p(0, 2, 0))));
        assertDistances(
                knife,
                p -> {
                    double least = Double.POSITIVE_INFINITY;
                    for (int k = 0; k < 4; k++) {
                        Point offset = p.minus(outline.get(k)).minus(p(0, 1, 0));
                        Point edge = outline.get((k + 1) % 4).minus(outline.get(k));
                        least = Math.min(
                                least,
                                offset.minus(edge.times(Math.clamp(offset.dot(edge) / edge.dot(edge), 0, 1)))
                                        .norm());
                    }
                    double x = Math.abs(p.x());
                    return x < 0.4 * (p.z() + 9) / 14 && x > 0.4 * (p.z() + 3) / 8 ? -least : least;
                },
                1e-9);
    }

    @Test
    void aSectionHasTheAreaAndThePolarMomentOfItsShape() {
        ToolShape disc = tool(exact().flat().add(new Draw.Sphere(AT, p(1, 3, 2), 5)));
        assertDistances(disc, p -> Math.hypot(p.x() - 1, p.z() - 2) - 4, 1e-12);
        assertThat(disc.volume()).isCloseTo(16 * Math.PI, withinPercentage(1e-8));
        assertThat(disc.inertia().get(1).y()).isCloseTo(Math.PI * 256 / 2, withinPercentage(1e-3));
        assertNear(disc.centre(), p(1, 0, 2), 1e-9);
        for (int[] face : disc.faces()) {
            Point first = disc.vertices().get(face[0]);
            Point outward = Point.unit(1).cross(disc.vertices().get(face[1]).minus(first));
            assertThat(outward.dot(first.minus(disc.centre()))).isPositive();
        }
        ToolShape roller = tool(exact().flat().cylinder(p(1, -1, 2), p(1, 1, 2), 4));
        assertDistances(roller, disc::distance, 1e-12);
    }

    @Test
    void aToolNeedsNoNodesAndMayLieOutsideTheLattice() {
        Point low = p(-40, -30, 20.6);
        Point high = p(40, 30, 20.9);
        ToolShape sheet = tool(exact().box(low, high));
        assertDistances(sheet, p -> toBox(p, low, high), 1e-9);
        assertNear(sheet.min(), low, 1e-9);
        assertNear(sheet.max(), high, 1e-9);

        Geometry beyond = new Geometry(
                AT,
                1,
                p(0, 0, 0),
                p(9, 9, 9),
                Optional.empty(),
                true,
                List.of(new Draw.SetMk(AT, 1), new Draw.Sphere(AT, p(30, 0, 0), 2)));
        for (Set<Integer> tools : List.of(Set.of(1), Set.of(2))) {
            Diagnostics diagnostics = new Diagnostics();
            Drawing.of(beyond, tools, Symmetry.NONE, diagnostics);
            assertThat(diagnostics.warnings()).hasSize(tools.contains(1) ? 0 : 1);
        }
    }

    @Test
    void aBoxThatIsNotExactIsTheCellsOfItsNodes() {
        ToolShape box = tool(new SampleDrawing().box(p(0.2, 0, 0), p(30, 2, 0.9)));
        assertDistances(box, p -> toBox(p, p(-0.5, -0.5, -0.5), p(30.5, 2.5, 1.5)), 1e-9);
    }

    @Test
    void aClosedMeshIsFilledAndAnOpenOneIsTheCellsOfItsNodes(@TempDir Path folder) {
        Point low = p(-20, 0, 0);
        Point high = p(3, 4, 5);
        List<List<Point>> mesh = SampleDrawing.boxMesh(low, high);
        assertDistances(tool(exact().mesh(folder, mesh, false)), p -> toBox(p, low, high), 1e-9);

        ToolShape floor = tool(new SampleDrawing().mesh(folder, mesh.subList(8, 10), false));
        assertDistances(floor, p -> toBox(p, p(-20.5, -0.5, -0.5), p(3.5, 4.5, 0.5)), 1e-9);
    }

    @Test
    void aToolThatIsErasedIsAnError() {
        SampleDrawing drawing = exact().box(p(0, 0, 0), p(1, 1, 1)).erase().box(p(-1, -1, -1), p(2, 2, 2));
        assertThatThrownBy(() -> tool(drawing)).hasMessageContaining("case.xml:9: mk 1 has no volume");
    }
}
