package spall.engine.cpu.runtime;

import java.lang.foreign.MemorySegment;
import java.nio.ByteOrder;
import spall.engine.graph.Op;

/** What generated code calls and refers to. Stages are defined in this package, so that these need not be public. */
public final class StageSupport {
    /**
     * All of memory, so that one constant segment serves every column. A layout proves at set-up that its tiles stay
     * inside their columns.
     */
    @SuppressWarnings("restricted")
    static final MemorySegment MEMORY = MemorySegment.NULL.reinterpret(Long.MAX_VALUE);

    static final ByteOrder ORDER = ByteOrder.nativeOrder();

    private StageSupport() {}

    public static double loadDouble(long address) {
        try {
            return (double) RawMemory.LOAD_DOUBLE.invokeExact(address);
        } catch (Throwable e) {
            throw RawMemory.failure(e);
        }
    }

    public static float loadFloat(long address) {
        try {
            return (float) RawMemory.LOAD_FLOAT.invokeExact(address);
        } catch (Throwable e) {
            throw RawMemory.failure(e);
        }
    }

    public static void store(long address, double value) {
        try {
            RawMemory.STORE_DOUBLE.invokeExact(address, value);
        } catch (Throwable e) {
            throw RawMemory.failure(e);
        }
    }

    public static void store(long address, float value) {
        try {
            RawMemory.STORE_FLOAT.invokeExact(address, value);
        } catch (Throwable e) {
            throw RawMemory.failure(e);
        }
    }

    // Scalar stages branch only in these methods. All stages share their profiles, so a rare case deoptimises none.

    static boolean less(double a, double b) {
        return a < b;
    }

    static boolean atMost(double a, double b) {
        return a <= b;
    }

    static boolean equal(double a, double b) {
        return a == b;
    }

    static double select(boolean condition, double a, double b) {
        return condition ? a : b;
    }

    static float select(boolean condition, float a, float b) {
        return condition ? a : b;
    }

    /**
     * Applies a function lane by lane, in place of its first argument. The Vector API's own versions round differently
     * once they are compiled, which would make results depend on timing.
     */
    public static void map(Op op, long first, long second, int lanes) {
        for (long at = 0; at < (long) Double.BYTES * lanes; at += Double.BYTES) {
            store(first + at, op.evaluate(loadDouble(first + at), loadDouble(second + at), 0));
        }
    }
}
