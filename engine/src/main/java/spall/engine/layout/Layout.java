package spall.engine.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import spall.engine.MachineException;
import spall.math.Mat3;

/**
 * One rank's part of an archetype.
 *
 * @param lanes the slots in a block
 * @param slots the length of each column, padding and halos included
 * @param tiles in the order that is kindest to the caches
 * @param spans the entities that this rank owns, in order of number
 * @param axes the directions along, across and up, as constant rows; in 2D the second is zero
 * @param presence field 0 is 1 where a slot holds an entity and 0 where it is padding
 */
public record Layout(
        int lanes,
        long slots,
        List<Tile> tiles,
        List<Span> spans,
        Mat3 axes,
        Shared presence,
        BondTables bonds,
        List<Halo> sends,
        List<Halo> receives) {
    /** The most slots in one rank's part of an archetype: the bytes between any two are an int. */
    public static final long MOST_SLOTS = 1 << 28;

    public Layout {
        if (slots > MOST_SLOTS) {
            throw new MachineException("too many particles for one process; run on more MPI ranks");
        }
        for (Tile tile : tiles) {
            tile.verify(slots, lanes);
        }
    }

    /** Entities with no place and no bonds. Entity {@code k} is in slot {@code Tile.EMPTY_ROW + k}. */
    public static Layout list(int count, int lanes) {
        int padded = Math.ceilDiv(count, lanes) * lanes;
        List<Tile> tiles = new ArrayList<>();
        for (int at = 0; at < padded; at += Tile.USUAL) {
            int length = Math.min(Tile.USUAL, padded - at);
            tiles.add(new Tile(Tile.EMPTY_ROW + at, length, new double[4], Tile.Links.NONE, new int[0], false));
        }
        int slots = Tile.EMPTY_ROW + padded;
        int[] recordOfBlock = new int[slots / lanes];
        double[] records = new double[2 * lanes];
        Arrays.fill(records, 0, lanes + count % lanes, 1);
        if (count % lanes > 0) {
            recordOfBlock[recordOfBlock.length - 1] = lanes;
        }
        List<Span> spans = count == 0 ? List.of() : List.of(new Span(Tile.EMPTY_ROW, count, 0));
        Shared presence = new Shared("presence", recordOfBlock, records);
        return new Layout(lanes, slots, tiles, spans, Mat3.IDENTITY, presence, BondTables.NONE, List.of(), List.of());
    }

    public int blocks() {
        return (int) (slots / lanes);
    }

    /** The number of this rank's first entity. */
    public long firstId() {
        return spans.isEmpty() ? 0 : spans.getFirst().id();
    }

    /** How many entities this rank owns. */
    public long owned() {
        return spans.isEmpty() ? 0 : spans.getLast().id() + spans.getLast().count() - firstId();
    }

    /** Is told that some entities, from the k-th on, lie side by side from a slot. */
    @FunctionalInterface
    public interface RunVisitor {
        void visit(int k, long slot, int length);
    }

    /** Is told the slot of the k-th of some entities. */
    @FunctionalInterface
    public interface SlotVisitor {
        void visit(int k, long slot);
    }

    /** The same as {@link #forRuns}, one entity at a time. */
    public void forSlots(long id, int count, SlotVisitor visitor) {
        forRuns(id, count, (first, slot, length) -> {
            for (int k = 0; k < length; k++) {
                visitor.visit(first + k, slot + k);
            }
        });
    }

    /** Visits {@code count} of this rank's entities, from the one numbered {@code id}. */
    public void forRuns(long id, int count, RunVisitor visitor) {
        int found = Collections.binarySearch(spans, new Span(0, 0, id), Comparator.comparingLong(Span::id));
        for (int index = found >= 0 ? found : -found - 2, k = 0; k < count; index++) {
            Span span = spans.get(index);
            long at = id + k - span.id();
            int length = (int) Math.min(span.count() - at, count - k);
            visitor.visit(k, span.slot() + at, length);
            k += length;
        }
    }

    /** The slots of this rank's entities, in order of number. */
    public LongStream ownedSlots() {
        return spans.stream().flatMapToLong(span -> LongStream.range(span.slot(), span.slot() + span.count()));
    }

    /** How much a coordinate grows from one slot of a tile to the next. */
    public double stride(int axis) {
        return bonds.step * axes.get(0, axis).constant().orElseThrow();
    }
}
