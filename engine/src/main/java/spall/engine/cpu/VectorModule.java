package spall.engine.cpu;

import spall.engine.MachineException;

/**
 * Loads the module of the Vector API into a running JVM, as the JDK does for its own agents. The usual
 * {@code --add-modules} works too, but then the JVM prints a warning that nothing can turn off.
 */
public final class VectorModule {
    private static final String NAME = "jdk.incubator.vector";

    private VectorModule() {}

    /** Starts loading on another thread, so that the module is there when it is needed. */
    public static void preload() {
        Thread.ofPlatform().daemon().name("vector module").start(VectorModule::load);
    }

    /** Returns one of the module's classes, by its simple name. */
    static Class<?> find(String name) throws ClassNotFoundException {
        if (!load()) {
            throw new MachineException("Java lacks the Vector API; start Spall with its launcher, or give Java"
                    + " --add-modules=" + NAME + ", for example in SPALL_JAVA_OPTIONS");
        }
        return Class.forName(NAME + "." + name);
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
