package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.geometry.shapes.SampleDrawing.AT;
import static spall.geometry.shapes.SampleDrawing.p;
import static spall.geometry.shapes.ShapeChecks.assertClosed;
import static spall.geometry.shapes.ShapeChecks.place;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import spall.geometry.Point;
import spall.geometry.Quad;

/** Seeded scenes. Half of them have their sizes in half spacings, so that faces, edges and nodes coincide. */
class TrueShapePropertiesTest {
    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("scenes", 12));
    }

    /** Random shapes, and a function that is negative in the solid and never exceeds the distance to its surface. */
    private static final class RandomScene {
        final SampleDrawing drawing = new SampleDrawing().exact(0);
        final Random random;
        final boolean round;
        final boolean flat;
        ToDoubleFunction<Point> depth = _ -> 99;

        RandomScene(int seed) {
            random = new Random(31L * seed + 7);
            round = seed % 2 == 0;
            flat = seed % 3 == 0;
            drawing.reference = Optional.of(point(1));
            if (flat) {
                drawing.flat();
            }
        }

        double number(double least, double most) {
            double value = random.nextDouble(least, most);
            return round ? Math.rint(2 * value) / 2 : value;
        }

        Point point(double reach) {
            return p(number(-reach, reach), flat ? 0 : number(-reach, reach), number(-reach, reach));
        }

        void draw(boolean erase, double least, double most) {
            ToDoubleFunction<Point> before = depth;
            double degrees = random.nextBoolean() ? 0 : round ? 45 : number(0, 360);
            Point axis = flat || round ? p(0, 1, 0) : point(1);
            drawing.add(erase ? new Draw.SetVoid(AT) : new Draw.SetMk(AT, 1)).add(new Draw.Rotate(AT, degrees, axis));
            ToDoubleFunction<Point> upright =
                    shape(point(2.5), p(number(least, most), number(least, most), number(least, most)));
            drawing.add(new Draw.MatrixReset(AT));
            ToDoubleFunction<Point> own =
                    q -> upright.applyAsDouble(Transform.turn(axis, degrees).apply(q));
            depth = q -> erase
                    ? Math.max(before.applyAsDouble(q), -own.applyAsDouble(q))
                    : Math.min(before.applyAsDouble(q), own.applyAsDouble(q));
        }

        private ToDoubleFunction<Point> shape(Point centre, Point half) {
            switch (random.nextInt(4)) {
                case 0 -> {
                    drawing.add(new Draw.Sphere(AT, centre, half.x()));
                    return q -> q.minus(centre).norm() - half.x();
                }
                case 1 -> {
                    drawing.cylinder(centre.minus(p(0, 0, half.z())), centre.plus(p(0, 0, half.z())), half.x());
                    return q -> Math.max(
                            Math.hypot(q.x() - centre.x(), q.y() - centre.y()) - half.x(),
                            Math.abs(q.z() - centre.z()) - half.z());
                }
                default -> {
                    drawing.box(centre.minus(half), centre.plus(half));
                    return q -> IntStream.range(0, 3)
                            .mapToDouble(i -> Math.abs(q.get(i) - centre.get(i)) - half.get(i))
                            .max()
                            .orElseThrow();
                }
            }
        }
    }

    private static RandomScene scene(int seed) {
        RandomScene scene = new RandomScene(seed);
        scene.draw(false, 3, 4);
        for (int k = 0; k < 3; k++) {
            scene.draw(scene.random.nextBoolean(), 0.3, 2.4);
        }
        return scene;
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void samplesCloseRoundTheVolumesAndLieOnTheSurface(int seed) {
        RandomScene scene = scene(seed);
        TrueShape shape = scene.drawing.solid(scene.flat ? 1 + seed % 4 : 1);
        assertClosed(shape);
        SurfaceSamples samples = shape.samples();
        double worst = 0;
        for (int b = 0; b < samples.count(); b++) {
            worst = Math.max(worst, Math.abs(scene.depth.applyAsDouble(samples.position(b))));
        }
        assertThat(worst).isLessThan(0.05);
        assertThat(ShapeChecks.meshVolume(shape)).isCloseTo(shape.volume(), within(0.08 * shape.volume()));

        List<TrueShape.Particle> dropped = new ArrayList<>(ShapeChecks.particles(shape));
        dropped.removeIf(particle -> particle.row() > 0 && scene.random.nextInt(10) > 0);
        TrueShape fewer = shape.without(dropped);
        assertThat(fewer.rows().particles()).isEqualTo(shape.rows().particles() - dropped.size());
        assertClosed(fewer);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void particlesAndCutBondsMatchTheFormulas(int seed) {
        RandomScene scene = scene(seed);
        TrueShape shape = scene.drawing.solid(1);
        Set<Point> particles = SampleDrawing.particles(shape.rows());
        Point offset = scene.drawing.reference.orElseThrow();
        assertThat(particles).allMatch(q -> scene.depth.applyAsDouble(q) < 0.02);
        assertThat(SampleDrawing.nodes(
                        q -> (!scene.flat || q.y() == 0) && scene.depth.applyAsDouble(q.plus(offset)) < -1e-6))
                .allMatch(q -> particles.contains(SampleDrawing.rounded(q.plus(offset))));

        List<TrueShape.Particle> all = ShapeChecks.particles(shape);
        for (int trial = 0; trial < 100; trial++) {
            Point from = place(shape, all.get(scene.random.nextInt(all.size())));
            for (TrueShape.Particle other : all) {
                Point to = place(shape, other);
                if (to.minus(from).norm() < 2.2) {
                    checkBond(scene, shape, from, to);
                }
            }
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aRingCylinderStaysClosedWhateverIsCutFromIt(int seed) {
        RandomScene scene = new RandomScene(3 * seed + 1);
        Point axis = p(0, 0, 4).plus(scene.point(2).times(seed % 3 / 2.0));
        scene.drawing.rings(axis.times(-1), axis, scene.number(2.5, 4));
        scene.draw(true, 0.3, 2.4);
        scene.draw(true, 0.3, 2.4);
        assertClosed(scene.drawing.solid(1));
    }

    private static void checkBond(RandomScene scene, TrueShape shape, Point from, Point to) {
        double outside = IntStream.rangeClosed(0, 100)
                .mapToDouble(
                        k -> scene.depth.applyAsDouble(from.plus(to.minus(from).times(k / 100.0))))
                .max()
                .orElseThrow();
        if (shape.cuts(from, to)
                ? outside < -0.012 || !shape.cuts(to, from) || !shape.mayCut(from, from, 2.2)
                : outside > 0.02) {
            throw new AssertionError("the bond from " + from + " to " + to + " goes " + outside + " outside");
        }
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aNotchOrAThinVoidRightThroughLeavesTwoClosedPieces(int seed) {
        RandomScene scene = new RandomScene(seed);
        scene.draw(false, 4.5, 5.5);
        double degrees = scene.round ? 45 * scene.random.nextInt(3) : scene.number(0, 180);
        Transform turn = Transform.turn(p(0, 1, 0), -degrees);
        double level = scene.number(-0.5, 0.5);
        double whole = scene.drawing.solid(1).volume();
        Quad notch = new Quad(
                AT,
                turn.apply(p(level, -20, -20)),
                turn.apply(p(level, 20, -20)),
                turn.apply(p(level, 20, 20)),
                turn.apply(p(level, -20, 20)));
        TrueShape notched = scene.drawing.solid(1, notch);
        TrueShape slit = scene.drawing
                .erase()
                .add(new Draw.Rotate(AT, degrees, p(0, 1, 0)))
                .box(p(level - 0.1, -20, -20), p(level, 20, 20))
                .solid(1);
        assertThat(notched.volume()).isCloseTo(whole, within(1e-9));
        assertClosed(notched);
        assertClosed(slit);
        assertThat(ShapeChecks.closedVolume(notched, q -> q.dot(turn.x()) > level - 1e-7))
                .isCloseTo(ShapeChecks.closedVolume(slit, q -> q.dot(turn.x()) > level - 0.05), within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void aMirrorSymmetricBodyStaysSymmetric(int seed) {
        RandomScene scene = new RandomScene(seed);
        double offset = seed % 4 < 2 ? 0 : 0.5;
        SampleDrawing drawing = scene.drawing.exact(offset);
        double tip = scene.number(5, 7);
        List<Point> diamond = List.of(p(tip, -1.3, 0), p(0, -1.3, tip), p(-tip, -1.3, 0), p(0, -1.3, -tip));
        drawing.add(new Draw.Extrusion(AT, diamond, p(0, 2.6, 0)))
                .add(new Draw.Sphere(AT, Point.ZERO, scene.number(3, 4.5)));
        TrueShape shape = drawing.erase()
                .cylinder(p(0, -9, 0), p(0, 9, 0), scene.number(0.8, 2))
                .solid(1);
        Map<Point, double[]> owned = new HashMap<>();
        for (TrueShape.Particle particle : ShapeChecks.particles(shape)) {
            owned.put(
                    SampleDrawing.rounded(place(shape, particle)),
                    new double[] {shape.volume(particle.row(), particle.site()), 0});
        }
        SurfaceSamples samples = shape.samples();
        for (int b = 0; b < samples.count(); b++) {
            Point particle = SampleDrawing.rounded(place(shape, samples.row(b), samples.site(b)));
            owned.getOrDefault(particle, new double[2])[1] +=
                    samples.area(b) * samples.normal(b).dot(particle);
        }
        owned.forEach((q, own) -> {
            for (Point image : List.of(p(-q.x(), q.y(), q.z()), p(q.x(), -q.y(), q.z()), p(q.z(), q.y(), q.x()))) {
                assertThat(owned.get(SampleDrawing.rounded(image))).as("%s", q).containsExactly(own, within(1e-8));
            }
        });
    }
}
