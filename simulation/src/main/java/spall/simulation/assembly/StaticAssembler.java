package spall.simulation.assembly;

import java.util.List;
import java.util.stream.Stream;
import spall.diagnostics.Diagnostics;
import spall.engine.ecs.Real;
import spall.grammar.model.Case;
import spall.grammar.model.StaticCard;
import spall.systems.forces.Formulation;
import spall.systems.integrators.Stepper;
import spall.systems.physics.CombinedPhysics;
import spall.systems.statics.Increments;
import spall.systems.statics.StaticSolver;

/** Makes the static solver of a case that asks for one. */
final class StaticAssembler {
    private StaticAssembler() {}

    /** Refuses the settings under which equilibrium cannot be found. */
    static void review(StaticCard card, Settings settings, Diagnostics diagnostics) {
        if (settings.formulation() != Formulation.FITTED) {
            diagnostics.error(card.position(), ReductionReview.needsFitted("<static>", settings.formulation()));
        }
        if (settings.precision() == Real.SINGLE) {
            diagnostics.error(
                    card.position(),
                    "<static> does not work in single precision, whose round-off is above the residual that it needs; run with --precision double");
        }
    }

    static StaticSolver of(
            Case input, StaticCard card, List<AssembledBody> bodies, Stepper stepper, CombinedPhysics physics) {
        List<Double> breaks = bodies.stream()
                .flatMap(body -> body.boundaries().values().stream())
                .flatMap(boundary ->
                        Stream.of(boundary.window().start(), boundary.window().end()))
                .sorted()
                .toList();
        boolean history = !physics.savedLists.isEmpty()
                || bodies.stream()
                        .map(AssembledBody::solid)
                        .anyMatch(solid -> solid.cracks().isPresent()
                                || !solid.material().state().isEmpty());
        double size = bodies.stream().mapToDouble(body -> body.size().norm()).sum();
        return new StaticSolver(
                stepper,
                physics,
                new Increments.Course(input.timeMax(), input.timeOut(), breaks, history),
                card.tolerance(),
                size);
    }
}
