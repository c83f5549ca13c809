package spall.simulation.physics;

/** The St. Venant-Kirchhoff and neo-Hookean laws, with stresses derived by hand. */
record PlainLaw(boolean neoHookean, double lambda, double mu, double bulk) {
    /** An energy density and its first Piola-Kirchhoff stress. */
    record Response(double energy, PlainTensor stress) {}

    static PlainLaw of(Problem problem) {
        double nu = CaseBuilder.POISSON;
        double mu = CaseBuilder.YOUNG / (2 * (1 + nu));
        boolean planeStress = problem.builder.reference && problem.builder.dim == 2;
        double lambda = CaseBuilder.YOUNG * nu / (planeStress ? 1 - nu * nu : (1 + nu) * (1 - 2 * nu));
        return new PlainLaw(problem.neoHookean, lambda, mu, lambda + (planeStress ? mu : 2 * mu / 3));
    }

    double waveSpeed() {
        return Math.sqrt((bulk + 4 * mu / 3) / CaseBuilder.DENSITY);
    }

    /** The whole response, or only its tensile part. */
    Response respond(PlainTensor F, boolean tensile) {
        if (neoHookean) {
            double J = F.det();
            double shear = mu * Math.pow(J, -2.0 / 3);
            double kappa = tensile && J < 1 ? 0 : bulk;
            double energy = (shear * F.squaredNorm() - 3 * mu) / 2 + kappa / 4 * (J * J - 1 - 2 * Math.log(J));
            double spherical = kappa / 2 * (J * J - 1) - shear * F.squaredNorm() / 3;
            return new Response(
                    energy, F.times(shear).plus(F.inverse().transposed().times(spherical)));
        }
        PlainTensor whole = F.transposed().times(F).minus(PlainTensor.I).times(0.5);
        PlainTensor E = tensile ? whole.positivePart() : whole;
        double trace = tensile ? Math.max(0, whole.trace()) : whole.trace();
        return new Response(
                lambda / 2 * trace * trace + mu * E.squaredNorm(),
                F.times(PlainTensor.I.times(lambda * trace).plus(E.times(2 * mu))));
    }
}
