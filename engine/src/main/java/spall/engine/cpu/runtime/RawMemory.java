package spall.engine.cpu.runtime;

import java.lang.foreign.ValueLayout;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.VarHandle;

/**
 * Loads and stores of one number at an address. The checks of a segment cost no time once compiled, but they are so much
 * code that the JIT compiler stops inlining part of the way through a scalar stage, which is then three times slower. So
 * these are the JDK's own unchecked accesses where the launcher's options allow that, and those of a segment otherwise.
 */
final class RawMemory {
    static final MethodHandle LOAD_DOUBLE = find("getDouble", ValueLayout.JAVA_DOUBLE_UNALIGNED, false);
    static final MethodHandle LOAD_FLOAT = find("getFloat", ValueLayout.JAVA_FLOAT_UNALIGNED, false);
    static final MethodHandle STORE_DOUBLE = find("putDouble", ValueLayout.JAVA_DOUBLE_UNALIGNED, true);
    static final MethodHandle STORE_FLOAT = find("putFloat", ValueLayout.JAVA_FLOAT_UNALIGNED, true);

    private RawMemory() {}

    static IllegalStateException failure(Throwable cause) {
        return new IllegalStateException("a stage could not reach its memory", cause);
    }

    private static MethodHandle find(String name, ValueLayout number, boolean stores) {
        MethodType type = stores
                ? MethodType.methodType(void.class, long.class, number.carrier())
                : MethodType.methodType(number.carrier(), long.class);
        try {
            Class<?> unsafe = Class.forName("jdk.internal.misc.Unsafe");
            return MethodHandles.lookup()
                    .findVirtual(unsafe, name, type)
                    .bindTo(unsafe.getMethod("getUnsafe").invoke(null));
        } catch (ReflectiveOperationException refused) {
            return number.varHandle()
                    .toMethodHandle(stores ? VarHandle.AccessMode.SET : VarHandle.AccessMode.GET)
                    .bindTo(StageSupport.MEMORY);
        }
    }
}
