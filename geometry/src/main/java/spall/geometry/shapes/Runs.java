package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Sets of sites along a line, held as ascending bounds: a run starts at each even entry and stops before the next. The
 * arrays are never changed, so rows share them.
 */
final class Runs {
    static final int[] NONE = {};

    enum Operation {
        UNION,
        INTERSECTION,
        DIFFERENCE;

        boolean keeps(boolean inFirst, boolean inSecond) {
            return switch (this) {
                case UNION -> inFirst || inSecond;
                case INTERSECTION -> inFirst && inSecond;
                case DIFFERENCE -> inFirst && !inSecond;
            };
        }
    }

    private Runs() {}

    static int[] of(int from, int to) {
        return from < to ? new int[] {from, to} : NONE;
    }

    static int[] combine(int[] first, Operation operation, int[] second) {
        if (first.length == 0 || second.length == 0 || Arrays.equals(first, second)) {
            return !operation.keeps(first.length > 0, second.length > 0) ? NONE : first.length > 0 ? first : second;
        }
        int[] bounds = new int[first.length + second.length];
        int count = 0;
        for (int i = 0, j = 0; i < first.length || j < second.length; ) {
            int site = j == second.length || (i < first.length && first[i] < second[j]) ? first[i] : second[j];
            i += i < first.length && first[i] == site ? 1 : 0;
            j += j < second.length && second[j] == site ? 1 : 0;
            if (operation.keeps(i % 2 == 1, j % 2 == 1) != (count % 2 == 1)) {
                bounds[count++] = site;
            }
        }
        return Arrays.copyOf(bounds, count);
    }

    static boolean contains(int[] runs, int site) {
        int found = Arrays.binarySearch(runs, site);
        return (found >= 0 ? found + 1 : -found - 1) % 2 == 1;
    }

    static long count(int[] runs) {
        long count = 0;
        for (int i = 0; i < runs.length; i += 2) {
            count += runs[i + 1] - runs[i];
        }
        return count;
    }

    static int[] shifted(int[] runs, int by) {
        if (by == 0) {
            return runs;
        }
        int[] shifted = new int[runs.length];
        Arrays.setAll(shifted, i -> runs[i] + by);
        return shifted;
    }

    /** The runs counted from {@code origin}, with each site split into {@code children}. */
    static List<Row.Run> list(int[] runs, int origin, int children) {
        List<Row.Run> list = new ArrayList<>(runs.length / 2);
        for (int i = 0; i < runs.length; i += 2) {
            list.add(new Row.Run((runs[i] - origin) * children, (runs[i + 1] - origin) * children));
        }
        return List.copyOf(list);
    }

    /** Collects runs in ascending order, and joins those that touch. */
    static final class Builder {
        private int[] bounds = new int[8];
        private int count;

        void add(int from, int to) {
            if (from >= to) {
                return;
            }
            if (count > 0 && bounds[count - 1] == from) {
                bounds[count - 1] = to;
                return;
            }
            if (count == bounds.length) {
                bounds = Arrays.copyOf(bounds, 2 * count);
            }
            bounds[count++] = from;
            bounds[count++] = to;
        }

        /** Returns the runs so far, and starts afresh. */
        int[] take() {
            int[] runs = Arrays.copyOf(bounds, count);
            count = 0;
            return runs;
        }
    }
}
