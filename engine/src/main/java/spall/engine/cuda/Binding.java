package spall.engine.cuda;

import java.lang.reflect.Array;
import spall.engine.ecs.Column;

/** What the host passes for one parameter of a generated function. */
sealed interface Binding {
    /** The address of something that stays on the device. */
    sealed interface Buffer extends Binding {
        long bytes();
    }

    /** The device's copy of a column. */
    record Storage(Column column) implements Buffer {
        @Override
        public long bytes() {
            return column.bytes();
        }
    }

    /**
     * The device's copy of an array that never changes. Arrays are told apart by identity.
     *
     * @param array of ints or doubles
     * @param width the bytes of an entry on the device, where doubles may be narrowed to floats
     */
    record Table(Object array, int width) implements Buffer {

        @Override
        public long bytes() {
            return (long) Array.getLength(array) * width;
        }
    }

    /** One of the kernel's arguments, which change from run to run. */
    record Argument(int index) implements Binding {}

    /** What each launch says about itself. These are the first parameters of every function, in this order. */
    enum Frame implements Binding {
        /** The first thread's place among the slots that {@link BlockTables#blocks} lists. */
        FIRST("const int first"),
        /** The place after the last. */
        END("const int end"),
        /** Where the first block of threads leaves its share of the first reduction. */
        PARTIALS("double *__restrict__ partials"),
        /** The distance from one reduction's shares to the next's. */
        STRIDE("const long long stride"),
        /** The parameters for which a launch has no room, in eight bytes each. */
        OVERFLOW("const long long *__restrict__ overflow");

        final String declaration;

        Frame(String declaration) {
            this.declaration = declaration;
        }

        @SuppressWarnings("EnumOrdinal") // Signature declares them in this order.
        int position() {
            return ordinal();
        }
    }
}
