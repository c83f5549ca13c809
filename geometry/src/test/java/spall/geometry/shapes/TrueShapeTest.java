package spall.geometry.shapes;

import static java.lang.Math.PI;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.BODY;
import static spall.geometry.shapes.SampleDrawing.boxMesh;
import static spall.geometry.shapes.SampleDrawing.p;
import static spall.geometry.shapes.ShapeChecks.area;
import static spall.geometry.shapes.ShapeChecks.assertClosed;
import static spall.geometry.shapes.ShapeChecks.place;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.Quad;

class TrueShapeTest {
    private static SampleDrawing exact() {
        return new SampleDrawing().exact(0.5);
    }

    private static TrueShape assertMeasures(
            SampleDrawing scene, int mapfac, double volume, double area, double percent) {
        TrueShape shape = scene.solid(mapfac);
        assertClosed(shape);
        assertThat(shape.volume()).isCloseTo(volume, withinPercentage(percent));
        assertThat(area(shape)).isCloseTo(area, withinPercentage(10 * percent));
        assertThat(scene.diagnostics.warnings()).isEmpty();
        return shape;
    }

    private static TrueShape assertExact(SampleDrawing scene, double volume, double area) {
        return assertMeasures(scene, 1, volume, area, 1e-8);
    }

    @Test
    void withoutExactABoxIsTheCellsOfItsNodes() {
        for (int mapfac = 1; mapfac <= 3; mapfac++) {
            SampleDrawing scene = new SampleDrawing().box(p(0.2, 0, -1), p(2.4, 3.6, 5));
            TrueShape shape = assertMeasures(scene, mapfac, 3 * 5 * 7, 2 * (15 + 21 + 35), 1e-8);
            assertThat(shape.rows()).isEqualTo(scene.rows(mapfac));
            assertThat(shape.samples().count()).isEqualTo(4 * 142 * mapfac * mapfac);
            assertThat(shape.min().minus(p(-0.5, -0.5, -1.5)).norm()).isLessThan(1e-14);
        }
        SampleDrawing shell =
                new SampleDrawing().add(new Draw.Box(AT, Point.ZERO, p(4, 4, 4), false, Set.of(Draw.Face.values())));
        assertExact(shell, 125 - 27, 6 * (25 + 9));
    }

    @Test
    void anExactBoxKeepsItsSizeAndItsInnerNodes() {
        for (double offset : new double[] {0, 0.25, 0.5}) {
            SampleDrawing scene = new SampleDrawing().exact(offset).box(Point.ZERO, p(6, 3.3, 4));
            TrueShape shape = assertExact(scene, 6 * 3.3 * 4, 2 * (19.8 + 24 + 13.2));
            assertThat(SampleDrawing.particles(shape.rows())).isEqualTo(scene.particles());
        }
        SampleDrawing centred = new SampleDrawing().box(Point.ZERO, p(1, 1, 1));
        centred.exact = true;
        assertThat(centred.particles()).containsExactly(p(0.5, 0.5, 0.5));
    }

    @Test
    void curvedShapesHaveTheirVolumesAndAreas() {
        for (double r : new double[] {2.2, 5}) {
            Draw ball = new Draw.Sphere(AT, p(0.1, 0, 0.3), r);
            TrueShape sphere = assertMeasures(exact().add(ball), 1, 4 * PI * r * r * r / 3, 4 * PI * r * r, 0.05);
            assertThat(sphere.max().z()).isCloseTo(0.3 + r, within(1e-12));
            assertThat(sphere.mayCut(p(-9, 0, 0), p(9, 0, 0), 9)).isFalse();
            assertMeasures(exact().flat().add(ball), 2, PI * r * r, 2 * PI * r, 0.01);
            assertMeasures(
                    exact().cylinder(p(-2, -1, -2), p(2, 1, 2), r), 1, 6 * PI * r * r, 2 * PI * r * (6 + r), 0.03);
        }
        TrueShape ellipsoid = exact().add(new Draw.Scale(AT, p(-1, 0.5, 2)))
                .add(new Draw.Sphere(AT, Point.ZERO, 3))
                .solid(1);
        assertClosed(ellipsoid);
        assertThat(ellipsoid.volume()).isCloseTo(36 * PI, withinPercentage(0.01));
        assertMeasures(exact().flat().add(new Draw.Sphere(AT, p(0, 3, 0), 5)), 1, 16 * PI, 8 * PI, 0.01);
    }

    @Test
    void aSphereHasAFewSamplesToACellWithSmoothNormals() {
        TrueShape shape =
                new SampleDrawing().add(new Draw.Sphere(AT, Point.ZERO, 5)).solid(1);
        assertThat(SampleDrawing.particles(shape.rows())).isEqualTo(SampleDrawing.nodes(q -> q.norm() <= 5));
        SurfaceSamples samples = shape.samples();
        assertThat(samples.count() / area(shape)).isBetween(4.0, 8.0);
        for (int b = 0; b < samples.count(); b++) {
            assertThat(samples.normal(b).minus(samples.position(b).normalized()).norm())
                    .isLessThan(0.06);
        }
        assertThat(shape.contains(p(0, 3.006, 4.008))).isTrue();
        assertThat(shape.contains(p(0, 3.03, 4.04))).isFalse();
    }

    @Test
    void touchingShapesJoinOrLeaveEachOtherAlone() {
        for (double degrees : new double[] {0, 30}) {
            Draw turn = new Draw.Rotate(AT, degrees, p(1, 2, 3));
            assertExact(
                    new SampleDrawing()
                            .exact(0)
                            .add(turn)
                            .box(p(-4, 0, 0), p(0, 3, 3))
                            .box(Point.ZERO, p(4, 3, 3)),
                    72,
                    114);
            SampleDrawing pair = new SampleDrawing()
                    .exact(0)
                    .add(turn)
                    .box(p(-4, 0, 0), p(0, 4, 4))
                    .mk(2)
                    .box(Point.ZERO, p(4, 4, 4));
            assertThat(pair.inspectSolids(1, 2)).noneMatch(warning -> warning.contains("overlap"));
            assertThat(pair.solid(1).volume()).isCloseTo(64, within(1e-9));
            assertThat(pair.box(p(-0.25, 0, 0), p(1, 4, 4)).inspectSolids(1, 2))
                    .anyMatch(warning -> warning.contains("mk 2 is drawn over 4 cells of mk 1"));
        }
        TrueShape tangent = exact().box(p(-3, -3, -3), p(3, 3, 3))
                .erase()
                .add(new Draw.Sphere(AT, p(1, 0, 0), 2))
                .solid(1);
        assertClosed(tangent);
        assertThat(tangent.volume()).isCloseTo(216 - 32 * PI / 3, withinPercentage(0.001));
    }

    @Test
    void theLatticeClips() {
        SampleDrawing scene = exact().box(p(8, 0, 0), p(13, 4, 4));
        assertExact(scene, 64, 96);
        assertThat(scene.inspectSolids(1)).singleElement().asString().contains("clips", "x = 12");
    }

    @Test
    void meshesAreRepairedAndJoined(@TempDir Path folder) {
        List<List<Point>> two = new ArrayList<>(boxMesh(Point.ZERO, p(4.25, 4, 4)));
        two.addAll(boxMesh(p(2, 0, 2), p(6.25, 4, 6)));
        assertExact(new SampleDrawing().mesh(folder, two, true), 136 - 18, 2 * 29.5 + 8 * 12.25);

        List<List<Point>> faulty =
                new ArrayList<>(boxMesh(Point.ZERO, p(4.25, 4, 4)).subList(0, 10));
        faulty.replaceAll(List::reversed);
        faulty.set(3, faulty.get(3).reversed());
        TrueShape repaired = new SampleDrawing().mesh(folder, faulty, true).solid(1);
        assertClosed(repaired);
        assertThat(repaired.volume()).isCloseTo(68, within(1e-9));

        SampleDrawing bare = new SampleDrawing().mesh(folder, boxMesh(Point.ZERO, p(4, 4, 4)), false);
        assertExact(bare, 125 - 27, 6 * (25 + 9));
        assertExact(new SampleDrawing().flat().mesh(folder, boxMesh(p(0, -2, 0), p(4.25, 0, 4)), true), 17, 16.5);
    }

    @Test
    void ringsKeepTheirParticlesAndVolumes() {
        SampleDrawing bar = new SampleDrawing().rings(p(1, 0, -4), p(1, 6, 4), 3.3);
        TrueShape shape = assertMeasures(bar, 1, PI * 3.3 * 3.3 * 10, 2 * PI * 3.3 * 13.3, 0.01);
        assertThat(shape.rows()).isEqualTo(bar.rows(1));
        assertThat(shape.volume()).isCloseTo(PI * 3.3 * 3.3 * 10, within(1e-9));
        assertThat(shape.mayCut(p(1, 0, -4), p(1, 6, 4), 5)).isFalse();
        for (TrueShape.Particle particle : ShapeChecks.particles(shape)) {
            assertThat(shape.volume(particle.row(), particle.site()))
                    .isEqualTo(shape.rows().volume(shape.rows().rows().get(particle.row()), particle.site()));
        }
    }

    @Test
    void aBoredRingCylinderIsTheSameInEveryLayer() {
        for (double bore : new double[] {1.6, 2}) {
            SampleDrawing tube = new SampleDrawing()
                    .rings(Point.ZERO, p(0, 0, 7.5), 5)
                    .erase()
                    .cylinder(p(0, 0, -1), p(0, 0, 9), bore);
            double section = PI * (25 - bore * bore);
            TrueShape shape = assertMeasures(tube, 1, 7.5 * section, 2 * section + 15 * PI * (5 + bore), 0.01);
            assertThat(SampleDrawing.particles(shape.rows())).allMatch(q -> Math.hypot(q.x(), q.y()) > 1.99);
            for (int row = 0; row < shape.rows().rows().size(); row++) {
                assertThat(shape.volume(row, 2)).isEqualTo(shape.volume(row, 5));
                assertThat(shape.volume(row, 0)).isCloseTo(shape.volume(row, 5) / 2, within(1e-9));
            }
            assertClosed(tube.add(new Draw.Sphere(AT, p(4, 1, 3), 2.2))
                    .box(p(-9, 0, 6), p(9, 9, 9))
                    .solid(1));
        }
    }

    @Test
    void equalCellsGetEqualBits() {
        TrueShape shape = exact().add(new Draw.Rotate(AT, 20, p(1, 0, 0)))
                .box(p(-9, -2, -2), p(9, 2, 2.3))
                .solid(1);
        Map<List<Integer>, Set<List<Object>>> kinds = new HashMap<>();
        SurfaceSamples samples = shape.samples();
        for (int b = 0; b < samples.count(); b++) {
            kinds.computeIfAbsent(List.of(samples.row(b), samples.site(b)), _ -> new HashSet<>())
                    .add(List.of(samples.area(b), samples.normal(b), shape.volume(samples.row(b), samples.site(b))));
        }
        kinds.forEach((particle, own) -> {
            if (particle.get(1) > 0 && particle.get(1) < 17) {
                assertThat(own).isEqualTo(kinds.get(List.of(particle.get(0), 1)));
            }
        });
    }

    @Test
    void aNotchAddsTwoFacesAndSplitsTheMesh() {
        for (double level : new double[] {2, 2.3, 2.5}) {
            Quad notch = new Quad(AT, p(-1, -9, level), p(3.2, -9, level), p(3.2, 9, level), p(-1, 9, level));
            for (SampleDrawing scene : List.of(exact(), exact().flat())) {
                TrueShape shape = scene.box(p(0, -1, 0), p(8, 2, 5)).solid(1, notch);
                assertClosed(shape);
                assertThat(area(shape)).isCloseTo(shape.rows().dim() == 2 ? 26 + 6.4 : 158 + 19.2, within(1e-8));
                SurfaceSamples samples = shape.samples();
                for (int b = 0; b < samples.count(); b++) {
                    if (Math.abs(samples.position(b).z() - level) < 1e-9
                            && samples.normal(b).z() != 0) {
                        assertThat(place(shape, samples.row(b), samples.site(b)).z() >= level)
                                .isEqualTo(samples.normal(b).z() < 0);
                    }
                }
                SurfaceMesh mesh = shape.mesh();
                for (int f = 0; f < mesh.faces(); f++) {
                    Set<Boolean> sides = new HashSet<>();
                    for (int v : mesh.face(f)) {
                        sides.add(
                                mesh.position(v).x() < 2.5
                                        ? place(shape, mesh.row(v), mesh.site(v))
                                                        .z()
                                                >= level
                                        : null);
                    }
                    assertThat(sides.contains(true) && sides.contains(false)).isFalse();
                }
            }
        }
    }

    @Test
    void theMeshOfABoxHasOneQuadrilateralForEachCellFace() {
        TrueShape shape = exact().box(Point.ZERO, p(3, 4, 5)).solid(1);
        assertThat(shape.mesh().faces()).isEqualTo(94);
        assertThat(shape.mesh().vertices()).isEqualTo(96);
        assertThat(ShapeChecks.meshVolume(shape)).isCloseTo(60, within(1e-9));
    }

    @Test
    void bondsAreCutByThinVoidsButNotByFacesOrEdges() {
        TrueShape corner = new SampleDrawing()
                .exact(0)
                .box(p(-4, -4, -4), p(4, 4, 4))
                .erase()
                .box(p(0, -9, 0), p(9, 9, 9))
                .box(p(-2.5, -9, -9), p(-2.49, 9, -2))
                .solid(1);
        assertThat(corner.cuts(p(1, 0, 0), p(0, 0, 1))).isTrue();
        assertThat(corner.cuts(p(1, 0, -1), p(-1, 0, 1))).isFalse();
        assertThat(corner.cuts(p(-1, 4, 0), p(1, 3, 0))).isFalse();
        assertThat(corner.cuts(p(-3, 0, -3), p(-2, 0, -3))).isTrue();
        assertThat(corner.mayCut(p(3, -4, -3), p(3, 4, -3), 2.15)).isFalse();
    }

    @Test
    void aLayerOfNodesSelectsTheFacesThatItDidAsNodes() {
        for (int mapfac = 1; mapfac <= 3; mapfac++) {
            SampleDrawing scene = new SampleDrawing()
                    .box(Point.ZERO, p(5, 3, 3))
                    .mk(2)
                    .box(p(6, -2, 2), p(6, 2, 7))
                    .box(p(0, 0, -2), p(5, 3, -2));
            TrueShape shape = scene.solid(mapfac);
            IntPredicate facing = shape.facing(2);
            Set<Point> selected = new HashSet<>();
            for (int b = 0; b < shape.samples().count(); b++) {
                if (facing.test(b)) {
                    selected.add(SampleDrawing.rounded(
                            place(shape, shape.samples().row(b), shape.samples().site(b))));
                }
            }
            assertThat(selected)
                    .isEqualTo(SampleDrawing.particles(
                            shape.rows(), scene.draw().facing(shape.rows(), 1, mapfac, 2)::contains));
            assertThat(area(shape, facing)).isCloseTo(6, within(1e-9));
        }
    }

    @Test
    void turnedAndCurvedMarkersSelectTheTrueArea() {
        TrueShape bar = exact().add(new Draw.Rotate(AT, 45, p(0, 1, 0)))
                .box(Point.ZERO, p(6, 3, 4))
                .mk(2)
                .box(p(6, 0, 0), p(7, 3, 4))
                .solid(1);
        assertThat(area(bar, bar.facing(2))).isCloseTo(12, within(1e-8));
        TrueShape ring = exact().flat()
                .add(new Draw.Sphere(AT, Point.ZERO, 8))
                .mk(2)
                .add(new Draw.Sphere(AT, Point.ZERO, 4))
                .solid(1);
        assertThat(area(ring, ring.facing(2))).isCloseTo(8 * PI, withinPercentage(0.1));
        assertThat(area(ring, ring.facing(1))).isZero();
    }

    @Test
    void featuresBetweenTheNodesAreWarnedOf() {
        Position line = new Position("case.xml", 7);
        SampleDrawing fin =
                exact().box(Point.ZERO, p(4, 4, 4)).add(new Draw.Box(line, p(4, 0, 1.7), p(8, 4, 2.3), true, Set.of()));
        assertClosed(fin.solid(1));
        assertThat(fin.diagnostics.warnings()).singleElement().asString().contains("case.xml:7", "thinner");

        SampleDrawing island = exact().box(Point.ZERO, p(4, 4, 4)).add(new Draw.Sphere(line, p(5, 2, 2), 0.6));
        TrueShape shape = island.solid(1);
        assertClosed(shape);
        assertThat(shape.volume()).isCloseTo(64, within(1e-9));
        assertThat(island.diagnostics.warnings()).singleElement().asString().contains("case.xml:7", "left out");

        SampleDrawing wedge =
                exact().add(new Draw.Extrusion(AT, List.of(p(-11, 0, -2), p(11, 0, 0), p(-11, 0, 2)), p(0, 4, 0)));
        assertExact(wedge, 176, 88 + 16 + 8 * Math.hypot(22, 2));
    }

    @Test
    void nothingAndTooMuchAreRefused() {
        assertThatThrownBy(() -> exact().box(p(0.6, 0, 0), p(1.4, 4, 4)).solid(1))
                .hasMessageContainingAll(BODY.toString(), "no particles");
        assertThatThrownBy(() -> exact().add(new Draw.Sphere(AT, Point.ZERO, 9)).solid(1000))
                .hasMessageContaining("limit");
    }
}
