package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;

/**
 * One line of evenly spaced sites, some of which hold particles.
 *
 * @param a where the line lies along the frame's second axis, in spacings; a whole number on a lattice, 0 in 2D
 * @param b the same along the third axis
 * @param share the line's cross-section in units of {@code dx^(dim - 1)}; 1 on a lattice
 * @param runs the occupied sites: ascending, not empty, and never touching each other
 */
public record Row(double a, double b, double share, List<Run> runs) {
    /** The sites from {@code from} up to but excluding {@code to}. */
    public record Run(int from, int to) {}

    public Row {
        runs = List.copyOf(runs);
    }

    /** The row with one site empty. */
    Row without(int site) {
        List<Run> left = new ArrayList<>();
        for (Run run : runs) {
            left.add(new Run(run.from(), Math.min(run.to(), site)));
            left.add(new Run(Math.max(run.from(), site + 1), run.to()));
        }
        left.removeIf(run -> run.from() >= run.to());
        return new Row(a, b, share, left);
    }

    public int particles() {
        int count = 0;
        for (Run run : runs) {
            count += run.to() - run.from();
        }
        return count;
    }
}
