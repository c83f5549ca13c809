package spall.engine.schedule;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import spall.math.Condition;

/** What a schedule does once, between its systems, rather than for each entity. */
public sealed interface ScalarTask extends Instruction permits Rule, ScalarTask.Call, ScalarTask.Nested {
    /**
     * Ordinary code, which runs on the host if a condition in uniforms and reductions holds. A device stops only then.
     */
    record Call(Condition when, Consumer<Backend> action) implements ScalarTask {
        public static Call always(Consumer<Backend> action) {
            return new Call(Condition.of(true), action);
        }

        /** Does nothing but end {@link Pipeline#repeat}. */
        public static Call pause(Condition when) {
            return new Call(when, _ -> {});
        }
    }

    /**
     * A pipeline from {@link Schedule#compileForNesting}, or none. Only a {@link Call} may change which, and the
     * supplier must not allocate.
     */
    record Nested(Supplier<@Nullable Pipeline> pipeline) implements ScalarTask {}
}
