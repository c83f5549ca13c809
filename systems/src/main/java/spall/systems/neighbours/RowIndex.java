package spall.systems.neighbours;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.geometry.shapes.Row;

/** Finds the rows that a row's bonds can reach. */
final class RowIndex {
    private final List<Row> rows;
    private final double range;
    /** Indices of rows by the whole part of b, each list in order of a. */
    private final Map<Long, int[]> bands = new HashMap<>();

    /** Indexes rows for bonds of up to {@code range} spacings. */
    RowIndex(List<Row> rows, double range) {
        this.rows = rows;
        this.range = range;
        Comparator<Integer> byA = Comparator.comparingDouble(r -> rows.get(r).a());
        IntStream.range(0, rows.size())
                .boxed()
                .collect(
                        Collectors.groupingBy(r -> (long) Math.floor(rows.get(r).b())))
                .forEach((band, inBand) -> bands.put(
                        band, inBand.stream().sorted(byA).mapToInt(r -> r).toArray()));
    }

    /** The rows within range of one, itself included, in ascending order. */
    int[] near(int index) {
        Row row = rows.get(index);
        int[] found = new int[64];
        int count = 0;
        for (long band = (long) Math.floor(row.b() - range); band <= (long) Math.floor(row.b() + range); band++) {
            int[] inBand = bands.getOrDefault(band, new int[0]);
            for (int k = firstFrom(inBand, row.a() - range); k < inBand.length; k++) {
                Row other = rows.get(inBand[k]);
                double da = other.a() - row.a();
                double db = other.b() - row.b();
                if (da > range) {
                    break;
                }
                if (da * da + db * db <= range * range) {
                    found = count < found.length ? found : Arrays.copyOf(found, 2 * count);
                    found[count++] = inBand[k];
                }
            }
        }
        Arrays.sort(found, 0, count);
        return Arrays.copyOf(found, count);
    }

    private int firstFrom(int[] inBand, double a) {
        int low = 0;
        int high = inBand.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (rows.get(inBand[middle]).a() < a) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
