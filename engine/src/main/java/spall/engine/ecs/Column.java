package spall.engine.ecs;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.Collection;
import org.jspecify.annotations.Nullable;
import spall.engine.graph.Named;

/** One number for each slot of an archetype, off the heap. It takes memory only once its component is used. */
public final class Column extends Named {
    private final Archetype archetype;
    private final int ordinal;
    private final Lifetime lifetime;
    private final Real real;
    private final boolean holdsSlots;
    private final Slab slab;
    private final int place;
    private @Nullable MemorySegment segment;

    Column(Archetype archetype, String name, int ordinal, Lifetime lifetime, Real real, boolean holdsSlots, Slab slab) {
        super(name);
        this.archetype = archetype;
        this.ordinal = ordinal;
        this.lifetime = lifetime;
        this.real = real;
        this.holdsSlots = holdsSlots;
        this.slab = slab;
        this.place = slab.add();
    }

    /** The host's copy. With a back end that has its own memory, fetch or push it there. */
    public MemorySegment segment() {
        if (segment == null) {
            segment = slab.column(place);
        }
        return segment;
    }

    /** Whether it is of the same component as another, and so at a distance from it that only their length decides. */
    public boolean liesWith(Column other) {
        return slab.equals(other.slab);
    }

    /** Whether the host has a copy yet. Until it has, every slot counts as zero. */
    public boolean isOnHost() {
        return segment != null;
    }

    public MemorySegment slice(long slot, long count) {
        return segment().asSlice(slot * real.bytes(), count * real.bytes());
    }

    public double get(long slot) {
        return real == Real.DOUBLE
                ? segment().getAtIndex(ValueLayout.JAVA_DOUBLE, slot)
                : segment().getAtIndex(ValueLayout.JAVA_FLOAT, slot);
    }

    public void set(long slot, double value) {
        if (real == Real.DOUBLE) {
            segment().setAtIndex(ValueLayout.JAVA_DOUBLE, slot, value);
        } else {
            segment().setAtIndex(ValueLayout.JAVA_FLOAT, slot, (float) value);
        }
    }

    /** Copies the values of some of this rank's entities, by number, to every {@code stride}-th place of an array. */
    public void read(long id, int count, double[] into, int offset, int stride) {
        // Whole runs are copied first, since a segment checks each access on its own.
        MemorySegment dense = real == Real.DOUBLE
                ? MemorySegment.ofArray(new double[count])
                : MemorySegment.ofArray(new float[count]);
        int bytes = real.bytes();
        archetype
                .layout()
                .forRuns(
                        id,
                        count,
                        (first, slot, length) -> MemorySegment.copy(
                                segment(), slot * bytes, dense, (long) first * bytes, (long) length * bytes));
        Object values = dense.heapBase().orElseThrow();
        for (int k = 0; k < count; k++) {
            into[offset + k * stride] = values instanceof double[] wide ? wide[k] : ((float[]) values)[k];
        }
    }

    public void write(long id, int count, double[] values) {
        archetype.layout().forRuns(id, count, (first, slot, length) -> {
            for (int k = 0; k < length; k++) {
                set(slot + k, values[first + k]);
            }
        });
    }

    public long bytes() {
        return archetype.layout().slots() * real.bytes();
    }

    /** The memory that some columns take on the host, with their padding and the rest of their components. */
    public static long hostBytes(Collection<Column> columns) {
        return columns.stream()
                .map(column -> column.slab)
                .distinct()
                .mapToLong(Slab::size)
                .sum();
    }

    public Archetype archetype() {
        return archetype;
    }

    /** The place among its archetype's columns. */
    public int ordinal() {
        return ordinal;
    }

    public Lifetime lifetime() {
        return lifetime;
    }

    /** Whether its values are slots, which a back end may keep as integers. The host's copy has doubles. */
    public boolean holdsSlots() {
        return holdsSlots;
    }

    public Real real() {
        return real;
    }
}
