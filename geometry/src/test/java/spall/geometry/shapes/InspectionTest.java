package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.boxMesh;
import static spall.geometry.shapes.SampleDrawing.p;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.geometry.Point;

class InspectionTest {
    @TempDir
    Path folder;

    private static SampleDrawing block() {
        return new SampleDrawing().box(Point.ZERO, p(6, 6, 6));
    }

    private static void assertWarns(List<String> warnings, String... words) {
        assertThat(warnings).singleElement().asString().startsWith("case.xml:").contains(words);
    }

    @Test
    void ordinaryCasesAreQuiet() {
        List<Point> wedge = List.of(p(-11, 0, 0), p(11, 0, 0), p(-11, 0, 11));
        for (SampleDrawing scene : List.of(
                new SampleDrawing().box(Point.ZERO, p(13, 13, 13)),
                new SampleDrawing().flat().box(p(0, -50, 0), p(6, 50, 6)),
                block().mk(3).box(p(7, 0, 0), p(7, 6, 6)),
                block().mk(2).box(p(7, 0, 0), p(11, 6, 6)),
                block().erase().cylinder(p(0, 0, -99), p(0, 0, 99), 2),
                new SampleDrawing().add(new Draw.Sphere(AT, Point.ZERO, 7.3)),
                new SampleDrawing().add(new Draw.Extrusion(AT, wedge, p(0, 8, 0))),
                new SampleDrawing().rings(p(0, 0, 20), p(0, 0, 40), 3),
                new SampleDrawing()
                        .mesh(folder, boxMesh(Point.ZERO, p(6, 6, 6)), false)
                        .box(p(1, 1, 1), p(5, 5, 5)))) {
            assertThat(scene.inspect(1, 1, 2)).isEmpty();
        }
    }

    @Test
    void aMeshInTheWrongUnitsOrPlace() {
        assertWarns(
                new SampleDrawing()
                        .mesh(folder, boxMesh(Point.ZERO, p(6e3, 6e3, 6e3)), true)
                        .inspect(1),
                "larger",
                "drawscale");
        assertWarns(
                new SampleDrawing()
                        .mesh(folder, boxMesh(Point.ZERO, p(6e-3, 6e-3, 6e-3)), true)
                        .inspect(1),
                "small",
                "drawscale");
        assertWarns(
                new SampleDrawing()
                        .mesh(folder, boxMesh(p(20, 0, 0), p(26, 6, 6)), true)
                        .inspect(1),
                "(20, 0, 0)",
                "outside");
    }

    @Test
    void aClippedBody() {
        assertWarns(new SampleDrawing().box(Point.ZERO, p(6, 6, 14)).inspect(1, 1), "clips", "z = 12", "pointmax");
        assertWarns(new SampleDrawing().add(new Draw.Sphere(AT, p(0, -9, 0), 6)).inspect(1, 1), "y = -12", "pointmin");
    }

    @Test
    void aHollowBody() {
        assertWarns(
                new SampleDrawing()
                        .mesh(folder, boxMesh(Point.ZERO, p(6, 6, 6)), false)
                        .inspect(1, 1),
                "hollow",
                "autofill");
        Draw.Box shell = new Draw.Box(AT, Point.ZERO, p(6, 6, 6), false, Set.of(Draw.Face.values()));
        assertWarns(new SampleDrawing().add(shell).inspect(1, 1), "hollow", "boxfill");
    }

    @Test
    void overlappingBodies() {
        assertWarns(block().mk(2).box(p(6, 0, 0), p(11, 6, 6)).inspect(1, 1, 2), "overlap", "49 nodes of mk 1");
        assertWarns(block().mk(2).rings(p(0, 0, -5), p(0, 0, 9), 2).inspect(1, 1, 2), "overlap");
        assertWarns(
                new SampleDrawing()
                        .rings(p(0, 0, -9), p(0, 0, 2), 3)
                        .mk(2)
                        .box(Point.ZERO, p(6, 6, 6))
                        .inspect(1, 1, 2),
                "overlap");
    }

    @Test
    void aThinPartUnlessMapfacThickensIt() {
        assertWarns(block().box(p(-12, 0, 3), p(0, 6, 4)).inspect(1, 1), "case.xml:9", "thin", "(-12, ");
        assertThat(block().box(p(-12, 0, 3), p(0, 6, 4)).inspect(2, 1)).isEmpty();
        assertWarns(new SampleDrawing().flat().box(Point.ZERO, p(9, 0, 0)).inspect(2, 1), "thin");
        assertWarns(new SampleDrawing().rings(Point.ZERO, p(0, 0, 0.8), 4).inspect(1, 1), "thin");
    }
}
