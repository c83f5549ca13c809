package spall.simulation.assembly;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Entity;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.SurfaceCard;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.loads.Boundary;
import spall.systems.loads.ConditionWatch;
import spall.systems.loads.MirroredValue;
import spall.systems.loads.Prescription;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.surface.SurfacePatch;

/**
 * Warns of a body's conditions that break a symmetry plane that it reaches. In a section of revolution x is the radius,
 * so there only a radial value on the axis itself can.
 */
record SymmetryReview(Solid solid, TrueShape shape, Diagnostics diagnostics) {
    /** A condition on particles. Every rank must ask. */
    void of(String name, Boundary boundary, ConditionWatch watch, Clock clock) {
        for (Symmetry.Mirror plane : planes()) {
            MirroredValue mirror = new MirroredValue(plane);
            Function<Entity, Condition> differs = p -> {
                Prescription.Variables at = Prescription.Variables.of(
                        solid, p, clock.forceTime().symbol(), clock.dt().symbol());
                Condition compared = boundary.selection().isPresent() || isAxis(plane)
                        ? boundary.marks(p).and(isNear(plane, at.X()))
                        : Condition.of(true);
                return compared.and(differs(mirror, boundary.components(), false, at));
            };
            if (watch.isKnown(boundary.window(), differs)) {
                diagnostics.warning(boundary.position(), warning(mirror, name));
            }
        }
    }

    /** A condition on the surface, at some times. */
    void of(SurfaceCard card, List<Optional<Prescription.Rule>> rules, BitSet selected, double[] times) {
        for (Symmetry.Mirror plane : planes()) {
            MirroredValue mirror = new MirroredValue(plane);
            IntToDoubleFunction broken = SurfacePatch.evaluate(
                    shape.samples(),
                    (X, N) -> Arrays.stream(times)
                            .mapToObj(t ->
                                    new Prescription.Variables(X, N, Vec3.ZERO, Scalar.of(t), Scalar.of(0), solid.dx()))
                            .map(at -> selectsImage(card, mirror, at)
                                    .and(differs(mirror, rules, card.kind() == SurfaceCard.Kind.PRESSURE, at)))
                            .reduce(Condition.of(false), Condition::or)
                            .select(1, 0));
            if (selected.stream().anyMatch(b -> broken.applyAsDouble(b) > 0)) {
                diagnostics.warning(card.position(), warning(mirror, card.name()));
            }
        }
    }

    /** Where a marker's image lies is not known, but what it selects beside the plane it selects beyond it too. */
    private Condition selectsImage(SurfaceCard card, MirroredValue mirror, Prescription.Variables at) {
        if (card.mkid().isPresent() || isAxis(mirror.plane())) {
            return isNear(mirror.plane(), at.X());
        }
        return card.where()
                .map(where -> ExpressionCompiler.compile(where)
                        .at()
                        .apply(mirror.image(at))
                        .value()
                        .abs()
                        .greaterThan(0))
                .orElse(Condition.of(true));
    }

    private Condition differs(
            MirroredValue mirror,
            List<Optional<Prescription.Rule>> rules,
            boolean isPressure,
            Prescription.Variables at) {
        return IntStream.range(0, rules.size())
                .filter(axis -> isAxis(mirror.plane())
                        ? axis == 0 && !isPressure
                        : isPressure || solid.section().spans(axis))
                .mapToObj(axis -> rules.get(axis).map(rule -> mirror.differs(rule, isPressure ? -1 : axis, at)))
                .flatMap(Optional::stream)
                .reduce(Condition.of(false), Condition::or);
    }

    private String warning(MirroredValue mirror, String name) {
        return isAxis(mirror.plane())
                ? name
                        + " points away from the axis or towards it on the axis itself, since x is the radius in an axisymmetric section; let its x fall to 0 there, or model the whole"
                : mirror.warning(name);
    }

    private Condition isNear(Symmetry.Mirror plane, Vec3 X) {
        return X.get(plane.axis()).lessThan(plane.level() + 1.4 * solid.dx());
    }

    private boolean isAxis(Symmetry.Mirror plane) {
        return !shape.symmetry().planes().contains(plane);
    }

    private List<Symmetry.Mirror> planes() {
        return shape.symmetry().bounds().stream().filter(shape::reaches).toList();
    }
}
