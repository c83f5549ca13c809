package spall.simulation.physics;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import spall.components.Fields;
import spall.diagnostics.Diagnostics;
import spall.engine.cpu.CpuBackend;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.io.output.FrameFormat;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;
import spall.io.output.Summary;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.simulation.assembly.Model;
import spall.simulation.assembly.Settings;
import spall.simulation.assembly.Simulation;
import spall.simulation.run.Run;
import spall.simulation.run.RunPlan;
import spall.systems.forces.Formulation;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** A case assembled on a CPU back end, as a run would assemble it. */
final class SolverFixture implements AutoCloseable {
    static final int SCALAR = 0;
    static final String ENERGIES = "Kinetic Strain Fracture Plastic Hourglass";
    static final String MOMENTA = "Px Py Pz Lx Ly Lz";

    final Diagnostics diagnostics = new Diagnostics();
    final Backend backend;
    final Model model;
    private final List<BodyState> bodies;

    SolverFixture(CaseBuilder builder) {
        this(builder, SCALAR, 1);
    }

    SolverFixture(CaseBuilder builder, int bits, int threads) {
        this(builder, bits, threads, Ranks.single());
    }

    SolverFixture(CaseBuilder builder, int bits, int threads, Ranks ranks) {
        Settings settings = new Settings(
                builder.reference
                        ? Formulation.REFERENCE
                        : builder.fitted ? Formulation.FITTED : Formulation.CONSERVATIVE,
                builder.single ? Real.SINGLE : Real.DOUBLE,
                builder.autoCfl,
                List.of(),
                builder.morePhysics);
        backend = builder.eager
                ? CpuBackend.eager(bits, threads)
                : bits == SCALAR ? CpuBackend.scalar(threads) : CpuBackend.simd(bits, threads);
        model = Model.assemble(read(builder), settings, backend.lanes(settings.precision()), ranks, diagnostics);
        bodies = model.bodies().stream().map(BodyState::new).toList();
    }

    List<BodyState> bodies() {
        return bodies;
    }

    BodyState body(int index) {
        return bodies.get(index);
    }

    Simulation start() {
        Simulation simulation = new Simulation(model, backend, false);
        simulation.start();
        return simulation;
    }

    /** Steps on to a time, and observes the state there. */
    void advanceTo(Simulation simulation, double time) {
        while (model.stepper().time() < time) {
            simulation.advance();
        }
        simulation.observe();
    }

    /** Runs the whole case in a folder, or resumes it there, for at most so many steps in all. */
    Summary run(Path out, long steps) {
        RunPlan plan =
                new RunPlan(out, OutputFolder.Earlier.RESUME, steps, 0, FrameFormat.VTP, Separator.COMMA, 1e9, 1);
        try (OutputFolder folder = OutputFolder.open(out, plan.earlier(), 1)) {
            return new Run(new Simulation(model, backend, false), plan, _ -> {}, diagnostics.warnings())
                    .in(folder)
                    .orElseThrow();
        }
    }

    /** The energy that the books do not explain, as last observed, in a body that started with none. */
    double unexplainedShare() {
        return model.books().total(BalanceTerm.Role.HELD) / model.books().total(BalanceTerm.Role.SUPPLIED) - 1;
    }

    /** Starts with the first body shaking, and rising towards any other. */
    Simulation startShaken() {
        Simulation simulation = start();
        Random random = new Random(2);
        body(0).move(_ -> body(0).noise(random, 1).plus(Point.unit(2)));
        return simulation;
    }

    /** Compiles a look at some values of each particle, as they are once the forces have been found. */
    Probe probe(Function<Fields, Component> which) {
        return probe((body, particle) -> particle.get(which.apply(body.fields())));
    }

    /** The same for the force in newtons whose work goes to a column of the balance, or to none if that is empty. */
    Probe force(String column) {
        return probe((body, particle) -> model.physics().forces.stream()
                .filter(force -> force.body().mk() == body.mk())
                .filter(force ->
                        force.account().map(WorkAccount::column).orElse("").equals(column))
                .map(force -> force.value().apply(particle))
                .reduce(Vec3.ZERO, Vec3::plus)
                .entries());
    }

    /** Some columns of the balance, as last observed. */
    double[] totals(String columns) {
        return Stream.of(columns.split(" ")).mapToDouble(model.books()::total).toArray();
    }

    /** A column of any table, as last observed. */
    double column(String name) {
        model.physics().parts().forEach(part -> part.collect(backend));
        return model.physics().tables.stream()
                .filter(table -> table.names().contains(name))
                .mapToDouble(table -> table.values().get()[table.names().indexOf(name)])
                .findFirst()
                .orElseThrow();
    }

    /** The three columns whose names are this and an axis. */
    Point reading(String stem) {
        return BodyState.point(axis -> column(stem + "xyz".charAt(axis)));
    }

    private Probe probe(BiFunction<Solid, Entity, List<Scalar>> values) {
        Schedule schedule = model.stepper().observation("probe");
        Map<BodyState, Component> copies = new HashMap<>();
        for (BodyState body : bodies) {
            Archetype archetype = body.solid.archetype();
            schedule.run(archetype, "probe", particle -> {
                List<Scalar> entries = values.apply(body.solid, particle);
                copies.put(body, archetype.declare("probed", Lifetime.RESULT, Real.DOUBLE, entries));
                particle.set(copies.get(body), entries);
            });
        }
        Pipeline pipeline = schedule.compile(backend, Backend.Pace.OCCASIONAL);
        return body -> {
            model.stepper().observe(pipeline);
            return copies.get(body);
        };
    }

    /** Finds the forces afresh, and gives the component that then holds a body's values. */
    @FunctionalInterface
    interface Probe {
        Component of(BodyState body);
    }

    @Override
    public void close() {
        backend.close();
        model.close();
    }

    private Case read(CaseBuilder builder) {
        try {
            Path file = Files.createTempFile("builder", ".xml");
            try {
                return CaseReader.read(Files.writeString(file, builder.text()), Overrides.NONE, diagnostics);
            } finally {
                Files.delete(file);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
