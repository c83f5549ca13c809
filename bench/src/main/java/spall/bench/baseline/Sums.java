package spall.bench.baseline;

import java.util.Arrays;
import spall.grammar.model.Body;

/** The sums over a particle's bonds. They are written out for each dimension, so that 2D pays for no y. */
abstract sealed class Sums permits PlaneSums, SpaceSums {
    final Particles body;

    /** With {@code g} as in the equations, the viscous pressure over {@code m0} is {@code g (linear - quadratic g)}. */
    final double linear;

    final double quadratic;
    final double h;
    final double softening;

    Sums(Particles body) {
        Body.Viscosity viscosity = body.constants.card().artvisc();
        this.body = body;
        this.linear = viscosity.factor1() * body.constants.waveSpeed() / body.bonds.m0;
        this.quadratic = viscosity.factor2() / body.bonds.m0;
        this.h = body.constants.h();
        this.softening = 0.01 * h * h;
    }

    static Sums of(Particles body) {
        return body.constants.dim() == 2 ? new PlaneSums(body) : new SpaceSums(body);
    }

    /** {@code H = sum u_ij (x) q_ij}, or zero in a broken particle. */
    final void gradient(int i) {
        if (body.phase(i) == 0) {
            Arrays.fill(body.H, 9 * i, 9 * i + 9, 0);
        } else {
            intactGradient(i);
        }
    }

    abstract void intactGradient(int i);

    /** Sets the acceleration by stress and hourglass control, by viscosity, or by both in one pass. */
    abstract void accelerate(int i, boolean elastic, boolean viscous);
}
