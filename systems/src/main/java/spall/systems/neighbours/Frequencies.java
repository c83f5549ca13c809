package spall.systems.neighbours;

import java.util.stream.Stream;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;

/**
 * How fast a body's discrete operators can respond, in units of one over length squared. The stable time step follows
 * from these.
 *
 * @param gradient the largest {@code |grad f|^2} of a plane wave of unit height deep inside
 * @param difference the largest {@code sum w_ij (1 - cos k.X_ij) / m0} of such a wave
 * @param corner the largest {@code |grad f|^2} that one particle can have along one direction, which is at a corner
 * @param cornerTrace the same along all directions together
 * @param thin what parts that are only two layers thick add, by those layers swinging against each other
 */
public record Frequencies(double gradient, double difference, double corner, double cornerTrace, double thin) {
    private static final int WAVE_NUMBERS = 6;

    static Frequencies of(RowStencil stencil, Rows body, int reach, Moments.Maxima maxima) {
        double moment = stencil.links.stream()
                        .mapToDouble(link -> link.weight() * link.X().dot(link.X()))
                        .sum()
                / body.dim();
        double gradient = 0;
        double difference = 0;
        for (int i = 0; i <= WAVE_NUMBERS; i++) {
            for (int j = 0; j <= i; j++) {
                for (int k = 0; k <= (body.dim() == 2 ? 0 : j); k++) {
                    Point wave = new Point(i, k, j).times(Math.PI / WAVE_NUMBERS / body.dx());
                    Point slope = Point.ZERO;
                    double change = 0;
                    for (RowStencil.Link link : stencil.links) {
                        slope = slope.plus(link.X().times(link.weight() * Math.sin(wave.dot(link.X())) / moment));
                        change += link.weight() * (1 - Math.cos(wave.dot(link.X()))) / moment;
                    }
                    gradient = Math.max(gradient, slope.dot(slope));
                    difference = Math.max(difference, change);
                }
            }
        }
        // Bonds to nearest neighbours alone span two layers at any surface, so there only the body's shape can tell.
        double thinAxes = reach > 1 ? maxima.thinAxes() : thinAxes(body);
        return new Frequencies(
                gradient,
                difference,
                maxima.steepest(),
                maxima.steepestTrace(),
                4 * thinAxes / (body.dx() * body.dx()));
    }

    private static long thinAxes(Rows body) {
        if (body.layers() > 0) {
            return 0;
        }
        ThinParts parts = new ThinParts(body);
        long axes = Stream.of(parts.along(), parts.across(1, 0), parts.across(0, 1))
                .filter(thin -> thin)
                .count();
        return Math.min(axes, body.dim() - 1);
    }
}
