package spall.io.report;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heaviest rows of {@code Fragments.csv}.
 *
 * @param count of all rows
 * @param mass of all rows
 */
record LargestFragments(List<String> columns, List<List<Double>> rows, long count, double mass) {
    private static final int MOST = 12;

    /** Returns null if the run has no such table. */
    static @Nullable LargestFragments read(Path dir, List<String> notes) {
        Path file = dir.resolve("Fragments.csv");
        if (!Files.isRegularFile(file)) {
            return null;
        }
        try {
            StoredTable table = StoredTable.open(file);
            int mass = table.columns().indexOf("Mass");
            if (mass < 0) {
                throw new IOException("the table has no masses");
            }
            DoubleSummaryStatistics masses = new DoubleSummaryStatistics();
            List<List<Double>> rows = new ArrayList<>();
            table.forEachRow(1, row -> {
                masses.accept(row[mass]);
                rows.add(Arrays.stream(row).boxed().toList());
                rows.sort(Comparator.comparingDouble(kept -> -kept.get(mass)));
                rows.subList(Math.min(MOST, rows.size()), rows.size()).clear();
            });
            return new LargestFragments(table.columns(), rows, masses.getCount(), masses.getSum());
        } catch (IOException _) {
            notes.add(StoredTable.complaint(file));
            return null;
        }
    }
}
