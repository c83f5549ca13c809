package spall.engine.cpu;

import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** What a kernel does to a tile between one value's going into scratch memory and the next's: a stage, or a few. */
sealed interface Routine permits BoundStage, Passes {
    /** Runs the cursor's tile. */
    void run(double[] arguments, Cursor cursor);

    /** Names each stage, with how to set a cursor for it. A stage that writes columns leaves the cursor's tile as it is. */
    void forEachStage(BiConsumer<BoundStage, Consumer<Cursor>> visitor);
}
