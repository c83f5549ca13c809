package spall.engine.cuda;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import spall.engine.ecs.Column;
import spall.engine.ecs.Real;

/** The types of number in CUDA C. */
enum DeviceType {
    INT("int", Integer.BYTES),
    FLOAT("float", Float.BYTES),
    DOUBLE("double", Double.BYTES),
    /** See {@link FloatPairs}. */
    PAIR("FloatPair", 2 * Float.BYTES);

    final String text;
    final int bytes;

    DeviceType(String text, int bytes) {
        this.text = text;
        this.bytes = bytes;
    }

    static DeviceType of(Real real) {
        return real == Real.DOUBLE ? DOUBLE : FLOAT;
    }

    static DeviceType of(Column column) {
        return column.holdsSlots() ? INT : of(column.real());
    }

    /** The type in which a table is kept for arithmetic in this one. */
    DeviceType stored() {
        return this == PAIR ? DOUBLE : this;
    }

    /** A variable or an entry of another type, in this one. */
    String convert(String value, DeviceType from) {
        if (from == this) {
            return value;
        }
        return this == PAIR || from == PAIR
                ? (this == PAIR ? "split(" : "join(") + value + ")"
                : "(" + text + ") " + value;
    }

    /** Doubles as the device keeps them in this type. */
    MemorySegment narrow(double[] values) {
        if (this == FLOAT) {
            float[] floats = new float[values.length];
            for (int k = 0; k < values.length; k++) {
                floats[k] = (float) values[k];
            }
            return MemorySegment.ofArray(floats);
        }
        return this == INT
                ? MemorySegment.ofArray(
                        Arrays.stream(values).mapToInt(value -> (int) value).toArray())
                : MemorySegment.ofArray(values);
    }
}
