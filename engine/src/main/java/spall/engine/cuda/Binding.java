package spall.engine.cuda;

import java.lang.reflect.Array;
import spall.engine.ecs.Column;

/** What the host passes for one parameter of a generated function: the address of something on the device. */
sealed interface Binding {
    DeviceType type();

    long bytes();

    /** The device's copy of a column. */
    record Storage(Column column) implements Binding {
        @Override
        public DeviceType type() {
            return DeviceType.of(column);
        }

        @Override
        public long bytes() {
            return column.archetype().layout().slots() * type().bytes;
        }
    }

    /**
     * The device's copy of an array that never changes. Arrays are told apart by identity.
     *
     * @param array of ints, or of doubles that are narrowed to the type
     */
    record Table(Object array, DeviceType type) implements Binding {
        @Override
        public long bytes() {
            return (long) Array.getLength(array) * type.bytes;
        }
    }
}
