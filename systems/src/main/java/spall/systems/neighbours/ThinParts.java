package spall.systems.neighbours;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;

/** Finds the parts of a body on a lattice that are just two layers thick, such as fins. */
final class ThinParts {
    /** A thin part has this many sites side by side. Fewer are only the tip of something round. */
    private static final int EXTENT = 3;

    private record Place(long a, long b) {}

    private final Map<Place, Row> rows = new HashMap<>();

    ThinParts(Rows body) {
        body.rows().forEach(row -> rows.put(new Place(Math.round(row.a()), Math.round(row.b())), row));
    }

    /** Whether any part is two rows thick, in the direction of the given step from row to row. */
    boolean across(int da, int db) {
        return rows.keySet().stream().anyMatch(place -> {
            // Inside a body the rows on either side are as long, which is quickly seen.
            List<Row.Run> own = runs(place, 0, 0);
            if (own.equals(runs(place, -da, -db)) || own.equals(runs(place, 2 * da, 2 * db))) {
                return false;
            }
            int first = own.getFirst().from();
            BitSet thin = sites(own, first);
            thin.and(sites(runs(place, da, db), first));
            thin.andNot(sites(runs(place, -da, -db), first));
            thin.andNot(sites(runs(place, 2 * da, 2 * db), first));
            return thin.stream().anyMatch(site -> thin.nextClearBit(site) - site >= EXTENT);
        });
    }

    /** Whether any part is two sites thick along the rows. */
    boolean along() {
        return rows.keySet().stream()
                .anyMatch(place -> runs(place, 0, 0).stream()
                        .filter(run -> run.to() - run.from() == 2)
                        .anyMatch(run -> repeats(place, run, 1, 0) || repeats(place, run, 0, 1)));
    }

    private boolean repeats(Place place, Row.Run run, int da, int db) {
        return IntStream.range(1, EXTENT)
                .allMatch(k -> runs(place, k * da, k * db).contains(run));
    }

    private List<Row.Run> runs(Place place, int da, int db) {
        Row row = rows.get(new Place(place.a + da, place.b + db));
        return row == null ? List.of() : row.runs();
    }

    private static BitSet sites(List<Row.Run> runs, int first) {
        BitSet sites = new BitSet();
        runs.forEach(run -> sites.set(Math.max(0, run.from() - first), Math.max(0, run.to() - first)));
        return sites;
    }
}
