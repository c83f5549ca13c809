package spall.systems.surface;

import java.util.function.IntFunction;
import spall.components.Section;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceSamples;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * Integrals of a field f over one particle's part of a patch, where d is the way from the particle to the surface.
 *
 * @param area {@code sum f A}
 * @param moment {@code sum f A d}
 * @param normal {@code sum f A N}
 * @param dipole {@code sum f A N d}, as a tensor
 */
record SurfaceIntegrals(Scalar area, Vec3 moment, Vec3 normal, Mat3 dipole) {
    static final SurfaceIntegrals ZERO = new SurfaceIntegrals(Scalar.of(0), Vec3.ZERO, Vec3.ZERO, Mat3.ZERO);
    /** Their numbers in a table. */
    static final int FIELDS = 16;

    /** Adds a sample, with the value of f there, to a particle's fields of a table. */
    static void add(SurfaceSamples samples, int b, double f, double[] fields) {
        double area = f * samples.area(b);
        Point d = samples.offset(b);
        Point N = samples.normal(b);
        fields[0] += area;
        for (int i = 0; i < 3; i++) {
            fields[1 + i] += area * d.get(i);
            fields[4 + i] += area * N.get(i);
            for (int j = 0; j < 3; j++) {
                fields[7 + 3 * i + j] += area * N.get(i) * d.get(j);
            }
        }
    }

    static SurfaceIntegrals of(IntFunction<Scalar> field, Section section) {
        return new SurfaceIntegrals(
                field.apply(0),
                section.project(Vec3.of(i -> field.apply(1 + i))),
                section.project(Vec3.of(i -> field.apply(4 + i))),
                section.project(Mat3.of((i, j) -> field.apply(7 + 3 * i + j))));
    }

    SurfaceIntegrals plus(SurfaceIntegrals other) {
        return new SurfaceIntegrals(
                area.plus(other.area), moment.plus(other.moment), normal.plus(other.normal), dipole.plus(other.dipole));
    }

    /** The integral of f times the surface's displacement, for a particle's own and its gradient. */
    Vec3 displacement(Vec3 u, Mat3 H) {
        return u.times(area).plus(H.times(moment));
    }
}
