package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import spall.diagnostics.Position;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.engine.layout.Shared;
import spall.engine.ranks.Collectives;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Where, when and with which values a velocity or a force is prescribed on a body.
 *
 * @param components along x, y and z
 * @param end of its window of time, which may be infinite
 * @param selection positive for the particles that its marker selects, if it has one
 */
public record Boundary(
        Solid body, String name, Position position,
        List<Optional<Prescription.Rule>> components,
        double start,
        double end,
        Optional<Shared> selection) {
    /** What it prescribes along an axis at a time. */
    Prescription along(int axis, Entity particle, Scalar t, Clock clock) {
        Condition open = isOpen(t);
Condition active = selection
                .map(table -> particle.shared(table, 0).greaterThan(0).and(open))
                .orElse(open);
        return components
                .get(axis)
                .filter(_ -> body.section().spans(axis))
                .map(rule -> rule.at()
                        .apply(Prescription.Variables.of(body, particle, t, clock.dt().symbol())).only(active)).orElse(Prescription.NONE);
    }

    /** Whether a time is in its window. */
    public Condition isOpen(Scalar t) {
        Condition begun = start <= 0 ? Condition.of(true) : t.atLeast(start);
        return Double.isInfinite(end) ? begun : begun.and(t.atMost(end));
    }

    /**
     * How much a particle counts in the mean travel. Those to which it applies now count in full, and those to
     * which it applied at first count so little that they matter only if there are no others.
     */
    Scalar weight(Entity particle, Clock clock) {
        Condition now = Condition.of(false);
        for (int axis = 0; axis < 3; axis++) {
            now = now.or(along(axis, particle, clock.forceTime().symbol(), clock).applies());
        }
        Scalar marked = selection.map(table -> particle.shared(table, 0).greaterThan(0).select(1e-30, 0)).orElse(Scalar.of(1e-30));
        return now.select(Scalar.of(1), applies(particle.position(), Vec3.ZERO, Scalar.of(start)).times(marked));
    }

    /** Whether it prescribes something along an axis at a time, by slot, for particles that are where they started. */
    public LongPredicate prescribes(int axis, double t) {
        LongToDoubleFunction applies = body.tabulate(X -> components.get(axis)
                .map(rule -> rule.at().apply(new Prescription.Variables(X, Vec3.ZERO, Vec3.ZERO, Scalar.of(t), Scalar.of(0), body.dx())).applies())
                .orElse(Condition.of(false)).and(isOpen(Scalar.of(t))).select(1, 0));
        return slot -> applies.applyAsDouble(slot) > 0 && isMarked(slot);
    }

    private boolean isMarked(long slot) {
        return selection.isEmpty() || selection.get().get(slot, 0, body.bonds().layout().lanes()) > 0;
    }

    /** This rank's particles to which it gives a value when its window opens, if they are then where they started. */
    public LongStream slots() {
        LongToDoubleFunction applies = body.tabulate(X -> applies(X, Vec3.ZERO, Scalar.of(start)));
        return body.bonds().layout().ownedSlots().filter(slot -> applies.applyAsDouble(slot) > 0 && isMarked(slot));
    }

    /** Whether its expressions skip for every particle, however they move and whatever the time. Every rank must ask. */
    public boolean neverApplies() {
        List<Scalar> unknown = Variable.fresh("unknown", 4);
        Node formula = Node.of(applies(Source.POSITION, Vec3.of(unknown::get), unknown.get(3)));
        if (!Graphs.dependents(List.of(formula), unknown::contains).isEmpty()) {
            return false;
        }
        LongToDoubleFunction applies = body.tabulate(_ -> formula);
        boolean some = body.bonds().layout().ownedSlots().anyMatch(slot -> applies.applyAsDouble(slot) > 0);
        return Collectives.max(body.ranks(), some ? 1 : 0) == 0;
    }

    private Scalar applies(Vec3 X, Vec3 u, Scalar t) {
        Prescription.Variables variables = new Prescription.Variables(X, Vec3.ZERO, u, t, t, body.dx());
        return components.stream()
                .flatMap(Optional::stream)
                .map(rule -> rule.at().apply(variables).applies())
                .reduce(Condition.of(false), Condition::or)
                .select(1, 0);
    }
}
