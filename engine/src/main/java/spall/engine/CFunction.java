package spall.engine;

import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemoryLayout;
import java.lang.foreign.MemorySegment;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.Collections;

/**
 * A C function of at most eight integer or pointer parameters.
 *
 * <p>The 64-bit calling conventions give each such parameter a whole register or stack slot, and let the callee ignore
 * any extra ones. So one downcall stub serves every function, and both Open MPI's pointer handles and MPICH's int
 * handles. That keeps linking out of the start-up time, and a call with bare addresses allocates nothing.
 */
@SuppressWarnings("restricted")
public record CFunction(String name, MemorySegment address) {
    private static final int SLOTS = 8;
    private static final MethodHandle STUB = Linker.nativeLinker()
            .downcallHandle(FunctionDescriptor.of(
                    JAVA_LONG, Collections.nCopies(SLOTS, JAVA_LONG).toArray(MemoryLayout[]::new)));

    public static CFunction ofLibc(String name) {
        return new CFunction(name, Linker.nativeLinker().defaultLookup().findOrThrow(name));
    }

    /** Copies the C string that a function returned. */
    public static String string(long address) {
        return MemorySegment.ofAddress(address).reinterpret(Integer.MAX_VALUE).getString(0);
    }

    /** Returns the whole result register: cast it if the function returns an int. */
    public long call(long a, long b, long c, long d, long e, long f, long g, long h) {
        try {
            return (long) STUB.invokeExact(address, a, b, c, d, e, f, g, h);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable impossible) {
            throw new IllegalStateException(name, impossible);
        }
    }

    /** The convenient form, for calls that may allocate. */
    public long callWith(long... arguments) {
        long[] a = Arrays.copyOf(arguments, SLOTS);
        return call(a[0], a[1], a[2], a[3], a[4], a[5], a[6], a[7]);
    }
}
