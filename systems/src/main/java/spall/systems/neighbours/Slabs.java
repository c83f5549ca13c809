package spall.systems.neighbours;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import spall.engine.layout.Halo;
import spall.engine.layout.Tile;
import spall.geometry.shapes.Rows;

/** Shares a body's rows out among the ranks, balanced by particle count, and finds this rank's halos. */
final class Slabs {
    /** The rows {@code from} up to but excluding {@code to}. */
    record Range(int from, int to) {
        boolean isEmpty() {
            return from >= to;
        }

        boolean contains(int row) {
            return row >= from && row < to;
        }

        Range and(Range other) {
            return new Range(Math.max(from, other.from), Math.min(to, other.to));
        }
    }

    private final RowStorage storage;
    private final List<Range> owned = new ArrayList<>();
    private final List<Range> held = new ArrayList<>();
    private final int rank;
    private final long shift;
    private final long slots;
    private long firstId;

    Slabs(Rows body, RowStorage storage, int lanes, int rank, int ranks) {
        this.storage = storage;
        this.rank = rank;
        long total = body.particles();
        long before = 0;
        for (int k = 0, row = 0; k < ranks; k++) {
            int first = row;
            int firstHeld = row;
            int lastHeld = row - 1;
            firstId = k == rank ? before : firstId;
            // A row goes to the rank whose share holds its middle.
            while (row < body.rows().size()
                    && (2 * before + body.rows().get(row).particles()) * ranks <= 2 * total * (k + 1)) {
                firstHeld = Math.min(firstHeld, storage.firstNear(row));
                lastHeld = Math.max(lastHeld, storage.lastNear(row));
                before += body.rows().get(row++).particles();
            }
            owned.add(new Range(first, row));
            held.add(new Range(firstHeld, lastHeld + 1));
        }
        Range mine = held.get(rank);
        long start = mine.isEmpty() ? 0 : storage.paddedStart(mine.from);
        long end = mine.isEmpty() ? 0 : storage.paddedEnd(mine.to - 1);
        shift = Math.floorDiv(start, lanes) * lanes - Tile.EMPTY_ROW;
        slots = Math.ceilDiv(end - shift, lanes) * lanes + 3L * Tile.MARGIN;
    }

    Range owned() {
        return owned.get(rank);
    }

    long firstId() {
        return firstId;
    }

    /** The length of this rank's columns. */
    long slots() {
        return slots;
    }

    /** A slot of the whole body's storage, in this rank's columns. */
    long local(long slot) {
        return slot - shift;
    }

    List<Halo> sends() {
        return halos(peer -> owned.get(rank).and(held.get(peer)));
    }

    List<Halo> receives() {
        return halos(peer -> owned.get(peer).and(held.get(rank)));
    }

    private List<Halo> halos(IntFunction<Range> rowsFor) {
        List<Halo> halos = new ArrayList<>();
        for (int peer = 0; peer < owned.size(); peer++) {
            Range rows = rowsFor.apply(peer);
            if (peer != rank && !rows.isEmpty()) {
                halos.add(new Halo(
                        peer, local(storage.start(rows.from)), storage.end(rows.to - 1) - storage.start(rows.from)));
            }
        }
        return List.copyOf(halos);
    }
}
