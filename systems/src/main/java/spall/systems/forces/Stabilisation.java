package spall.systems.forces;

import spall.systems.neighbours.Frequencies;
import spall.systems.solid.Solid;

/** A body's factors of hourglass control, and of linear and quadratic artificial viscosity. */
public record Stabilisation(double hourglass, double linear, double quadratic) {
    boolean isViscous() {
        return linear != 0 || quadratic != 0;
    }

    /** {@code k_i} of an intact particle. */
    public double hourglassStiffness(Solid body) {
        return hourglass * body.material().hourglassModulus() / body.bonds().m0();
    }

    /** The largest stable step of a body at rest, in units of {@code h / c}, from the frequencies of its stencil. */
    double courantLimit(Solid body) {
        Frequencies of = body.bonds().frequencies();
        double c = body.waveSpeed();
        double h = body.smoothing().h();

        // The fastest mode sits at a corner. Shear stiffness acts along one direction there and bulk stiffness along
        // all, and the neighbours add about as much as a wave deep inside. The factors cover the exact eigenvalues of
        // boxes, plates, rods and balls, for Poisson's ratios from 0 to 0.49.
        double shear =
                Math.min(1, 2 * body.material().shearModulus() / body.material().longitudinalModulus());
        double corner = shear * (of.corner() + of.gradient())
                + (1 - shear) * (of.cornerTrace() + 1.5 * (body.dim() - 1) * of.gradient());
        double control = 2 * hourglassStiffness(body) * body.bonds().m0() / body.density() * of.difference();
        double omega2 = c * c * Math.max(corner, of.thin() + 2 * of.gradient()) + control;
        // Viscosity acts along the bond, so on average on one direction in dim.
        double damping = linear * c * h * of.difference() / body.dim();
        return 4 / (damping + Math.sqrt(damping * damping + 4 * omega2)) * c / h;
    }
}
