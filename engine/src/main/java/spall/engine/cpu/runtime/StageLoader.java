package spall.engine.cpu.runtime;

import java.lang.invoke.MethodHandles;
import java.nio.ByteBuffer;
import java.util.LinkedHashMap;
import java.util.SequencedMap;

/** Loads generated stages as hidden classes. Equal bytecode gets the same class, and so is JIT-compiled only once. */
public final class StageLoader {
    /** The stages of some ten different runs. A class that drops out is unloaded once no kernel uses it. */
    static final int MOST_CACHED = 1024;

    /** The least recently used comes first. */
    private static final SequencedMap<ByteBuffer, Stage> CACHE = new LinkedHashMap<>(16, 0.75f, true);

    private StageLoader() {}

    /** An instance of a class in this package that extends {@link Stage}. */
    public static synchronized Stage load(byte[] bytecode) {
        Stage stage = CACHE.computeIfAbsent(ByteBuffer.wrap(bytecode), _ -> define(bytecode));
        if (CACHE.size() > MOST_CACHED) {
            CACHE.pollFirstEntry();
        }
        return stage;
    }

    private static Stage define(byte[] bytecode) {
        try {
            MethodHandles.Lookup hidden = MethodHandles.lookup().defineHiddenClass(bytecode, true);
            return (Stage) hidden.lookupClass().getConstructor().newInstance();
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("cannot load a generated stage", e);
        }
    }
}
