package spall.engine.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.World;
import spall.engine.graph.Node;

/** A compiled schedule. Once warm, running it allocates nothing. */
public final class Pipeline {

    private final World world;
    private final Backend backend;
    private final List<String> names = new ArrayList<>();
    private final List<Runnable> actions = new ArrayList<>();
    private final Reduction[] reductions;
    private final long[] nanoseconds;
    private long haloBytes;

    Pipeline(World world, List<Phase> phases, Backend backend, Backend.Pace pace) {
        this.world = world;
        this.backend = backend;
        Set<Column> fresh = new HashSet<>();
        Set<Reduction> partial = new LinkedHashSet<>();
        Set<Reduction> all = new LinkedHashSet<>();
        for (Phase phase : phases) {
            switch (phase) {
                case Phase.Host(String name, Runnable action) -> {
                    combine(partial);
                    add(name, action);
                }
                case Phase.Serial(String name, Access access, Consumer<Backend> action) -> {
                    fresh.removeAll(access.outputs());
                    add(name, () -> action.accept(backend));
                }
                case Phase.Parallel parallel -> {
                    List<Column> stale = parallel.columns(Access::neighbours).stream()
                            .filter(fresh::add)
                            .toList();
                    parallel.columns(Access::outputs).forEach(fresh::remove);
                    note(parallel, all, partial);
                    add(phase.name(), launch(parallel, stale, pace));
                }
            }
        }
        combine(partial);
        reductions = all.toArray(Reduction[]::new);
        nanoseconds = new long[actions.size()];
    }

    public void run() {
        for (Reduction reduction : reductions) {
            reduction.reset();
        }
        long start = System.nanoTime();
        for (int k = 0; k < nanoseconds.length; k++) {
            actions.get(k).run();
            long end = System.nanoTime();
            nanoseconds[k] += end - start;
            start = end;
        }
    }

    /** The time spent so far in each phase, which is named after the systems fused in it. */
    public Map<String, Double> seconds() {
        Map<String, Double> seconds = new LinkedHashMap<>();
        for (int k = 0; k < nanoseconds.length; k++) {
            seconds.merge(names.get(k), nanoseconds[k] * 1e-9, Double::sum);
        }
        return seconds;
    }

    /** What this rank sends to others in one run. */
    public long haloBytes() {
        return haloBytes;
    }

    private static void nothing() {}

    private void add(String name, Runnable action) {
        names.add(name);
        actions.add(action);
    }

    private static void note(Phase.Parallel phase, Set<Reduction> all, Set<Reduction> partial) {
        for (Task task : phase.tasks()) {
            for (Effect effect : task.effects()) {
                if (effect instanceof Effect.Reduce(Reduction reduction, Node _)) {
                    all.add(reduction);
                    if (!task.archetype().replicated()) {
                        partial.add(reduction);
                    }
                }
            }
        }
    }

    private void combine(Set<Reduction> partial) {
        if (world.ranks().size() > 1 && !partial.isEmpty()) {
            add("waiting for ranks", new Totals(world, partial)::combine);
        }
        partial.clear();
    }

    private Runnable launch(Phase.Parallel phase, List<Column> stale, Backend.Pace pace) {
        Backend.Launch launch =
                backend.compile(phase.tasks().stream().map(Kernel::new).toList(), pace);
        boolean alone = world.ranks().size() == 1;
        HaloExchange halos = alone || stale.isEmpty() ? null : new HaloExchange(world.ranks(), backend, stale);
        haloBytes += halos == null ? 0 : halos.bytesSent();
        Runnable poll = halos == null ? Pipeline::nothing : halos::progress;
        Column[] published = phase.tasks().stream()
                .filter(task -> !alone && !task.archetype().replicated())
                .flatMap(task -> task.access().scatters().stream())
                .filter(column -> column.archetype().replicated())
                .distinct()
                .toArray(Column[]::new);
        return () -> {
            for (Column column : published) {
                backend.clear(column);
            }
            if (halos != null) {
                halos.start();
            }
            launch.run(Backend.Part.INTERIOR, poll);
            if (halos != null) {
                halos.finish();
            }
            launch.run(Backend.Part.BORDER, Pipeline::nothing);
            launch.collect();
            for (Column column : published) {
                // One rank wrote each slot and the others hold zero there, so the sum is exact.
                backend.fetch(column);
                world.ranks().sum(column.segment());
                backend.push(column);
            }
        };
    }
}
