package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Column;
import spall.engine.ecs.World;
import spall.engine.ranks.Ranks;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Rows;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.contact.Contact;
import spall.systems.integrators.Dynamics;
import spall.systems.integrators.Stepper;
import spall.systems.integrators.TimeStep;
import spall.systems.materials.Constitutive;
import spall.systems.materials.MaterialCatalog;
import spall.systems.solid.Clock;

/** A case made ready to solve: its particles, bonds and systems. No column has memory until a pipeline is compiled. */
public record Model(
        Case input,
        Settings settings,
        Drawing drawing,
        World world,
        List<AssembledBody> members,
        TimeStep timeStep,
        Stepper stepper)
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
        Drawing drawing = Drawing.of(input.geometry(), diagnostics);
        MaterialCatalog catalog = MaterialCatalog.discover(settings.pluginFolders());
        boolean referencePlane = drawing.dim() == 2 && !settings.formulation().isExact();
        List<Body> cards = input.bodies();
        Errors errors = new Errors();
        List<Constitutive> materials =
                errors.each(cards, card -> catalog.bind(card.material(), card.density(), referencePlane, diagnostics));
        List<Rows> rows = errors.each(cards, card -> drawing.rows(card.mk(), card.mapfac(), card.position()));
        errors.throwIfAny();
        drawing.inspect(
                cards.stream()
                        .map(card -> new Drawing.Use(card.mk(), card.mapfac(), card.position()))
                        .toList(),
                diagnostics);
        Resources.requireMemory(
                rows.stream().mapToLong(Rows::particles).sum() * LEAST_BYTES * drawing.dim() / ranks.size(), ranks);

        World world = new World(ranks);
        Clock clock = new Clock();
        BodyAssembler assembler = new BodyAssembler(input, settings, drawing, world, clock, lanes, diagnostics);
        List<AssembledBody> members = errors.each(
                IntStream.range(0, cards.size()).boxed().toList(),
                b -> assembler.assemble(cards.get(b), materials.get(b), rows.get(b)));
        errors.attempt(diagnostics::throwIfErrors);
        errors.throwIfAny();

        List<Dynamics> bodies = members.stream().map(AssembledBody::dynamics).toList();
        Optional<Contact> contact = bodies.size() == 1
                ? Optional.empty()
                : Optional.of(
                        new Contact(members.stream().map(AssembledBody::solid).toList(), input.contcoeff(), clock));
        OptionalDouble cfl = settings.autoCfl()
                ? OptionalDouble.empty()
                : OptionalDouble.of(input.constants().cfl());
        TimeStep timeStep =
                new TimeStep(new TimeStep.Policy(cfl, input.timestep()), settings.formulation(), bodies, contact);
        if (input.timestep().orElse(0) > timeStep.stableAtRest()) {
            diagnostics.warning(
                    input.timestepPosition(),
                    String.format(
                            Locale.ROOT,
                            "the timestep %.3g s is above the stable limit of %.3g s; lower it, or remove it to let the step adapt",
                            input.timestep().getAsDouble(),
                            timeStep.stableAtRest()));
        }
        Stepper stepper = new Stepper(input.integrator(), settings.formulation(), bodies, contact, timeStep, clock);
        return new Model(input, settings, drawing, world, members, timeStep, stepper);
    }

    public long particles() {
        return members.stream().mapToLong(AssembledBody::particles).sum();
    }

    /** The schedule that measures everything for the tables, and for the frames if asked. */
    public Schedule observation(boolean frames) {
        Schedule schedule = stepper.observation("output");
        for (AssembledBody member : members) {
            member.energies().schedule(schedule);
            member.planes().schedule(schedule);
            if (frames) {
                member.snapshot().schedule(schedule);
            }
        }
        return schedule;
    }

    /** The bytes of this rank's columns that some schedules need. */
    public static long bytes(Schedule... schedules) {
        return Stream.of(schedules)
                .flatMap(schedule -> schedule.columns().stream())
                .distinct()
                .mapToLong(Column::bytes)
                .sum();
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
