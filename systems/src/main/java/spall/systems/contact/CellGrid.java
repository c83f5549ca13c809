package spall.systems.contact;

import java.util.List;
import java.util.function.IntConsumer;
import spall.geometry.Point;

/** Finds the points near a place, in a time that does not depend on how many there are. */
final class CellGrid {
    private final List<Point> points;
    private final double size;
    private final int dim;
    private final long[] cells;

    /** The first point in each bucket and the next after each point, counted from 1. */
    private final int[] first;

    private final int[] next;

    CellGrid(List<Point> points, double size, int dim) {
        this.points = points;
        this.size = size;
        this.dim = dim;
        cells = new long[points.size()];
        next = new int[points.size()];
        first = new int[4 * Integer.highestOneBit(points.size() + 1)];
        for (int k = points.size() - 1; k >= 0; k--) {
            cells[k] = cell(points.get(k));
            next[k] = first[bucket(cells[k])];
            first[bucket(cells[k])] = k + 1;
        }
    }

    /** Visits the numbers of the points within a distance, which is at most the size of a cell. */
    void near(Point place, double distance, IntConsumer visitor) {
        long centre = cell(place);
        int across = dim == 3 ? 1 : 0;
        for (int i = -1; i <= 1; i++) {
            for (int j = -across; j <= across; j++) {
                for (int k = -1; k <= 1; k++) {
                    long cell = centre + key(i, j, k);
                    for (int at = first[bucket(cell)] - 1; at >= 0; at = next[at] - 1) {
                        Point way = points.get(at).minus(place);
                        if (cells[at] == cell && way.dot(way) <= distance * distance) {
                            visitor.accept(at);
                        }
                    }
                }
            }
        }
    }

    /** One number for a cell. Cells that share it are two million cells apart. */
    static long key(long i, long j, long k) {
        return (i << 42) + (j << 21) + k;
    }

    private long cell(Point p) {
        return key((long) Math.floor(p.x() / size), dim == 3 ? (long) Math.floor(p.y() / size) : 0, (long)
                Math.floor(p.z() / size));
    }

    private int bucket(long cell) {
        return (int) ((cell * 0x9E3779B97F4A7C15L) >>> 33) & (first.length - 1);
    }
}
