package spall.grammar.tables;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;

/** A function that is linear between its points, and constant beyond its ends. Its x rises strictly. */
public final class Samples {
    private final String file;
    private final double[] x;
    private final double[] y;

    private Samples(String file, double[] x, double[] y) {
        this.file = file;
        this.x = x;
        this.y = y;
    }

    /** The first two numeric columns, with a warning for further ones, a doubtful order and units that are not SI. */
    public static Samples of(UserTable table, Diagnostics diagnostics) {
        List<Heading> numeric =
                table.headings().stream().filter(Heading::numeric).toList();
        if (numeric.size() < 2) {
            int next = numeric.getFirst().column() + 1;
            if (next < table.headings().size()) {
                // The fault in the column beside it says more than a count of columns.
                return of(table, numeric.getFirst(), table.headings().get(next));
            }
            throw new BadInputException(
                    table.position(0), "the table has one column of numbers; a curve needs two, x and its value");
        }
        if (numeric.size() > 2) {
            diagnostics.warning(
                    table.headerPosition(),
                    "the table has " + numeric.size() + " columns of numbers; the curve uses only the first two, "
                            + numeric.get(0).label() + " and " + numeric.get(1).label());
        }
        for (Heading heading : numeric.subList(0, 2)) {
            if (heading.isScaled()) {
                diagnostics.warning(
                        table.headerPosition(),
                        heading.label() + " is in " + heading.unit()
                                + ", and its numbers are used as written, not converted to SI units");
            }
        }
        if (isTime(numeric.get(1)) && !isTime(numeric.get(0))) {
            diagnostics.warning(
                    table.headerPosition(),
                    "the curve gives " + numeric.get(1).label() + " as a function of "
                            + numeric.get(0).label() + "; to look a time up, put its column first");
        }
        return of(table, numeric.get(0), numeric.get(1));
    }

    /** A capital T is more often a temperature. */
    private static boolean isTime(Heading heading) {
        return heading.name().equals("t") || heading.name().equalsIgnoreCase("time");
    }

    /** Two chosen columns, as written. */
    public static Samples of(UserTable table, Heading abscissa, Heading ordinate) {
        double[] x = table.numbers(abscissa);
        double[] y = table.numbers(ordinate);
        for (int row = 1; row < x.length; row++) {
            if (x[row] <= x[row - 1]) {
                throw new BadInputException(
                        table.position(row),
                        abscissa.label() + " must rise from row to row, but " + x[row] + " follows " + x[row - 1]
                                + "; sort the rows, and write a jump as two rows that are close together");
            }
            if (!Double.isFinite(x[row] - x[row - 1])
                    || !Double.isFinite((y[row] - y[row - 1]) / (x[row] - x[row - 1]))) {
                throw new BadInputException(
                        table.position(row), "the step from the row before is too large to compute with; correct it");
            }
        }
        return new Samples(table.file(), x, y);
    }

    public String file() {
        return file;
    }

    /** The number of points, which is at least 1. */
    public int size() {
        return x.length;
    }

    public double[] x() {
        return x.clone();
    }

    public double[] y() {
        return y.clone();
    }

    public double at(double argument) {
        if (Double.isNaN(argument)) {
            return argument;
        }
        int found = Arrays.binarySearch(x, argument);
        if (found >= 0) {
            return y[found];
        }
        int above = -found - 1;
        if (above == 0 || above == x.length) {
            return y[Math.max(above - 1, 0)];
        }
        int below = above - 1;
        return y[below] + (y[above] - y[below]) * ((argument - x[below]) / (x[above] - x[below]));
    }

    /** Tables are equal by their points, wherever they came from. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Samples that && Arrays.equals(x, that.x) && Arrays.equals(y, that.y);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(x) + Arrays.hashCode(y);
    }

    @Override
    public String toString() {
        return file;
    }
}
