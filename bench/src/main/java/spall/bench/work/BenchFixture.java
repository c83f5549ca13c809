package spall.bench.work;

import java.lang.foreign.MemorySegment;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import spall.bench.limits.Cost;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Kernel;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.io.output.PointCloud;
import spall.simulation.assembly.AssembledBody;
import spall.simulation.assembly.Model;
import spall.systems.physics.Force;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** A case on a back end, and ways to run parts of it. */
final class BenchFixture implements AutoCloseable {
    final Backend backend;
    final Model model;
    private final List<Kernel> timed = new ArrayList<>();

    BenchFixture(BenchCase benchCase, Platform platform, Path folder) {
        backend = platform.open();
        model = platform.assemble(benchCase.write(folder), backend);
        // For systems on their own, since the clock runs only in a whole step.
        Clock clock = model.stepper().clock();
        Stream.of(clock.dt(), clock.elapsed(), clock.kick(), clock.drift())
                .forEach(time -> time.set(model.timeStep().atRest()));
    }

    /** Gives the bodies their state at time 0. */
    void start() {
        model.stepper().start().compile(backend, Backend.Pace.OCCASIONAL).run();
        for (int b = 0; b < model.bodies().size(); b++) {
            Wave.in(model, b).impose(backend);
        }
    }

    /** Notes the present state, and returns what brings it back. */
    Runnable bookmark() {
        List<Runnable> restorers = new ArrayList<>();
        model.stepper().carried().forEach(uniform -> {
            double value = uniform.get();
            restorers.add(() -> uniform.set(value));
        });
        for (AssembledBody body : model.bodies()) {
            for (Column column : body.solid().archetype().columns()) {
                if (column.lifetime() == Lifetime.STATE) {
                    backend.fetch(column);
                    MemorySegment copy = model.world().allocate(column.bytes()).copyFrom(column.segment());
                    restorers.add(() -> {
                        column.segment().copyFrom(copy);
                        backend.push(column);
                    });
                }
            }
        }
        return () -> restorers.forEach(Runnable::run);
    }

    /** The time step, with only the chosen ones of its fused kernels. */
    Runnable step(Predicate<Kernel> chosen) {
        Pipeline step = compile(model.stepper().step(), chosen);
        return () -> model.stepper().advance(step);
    }

    /** Some of the systems of a step, by name. They store all that they find. */
    Runnable alone(String... names) {
        return compile(
                isolated(
                        Set.of(names)::contains, StepStage.STRAIN, StepStage.STRESS, StepStage.FORCE, StepStage.UPDATE),
                _ -> true)::run;
    }

    /** Works out the loads on the first body, and stores them. */
    Runnable loads() {
        Solid body = model.bodies().getFirst().solid();
        Force loads = model.physics().forces.getLast();
        Component result = body.archetype()
                .declare("load", Lifetime.RESULT, Real.DOUBLE, body.section().vector());
        Schedule schedule = new Schedule("alone", model.world(), Schedule.Mode.ISOLATE)
                .run(
                        body.archetype(),
                        "loads",
                        p -> p.set(result, loads.value().apply(p).over(body.mass(p))));
        return compile(schedule, _ -> true)::run;
    }

    /** Fills every column that a system on its own may read. */
    void findForces() {
        isolated(_ -> true, StepStage.STRAIN, StepStage.STRESS, StepStage.COMMIT, StepStage.FORCE)
                .compile(backend, Backend.Pace.OCCASIONAL)
                .run();
    }

    /** The first body as a frame shows it. */
    PointCloud cloud() {
        model.stepper().observe(model.observation(true).compile(backend, Backend.Pace.OCCASIONAL));
        return model.snapshots().getFirst().cloud(backend);
    }

    /** The cost of the kernels compiled for timing, if they are all on one body. */
    Cost cost() {
        if (model.bodies().size() > 1) {
            return Cost.NONE;
        }
        double bonds = model.bodies().getFirst().bondsPerParticle();
        return timed.stream().map(kernel -> Cost.of(kernel, bonds)).reduce(Cost.NONE, Cost::plus);
    }

    @Override
    public void close() {
        backend.close();
        model.close();
    }

    private Schedule isolated(Predicate<String> systems, StepStage... stages) {
        return model.physics()
                .schedule(new Schedule("alone", model.world(), Schedule.Mode.ISOLATE).only(systems), stages);
    }

    private Pipeline compile(Schedule schedule, Predicate<Kernel> chosen) {
        Pipeline pipeline = schedule.compile(new KernelFilter(backend, chosen, timed), Backend.Pace.EVERY_STEP);
        if (timed.isEmpty()) {
            throw new IllegalStateException("there is no kernel to time");
        }
        backend.warmUp();
        return pipeline;
    }
}
