package spall.engine.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.math.Condition;
import spall.math.Scalar;

/** A piecewise linear function that a table gives: the payload of an {@link Op#INTERPOLATE} node. */
public final class Interpolation {
    /** The most rows of a table that is looked up inside a kernel, where every row becomes four operations. */
    public static final int MOST_KERNEL_ROWS = 256;

    /** In a stretch of more rows than this, a block of particles skips the half that none of them needs. */
    private static final int WORTH_SKIPPING = 40;

    private final double[] x;
    private final double[] y;
    private final int hash;

    private Interpolation(double[] x, double[] y) {
        this.x = x.clone();
        this.y = y.clone();
        this.hash = 31 * Arrays.hashCode(x) + Arrays.hashCode(y);
    }

    /**
     * The value at {@code at} of the straight lines through the points {@code (x, y)}. It is constant beyond the ends, and
     * NaN at NaN. The arrays are copied.
     *
     * @throws IllegalArgumentException unless there is a row, every number is finite, and x rises strictly
     */
    public static Scalar linear(double[] x, double[] y, Scalar at) {
        if (x.length == 0 || x.length != y.length) {
            throw new IllegalArgumentException("a table needs at least one row, and as many values of y as of x");
        }
        for (int k = 0; k < x.length; k++) {
            if (!Double.isFinite(x[k]) || !Double.isFinite(y[k]) || (k > 0 && x[k] <= x[k - 1])) {
                throw new IllegalArgumentException(
                        "row " + (k + 1) + " of a table is not finite, or its x does not rise");
            }
        }
        return new Interpolation(x, y).at(Node.of(at));
    }

    /** Replaces every look-up under the roots by arithmetic and selects, which any back end can compile. */
    public static List<Node> expand(List<Node> roots) {
        return Graphs.rewrite(roots, node -> {
            if (!(node.payload() instanceof Interpolation table)) {
                return node;
            }
            if (table.x.length > MOST_KERNEL_ROWS) {
                throw new IllegalArgumentException("a table of more than " + MOST_KERNEL_ROWS
                        + " rows can be looked up only by time alone, or by the reference position alone");
            }
            return Node.of(table.search(node.arg(0), -1, table.x.length));
        });
    }

    /** The x, the y and the slope up to the next of each row in turn, for a back end that does the search itself. */
    public double[] rows() {
        double[] rows = new double[3 * x.length];
        for (int row = 0; row < x.length; row++) {
            rows[3 * row] = x[row];
            rows[3 * row + 1] = y[row];
            rows[3 * row + 2] = row + 1 < x.length ? slope(row) : 0;
        }
        return rows;
    }

    Node at(Node at) {
        return at.isConstant() ? Node.constant(evaluate(at.value())) : Node.intern(Op.INTERPOLATE, this, List.of(at));
    }

    double evaluate(double at) {
        if (Double.isNaN(at)) {
            return at;
        }
        int found = Arrays.binarySearch(x, at);
        int row = found >= 0 ? found : -found - 2;
        return row < 0 ? y[0] : found >= 0 || row == x.length - 1 ? y[row] : (at - x[row]) * slope(row) + y[row];
    }

    /** The value between two rows, where -1 and the number of rows stand for the infinities. A balanced tree keeps few values alive. */
    private Scalar search(Scalar at, int low, int high) {
        if (high - low > 1) {
            int middle = (low + high) / 2;
            Condition below = at.lessThan(x[middle]);
            Scalar lower = search(at, low, middle);
            Scalar upper = search(at, middle, high);
            return high - low > WORTH_SKIPPING
                    ? when(below, lower, when(below.not(), upper, Scalar.of(0)))
                    : below.select(lower, upper);
        }
        if (high == x.length) {
            // NaN fails every comparison, and so ends here.
            return at.atLeast(x[low]).select(Scalar.of(y[low]), at);
        }
        return low < 0 ? Scalar.of(y[0]) : at.minus(x[low]).times(slope(low)).plus(y[low]);
    }

    private static Scalar when(Condition condition, Scalar ifTrue, Scalar ifFalse) {
        return Algebra.apply(Op.WHEN, Node.of(condition), Node.of(ifTrue), Node.of(ifFalse));
    }

    private double slope(int row) {
        return (y[row + 1] - y[row]) / (x[row + 1] - x[row]);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof Interpolation table && Arrays.equals(x, table.x) && Arrays.equals(y, table.y));
    }

    @Override
    public int hashCode() {
        return hash;
    }
}
