package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import spall.geometry.Point;

/** Finds a body's particles by place. A particle's key has its row in the high half and its site in the low. */
final class ParticleIndex {
    /** A particle and its distance from a point. */
    record NearParticle(long key, double distance) {}

    final Rows rows;

    /** The distance between sites, in spacings. */
    final double step;

    /** For each row, the unit square that it is in, in ascending order; and the rows' numbers in that order. */
    private final long[] squares;

    private final int[] order;

    ParticleIndex(Rows rows) {
        this.rows = rows;
        step = rows.step() / rows.dx();
        long[] own = new long[rows.rows().size()];
        Integer[] sorted = new Integer[own.length];
        for (int row = 0; row < own.length; row++) {
            own[row] = square(Math.round(row(row).a()), Math.round(row(row).b()));
            sorted[row] = row;
        }
        Arrays.sort(sorted, Comparator.comparingLong(row -> own[row]));
        squares = new long[own.length];
        order = new int[own.length];
        for (int i = 0; i < own.length; i++) {
            order[i] = sorted[i];
            squares[i] = own[order[i]];
        }
    }

    private static long square(long a, long b) {
        return (b << 32) + a;
    }

    static long key(int row, int site) {
        return (long) row << 32 | site;
    }

    static int rowOf(long key) {
        return (int) (key >> 32);
    }

    static int siteOf(long key) {
        return (int) key;
    }

    Row row(int row) {
        return rows.rows().get(row);
    }

    Point place(long key) {
        Row row = row(rowOf(key));
        return new Point(siteOf(key) * step, row.a(), row.b());
    }

    /** The volume of a particle's whole cell, in cubic spacings. */
    double cellVolume(long key) {
        return row(rowOf(key)).share() * step * rows.lengthShare(siteOf(key));
    }

    /** The number of the row at a place, or -1. */
    int rowAt(double a, double b) {
        long square = square(Math.round(a), Math.round(b));
        for (int i = firstFrom(square); i < squares.length && squares[i] == square; i++) {
            if (row(order[i]).a() == a && row(order[i]).b() == b) {
                return order[i];
            }
        }
        return -1;
    }

    boolean has(int row, int site) {
        List<Row.Run> runs = row(row).runs();
        int run = firstRunPast(runs, site);
        return run < runs.size() && runs.get(run).from() <= site;
    }

    private static int firstRunPast(List<Row.Run> runs, double site) {
        int low = 0;
        for (int high = runs.size(); low < high; ) {
            int middle = (low + high) >>> 1;
            if (runs.get(middle).to() <= site) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private int firstFrom(long square) {
        int found = Arrays.binarySearch(squares, square);
        while (found > 0 && squares[found - 1] == square) {
            found--;
        }
        return found >= 0 ? found : -found - 1;
    }

    /** Receives the sites of a run, from the first to the last, and returns whether to stop. */
    interface SiteVisitor {
        boolean visit(int row, int first, int last);
    }

    /** Visits the particles in a cuboid until told to stop, and returns whether it was. */
    boolean within(Cuboid box, SiteVisitor visitor) {
        int first = (int) Math.ceil(box.min().x() / step);
        int last = (int) Math.floor(box.max().x() / step);
        return rowsWithin(box, row -> {
            List<Row.Run> runs = row(row).runs();
            for (int k = firstRunPast(runs, first);
                    k < runs.size() && runs.get(k).from() <= last && first <= last;
                    k++) {
                if (visitor.visit(
                        row,
                        Math.max(first, runs.get(k).from()),
                        Math.min(last, runs.get(k).to() - 1))) {
                    return true;
                }
            }
            return false;
        });
    }

    private boolean rowsWithin(Cuboid box, IntPredicate visitor) {
        Point min = box.min();
        Point max = box.max();
        long left = Math.round(Math.max(min.y(), Integer.MIN_VALUE / 2.0));
        long right = Math.round(Math.min(max.y(), Integer.MAX_VALUE));
        long top =
                Math.min(Math.round(max.z()), Math.round(rows.rows().getLast().b()));
        for (long b = Math.max(Math.round(min.z()), Math.round(row(0).b())); b <= top; b++) {
            for (int i = firstFrom(square(left, b)); i < squares.length && squares[i] <= square(right, b); i++) {
                Row row = row(order[i]);
                boolean in = row.a() >= min.y() && row.a() <= max.y() && row.b() >= min.z() && row.b() <= max.z();
                if (in && visitor.test(order[i])) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The particles within a radius of a point, nearest first. Beyond ten spacings, a run gives only a few. */
    List<NearParticle> near(Point p, double radius) {
        List<NearParticle> found = new ArrayList<>();
        double spread = radius < 10 ? Double.POSITIVE_INFINITY : 1;
        within(new Cuboid(p, p).widened(new Point(radius, radius, radius)), (row, first, last) -> {
            double middle = Math.clamp(p.x() / step, first, last);
            for (int site = Math.max(first, (int) Math.ceil(middle - spread));
                    site <= Math.min(last, middle + spread);
                    site++) {
                double distance = place(key(row, site)).minus(p).norm();
                if (distance <= radius) {
                    found.add(new NearParticle(key(row, site), distance));
                }
            }
            return false;
        });
        found.sort(Comparator.comparingDouble(NearParticle::distance));
        return found;
    }
}
