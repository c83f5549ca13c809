package spall.systems.neighbours;

import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** A few numbers for each of some particles, by row and site. */
public final class ParticleValues {
    private final int width;
    private final Map<Integer, NavigableMap<Integer, double[]>> rows = new HashMap<>();

    public ParticleValues(int width) {
        this.width = width;
    }

    /** A particle's numbers, to read or to change. They start as zeros. */
    public double[] at(int row, int site) {
        return rows.computeIfAbsent(row, _ -> new TreeMap<>()).computeIfAbsent(site, _ -> new double[width]);
    }

    public boolean has(int row, int site) {
        return row(row).containsKey(site);
    }

    public boolean isEmpty() {
        return rows.isEmpty();
    }

    /** The fields that are not zero for every particle. */
    public BitSet fieldsInUse() {
        BitSet used = new BitSet();
        for (NavigableMap<Integer, double[]> row : rows.values()) {
            for (double[] fields : row.values()) {
                for (int field = used.nextClearBit(0); field < width; field = used.nextClearBit(field + 1)) {
                    used.set(field, fields[field] != 0);
                }
            }
        }
        return used;
    }

    int width() {
        return width;
    }

    NavigableMap<Integer, double[]> row(int row) {
        return rows.getOrDefault(row, Collections.emptyNavigableMap());
    }
}
