package spall.simulation.physics;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.geometry.Point;

/** Both integrators on plain arrays. It shares no arithmetic with the solver that it checks. */
final class PlainSolver {
    final PlainBonds bonds;
    final Point[] u;
    final Point[] v;
    final double[] s;
    final double[] rate;
    final double[] history;

    /** What the case's CFL number allows, given the forces of the last step. */
    double allowedStep;

    double viscousLoss;
    double externalWork;

    private final Problem problem;
    private final Point[] X;
    private final Point[] a;
    private final double c;
    private double time;
    private double previous;

    private double kickFrom;
    private double kickTo;

    PlainSolver(Problem problem, Point[] X) {
        this.problem = problem;
        this.X = X;
        bonds = new PlainBonds(problem, X);
        c = PlainLaw.of(problem).waveSpeed();
        u = Collections.nCopies(X.length, Point.ZERO).toArray(Point[]::new);
        a = u.clone();
        v = IntStream.range(0, X.length).mapToObj(i -> impose(i, Point.ZERO, 0)).toArray(Point[]::new);
        s = DoubleStream.generate(() -> 1).limit(X.length).toArray();
        rate = new double[X.length];
        history = new double[X.length];
    }

    void step(double dt) {
        boolean symplectic = problem.builder.symplectic;
        kickFrom = symplectic ? time : time - previous / 2;
        kickTo = symplectic ? time + dt : time + dt / 2;
        Point[] before = v.clone();
        double now = symplectic ? time + dt / 2 : time;
        for (int i = 0; symplectic && i < X.length; i++) {
            v[i] = impose(i, before[i].plus(a[i].times(dt / 2)), now);
            u[i] = u[i].plus(before[i].times(dt / 2));
            movePhase(i, rate[i], dt / 2, now);
        }
        PlainForces forces = new PlainForces(problem, bonds, u, v, s);
        Arrays.setAll(a, i -> acceleration(forces, i, now));
        allowedStep = CaseBuilder.CFL * Math.min(bonds.h / (c + largest(v)), Math.sqrt(bonds.h / largest(a)));
        Point[] refuge =
                IntStream.range(0, X.length).mapToObj(this::meanOfNeighbours).toArray(Point[]::new);

        double kick = symplectic ? dt : (previous + dt) / 2;
        double drift = symplectic ? dt / 2 : dt;
        for (int i = 0; i < X.length; i++) {
            Point free = before[i].plus(a[i].times(kick));
            v[i] = impose(i, free, symplectic ? time + dt : time + dt / 2);
            Point momentum = before[i].plus(v[i]).times(mass(i) / 2);
            viscousLoss -= forces.viscous[i].dot(momentum) * kick;
            externalWork += external(i, now).times(kick).plus(v[i].minus(free)).dot(momentum);
            u[i] = u[i].plus(v[i].times(drift));
            if (problem.cracks) {
                history[i] = Math.max(history[i], forces.tensileEnergy[i]);
                movePhase(i, newRate(i, forces.laplacian[i], kick, drift), drift, now);
                u[i] = problem.builder.reference && s[i] == 0 ? refuge[i] : u[i];
            }
        }
        time += dt;
        previous = dt;
    }

    /** The kinetic, strain, fracture, plastic and hourglass energy, then the momentum and the angular momentum. */
    double[] balance() {
        kickFrom = problem.builder.symplectic ? time : time - previous / 2;
        kickTo = time;
        PlainForces forces = new PlainForces(problem, bonds, u, v, s);
        double kinetic = 0;
        Point p = Point.ZERO;
        Point L = Point.ZERO;
        for (int i = 0; i < X.length; i++) {
            double lag = problem.builder.symplectic ? 0 : previous / 2;
            Point velocity = impose(i, v[i].plus(acceleration(forces, i, time).times(lag)), time);
            kinetic += mass(i) * velocity.dot(velocity) / 2;
            p = p.plus(velocity.times(mass(i)));
            L = L.plus(X[i].plus(u[i]).cross(velocity).times(mass(i)));
        }
        return new double[] {
            kinetic,
            forces.strainEnergy,
            forces.fractureEnergy,
            0,
            forces.hourglassEnergy,
            p.x(),
            p.y(),
            p.z(),
            L.x(),
            L.y(),
            L.z()
        };
    }

    static double largest(Point[] vectors) {
        return Arrays.stream(vectors).mapToDouble(Point::norm).max().orElseThrow();
    }

    private double mass(int i) {
        return CaseBuilder.DENSITY * bonds.volume[i];
    }

    private Point acceleration(PlainForces forces, int i, double t) {
        return forces.elastic[i].plus(forces.viscous[i]).plus(external(i, t));
    }

    private Point impose(int i, Point free, double t) {
        double[] velocity = {free.x(), free.y(), free.z()};
        for (Problem.Load load : loads(true)) {
            boolean kicks = load.start() > kickFrom
                    && load.start() <= kickTo
                    && load.end() - load.start() < 2 * (kickTo - kickFrom);
            double value = load.at(X[i], u[i], kicks ? Math.clamp(t, load.start(), load.end()) : t);
            if (!Double.isNaN(value)) {
                velocity[load.axis()] = value;
            }
        }
        return inPlane(velocity);
    }

    private Point external(int i, double t) {
        double[] total = {problem.builder.gravity.x(), problem.builder.gravity.y(), problem.builder.gravity.z()};
        double kernels =
                bonds.kernel(problem.builder.cubic, 0) + bonds.sum(i, PlainBonds.Bond::kernel) - bonds.kernel(true, 0);
        double factor = problem.builder.reference ? 1 / (bonds.volume[i] * kernels) : 1;
        for (Problem.Load load : loads(false)) {
            // Loads with windows are constant, so a kick gets the share of them that it overlaps.
            double overlap = Math.min(kickTo, load.end()) - Math.max(kickFrom, load.start());
            double value = kickTo > kickFrom
                    ? load.rule().at(X[i], u[i], t) * Math.max(0, overlap) / (kickTo - kickFrom)
                    : load.at(X[i], u[i], t);
            total[load.axis()] += Double.isNaN(value)
                    ? 0
                    : switch (load.type()) {
                        case 1 -> value * (load.constant() ? 1 : factor) / mass(i);
                        case 2 -> value * factor / (CaseBuilder.DENSITY * problem.dx);
                        case 3 -> value;
                        default -> 0;
                    };
        }
        return inPlane(total);
    }

    /** The velocities or the forces. Under the reference formulation the last of them replaces the others. */
    private List<Problem.Load> loads(boolean velocities) {
        List<Problem.Load> kind = problem.loads.stream()
                .filter(load -> (load.type() == 0) == velocities)
                .toList();
        return problem.builder.reference && !kind.isEmpty() ? List.of(kind.getLast()) : kind;
    }

    private Point inPlane(double[] vector) {
        return new Point(vector[0], problem.builder.dim == 2 ? 0 : vector[1], vector[2]);
    }

    /** Solves the kick with the damping and the local terms taken at its end. The residual is linear in the rate. */
    private double newRate(int i, double laplacian, double kick, double drift) {
        double l = problem.length;
        DoubleUnaryOperator residual = next -> {
            double end = s[i] + drift * next;
            double force = 2 * l * laplacian + (1 - end) / (2 * l) - 2 * end * history[i] / problem.gc;
            double damping = c / l * Math.sqrt(4 * l * history[i] / problem.gc + 1);
            return next - rate[i] - kick * (c * c / (2 * l) * force - damping * next);
        };
        return residual.applyAsDouble(0) / (residual.applyAsDouble(0) - residual.applyAsDouble(1));
    }

    /** A phase field that meets a bound stops there. */
    private void movePhase(int i, double speed, double drift, double t) {
        double free = s[i] + speed * drift;
        double lowest = problem.restrictphi.at(X[i], u[i], t);
        double bounded = Math.clamp(free, Double.isNaN(lowest) ? 0 : lowest, 1);
        s[i] = s[i] == 0 || bounded < problem.pflim ? 0 : bounded;
        rate[i] = s[i] == free ? speed : 0;
    }

    private Point meanOfNeighbours(int i) {
        ToDoubleFunction<PlainBonds.Bond> weight = bond -> Math.pow(s[bond.j()] * bond.kernel(), 2);
        double total = bonds.sum(i, weight);
        return total == 0 ? u[i] : bonds.sumVectors(i, bond -> u[bond.j()].times(weight.applyAsDouble(bond) / total));
    }
}
