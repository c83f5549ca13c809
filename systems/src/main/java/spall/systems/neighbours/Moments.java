package spall.systems.neighbours;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;

/** Adds up the bonds of one particle after another, and remembers the extremes. */
final class Moments {
    /** Below this, {@code det M} over its value for an isotropic {@code M} of the same trace counts as zero. */
    private static final double SINGULAR = 1e-9;

    private static final int PRESENT = Measure.PRESENT.field();
    private static final int VOLUME = Measure.VOLUME.field();
    private static final int WEIGHT = Measure.WEIGHT.field();
    private static final int OFFSET = Measure.OFFSET.field();
    private static final int INVERSE_MOMENT = Measure.INVERSE_MOMENT.field();
    private static final int BONDS = Measure.BONDS.field();
    private static final int NEAREST = Measure.NEAREST.field();
    private static final int KERNEL_SUM = Measure.KERNEL_SUM.field();
    private static final int IS_SINGULAR = Measure.SINGULAR.field();

    private final Rows body;
    private final List<Point> axes;
    private double largestMoment;
    private double steepest;
    private double steepestTrace;
    private int thinAxes;

    Moments(Rows body) {
        this.body = body;
        Rows.Frame frame = body.frame();
        this.axes = IntStream.range(0, 3)
                .mapToObj(k -> new Point(
                        frame.along().get(k),
                        body.dim() == 2 ? 0 : frame.across().get(k),
                        frame.up().get(k)))
                .toList();
    }

    /** {@code m0}: the largest {@code tr M / dim} so far. */
    double largestMoment() {
        return largestMoment;
    }

    /**
     * The largest values that any particle has. With {@code q = w M^-1 X}, the tensor {@code sum q q + (sum q)(sum q)}
     * tells how steep a particle's gradient can be.
     *
     * @param steepest that tensor's largest eigenvalue
     * @param thinAxes the number of axes along which a particle's bonds span only two layers
     */
    record Maxima(double steepest, double steepestTrace, double thinAxes) {}

    /** Over all ranks, each of which must ask. */
    Maxima maxima(Ranks ranks) {
        return new Maxima(
                Collectives.max(ranks, steepest),
                Collectives.max(ranks, steepestTrace),
                Collectives.max(ranks, thinAxes));
    }

    /** The measures of a particle whose bonds have the given shares of their stencil's weights. */
    double[] of(RowStencil stencil, double[] shares, double volume) {
        double[] fields = new double[Measure.FIELDS];
        double[] offset = new double[3];
        double[] moment = new double[9];
        double[] squares = new double[9];
        double[] low = new double[3];
        double[] high = new double[3];
        double nearest = Measure.NEAREST_RANGE * body.dx();
        for (int k = 0; k < shares.length; k++) {
            if (shares[k] == 0) {
                continue;
            }
            RowStencil.Link link = stencil.links.get(k);
            double w = shares[k] * link.weight();
            fields[WEIGHT] += w;
            fields[BONDS]++;
            fields[NEAREST] += link.X().dot(link.X()) <= nearest * nearest ? 1 : 0;
            fields[KERNEL_SUM] += shares[k] * link.kernel();
            for (int i = 0; i < 3; i++) {
                double wX = w * stencil.stencil.bonds[3 * k + i];
                offset[i] += wX;
                low[i] = Math.min(low[i], stencil.stencil.bonds[3 * k + i]);
                high[i] = Math.max(high[i], stencil.stencil.bonds[3 * k + i]);
                for (int j = i; j < 3; j++) {
                    moment[3 * i + j] += wX * stencil.stencil.bonds[3 * k + j];
                    squares[3 * i + j] += wX * w * stencil.stencil.bonds[3 * k + j];
                }
            }
        }
        clearRoundOff(offset, fields[WEIGHT] * body.dx());
        clearRoundOff(moment, moment[0] + moment[4] + moment[8]);
        fields[PRESENT] = 1;
        fields[VOLUME] = volume;
        Point b = new Point(offset[0], offset[1], offset[2]);
        Optional<List<Point>> inverse = invert(moment);
        fields[IS_SINGULAR] = inverse.isPresent() ? 0 : 1;
        inverse.ifPresent(M -> {
            for (int i = 0, field = INVERSE_MOMENT; i < 3; i++) {
                fields[OFFSET + i] = axes.get(i).dot(b);
                for (int j = i; j < 3; j++) {
                    fields[field++] = axes.get(i).dot(times(M, axes.get(j)));
                }
            }
            noteSteepness(M, rows(squares), b);
            thinAxes = Math.max(thinAxes, (int) IntStream.range(0, 3)
                    .filter(i -> high[i] > low[i] && high[i] - low[i] < nearest)
                    .count());
        });
        return fields;
    }

    /** Where bonds cancel by symmetry their sum is made exactly zero, which a back end can then leave out. */
    private static void clearRoundOff(double[] sums, double size) {
        Arrays.setAll(sums, k -> Math.abs(sums[k]) < 0x1p-50 * size ? 0 : sums[k]);
    }

    private Optional<List<Point>> invert(double[] moment) {
        double mean = (moment[0] + moment[4] + moment[8]) / body.dim();
        largestMoment = Math.max(largestMoment, mean);
        if (body.dim() == 2) {
            moment[4] = mean;
        }
        List<Point> M = rows(moment);
        double det = M.get(0).dot(M.get(1).cross(M.get(2)));
        if (!(det > SINGULAR * mean * mean * mean)) {
            return Optional.empty();
        }
        return Optional.of(List.of(
                M.get(1).cross(M.get(2)).times(1 / det),
                M.get(2).cross(M.get(0)).times(1 / det),
                M.get(0).cross(M.get(1)).times(1 / det)));
    }

    private void noteSteepness(List<Point> inverse, List<Point> squares, Point b) {
        Point[] K = new Point[3];
        Arrays.setAll(K, i -> times(inverse, times(squares, inverse.get(i)).plus(b.times(b.dot(inverse.get(i))))));
        double sum = 0;
        for (Point row : K) {
            Point squared = times(List.of(K), row);
            sum += squared.dot(squared);
        }
        // The fourth root of the sum of the eigenvalues' fourth powers bounds the largest closely.
        steepest = Math.max(steepest, Math.sqrt(Math.sqrt(sum)));
        steepestTrace = Math.max(steepestTrace, K[0].x() + K[1].y() + K[2].z());
    }

    private static List<Point> rows(double[] upper) {
        return List.of(
                new Point(upper[0], upper[1], upper[2]),
                new Point(upper[1], upper[4], upper[5]),
                new Point(upper[2], upper[5], upper[8]));
    }

    private static Point times(List<Point> matrix, Point v) {
        return new Point(
                matrix.get(0).dot(v), matrix.get(1).dot(v), matrix.get(2).dot(v));
    }
}
