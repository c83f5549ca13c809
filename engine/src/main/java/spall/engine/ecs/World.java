package spall.engine.ecs;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import spall.engine.MachineException;
import spall.engine.layout.Layout;
import spall.engine.ranks.Ranks;

/** The archetypes of one simulation, and the memory that they live in. */
public final class World implements AutoCloseable {
    /** Columns are read side by side. Starting each so many bytes further into a page keeps them from evicting each other. */
    static final int STAGGER = 11 * 64;

    static final int PAGE = 4096;

    private final Arena arena = Arena.ofShared();
    private final Ranks ranks;
    private final List<Archetype> archetypes = new ArrayList<>();
    private long allocations;
    private long allocated;

    public World(Ranks ranks) {
        this.ranks = ranks;
    }

    public Ranks ranks() {
        return ranks;
    }

    /** Adds an archetype of which each rank holds its own part. */
    public Archetype add(String name, Layout layout) {
        return add(new Archetype(this, name, layout, false));
    }

    /**
     * Adds an archetype that every rank holds whole, and works on alike. When other archetypes scatter into one of its
     * columns, the column is cleared first and afterwards holds what all the ranks wrote.
     */
    public Archetype addReplicated(String name, Layout layout) {
        return add(new Archetype(this, name, layout, true));
    }

    private Archetype add(Archetype archetype) {
        archetypes.add(archetype);
        return archetype;
    }

    public List<Archetype> archetypes() {
        return List.copyOf(archetypes);
    }

    /** Zeroed, aligned memory that lasts as long as the world. */
    public MemorySegment allocate(long bytes) {
        return allocate(bytes, 1);
    }

    synchronized MemorySegment allocate(long bytes, int columns) {
        long start = allocations * STAGGER % PAGE;
        allocations += columns;
        allocated += bytes;
        try {
            return arena.allocate(start + bytes, PAGE).asSlice(start, bytes);
        } catch (OutOfMemoryError e) {
            throw new MachineException("out of memory; use a larger spacing, or more machines with MPI", e);
        }
    }

    /** The bytes that have been allocated so far. */
    public synchronized long allocated() {
        return allocated;
    }

    @Override
    public void close() {
        arena.close();
    }
}
