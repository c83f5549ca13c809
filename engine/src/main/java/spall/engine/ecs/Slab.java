package spall.engine.ecs;

import java.lang.foreign.MemorySegment;
import org.jspecify.annotations.Nullable;

/** The memory of one component: its columns, evenly spaced, so that one address and some constants reach them all. */
final class Slab {
    /** Up to this size a column takes a power of two, so that small bodies of about one size share generated code. */
    private static final long SMALL = 512 << 10;

    private final World world;
    private final long bytes;
    private final long stride;
    private int columns;
    private @Nullable MemorySegment memory;

    Slab(World world, long bytes) {
        this.world = world;
        this.bytes = bytes;
        long pages = Math.ceilDiv(Math.max(1, bytes), World.PAGE);
        this.stride = (bytes <= SMALL ? Long.highestOneBit(2 * pages - 1) : pages) * World.PAGE + World.STAGGER;
    }

    /** Makes room for another column, and returns its place. */
    int add() {
        return columns++;
    }

    /** The memory that it takes as soon as any of its columns is used. */
    long size() {
        return (columns - 1) * stride + bytes;
    }

    MemorySegment column(int place) {
        if (memory == null) {
            memory = world.allocate(size(), columns);
        }
        return memory.asSlice(place * stride, bytes);
    }
}
