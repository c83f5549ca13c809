package spall.engine.schedule;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.World;
import spall.engine.graph.Node;
import spall.math.Condition;

/** A compiled schedule. Once warm, running it allocates nothing. */
public final class Pipeline {

    private final World world;
    private final Backend backend;
    private final List<String> names = new ArrayList<>();
    private final List<Runnable> actions = new ArrayList<>();
    private final Reduction[] reductions;
    private final long[] nanoseconds;
    private final Backend.@Nullable Sequence sequence;
    private long sequenceNanoseconds;
    private long haloBytes;

    /** A pipeline that is {@code repeated} is also offered to the back end as a whole. */
    Pipeline(World world, List<Phase> phases, Backend backend, Backend.Pace pace, boolean repeated) {
        this.world = world;
        this.backend = backend;
        Set<Column> fresh = new HashSet<>();
        Set<Reduction> partial = new LinkedHashSet<>();
        Set<Reduction> all = new LinkedHashSet<>();
        List<Instruction> instructions = new ArrayList<>();
        for (Phase phase : phases) {
            switch (phase) {
                case Phase.Barrier(String name, List<ScalarTask> tasks) -> {
                    combine(partial);
                    add(name, onHost(tasks));
                    instructions.addAll(tasks);
                }
                case Phase.Serial(String name, Access access, List<ScalarTask> tasks) -> {
                    fresh.removeAll(access.outputs());
                    add(name, onHost(tasks));
                    instructions.addAll(tasks);
                }
                case Phase.Parallel parallel -> {
                    List<Column> stale = parallel.columns(Access::neighbours).stream()
                            .filter(fresh::add)
                            .toList();
                    parallel.columns(Access::outputs).forEach(fresh::remove);
                    Reduction[] reopened = note(parallel, all, partial);
                    Backend.Launch launch = backend.compile(
                            parallel.tasks().stream().map(Kernel::new).toList(), pace);
                    add(phase.name(), launch(parallel, launch, stale, reopened));
                    instructions.add(new Instruction.Kernels(launch));
                }
            }
        }
        combine(partial);
        reductions = all.toArray(Reduction[]::new);
        nanoseconds = new long[actions.size()];
        if (repeated && world.ranks().size() == 1) {
            instructions.addFirst(Rule.of(next -> all.forEach(next::reset)));
            sequence = backend.sequence(instructions).orElse(null);
        } else {
            sequence = null;
        }
    }

    /**
     * Runs at least once and at most so many times, but never beyond a run that has made a {@link ScalarTask.Call}.
     * Only a device runs more than once. The host's uniforms and reductions are up to date afterwards.
     */
    public void repeat(long most) {
        if (sequence == null) {
            run();
            return;
        }
        long start = System.nanoTime();
        sequence.repeat(most);
        sequenceNanoseconds += System.nanoTime() - start;
    }

    /** What the back end made of the whole, for nesting it in another. */
    public Optional<Backend.Sequence> sequence() {
        return Optional.ofNullable(sequence);
    }

    /** Runs once. The host starts each phase, and applies the rules. */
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
        if (sequenceNanoseconds > 0) {
            // To time each phase, the host would have to wait for it.
            return Map.of("steps on the device", sequenceNanoseconds * 1e-9);
        }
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

    private Runnable onHost(List<ScalarTask> tasks) {
        Runnable[] parts = tasks.stream().map(this::onHost).toArray(Runnable[]::new);
        return () -> {
            for (Runnable part : parts) {
                part.run();
            }
        };
    }

    private Runnable onHost(ScalarTask task) {
        return switch (task) {
            case Rule rule -> rule::run;
            case ScalarTask.Call(Condition when, Consumer<Backend> action) -> {
                UniformFormula holds = new UniformFormula(List.of(Node.of(when)));
                yield () -> {
                    if (holds.evaluate()[0] != 0) {
                        action.accept(backend);
                    }
                };
            }
            case ScalarTask.Nested nested ->
                () -> {
                    Pipeline pipeline = nested.pipeline().get();
                    if (pipeline != null) {
                        pipeline.run();
                    }
                };
        };
    }

    /** Returns the reductions that this rank must clear first: it holds a total over all ranks, which rank 0 keeps. */
    private Reduction[] note(Phase.Parallel phase, Set<Reduction> all, Set<Reduction> partial) {
        List<Reduction> reopened = new ArrayList<>();
        for (Task task : phase.tasks()) {
            for (Effect effect : task.effects()) {
                if (effect instanceof Effect.Reduce(Reduction reduction, Node _)) {
                    boolean known = !all.add(reduction);
                    if (!task.archetype().replicated() && partial.add(reduction) && known) {
                        reopened.add(reduction);
                    }
                }
            }
        }
        return world.ranks().rank() == 0 ? new Reduction[0] : reopened.toArray(Reduction[]::new);
    }

    private void combine(Set<Reduction> partial) {
        if (world.ranks().size() > 1 && !partial.isEmpty()) {
            add("waiting for ranks", new Totals(world, partial)::combine);
        }
        partial.clear();
    }

    private Runnable launch(Phase.Parallel phase, Backend.Launch launch, List<Column> stale, Reduction[] reopened) {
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
            for (Reduction reduction : reopened) {
                reduction.reset();
            }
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
