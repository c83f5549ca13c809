package spall.io.report;

import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Chooses the rows that the page holds. They are whole rows, at the same times in every table, so any two values that
 * the page pairs belong together. Some are evenly spread, and the rest hold the columns' peaks.
 */
final class KeptTimes {
    private KeptTimes() {}

    /** At most {@code most} times, besides the first and the last of each table. A row begins with its time. */
    static Set<Double> of(Collection<List<double[]>> tables, int most) {
        int longest = tables.stream().mapToInt(List::size).max().orElse(0);
        Set<Double> times = new HashSet<>();
        for (int stretches = most / 4; longest > most && stretches > 0 && times.isEmpty(); stretches /= 2) {
            for (List<double[]> rows : tables) {
                addPeaks(rows, Math.ceilDiv(longest, stretches), times);
            }
            if (times.size() > most * 3 / 4) {
                times.clear();
            }
        }
        int stride = Math.max(1, Math.ceilDiv(longest, most - times.size()));
        for (List<double[]> rows : tables) {
            for (int row = 0; row < rows.size(); row++) {
                if (row % stride == 0 || row == rows.size() - 1) {
                    times.add(rows.get(row)[0]);
                }
            }
        }
        return times;
    }

    /** Adds the times of each column's least and greatest value in each stretch of so many rows. */
    private static void addPeaks(List<double[]> rows, int length, Set<Double> times) {
        for (int from = 0; from < rows.size(); from += length) {
            for (int column = 1; column < rows.get(from).length; column++) {
                double[] least = rows.get(from);
                double[] greatest = least;
                for (int k = from; k < Math.min(from + length, rows.size()); k++) {
                    double[] row = rows.get(k);
                    least = row[column] < least[column] ? row : least;
                    greatest = row[column] > greatest[column] ? row : greatest;
                }
                times.add(least[0]);
                times.add(greatest[0]);
            }
        }
    }
}
