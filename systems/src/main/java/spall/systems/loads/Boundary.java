package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import spall.diagnostics.Position;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Where, when and with which values a velocity or a force is prescribed on a body.
 *
 * @param components along x, y and z
 * @param selection positive for the particles that its marker selects, if it has one
 * @param replacements conditions that take its place on all the particles that their markers select
 */
public record Boundary(
        Solid body,
        String name,
        Position position,
        List<Optional<Prescription.Rule>> components,
        Window window,
        Optional<Shared> selection,
        List<Boundary> replacements) {
    public Boundary replacedBy(List<Boundary> others) {
        return new Boundary(body, name, position, components, window, selection, others);
    }

    /** What it prescribes along an axis at a time. */
    Prescription along(int axis, Entity particle, Scalar t, Clock clock) {
        return asWritten(axis, particle, t, clock).only(selects(particle).and(window.isOpen(t)));
    }

    /** What its formula for an axis gives, whatever its marker and its window. */
    Prescription asWritten(int axis, Entity particle, Scalar t, Clock clock) {
        return components
                .get(axis)
                .filter(_ -> body.section().spans(axis))
                .map(rule -> rule.at()
                        .apply(Prescription.Variables.of(
                                body, particle, t, clock.dt().symbol())))
                .orElse(Prescription.NONE);
    }

    /** Whether its marker selects a particle, which is always so if it has none. */
    public Condition marks(Entity particle) {
        return selection.map(table -> particle.shared(table, 0).greaterThan(0)).orElse(Condition.of(true));
    }

    private Condition selects(Entity particle) {
        return replacements.stream().map(other -> other.marks(particle).not()).reduce(marks(particle), Condition::and);
    }

    /**
     * How much a particle counts in the mean travel. Those to which it applies now count in full, and those to
     * which it applied at first count so little that they matter only if there are no others.
     */
    Scalar weight(Entity particle, Clock clock) {
        Condition now = Condition.of(false);
        for (int axis = 0; axis < 3; axis++) {
            now = now.or(
                    along(axis, particle, clock.forceTime().symbol(), clock).applies());
        }
        return now.select(
                Scalar.of(1),
                appliesAtFirst(particle.position()).times(selects(particle).select(1e-30, 0)));
    }

    /** Whether it prescribes something along an axis at a time, by slot, for particles that are where they started. */
    public LongPredicate prescribes(int axis, double t) {
        LongToDoubleFunction applies = body.tabulate(X -> components
                .get(axis)
                .map(rule -> rule.at()
                        .apply(new Prescription.Variables(
                                X, Vec3.ZERO, Vec3.ZERO, Scalar.of(t), Scalar.of(0), body.dx()))
                        .applies())
                .orElse(Condition.of(false))
                .and(window.isOpen(Scalar.of(t)))
                .select(1, 0));
        return slot -> applies.applyAsDouble(slot) > 0 && selects(slot);
    }

    /** This rank's particles to which it gives a value when its window opens, if they are then where they started. */
    public LongStream slots() {
        LongToDoubleFunction applies = body.tabulate(this::appliesAtFirst);
        return body.bonds().layout().ownedSlots().filter(slot -> applies.applyAsDouble(slot) > 0 && selects(slot));
    }

    private boolean marks(long slot) {
        return selection.isEmpty()
                || selection.get().get(slot, 0, body.bonds().layout().lanes()) > 0;
    }

    private boolean selects(long slot) {
        return marks(slot) && replacements.stream().noneMatch(other -> other.marks(slot));
    }

    private Scalar appliesAtFirst(Vec3 X) {
        Scalar t = Scalar.of(window.start());
        Prescription.Variables variables = new Prescription.Variables(X, Vec3.ZERO, Vec3.ZERO, t, t, body.dx());
        return components.stream()
                .flatMap(Optional::stream)
                .map(rule -> rule.at().apply(variables).applies())
                .reduce(Condition.of(false), Condition::or)
                .select(1, 0);
    }
}
