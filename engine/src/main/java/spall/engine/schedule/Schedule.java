package spall.engine.schedule;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.World;
import spall.engine.graph.Graphs;

/**
 * Systems in the order in which they logically run. Each moves to the earliest phase that its access allows, where it is
 * fused with the others on its archetype; barriers and halo exchanges go between the phases.
 */
public final class Schedule {
    /** Which writes last beyond the pipeline. */
    public enum Mode {
        /** State and results. */
        ADVANCE,
        /** Results alone: the state is left as it was, so looking changes nothing. */
        OBSERVE,
        /** All of them, and any column may be read first. For testing or timing systems on their own. */
        ISOLATE
    }

    private final String name;
    private final World world;
    private final Mode mode;
    private final List<Phase> closed = new ArrayList<>();
    private final List<List<Task>> open = new ArrayList<>();
    /** All that the tasks of each open phase touch. */
    private final List<Access> touched = new ArrayList<>();

    /** The host tasks that run just before an open phase, by its number. */
    private final Map<Integer, List<Phase.Serial>> before = new HashMap<>();

    private final Set<Column> written = new HashSet<>();
    private Predicate<String> wanted = _ -> true;

    public Schedule(String name, World world, Mode mode) {
        this.name = name;
        this.world = world;
        this.mode = mode;
    }

    public Mode mode() {
        return mode;
    }

    /** From now on, passes over the systems whose names fail a test. */
    public Schedule only(Predicate<String> names) {
        wanted = names;
        return this;
    }

    public Schedule run(Archetype archetype, EntitySystem system) {
        if (!wanted.test(system.name())) {
            return this;
        }
        Task task = new Task(List.of(system.name()), archetype, Entity.trace(archetype, system));
        check(task);
        int phase = earliestPhase(task.access());
        if (phase == open.size()) {
            openPhase();
        }
        open.get(phase).add(task);
        touched.get(phase).add(task.access());
        written.addAll(task.access().outputs());
        return this;
    }

    public Schedule run(Archetype archetype, String name, Consumer<Entity> description) {
        return run(archetype, EntitySystem.of(name, description));
    }

    /** Runs ordinary code once every system so far has finished, on every rank. */
    public Schedule host(String name, Runnable action) {
        return after(name, ScalarTask.Call.always(_ -> action.run()));
    }

    /** Runs some tasks in turn once every system so far has finished, on every rank. */
    public Schedule after(String name, ScalarTask... tasks) {
        closed.addAll(fuse());
        open.clear();
        touched.clear();
        before.clear();
        closed.add(new Phase.Barrier(name, List.of(tasks)));
        return this;
    }

    /**
     * Runs some tasks, on every rank, between the systems that write what they read and those that read what they
     * change. Other systems, even later ones, may run on either side of them.
     */
    public Schedule between(String name, Set<Column> reads, Set<Column> changes, List<ScalarTask> tasks) {
        if (wanted.test(name)) {
            Access access = new Access(Set.of(), Set.of(), reads, Set.of(), changes);
            int phase = earliestPhase(access);
            for (int k = phase; k < open.size(); k++) {
                if (access.follows(touched.get(k))) {
                    phase = k + 1;
                }
            }
            if (phase == open.size()) {
                openPhase();
            }
            before.computeIfAbsent(phase, _ -> new ArrayList<>()).add(new Phase.Serial(name, access, tasks));
        }
        return this;
    }

    /** The same for ordinary code. */
    public Schedule host(String name, Set<Column> reads, Set<Column> changes, Consumer<Backend> action) {
        return between(name, reads, changes, List.of(ScalarTask.Call.always(action)));
    }

    private void openPhase() {
        open.add(new ArrayList<>());
        touched.add(Access.none());
    }

    private int earliestPhase(Access access) {
        int phase = 0;
        for (int k = 0; k < open.size(); k++) {
            for (Phase.Serial serial : before.getOrDefault(k, List.of())) {
                phase = access.follows(serial.access()) ? Math.max(phase, k) : phase;
            }
            if (access.needsBarrierAfter(touched.get(k))) {
                phase = k + 1;
            } else if (access.follows(touched.get(k))) {
                phase = Math.max(phase, k);
            }
        }
        return phase;
    }

    public Pipeline compile(Backend backend, Backend.Pace pace) {
        return new Pipeline(world, phases(), backend, pace, pace == Backend.Pace.EVERY_STEP);
    }

    /** Compiles systems for a {@link ScalarTask.Nested}. They may be replaced soon, so they are not optimised. */
    public Pipeline compileForNesting(Backend backend) {
        List<Phase> phases = phases();
        if (!phases.stream().allMatch(Phase.Parallel.class::isInstance)) {
            throw new IllegalArgumentException(name + " has more than systems, so it cannot be nested");
        }
        return new Pipeline(world, phases, backend, Backend.Pace.OCCASIONAL, true);
    }

    /** The columns that need memory. */
    public Set<Column> columns() {
        return columnsOf(tasks().toList());
    }

    static Set<Column> columnsOf(List<Task> tasks) {
        Set<Column> columns = new LinkedHashSet<>();
        for (Task task : tasks) {
            columns.addAll(task.access().inputs());
            columns.addAll(task.access().outputs());
        }
        return columns;
    }

    /** The fused tasks of every phase. */
    Stream<Task> tasks() {
        return phases().stream()
                .flatMap(phase -> phase instanceof Phase.Parallel(List<Task> tasks) ? tasks.stream() : Stream.empty());
    }

    /** The phases as text. */
    public String explain() {
        StringBuilder text = new StringBuilder(name).append('\n');
        int number = 0;
        for (Phase phase : phases()) {
            text.append("  ").append(++number).append(". ").append(phase.name());
            text.append(phase instanceof Phase.Parallel ? "\n" : " (once, not for each particle)\n");
            for (Task task : phase instanceof Phase.Parallel(List<Task> tasks) ? tasks : List.<Task>of()) {
                int operations = Graphs.order(Effect.operands(task.effects())).size();
                text.append("     ")
                        .append(task.archetype())
                        .append(", ")
                        .append(operations)
                        .append(" operations\n");
                list(text, "halo   ", task.access().neighbours());
                list(text, "reads  ", task.access().inputs());
                list(text, "writes ", task.access().outputs());
            }
        }
        return text.toString();
    }

    private static void list(StringBuilder text, String label, Set<Column> columns) {
        List<String> components = columns.stream()
                .map(column -> column.name().replaceFirst("\\.\\d+$", ""))
                .distinct()
                .sorted()
                .toList();
        if (!components.isEmpty()) {
            text.append("       ")
                    .append(label)
                    .append(String.join(", ", components))
                    .append('\n');
        }
    }

    private void check(Task task) {
        String system = "the system '" + task.systems().getFirst() + "' ";
        if (task.access().races()) {
            throw new IllegalArgumentException(system + "writes a column that it also reads from other entities");
        }
        if (task.access().outputs().stream().anyMatch(Column::holdsSlots)) {
            throw new IllegalArgumentException(system + "writes a column of slots, which only the host may do");
        }
        for (Column column : task.access().inputs()) {
            boolean derived = column.lifetime() != Lifetime.STATE && column.lifetime() != Lifetime.FIXED;
            if (derived && mode != Mode.ISOLATE && !written.contains(column)) {
                throw new IllegalArgumentException(system + "reads " + column + " before any system writes it");
            }
        }
    }

    private List<Phase> fuse() {
        List<Phase> fused = new ArrayList<>();
        for (int k = 0; k < open.size(); k++) {
            fused.addAll(before.getOrDefault(k, List.of()));
            Map<Archetype, List<Task>> byArchetype = open.get(k).stream()
                    .collect(Collectors.groupingBy(Task::archetype, LinkedHashMap::new, Collectors.toList()));
            fused.add(new Phase.Parallel(
                    byArchetype.values().stream().map(Task::fuse).toList()));
        }
        return fused;
    }

    /** Goes backwards, to keep only the stores that something later reads. */
    private List<Phase> phases() {
        List<Phase> all = new ArrayList<>(closed);
        all.addAll(fuse());
        List<Phase> kept = new ArrayList<>();
        Set<Column> live = new HashSet<>();
        for (Phase phase : all.reversed()) {
            if (phase instanceof Phase.Serial serial) {
                live.addAll(serial.access().inputs());
            }
            if (!(phase instanceof Phase.Parallel(List<Task> tasks))) {
                kept.add(phase);
                continue;
            }
            for (Column column : ((Phase.Parallel) phase).columns(Access::writes)) {
                if (live.contains(column) && !isNeeded(column, live)) {
                    throw new IllegalArgumentException(
                            column + " is not stored while observing, but a later phase reads it");
                }
            }
            Phase.Parallel lean = new Phase.Parallel(tasks.stream()
                    .map(task -> task.storing(column -> isNeeded(column, live)))
                    .filter(task -> !task.effects().isEmpty())
                    .toList());
            lean.columns(Access::writes).forEach(live::remove);
            live.addAll(lean.columns(Access::inputs));
            if (!lean.tasks().isEmpty()) {
                kept.add(lean);
            }
        }
        return kept.reversed();
    }

    private boolean isNeeded(Column column, Set<Column> live) {
        return switch (column.lifetime()) {
            case STATE, FIXED -> mode != Mode.OBSERVE;
            case DERIVED, SPARSE -> mode == Mode.ISOLATE || live.contains(column);
            case RESULT -> true;
        };
    }
}
