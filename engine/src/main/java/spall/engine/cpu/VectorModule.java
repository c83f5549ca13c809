package spall.engine.cpu;

import java.lang.reflect.Method;
import spall.engine.MachineException;

/**
 * Loads the module of the Vector API into a running JVM, as the JDK does for its own agents. The usual
 * {@code --add-modules} works too, but then the JVM prints a warning that nothing can turn off.
 */
final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private static boolean loaded;

    private VectorModule() {}

    /** The width of this processor's vectors. The module is loaded only if the JVM cannot be asked without it. */
    static int preferredBits() {
        try {
            Method lanes =
                    Class.forName("jdk.internal.vm.vector.VectorSupport").getMethod("getMaxLaneCount", Class.class);
            int bits = Math.min(
                    (Integer) lanes.invoke(null, double.class) * Double.SIZE,
                    (Integer) lanes.invoke(null, byte.class) * Byte.SIZE);
            // A JVM without an optimising compiler gives no count.
            return Math.max(bits, Long.SIZE);
        } catch (ReflectiveOperationException refused) {
            return preferredBitsOfModule();
        }
    }

    /** Asked by name, so that nothing compiles against the incubator. */
    private static int preferredBitsOfModule() {
        require();
        try {
            Class<?> shape = Class.forName(NAME + ".VectorShape");
            return (Integer) shape.getMethod("vectorBitSize")
                    .invoke(shape.getMethod("preferredShape").invoke(null));
        } catch (ReflectiveOperationException e) {
            throw new MachineException("this Java has a Vector API that Spall does not know; use a JDK 25", e);
        }
    }

    /** Loads the module, unless it is there. */
    static synchronized void require() {
        loaded = loaded || load();
        if (!loaded) {
            throw new MachineException("Java lacks the Vector API; start Spall with its launcher, or give Java"
                    + " --add-modules=" + NAME + ", for example in SPALL_JAVA_OPTIONS");
        }
    }

    private static boolean load() {
        if (ModuleLayer.boot().findModule(NAME).isPresent()) {
            return true;
        }
        try {
            Class.forName("jdk.internal.module.Modules")
                    .getMethod("loadModule", String.class)
                    .invoke(null, NAME);
            return true;
        } catch (ReflectiveOperationException refused) {
            return false;
        }
    }
}
