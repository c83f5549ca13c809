package spall.geometry.shapes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import spall.geometry.Point;

/** What must hold of every true shape. */
final class ShapeChecks {
    private ShapeChecks() {}

    static List<TrueShape.Particle> particles(TrueShape shape) {
        List<TrueShape.Particle> particles = new ArrayList<>();
        for (int row = 0; row < shape.rows().rows().size(); row++) {
            for (Row.Run run : shape.rows().rows().get(row).runs()) {
                for (int site = run.from(); site < run.to(); site++) {
                    particles.add(new TrueShape.Particle(row, site));
                }
            }
        }
        return particles;
    }

    static Point place(TrueShape shape, int row, int site) {
        return shape.rows().position(shape.rows().rows().get(row), site);
    }

    static Point place(TrueShape shape, TrueShape.Particle particle) {
        return place(shape, particle.row(), particle.site());
    }

    static double area(TrueShape shape, IntPredicate selected) {
        double area = 0;
        for (int b = 0; b < shape.samples().count(); b++) {
            area += selected.test(b) ? shape.samples().area(b) : 0;
        }
        return area;
    }

    static double area(TrueShape shape) {
        return area(shape, _ -> true);
    }

    static void assertClosed(TrueShape shape) {
        assertThat(closedVolume(shape, _ -> true)).isCloseTo(shape.volume(), within(1e-9 * shape.volume()));
    }

    /** The volume of some particles, whose samples must form a closed surface round just that volume. */
    static double closedVolume(TrueShape shape, Predicate<Point> piece) {
        double volume = 0;
        double least = Double.POSITIVE_INFINITY;
        for (TrueShape.Particle particle : particles(shape)) {
            least = Math.min(least, shape.volume(particle.row(), particle.site()));
            volume += piece.test(place(shape, particle)) ? shape.volume(particle.row(), particle.site()) : 0;
        }
        assertThat(least).as("least volume").isPositive();
        SurfaceSamples samples = shape.samples();
        Point sum = Point.ZERO;
        Point[] moments = {Point.ZERO, Point.ZERO, Point.ZERO};
        double area = 0;
        long last = -1;
        boolean valid = true;
        for (int b = 0; b < samples.count(); b++) {
            long key = ParticleIndex.key(samples.row(b), samples.site(b));
            valid &= key >= last
                    && samples.area(b) > 0
                    && Math.abs(samples.normal(b).norm() - 1) < 1e-14;
            valid &= shape.rows().dim() == 3
                    || (samples.normal(b).y() == 0 && samples.offset(b).y() == 0);
            last = key;
            if (piece.test(place(shape, samples.row(b), samples.site(b)))) {
                Point vector = samples.normal(b).times(samples.area(b));
                sum = sum.plus(vector);
                area += samples.area(b);
                for (int i = 0; i < 3; i++) {
                    moments[i] = moments[i].plus(
                            vector.times(samples.position(b).minus(shape.min()).get(i)));
                }
            }
        }
        assertThat(valid).as("samples are sorted, with areas and unit normals").isTrue();
        assertThat(sum.norm()).as("sum of N A").isLessThan(1e-9 * area);
        for (int i = 0; i < 3; i += shape.rows().dim() == 2 ? 2 : 1) {
            assertThat(moments[i].minus(Point.unit(i).times(volume)).norm())
                    .as("sum of X N A")
                    .isLessThan(1e-9 * volume);
        }
        return volume;
    }

    /** The volume inside the mesh for drawing. */
    static double meshVolume(TrueShape shape) {
        SurfaceMesh mesh = shape.mesh();
        double volume = 0;
        for (int f = 0; f < mesh.faces(); f++) {
            int[] face = mesh.face(f);
            Point first = mesh.position(face[0]);
            if (face.length == 2) {
                volume +=
                        Point.unit(1).cross(mesh.position(face[1]).minus(first)).dot(first) / 2;
            }
            for (int k = 2; k < face.length; k++) {
                volume += first.dot(mesh.position(face[k - 1]).cross(mesh.position(face[k]))) / 6;
            }
        }
        return volume;
    }
}
