package spall.systems.contact;

import java.util.Collection;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;

/** The box round one rank's part of a body. */
record PartBox(int rank, int body, Point min, Point max) {
    /** There must be a point. */
    static PartBox round(int rank, int body, List<Point> points) {
        double[] low = {Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY};
        double[] high = {Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY};
        points.forEach(point -> {
            for (int axis = 0; axis < 3; axis++) {
                low[axis] = Math.min(low[axis], point.get(axis));
                high[axis] = Math.max(high[axis], point.get(axis));
            }
        });
        return new PartBox(rank, body, Matrix.point(k -> low[k], 0), Matrix.point(k -> high[k], 0));
    }

    /** Those of all ranks. Every rank must ask. */
    static List<PartBox> gather(Ranks ranks, Collection<PartBox> own) {
        double[] numbers = own.stream()
                .flatMapToDouble(box ->
                        DoubleStream.of(new Matrix(new Point(box.rank, box.body, 0), box.min, box.max).entries()))
                .toArray();
        return Collectives.gather(ranks, numbers).stream()
                .flatMap(values ->
                        IntStream.range(0, values.length / 9).mapToObj(b -> Matrix.of(k -> values[9 * b + k])))
                .map(rows -> new PartBox((int) rows.x().x(), (int) rows.x().y(), rows.y(), rows.z()))
                .toList();
    }

    boolean meets(PartBox other, double margin) {
        return meets(other.min, other.max, margin);
    }

    boolean holds(Point point, double margin) {
        return meets(point, point, margin);
    }

    private boolean meets(Point low, Point high, double margin) {
        return min.x() - margin <= high.x()
                && low.x() <= max.x() + margin
                && min.y() - margin <= high.y()
                && low.y() <= max.y() + margin
                && min.z() - margin <= high.z()
                && low.z() <= max.z() + margin;
    }
}
