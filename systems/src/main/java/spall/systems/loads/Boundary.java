package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import spall.diagnostics.Position;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.ranks.Collectives;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * Where, when and with which values a velocity or a force is prescribed on a body.
 *
 * @param components along x, y and z
 * @param end of its window of time, which may be infinite
 * @param selection 1 for the particles that its marker selects, if it has one
 */
public record Boundary(
        Solid body,
        Position position,
        List<Optional<Prescription.Rule>> components,
        double start,
        double end,
        Optional<Shared> selection) {
    /** What it prescribes along an axis at a time. */
    Optional<Prescription> along(int axis, Entity particle, Scalar t, Scalar dt) {
        Condition begun = start <= 0 ? Condition.of(true) : t.atLeast(start);
        Condition open = Double.isInfinite(end) ? begun : begun.and(t.atMost(end));
        Condition active = selection
                .map(table -> particle.shared(table, 0).greaterThan(0).and(open))
                .orElse(open);
        return components
                .get(axis)
                .filter(_ -> body.section().spans(axis))
                .map(rule -> rule.at()
                        .apply(Prescription.Variables.of(body, particle, t, dt))
                        .only(active));
    }

    /** This rank's particles to which it gives a value when its window opens, if they are then where they started. */
    public LongStream slots() {
        LongToDoubleFunction applies = body.tabulate(X -> applies(X, Vec3.ZERO, Scalar.of(start)));
        Layout layout = body.bonds().layout();
        return layout.ownedSlots()
                .filter(slot -> applies.applyAsDouble(slot) > 0)
                .filter(slot -> selection.isEmpty() || selection.get().get(slot, 0, layout.lanes()) > 0);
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
        Prescription.Variables variables = new Prescription.Variables(X, u, t, t, body.dx());
        return components.stream()
                .flatMap(Optional::stream)
                .map(rule -> rule.at().apply(variables).applies())
                .reduce(Condition.of(false), Condition::or)
                .select(1, 0);
    }
}
