package spall.math;

import java.util.List;

/**
 * Closed-form spectra without eigenvectors or branches. One eigenvalue is split off with its projector; the other two
 * are {@code mean +- radius}, and their part of the tensor is {@code mean (I - projector) + swing}.
 */
final class Spectra {
    /** Keeps square roots and their derivatives finite where eigenvalues coincide. */
    private static final double TINY = 1e-80;

    private Spectra() {}

    private record Split(Scalar lone, Mat3 projector, Scalar mean, Scalar radius, Mat3 swing) implements Spectrum {
        @Override
        public Vec3 values() {
            return new Vec3(mean.plus(radius), lone, mean.minus(radius));
        }

        @Override
        public Mat3 compose(Vec3 f) {
            Scalar middle = f.x().plus(f.z()).times(0.5);
            Scalar slope = f.x().minus(f.z()).times(Scalar.of(0.5).over(radius));
            return projector
                    .times(f.y())
                    .plus(Mat3.IDENTITY.minus(projector).times(middle))
                    .plus(swing.times(slope));
        }
    }

    static Spectrum of(Mat3 A) {
        Scalar zero = Scalar.of(0);
        return A.get(0, 1).equals(zero) && A.get(1, 2).equals(zero) ? plane(A) : solid(A);
    }

    private static Spectrum plane(Mat3 A) {
        Scalar half = A.get(0, 0).minus(A.get(2, 2)).times(0.5);
        Scalar shear = A.get(0, 2);
        Scalar zero = Scalar.of(0);
        Mat3 swing = new Mat3(List.of(half, zero, shear, zero, zero, zero, shear, zero, half.negated()));
        Scalar radius = half.squared().plus(shear.squared()).plus(TINY).sqrt();
        Scalar mean = A.get(0, 0).plus(A.get(2, 2)).times(0.5);
        return new Split(A.get(1, 1), Mat3.diagonal(Vec3.of(0, 1, 0)), mean, radius, swing);
    }

    private static Spectrum solid(Mat3 A) {
        // From differences, so that the deviator has no trace however small it is beside the mean.
        Vec3 gap = Vec3.of(i -> A.get(i, i).minus(A.get((i + 1) % 3, (i + 1) % 3)));
        Mat3 deviator = Mat3.of(
                (i, j) -> i == j ? gap.get(i).minus(gap.get((i + 2) % 3)).over(3) : A.get(i, j));
        Scalar scale = deviator.squaredNorm().over(6).plus(TINY).sqrt();
        Mat3 B = deviator.over(scale);

        // B's eigenvalues solve x^3 - 3 x = det B. The one of largest size is at least sqrt(3) from the others.
        Scalar det = B.det();
        Scalar sign = det.lessThan(0).select(-1, 1);
        Scalar lambda = largestRoot(det.times(sign)).times(sign);
        Scalar lambda2 = lambda.squared();
        Mat3 projector = B.times(B)
                .plus(B.times(lambda))
                .plus(Mat3.IDENTITY.times(lambda2.minus(3)))
                .over(lambda2.times(3).minus(3));

        Scalar lone = lambda.times(scale);
        Mat3 swing = deviator.minus(projector.times(lone.times(1.5))).plus(Mat3.IDENTITY.times(lone.times(0.5)));
        Scalar radius = swing.squaredNorm().times(0.5).plus(TINY).sqrt();
        Scalar third = A.trace().over(3);
        return new Split(third.plus(lone), projector, third.minus(lone.times(0.5)), radius, swing);
    }

    /** The root in [sqrt 3, 2] of x^3 - 3 x = d, for d in [0, 2]: a cubic good to 1e-4, then two Newton steps. */
    private static Scalar largestRoot(Scalar d) {
        Scalar x = d.times(0.002333)
                .plus(-0.020224)
                .times(d)
                .plus(0.16508)
                .times(d)
                .plus(1.73213);
        for (int step = 0; step < 2; step++) {
            Scalar x2 = x.squared();
            x = x2.times(x).times(2).plus(d).over(x2.times(3).minus(3));
        }
        return x;
    }
}
