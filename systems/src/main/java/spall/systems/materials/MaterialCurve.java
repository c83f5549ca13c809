package spall.systems.materials;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spall.diagnostics.Position;
import spall.math.Condition;
import spall.math.Scalar;

/** A table that a case gives a material, as a formula through which a derivative can pass. */
public final class MaterialCurve {
    /** Rows that lie within this share of the largest value of a straight line are dropped. Each costs time in every step. */
    private static final double TOLERANCE = 2e-4;

    static final int MOST_ROWS = 256;

    private record Line(Scalar slope, Scalar intercept) {}

    final Position position;
    final double[] x;
    final double[] y;

    /** Its x must rise strictly. */
    public MaterialCurve(Position position, double[] x, double[] y) {
        this.position = position;
        double allowed = TOLERANCE * Arrays.stream(y).map(Math::abs).max().orElseThrow();
        BitSet kept = new BitSet();
        kept.set(0);
        kept.set(x.length - 1);
        // Douglas and Peucker's method: a stretch is split at the row that lies furthest from its chord.
        for (int from = 0; from < x.length - 1 && kept.cardinality() <= MOST_ROWS; ) {
            int first = from;
            int last = kept.nextSetBit(from + 1);
            IntToDoubleFunction miss =
                    k -> Math.abs(y[k] - y[first] - (y[last] - y[first]) * (x[k] - x[first]) / (x[last] - x[first]));
            int worst = IntStream.range(first, last)
                    .reduce((a, b) -> miss.applyAsDouble(b) > miss.applyAsDouble(a) ? b : a)
                    .orElseThrow();
            if (miss.applyAsDouble(worst) > allowed) {
                kept.set(worst);
            } else {
                from = last;
            }
        }
        this.x = kept.stream().mapToDouble(k -> x[k]).toArray();
        this.y = kept.stream().mapToDouble(k -> y[k]).toArray();
    }

    Scalar at(Scalar argument) {
        Line line = line(argument, -1, x.length);
        return line.slope.times(argument).plus(line.intercept);
    }

    /** The line that holds an argument between two rows. The rows -1 and {@code length} stand for the flat ends. */
    private Line line(Scalar argument, int from, int to) {
        if (to - from > 1) {
            int middle = (from + to) / 2;
            Condition below = argument.lessThan(x[middle]);
            Line low = line(argument, from, middle);
            Line high = line(argument, middle, to);
            return new Line(below.select(low.slope, high.slope), below.select(low.intercept, high.intercept));
        }
        int row = Math.max(from, 0);
        double slope = from < 0 || to == x.length ? 0 : (y[to] - y[from]) / (x[to] - x[from]);
        return new Line(Scalar.of(slope), Scalar.of(y[row] - slope * x[row]));
    }
}
