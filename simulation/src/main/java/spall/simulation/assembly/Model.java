package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.World;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.Drawing;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.MaterialCard;
import spall.simulation.results.EnergyBooks;
import spall.simulation.results.MeshSnapshot;
import spall.simulation.results.Snapshot;
import spall.simulation.results.SurfaceSnapshot;
import spall.systems.failure.Fragments;
import spall.systems.forces.Formulation;
import spall.systems.integrators.Stepper;
import spall.systems.integrators.TimeStep;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialCatalog;
import spall.systems.materials.MaterialCurve;
import spall.systems.materials.MaterialSettings;
import spall.systems.physics.CombinedPhysics;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Solid;
import spall.systems.statics.StaticSolver;
import spall.systems.ties.SeamGaps;

/** A case made ready to solve: its particles, bonds and systems. No column has memory until a pipeline is compiled. */
public record Model(
        Case input,
        Settings settings,
        Drawing drawing,
        World world,
        List<AssembledBody> bodies,
        List<Snapshot> snapshots,
        List<MeshSnapshot> meshes,
        EnergyBooks books,
        Stepper stepper,
        Optional<StaticSolver> statics)
        implements AutoCloseable {
    /** No body takes fewer bytes for each particle and dimension. */
    private static final int LEAST_BYTES = 40;

    /**
     * Assembles a case. Every rank must call it.
     *
     * @param lanes the slots in a block, as the back end wants them
     * @throws BadInputException with every error found; warnings are left in {@code diagnostics}
     */
    public static Model assemble(Case input, Settings settings, int lanes, Ranks ranks, Diagnostics diagnostics) {
        ReductionReview.formulation(input, settings.formulation(), diagnostics);
        ReductionReview.gravity(input, diagnostics);
        input.bodies().forEach(card -> BodyReview.combinations(card, input, settings.formulation(), diagnostics));
        input.statics().ifPresent(card -> StaticAssembler.review(card, settings, diagnostics));
        diagnostics.throwIfErrors();
        Drawing drawing =
                Drawing.of(input.geometry(), input.toolMks(), input.reductions().symmetry(), diagnostics);
        MaterialCatalog catalog = MaterialCatalog.discover(settings.pluginFolders());
        boolean referencePlane = drawing.dim() == 2 && !settings.formulation().isExact();
        boolean reference = settings.formulation() == Formulation.REFERENCE;
        input.rules().warn(reference, diagnostics);
        if (settings.autoCfl() && input.timestep().isPresent()) {
            diagnostics.warning(input.timestepPosition(), Case.IDLE_CFL);
        }
        List<Body> cards = input.bodies();
        Errors errors = new Errors();
        List<Constitutive> materials = errors.each(
                cards,
                card -> catalog.bind(
                        settings(card.material()),
                        card.eos().map(Model::settings),
                        card.failures().stream().map(Model::settings).toList(),
                        card.density(),
                        referencePlane,
                        diagnostics));
        List<Drawing.Use> uses = cards.stream()
                .map(card -> new Drawing.Use(card.mk(), card.mapfac(), card.position()))
                .toList();
        long particles = errors.each(uses, drawing::estimate).stream()
                .mapToLong(Long::longValue)
                .sum();
        errors.throwIfAny();
        Resources.requireMemory(particles * LEAST_BYTES * drawing.dim() / ranks.size(), ranks);
        List<BodyShape> shapes =
                errors.each(cards, card -> BodyShape.of(card, input, drawing, settings.formulation(), diagnostics));
        errors.throwIfAny();
        if (settings.formulation() == Formulation.FITTED) {
            drawing.inspectSolids(uses, input::partOf, diagnostics);
        } else {
            drawing.inspect(uses, diagnostics);
        }

        World world = new World(ranks);

        BodyBuilder builder = new BodyBuilder(input, settings, world, lanes, diagnostics);
        List<BodyBuilder.Draft> drafts = errors.each(
                IntStream.range(0, cards.size()).boxed().toList(),
                b -> builder.draft(cards.get(b), materials.get(b), shapes.get(b)));
        errors.throwIfAny();
        drafts.forEach(draft -> ReductionReview.material(input, draft.card(), draft.material(), diagnostics));
        TieAssembler ties = new TieAssembler(input.ties(), drafts, diagnostics);
        List<BodyBuilder.Built> built = errors.each(drafts, draft -> builder.build(draft, ties.parts(draft)));
        errors.throwIfAny();
        Map<Integer, SeamGaps> seams = ties.gaps(built);
        BodyAssembler assembler = new BodyAssembler(input, settings, drawing, diagnostics);
        List<AssembledBody> bodies = errors.each(
                built,
                body -> assembler.assemble(
                        body, Optional.ofNullable(seams.get(body.card().mk()))));
        errors.attempt(diagnostics::throwIfErrors);
        errors.throwIfAny();

        List<Physics> parts = new ArrayList<>(
                bodies.stream().flatMap(body -> body.physics().stream()).toList());
        parts.addAll(ContactAssembler.of(input, reference, drawing, bodies, assembler.clock, diagnostics));
        List<Solid> solids = bodies.stream().map(AssembledBody::solid).toList();
        if (solids.stream().anyMatch(Solid::canBreak)) {
            parts.add(new Fragments(solids));
        }
        CombinedPhysics physics = new CombinedPhysics(parts);
        boolean auto = settings.autoCfl()
                || input.statics().isPresent()
                || (settings.formulation() == Formulation.FITTED
                        && !input.constants().cflGiven());
        OptionalDouble cfl = auto
                ? OptionalDouble.empty()
                : OptionalDouble.of(input.constants().cfl());
        Stepper stepper = new Stepper(
                input.statics().isPresent()
                        ? Stepper.Method.VERLET
                        : Stepper.Method.valueOf(input.integrator().name()),
                new TimeStep.Policy(
                        cfl,
                        input.timestep(),
                        settings.formulation().isExact(),
                        settings.formulation() != Formulation.FITTED),
                solids,
                physics,
                assembler.clock);
        TimeStep timeStep = stepper.timeStep();
        if (input.timestep().orElse(0) > timeStep.stableAtRest()) {
            diagnostics.warning(
                    input.timestepPosition(),
                    String.format(
                            Locale.ROOT,
                            "the timestep %.3g s is above the stable limit of %.3g s; lower it, or remove it to let the step adapt",
                            input.timestep().getAsDouble(),
                            timeStep.stableAtRest()));
        }
        List<Snapshot> snapshots =
                solids.stream().map(solid -> new Snapshot(solid, physics)).toList();
        Stream<SurfaceSnapshot> surfaces = bodies.stream()
                .flatMap(body -> body.shape().map(shape -> new SurfaceSnapshot(body.solid(), shape, physics)).stream());
        List<MeshSnapshot> meshes = MeshSnapshot.all(surfaces, physics);
        return new Model(
                input,
                settings,
                drawing,
                world,
                bodies,
                snapshots,
                meshes,
                new EnergyBooks(solids, physics),
                stepper,
                input.statics().map(card -> StaticAssembler.of(input, card, bodies, stepper, physics)));
    }

    private static MaterialSettings settings(MaterialCard card) {
        return new MaterialSettings(
                card.position(),
                card.name(),
                card.parameters(),
                card.cards(),
                card.curve().map(table -> new MaterialCurve(card.position(), table.x(), table.y())));
    }

    /** Says which of the case's cards the formulation has no use for, if any. */
    public Optional<String> note() {
        List<String> names = input.kernelCards().stream()
                .map(Case.KernelCard::name)
                .distinct()
                .toList();
        return settings.formulation() != Formulation.FITTED || names.isEmpty()
                ? Optional.empty()
                : Optional.of(input.kernelCards().getFirst().position() + ": note: " + String.join(", ", names)
                        + (names.size() == 1 ? " has" : " have")
                        + " no effect under the fitted formulation, which has its own kernel");
    }

    public CombinedPhysics physics() {
        return books.physics();
    }

    public TimeStep timeStep() {
        return stepper.timeStep();
    }

    /** The columns of every table, by file. */
    public Map<String, List<TableColumns>> tables() {
        return Stream.concat(books.tables().stream(), physics().tables.stream())
                .collect(Collectors.groupingBy(TableColumns::file, LinkedHashMap::new, Collectors.toList()));
    }

    public long particles() {
        return bodies.stream().mapToLong(AssembledBody::particles).sum();
    }

    /** The schedule that sets the state at time 0. */
    public Schedule start() {
        return statics.map(solver -> solver.start(stepper.start())).orElseGet(stepper::start);
    }

    /** The schedule of a step, or of a static solver's iteration. */
    public Schedule step() {
        return statics.map(StaticSolver::iteration).orElseGet(stepper::step);
    }

    /** The numbers that a checkpoint must keep besides the columns. */
    public List<Uniform> carried() {
        return Stream.concat(stepper.carried().stream(), statics.stream().flatMap(solver -> solver.carried().stream()))
                .toList();
    }

    /** The schedule that measures everything for the tables, and for the frames if asked. */
    public Schedule observation(boolean frames) {
        Schedule schedule = physics().schedule(stepper.observation("output"), StepStage.OUTPUT);
        books.schedule(schedule);
        if (frames) {
            snapshots.forEach(snapshot -> snapshot.schedule(schedule));
            meshes.forEach(mesh -> mesh.schedule(schedule));
        }
        return schedule;
    }

    @Override
    public void close() {
        world.close();
    }

    /** Goes on after bad input in one body, so that the user hears of all of it at once. */
    private static final class Errors {
        private final Set<String> messages = new LinkedHashSet<>();

        <T, R> List<R> each(List<T> items, Function<T, R> function) {
            List<R> results = new ArrayList<>();
            items.forEach(item -> attempt(() -> results.add(function.apply(item))));
            return results;
        }

        void attempt(Runnable action) {
            try {
                action.run();
            } catch (BadInputException e) {
                messages.addAll(e.messages());
            }
        }

        void throwIfAny() {
            if (!messages.isEmpty()) {
                throw new BadInputException(List.copyOf(messages));
            }
        }
    }
}
