package spall.systems.forces;

import spall.engine.ecs.Bond;
import spall.engine.ecs.View;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/** The artificial pressure {@code b1 c g - b2 g^2} of a closing bond, with its constant factor kept out of the sum. */
record Viscosity(Solid body, ViscosityInputs motion) {
    /** The pressure over {@link #scale}, times a weight. It is zero for a bond that opens. */
    Scalar pressure(View particle, Bond bond, Scalar weight) {
        double h = body.smoothing().h();
        Vec3 x = motion.separation(particle, bond);
        Scalar distance2 =
                x.x().squared().plus(0.01 * h * h).plus(x.y().squared()).plus(x.z().squared());
        Scalar opening = motion.approach(particle, bond).dot(x);
        // 2 g / h where that is negative and otherwise zero, without a branch.
        Scalar rate = opening.minus(opening.abs()).over(distance2);
        return rate.times(weight).times(rate.times(quadratic() / scale()).plus(linear() / scale()));
    }

    double scale() {
        return linear() != 0 ? linear() : quadratic() != 0 ? quadratic() : 1;
    }

    private double linear() {
        return body.card().artvisc().factor1()
                * body.waveSpeed()
                * body.smoothing().h()
                / 2;
    }

    private double quadratic() {
        return -body.card().artvisc().factor2() * Math.pow(body.smoothing().h() / 2, 2);
    }
}
