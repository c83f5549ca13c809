package spall.simulation.physics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import spall.geometry.Point;

/** Volumes, bonds and moments, found by trying every pair of particles against every notch. */
final class PlainBonds {
    /** A bond to particle {@code j}, with its weight and the kernel's value. */
    record Bond(int j, Point X, double w, double kernel) {}

    final double h;
    final double[] volume;
    final PlainTensor[] inverseMoment;
    final double m0;
    private final Problem problem;
    private final List<List<Bond>> bonds = new ArrayList<>();

    PlainBonds(Problem problem, Point[] X) {
        this.problem = problem;
        int dim = problem.builder.dim;
        h = 1.01 * problem.builder.coefh * Math.sqrt(dim) * problem.dx;
        volume = Arrays.stream(X).mapToDouble(this::volumeAt).toArray();
        inverseMoment = new PlainTensor[X.length];
        double range = Math.min(2 * h, (dim == 2 ? 1.42 : 1.74) * problem.nbsrange * problem.dx);
        PlainTensor outOfPlane = dim == 2 ? PlainTensor.outer(Point.unit(1), Point.unit(1)) : PlainTensor.ZERO;
        double largest = 0;
        for (int i = 0; i < X.length; i++) {
            List<Bond> own = new ArrayList<>();
            PlainTensor M = PlainTensor.ZERO;
            for (int j = 0; j < X.length; j++) {
                Point bond = X[j].minus(X[i]);
                double r = bond.norm();
                if (j != i && r <= range && !isCut(X[i], X[j])) {
                    own.add(new Bond(j, bond, volume[j] * slope(r) / r, kernel(problem.builder.cubic, r)));
                    M = M.plus(PlainTensor.outer(bond, bond).times(own.getLast().w));
                }
            }
            bonds.add(own);
            largest = Math.max(largest, M.trace() / dim);
            inverseMoment[i] = M.plus(outOfPlane).inverse().minus(outOfPlane);
        }
        m0 = largest;
    }

    List<Bond> of(int i) {
        return bonds.get(i);
    }

    double sum(int i, ToDoubleFunction<Bond> term) {
        return of(i).stream().mapToDouble(term).sum();
    }

    Point sumVectors(int i, Function<Bond, Point> term) {
        return of(i).stream().map(term).reduce(Point.ZERO, Point::plus);
    }

    double kernel(boolean cubic, double r) {
        double q = r / h;
        double spline = q < 1 ? 1 - 1.5 * q * q + 0.75 * q * q * q : Math.pow(2 - q, 3) / 4;
        return normalisation(cubic) * (cubic ? spline : Math.pow(1 - q / 2, 4) * (2 * q + 1));
    }

    private double slope(double r) {
        double q = r / h;
        double spline = q < 1 ? 3 * q - 2.25 * q * q : 0.75 * (2 - q) * (2 - q);
        return normalisation(problem.builder.cubic)
                / h
                * (problem.builder.cubic ? spline : 5 * q * Math.pow(1 - q / 2, 3));
    }

    private double normalisation(boolean cubic) {
        return problem.builder.dim == 2
                ? (cubic ? 10.0 / 7 : 7.0 / 4) / (Math.PI * h * h)
                : (cubic ? 1 : 21.0 / 16) / (Math.PI * h * h * h);
    }

    /** In a ring cylinder, an equal share of the annulus that reaches half way to the next rings and layers. */
    private double volumeAt(Point X) {
        double dx = problem.dx;
        if (problem.rings.isEmpty() || problem.builder.reference) {
            return Math.pow(dx, problem.builder.dim);
        }
        Point top = problem.rings.get().top();
        double radius = problem.rings.get().radius();
        Point place = X.minus(problem.builder.origin);
        double r = place.cross(top.normalized()).norm();
        double z = place.dot(top.normalized());
        double dr = radius / Math.ceil(radius / dx);
        double dz = top.norm() / Math.ceil(top.norm() / dx);
        double area = Math.PI * (Math.pow(Math.min(radius, r + dr / 2), 2) - Math.pow(Math.max(0, r - dr / 2), 2));
        double height = Math.min(top.norm(), z + dz / 2) - Math.max(0, z - dz / 2);
        return area * height / Math.max(1, Math.ceil(2 * Math.PI * r / dx));
    }

    private boolean isCut(Point p, Point q) {
        for (Problem.Notch notch : problem.notches) {
            // In the basis of the notch's edges and its normal, the notch is the unit square.
            Point normal = notch.a().cross(notch.b());
            double from = p.minus(notch.corner()).dot(normal) / normal.norm() / problem.dx;
            double to = q.minus(notch.corner()).dot(normal) / normal.norm() / problem.dx;
            if ((from > -1e-9) != (to > -1e-9)) {
                Point crossing = p.plus(q.minus(p).times(from / (from - to))).minus(notch.corner());
                double alongA = crossing.cross(notch.b()).dot(normal) / normal.dot(normal);
                double alongB = notch.a().cross(crossing).dot(normal) / normal.dot(normal);
                if (Math.max(Math.abs(alongA - 0.5), Math.abs(alongB - 0.5)) <= 0.5 + 1e-9) {
                    return true;
                }
            }
        }
        return false;
    }
}
