package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.List;
import spall.geometry.shapes.Row;

/** The sites of a row that make one tile: whole blocks {@code from} to {@code to}, with particles {@code low} to {@code high}. */
record Stretch(int from, int to, int low, int high) {
    /** Cuts a row into stretches of about equal length. Short gaps stay inside a stretch, and long ones cost nothing. */
    static List<Stretch> of(Row row, int lanes, int reach, int longest) {
        List<Stretch> stretches = new ArrayList<>();
        List<Row.Run> runs = row.runs();
        for (int first = 0, last = 0; first < runs.size(); first = ++last) {
            while (last + 1 < runs.size()
                    && runs.get(last + 1).from() - runs.get(last).to() <= 2 * (lanes + reach)) {
                last++;
            }
            int start = runs.get(first).from() / lanes;
            long blocks = (long) Math.ceilDiv(runs.get(last).to(), lanes) - start;
            long parts = Math.ceilDiv(blocks * lanes, longest);
            for (int part = 0; part < parts; part++) {
                int from = (int) (start + blocks * part / parts) * lanes;
                int to = (int) (start + blocks * (part + 1) / parts) * lanes;
                int low = firstRunEndingAfter(row, from);
                int high = Math.min(firstRunEndingAfter(row, to), last);
                high -= runs.get(high).from() >= to ? 1 : 0;
                if (low <= high) {
                    stretches.add(new Stretch(
                            from,
                            to,
                            Math.max(from, runs.get(low).from()),
                            Math.min(to, runs.get(high).to())));
                }
            }
        }
        return stretches;
    }

    /** Whether a row has particles within reach of this stretch's. */
    boolean sees(Row row, int reach) {
        int run = firstRunEndingAfter(row, low - reach);
        return run < row.runs().size() && row.runs().get(run).from() < high + reach;
    }

    static int firstRunEndingAfter(Row row, int site) {
        int low = 0;
        int high = row.runs().size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (row.runs().get(middle).to() <= site) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
