package spall.io.report;

import java.util.ArrayList;
import java.util.List;

/** Thins rows without losing peaks: a run of rows becomes two, with each column's extremes in their order. */
final class ThinnedRows {
    private final long runLength;
    private final List<double[]> rows = new ArrayList<>();
    private double[] earlier = new double[0];
    private double[] later = new double[0];
    private long inRun;

    ThinnedRows(long runLength) {
        this.runLength = runLength;
    }

    void add(double[] row) {
        if (inRun == 0) {
            earlier = row.clone();
            later = row.clone();
        }
        for (int c = 0; c < row.length; c++) {
            boolean rising = earlier[c] <= later[c];
            if (row[c] > Math.max(earlier[c], later[c])) {
                earlier[c] = rising ? earlier[c] : later[c];
                later[c] = row[c];
            } else if (row[c] < Math.min(earlier[c], later[c])) {
                earlier[c] = rising ? later[c] : earlier[c];
                later[c] = row[c];
            }
        }
        if (++inRun >= runLength) {
            endRun();
        }
    }

    List<double[]> rows() {
        endRun();
        return rows;
    }

    private void endRun() {
        if (inRun > 0) {
            rows.add(earlier);
        }
        if (inRun > 1) {
            rows.add(later);
        }
        inRun = 0;
    }
}
