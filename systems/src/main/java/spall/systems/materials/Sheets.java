package spall.systems.materials;

import java.util.function.UnaryOperator;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** What a law becomes in a sheet in the x-z plane, which is free to change its thickness. */
public final class Sheets {
    /** The change of {@code F_yy} by which the stress is differentiated. */
    private static final double PROBE = 1e-7;

    private Sheets() {}

    /** The stress near some {@code F}, when the thickness follows so that {@code P_yy} stays as it is there. */
    public static UnaryOperator<Mat3> tangent(UnaryOperator<Mat3> stress, Mat3 F) {
        Mat3 P = stress.apply(F);
        // A central difference, since in rubber nearly all of this slope cancels against another.
        Mat3 step = Mat3.diagonal(Vec3.of(0, PROBE, 0));
        Mat3 slope = stress.apply(F.plus(step)).minus(stress.apply(F.minus(step)));
        return near -> {
            Mat3 confined = stress.apply(near);
            Scalar thinning = confined.minus(P).get(1, 1).over(slope.get(1, 1).max(Double.MIN_NORMAL));
            return confined.minus(slope.times(thinning));
        };
    }
}
