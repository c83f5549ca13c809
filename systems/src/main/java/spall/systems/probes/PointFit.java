package spall.systems.probes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import spall.components.Section;
import spall.geometry.Point;
import spall.systems.fitted.Cholesky;

/** A polynomial that is fitted to the particles round a point, as weights that give its value and its gradient there. */
final class PointFit {
    /** Holds terms that the particles do not fix, as across a thin part. Linear terms are held far less. */
    private static final double RIDGE = 1e-4;

    /** For the value and then for each axis, the weight of each particle. */
    private final double[][] weights;

    /** The particles are given by their offsets from the point in spacings, and by how much each counts. */
    PointFit(List<Point> offsets, ToDoubleFunction<Point> importance, int degree, Section section) {
        List<int[]> powers = new ArrayList<>();
        for (int total = 0; total <= degree; total++) {
            for (int x = total; x >= 0; x--) {
                for (int y = section.spans(1) ? total - x : 0; y >= 0; y--) {
                    powers.add(new int[] {x, y, total - x - y});
                }
            }
        }
        int n = powers.size();
        double[][] basis = offsets.stream()
                .map(p -> powers.stream()
                        .mapToDouble(k -> Math.pow(p.x(), k[0]) * Math.pow(p.y(), k[1]) * Math.pow(p.z(), k[2]))
                        .toArray())
                .toArray(double[][]::new);
        double[] normal = new double[n * n];
        Arrays.setAll(
                normal,
                at -> IntStream.range(0, basis.length)
                        .mapToDouble(
                                k -> importance.applyAsDouble(offsets.get(k)) * basis[k][at / n] * basis[k][at % n])
                        .sum());
        for (int term = 1; term < n; term++) {
            normal[term * n + term] += IntStream.of(powers.get(term)).sum() > 1 ? RIDGE : RIDGE * RIDGE * RIDGE;
        }
        Cholesky factors = new Cholesky(normal, n);
        weights = new double[4][basis.length];
        for (int wanted = 0, term = 0; wanted < 4; wanted++) {
            if (wanted == 0 || section.spans(wanted - 1)) {
                double[] unit = new double[n];
                unit[term++] = 1;
                double[] y = factors.solve(unit);
                Arrays.setAll(
                        weights[wanted],
                        k -> importance.applyAsDouble(offsets.get(k))
                                * IntStream.range(0, n)
                                        .mapToDouble(i -> basis[k][i] * y[i])
                                        .sum());
            }
        }
    }

    /** The value at the point, of a field that is given by the particles' numbers. */
    double value(IntToDoubleFunction field) {
        return sum(weights[0], field);
    }

    /** Its slope for each spacing. */
    double slope(int axis, IntToDoubleFunction field) {
        return sum(weights[1 + axis], field);
    }

    private static double sum(double[] weights, IntToDoubleFunction field) {
        return IntStream.range(0, weights.length)
                .mapToDouble(k -> weights[k] * field.applyAsDouble(k))
                .sum();
    }
}
