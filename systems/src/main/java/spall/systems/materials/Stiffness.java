package spall.systems.materials;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.UnaryOperator;
import spall.engine.graph.Formula;
import spall.engine.graph.Variable;
import spall.geometry.Point;
import spall.material.Moduli;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * Measures a law's moduli at rest. A plane wave with normal {@code n} and polarisation {@code m} strains it by
 * {@code m (x) n}, and the stiffest such wave is found by search. Differences are one-sided, since a law may have a
 * kink at rest, as fibres that bear only tension do.
 */
final class Stiffness {
    private static final double STRAIN = 1e-6;
    private static final double FIRST_TURN = 0.4;
    private static final double LAST_TURN = 1e-3;

    /** Moduli that differ by less than this fraction may differ by round-off alone. */
    private static final double RESOLUTION = 1e-8;

    private static final int MAX_PASSES = 200;

    private record Wave(Point m, Point n, double modulus) {}

    /** The traction {@code m . P n} at {@code F = I + strain m (x) n}, from m, n and the strain. */
    private final Formula traction;

    Stiffness(UnaryOperator<Mat3> stress) {
        List<Scalar> inputs = Variable.fresh("wave", 7);
        Vec3 m = Vec3.of(inputs::get);
        Vec3 n = Vec3.of(i -> inputs.get(3 + i));
        Mat3 P = stress.apply(Mat3.IDENTITY.plus(m.times(inputs.get(6)).outer(n)));
        traction = new Formula(
                inputs, List.of(m.dot(P.minus(stress.apply(Mat3.IDENTITY)).times(n))));
    }

    Moduli moduli() {
        List<Wave> longitudinal = new ArrayList<>();
        List<Wave> transverse = new ArrayList<>();
        // The axes, face diagonals and body diagonals of a cube, one of each opposite pair.
        for (int k = 0; k < 13; k++) {
            int layer = k / 9;
            int row = k / 3 % 3;
            Point n = unit(new Point(k % 3 - 1, row - 1, layer - 1));
            Point across = unit(n.cross(Point.unit(n.y() == 0 ? 1 : 2)));
            for (int sign = -1; sign <= 1; sign += 2) {
                longitudinal.add(wave(n.times(sign), n));
                transverse.add(wave(across.times(sign), n));
                transverse.add(wave(across.cross(n).times(sign), n));
            }
        }
        double shear = climb(transverse, false).modulus;
        double fastest = Math.max(climb(longitudinal, true).modulus, shear);
        return new Moduli(fastest, Math.abs(shear) < RESOLUTION * fastest ? 0 : shear);
    }

    /** Improves the best of the seeds by ever smaller turns: of m and n together and, if free, of m alone. */
    private Wave climb(List<Wave> seeds, boolean free) {
        Wave best =
                seeds.stream().max(Comparator.comparingDouble(Wave::modulus)).orElseThrow();
        double turn = FIRST_TURN;
        for (int pass = 0; pass < MAX_PASSES && turn > LAST_TURN; pass++) {
            boolean gained = false;
            for (int move = 0; move < (free ? 12 : 6); move++) {
                int axis = move / 2 % 3;
                double angle = move % 2 == 0 ? turn : -turn;
                Wave tried = wave(turned(best.m, axis, angle), move < 6 ? turned(best.n, axis, angle) : best.n);
                if (tried.modulus > best.modulus * (1 + RESOLUTION)) {
                    best = tried;
                    gained = true;
                }
            }
            turn *= gained ? 1 : 0.5;
        }
        return best;
    }

    /** A direction rotated about a coordinate axis. */
    private static Point turned(Point p, int axis, double angle) {
        double c = Math.cos(angle);
        double s = Math.sin(angle);
        return switch (axis) {
            case 0 -> new Point(p.x(), c * p.y() - s * p.z(), s * p.y() + c * p.z());
            case 1 -> new Point(c * p.x() + s * p.z(), p.y(), c * p.z() - s * p.x());
            default -> new Point(c * p.x() - s * p.y(), s * p.x() + c * p.y(), p.z());
        };
    }

    private static Point unit(Point p) {
        return p.times(1 / p.norm());
    }

    /** Richardson's extrapolation of two secants removes the error of first order. */
    private Wave wave(Point m, Point n) {
        return new Wave(m, n, 2 * secant(m, n, STRAIN) - secant(m, n, 2 * STRAIN));
    }

    private double secant(Point m, Point n, double strain) {
        double[] result = new double[1];
        traction.evaluate(new double[] {m.x(), m.y(), m.z(), n.x(), n.y(), n.z(), strain}, result);
        return result[0] / strain;
    }
}
