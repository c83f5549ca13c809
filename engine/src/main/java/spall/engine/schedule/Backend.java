package spall.engine.schedule;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;

/** Compiles kernels, and runs them on the memory that it works in. */
public interface Backend extends AutoCloseable {
    /** How often a kernel runs, which decides whether it is worth the time to optimise. */
    enum Pace {
        EVERY_STEP,
        OCCASIONAL
    }

    /** Which tiles to run: those that need no halo may run while it is on its way. */
    enum Part {
        INTERIOR,
        BORDER
    }

    /** The kernels of one phase, ready to run side by side. */
    interface Launch {
        /**
         * Runs the interior with fresh arguments, or then the border. A back end may leave all the work to the border's
         * turn, and should call {@code poll} now and then if it does not.
         */
        void run(Part part, Runnable poll);

        /** Adds this rank's contributions to the reductions, after both parts have run. */
        void collect();
    }

    /** A whole pipeline that a device runs by itself, with the uniforms and reductions in its own memory. */
    interface Sequence {
        /** See {@link Pipeline#repeat}. */
        void repeat(long most);
    }

    String name();

    /** The slots in a block of the layouts that this back end wants, where the narrowest number is {@code real}. */
    int lanes(Real real);

    Launch compile(List<Kernel> kernels, Pace pace);

    /** Joins the parts of a pipeline on one rank, unless the host is to run them one by one. */
    default Optional<Sequence> sequence(List<Instruction> instructions) {
        return Optional.empty();
    }

    /** Brings everything compiled so far up to full speed. Columns keep their values. */
    default void warmUp() {}

    /** After {@link #warmUp}, if kernels will run far slower than they should: one sentence with the reason and the remedy. */
    default Optional<String> slowness() {
        return Optional.empty();
    }

    /** The threads that run kernels on the host. With none, columns live on a device, and the host holds only those that it fetches or pushes. */
    default int hostThreads() {
        return 1;
    }

    /** Brings the host's copy of some slots up to date. */
    default void fetch(Column column, long slot, long count) {}

    /** Takes over some slots of the host's copy. */
    default void push(Column column, long slot, long count) {}

    default void fetch(Column column) {
        fetch(column, 0, column.archetype().layout().slots());
    }

    /**
     * Brings the host's copy of scattered slots up to date. A device keeps what it needs for each array of slots, so the
     * caller must use the same one again, and never change it.
     */
    default void fetch(List<Column> columns, int[] slots) {}

    /** The same the other way. */
    default void push(List<Column> columns, int[] slots) {}

    default void push(Column column) {
        push(column, 0, column.archetype().layout().slots());
    }

    default void clear(Column column) {
        column.segment().fill((byte) 0);
    }

    @Override
    void close();
}
