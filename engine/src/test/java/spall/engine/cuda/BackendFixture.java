package spall.engine.cuda;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;

/** A small world with seeded data on one back end, and everything that its systems leave behind. */
final class BackendFixture implements AutoCloseable {
    final World world = new World(Ranks.single());
    final Uniform time = new Uniform("time");
    final Backend backend;

    private final Schedule schedule = new Schedule("trial", world, Schedule.Mode.ISOLATE);
    private final Random random = new Random(7);
    private final List<Column> compared = new ArrayList<>();
    private final List<Reduction> reductions = new ArrayList<>();

    BackendFixture(Backend backend) {
        this.backend = backend;
    }

    Archetype sheet() {
        return world.add("sheet", Sheet.of(backend.lanes(Real.DOUBLE)));
    }

    Archetype list(int count) {
        return world.add("list", Layout.list(count, backend.lanes(Real.DOUBLE)));
    }

    /** A component that starts as zeros, and is compared. */
    Component zeros(Archetype archetype, String name, Real real, int entries) {
        Component component = archetype.declare(name, Lifetime.STATE, real, Variable.fresh(name, entries));
        compared.addAll(component.columns());
        return component;
    }

    /** The same, filled from (-1, 1). */
    Component random(Archetype archetype, String name, Real real, int entries) {
        Component component = zeros(archetype, name, real, entries);
        for (Column column : component.columns()) {
            slots(column).forEach(slot -> column.set(slot, random.nextDouble(-1, 1)));
            backend.push(column);
        }
        return component;
    }

    Reduction compare(Reduction reduction) {
        reductions.add(reduction);
        return reduction;
    }

    void run(Archetype archetype, String name, Consumer<Entity> system) {
        schedule.run(archetype, EntitySystem.of(name, system));
    }

    Pipeline compile() {
        return schedule.compile(backend, Backend.Pace.OCCASIONAL);
    }

    /** Runs twice with different arguments, and returns each column's entities and each reduction. */
    Map<String, double[]> results(Pipeline pipeline) {
        for (int step = 1; step <= 2; step++) {
            time.set(0.25 * step);
            pipeline.run();
        }
        Map<String, double[]> results = new LinkedHashMap<>();
        for (Column column : compared) {
            backend.fetch(column);
            results.put(
                    results.size() + " " + column,
                    slots(column).mapToDouble(column::get).toArray());
        }
        reductions.forEach(reduction -> results.put(results.size() + " " + reduction, new double[] {reduction.get()}));
        return results;
    }

    private static LongStream slots(Column column) {
        return column.archetype().layout().spans().stream()
                .flatMapToLong(span -> LongStream.range(span.slot(), span.slot() + span.count()));
    }

    @Override
    public void close() {
        world.close();
    }
}
