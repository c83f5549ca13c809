package spall.engine.schedule;

import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import spall.engine.ecs.Column;

/** What happens between two barriers. */
sealed interface Phase {
    String name();

    /** Ordinary code, which sees the reductions so far and may set uniforms. */
    record Host(String name, Runnable action) implements Phase {}

    /** Ordinary code that works on columns, which it names, and sees no reductions. */
    record Serial(String name, Access access, Consumer<Backend> action) implements Phase {}

    /** At most one fused task for each archetype. */
    record Parallel(List<Task> tasks) implements Phase {
        @Override
        public String name() {
            return tasks.stream()
                    .flatMap(task -> task.systems().stream())
                    .distinct()
                    .collect(Collectors.joining(" + "));
        }

        List<Column> columns(Function<Access, Set<Column>> which) {
            return tasks.stream()
                    .flatMap(task -> which.apply(task.access()).stream())
                    .distinct()
                    .toList();
        }
    }
}
