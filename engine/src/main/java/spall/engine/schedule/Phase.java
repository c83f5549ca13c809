package spall.engine.schedule;

import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import spall.engine.ecs.Column;

/** What happens between two barriers. */
sealed interface Phase {
    String name();

    /** Tasks that see the reductions so far, and may set the uniforms of later systems. */
    record Barrier(String name, List<ScalarTask> tasks) implements Phase {}

    /** Tasks that work on columns, which they name, and see no reductions of their schedule. */
    record Serial(String name, Access access, List<ScalarTask> tasks) implements Phase {}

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
