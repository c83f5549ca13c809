package spall.geometry.shapes;

import java.util.Arrays;
import java.util.stream.LongStream;
import spall.geometry.Point;
import spall.geometry.shapes.Runs.Operation;

/** An immutable set of nodes {@code (site, a, b)}, held as the runs of its rows in order of b, then a. */
final class NodeSet {
    static final NodeSet EMPTY = new Builder().build();

    private final long[] keys;
    private final int[][] runs;
    private final long count;
    private final Cuboid bounds;

    private NodeSet(long[] keys, int[][] runs) {
        this.keys = keys;
        this.runs = runs;
        long nodes = 0;
        int firstSite = Integer.MAX_VALUE;
        int endSite = Integer.MIN_VALUE;
        int firstA = Integer.MAX_VALUE;
        int lastA = Integer.MIN_VALUE;
        for (int row = 0; row < keys.length; row++) {
            nodes += Runs.count(runs[row]);
            firstSite = Math.min(firstSite, runs[row][0]);
            endSite = Math.max(endSite, runs[row][runs[row].length - 1]);
            firstA = Math.min(firstA, a(row));
            lastA = Math.max(lastA, a(row));
        }
        count = nodes;
        bounds = nodes == 0
                ? Cuboid.EMPTY
                : new Cuboid(new Point(firstSite, firstA, b(0)), new Point(endSite - 1, lastA, b(keys.length - 1)));
    }

    private static long key(int a, int b) {
        return ((long) b << 32) + a;
    }

    int rows() {
        return keys.length;
    }

    int a(int row) {
        return (int) keys[row];
    }

    int b(int row) {
        return (int) ((keys[row] - a(row)) >> 32);
    }

    int[] runs(int row) {
        return runs[row];
    }

    long count() {
        return count;
    }

    boolean isEmpty() {
        return count == 0;
    }

    Cuboid bounds() {
        return bounds;
    }

    /** The number of a row, which is negative if the row has no nodes. */
    int row(int a, int b) {
        return Arrays.binarySearch(keys, key(a, b));
    }

    boolean contains(int site, int a, int b) {
        if (site < bounds.min().x() || site > bounds.max().x()) {
            return false;
        }
        int row = row(a, b);
        return row >= 0 && Runs.contains(runs[row], site);
    }

    NodeSet plus(NodeSet other) {
        return isEmpty() ? other : combine(Operation.UNION, other);
    }

    NodeSet minus(NodeSet other) {
        return apart(other) ? this : combine(Operation.DIFFERENCE, other);
    }

    NodeSet and(NodeSet other) {
        return apart(other) ? EMPTY : combine(Operation.INTERSECTION, other);
    }

    private boolean apart(NodeSet other) {
        return bounds.intersection(other.bounds).isEmpty();
    }

    private NodeSet combine(Operation operation, NodeSet other) {
        Builder result = new Builder();
        for (int i = 0, j = 0; i < rows() || j < other.rows(); ) {
            long key =
                    Math.min(i < rows() ? keys[i] : Long.MAX_VALUE, j < other.rows() ? other.keys[j] : Long.MAX_VALUE);
            int[] mine = i < rows() && keys[i] == key ? runs[i++] : Runs.NONE;
            int[] theirs = j < other.rows() && other.keys[j] == key ? other.runs[j++] : Runs.NONE;
            result.add(key, Runs.combine(mine, operation, theirs));
        }
        return result.build();
    }

    NodeSet shifted(int axis, int by) {
        Builder result = new Builder();
        for (int row = 0; row < rows(); row++) {
            result.add(
                    a(row) + (axis == 1 ? by : 0),
                    b(row) + (axis == 2 ? by : 0),
                    Runs.shifted(runs[row], axis == 0 ? by : 0));
        }
        return result.build();
    }

    /** The same nodes with a and b exchanged. */
    NodeSet swapped() {
        long[] order = new long[rows()];
        Arrays.setAll(order, row -> key(row, a(row)));
        Arrays.sort(order);
        Builder result = new Builder();
        for (long entry : order) {
            int row = (int) entry;
            result.add(b(row), a(row), runs[row]);
        }
        return result.build();
    }

    /** The same nodes with site and a exchanged. A new run starts or stops wherever one old row differs from the next. */
    NodeSet transposed(Capacity capacity) {
        Builder result = new Builder();
        Runs.Builder line = new Runs.Builder();
        for (int row = 0; row < rows(); ) {
            int b = b(row);
            LongStream.Builder changes = LongStream.builder();
            for (; row < rows() && b(row) == b; row++) {
                capacity.require(0, (double) Runs.count(runs[row]));
                exposed(row, -1, a(row), changes);
                exposed(row, 1, a(row) + 1, changes);
            }
            long[] sorted = changes.build().sorted().toArray();
            for (int i = 0; i < sorted.length; i += 2) {
                line.add((int) sorted[i], (int) sorted[i + 1]);
                if (i + 2 == sorted.length || sorted[i + 2] >> 32 != sorted[i] >> 32) {
                    result.add((int) (sorted[i] >> 32), b, line.take());
                }
            }
            capacity.require(0, result.rows());
        }
        return result.build();
    }

    /** Notes a bound at each site of a row that has no neighbour on one side. */
    private void exposed(int row, int side, int bound, LongStream.Builder changes) {
        int other = row + side;
        boolean adjacent = other >= 0 && other < rows() && keys[other] == keys[row] + side;
        int[] open = adjacent ? Runs.combine(runs[row], Operation.DIFFERENCE, runs[other]) : runs[row];
        for (int i = 0; i < open.length; i += 2) {
            for (int site = open[i]; site < open[i + 1]; site++) {
                changes.add(key(bound, site));
            }
        }
    }

    /** Collects rows in order of b, then a, and leaves out empty ones. */
    static final class Builder {
        private long[] keys = new long[16];
        private int[][] runs = new int[16][];
        private int rows;

        void add(int a, int b, int[] row) {
            add(key(a, b), row);
        }

        private void add(long key, int[] row) {
            if (row.length == 0) {
                return;
            }
            if (rows == keys.length) {
                keys = Arrays.copyOf(keys, 2 * rows);
                runs = Arrays.copyOf(runs, 2 * rows);
            }
            keys[rows] = key;
            runs[rows] = rows > 0 && Arrays.equals(row, runs[rows - 1]) ? runs[rows - 1] : row;
            rows++;
        }

        int rows() {
            return rows;
        }

        NodeSet build() {
            return new NodeSet(Arrays.copyOf(keys, rows), Arrays.copyOf(runs, rows));
        }
    }
}
