package spall.simulation.physics;

import java.util.stream.IntStream;
import spall.geometry.Point;
import spall.simulation.physics.PlainBonds.Bond;

/** The stresses, accelerations and energies of one state, bond by bond as the equations have them. */
final class PlainForces {
    final double[] tensileEnergy;
    final Point[] elastic;
    final Point[] viscous;
    final double[] laplacian;
    double strainEnergy;
    double hourglassEnergy;
    double fractureEnergy;

    private final Problem problem;
    private final PlainBonds bonds;
    private final PlainLaw law;
    private final Point[] u;
    private final Point[] v;
    private final double[] s;
    private final PlainTensor[] H;
    private final PlainTensor[] P;

    PlainForces(Problem problem, PlainBonds bonds, Point[] u, Point[] v, double[] s) {
        this.problem = problem;
        this.bonds = bonds;
        this.law = PlainLaw.of(problem);
        this.u = u;
        this.v = v;
        this.s = s;
        H = new PlainTensor[u.length];
        P = new PlainTensor[u.length];
        tensileEnergy = new double[u.length];
        IntStream.range(0, u.length).forEach(this::respond);
        elastic = IntStream.range(0, u.length).mapToObj(this::elastic).toArray(Point[]::new);
        viscous = IntStream.range(0, u.length).mapToObj(this::viscous).toArray(Point[]::new);
        laplacian = IntStream.range(0, u.length).mapToDouble(this::laplacian).toArray();
    }

    private void respond(int i) {
        PlainTensor moment = PlainTensor.of(k ->
                bonds.sumVectors(i, b -> b.X().times(b.w() * stretch(i, b).get(k))));
        H[i] = s[i] < problem.pflim ? PlainTensor.ZERO : moment.times(bonds.inverseMoment[i]);
        PlainTensor F = PlainTensor.I.plus(H[i]);
        PlainLaw.Response whole = law.respond(F, false);
        PlainLaw.Response tensile = problem.cracks ? law.respond(F, true) : whole;
        P[i] = tensile.stress().times(s[i] * s[i]).plus(whole.stress().minus(tensile.stress()));
        tensileEnergy[i] = tensile.energy();

        double V = bonds.volume[i];
        strainEnergy += V * (s[i] * s[i] * tensile.energy() + whole.energy() - tensile.energy());
        hourglassEnergy += V
                * k(i)
                / 2
                * bonds.sum(
                        i,
                        b -> b.w()
                                * Math.pow(
                                        stretch(i, b).minus(H[i].times(b.X())).norm(), 2));
        if (problem.cracks) {
            double l = problem.length;
            Point slope = bonds.sumVectors(i, b -> q(i, b).times(s[b.j()] - s[i]));
            fractureEnergy += V * problem.gc * (Math.pow(1 - s[i], 2) / (4 * l) + l * slope.dot(slope));
        }
    }

    private Point elastic(int i) {
        if (problem.builder.reference) {
            return bonds.sumVectors(i, b -> P[i].plus(P[b.j()]).times(q(i, b))).times(1 / CaseBuilder.DENSITY);
        }
        Point force = bonds.sumVectors(
                i,
                b -> flux(i, b.X())
                        .plus(flux(b.j(), b.X()))
                        .plus(stretch(i, b).times(k(i) + k(b.j())))
                        .times(b.w()));
        return force.times(1 / CaseBuilder.DENSITY);
    }

    /** {@code A_i X}. */
    private Point flux(int i, Point X) {
        return P[i].times(bonds.inverseMoment[i].times(X)).minus(H[i].times(X).times(k(i)));
    }

    private Point viscous(int i) {
        PlainTensor cofactor = PlainTensor.I.plus(H[i]).cofactor();
        return bonds.sumVectors(i, b -> {
            Point x = b.X().plus(stretch(i, b));
            double g = bonds.h * v[b.j()].minus(v[i]).dot(x) / (x.dot(x) + 0.01 * bonds.h * bonds.h);
            double pressure =
                    g < 0 ? problem.linearViscosity * law.waveSpeed() * g - problem.quadraticViscosity * g * g : 0;
            return problem.builder.reference
                    ? cofactor.times(q(i, b)).times(pressure)
                    : x.times(b.w() / bonds.m0 * s[i] * s[b.j()] * pressure);
        });
    }

    private double laplacian(int i) {
        return bonds.sum(
                i,
                b -> 2
                        * (s[b.j()] - s[i])
                        * (problem.builder.reference ? b.X().dot(q(i, b)) / b.X().dot(b.X()) : b.w() / bonds.m0));
    }

    private double k(int i) {
        return problem.builder.reference ? 0 : problem.hourglass * law.mu() * s[i] * s[i] / bonds.m0;
    }

    private Point q(int i, Bond bond) {
        return bonds.inverseMoment[i].times(bond.X()).times(bond.w());
    }

    private Point stretch(int i, Bond bond) {
        return u[bond.j()].minus(u[i]);
    }
}
