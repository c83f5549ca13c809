package spall.simulation.assembly;

import java.util.Locale;
import java.util.Set;
import java.util.function.BiConsumer;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.MaterialCard;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.materials.Constitutive;
import spall.systems.solid.Solid;

/** Warns of what is allowed in a body, but hardly meant. */
final class BodyReview {
    private BodyReview() {}

    /** Refuses an equation of state, a failure model or mass scaling beside what it cannot work with. */
    static void combinations(Body card, Case input, Formulation formulation, Diagnostics diagnostics) {
        BiConsumer<String, Position> requireFitted = (tag, position) -> {
            if (formulation != Formulation.FITTED) {
                diagnostics.error(position, ReductionReview.needsFitted(tag, formulation));
            }
        };
        BiConsumer<String, MaterialCard> review = (tag, own) -> {
            requireFitted.accept(tag, own.position());
            if (card.fracture().isPresent()) {
                diagnostics.error(
                        own.position(), tag + " does not work beside the phase field of <fracture>; keep one of them");
            }
        };
        card.massScaling().ifPresent(given -> {
            requireFitted.accept("<massscaling>", given.position());
            if (input.statics().isPresent()) {
                diagnostics.error(
                        given.position(), "<massscaling> does not work with <static>, which has no inertia; remove it");
            }
        });
        card.eos().ifPresent(eos -> review.accept("<eos>", eos));
        for (MaterialCard failure : card.failures()) {
            review.accept("<failure>", failure);
            if (input.statics().isPresent()) {
                diagnostics.error(
                        failure.position(),
                        "<failure> does not work with <static>, since what breaks off has no equilibrium; remove one of them");
            }
        }
    }

    /** The numbered notches cut no bond, but lie in a seam or a symmetry plane. */
    static void of(AssembledBody body, Set<Integer> flushNotches, Diagnostics diagnostics) {
        Solid solid = body.solid();
        Body card = body.card();
        for (int k = 0; k < card.notches().size(); k++) {
            if (!solid.bonds().notchesCut().get(k) && !flushNotches.contains(k)) {
                diagnostics.warning(
                        card.notches().get(k).position(),
                        "notch " + (k + 1) + " cuts no bond; check its corners against the body");
            }
        }
        for (int k = 0; k < card.planes().size(); k++) {
            if (body.planes().all().get(k).isEmpty()) {
                diagnostics.warning(
                        card.planes().get(k).position(),
                        "measureplane " + (k + 1)
                                + " selects no particle; put it within one spacing of the body, and make it wider than one");
            }
        }
        card.fracture().ifPresent(fracture -> {
            if (solid.cracks().isEmpty()) {
                diagnostics.warning(
                        fracture.position(),
                        "fracture is switched off, since the material "
                                + solid.material().name() + " has no tensile split");
            } else if (fracture.lengthScale() < solid.dx() * (1 - 1e-9)) {
                diagnostics.warning(
                        fracture.position(),
                        String.format(
                                Locale.ROOT,
                                "pflenscale %.3g is below the particle spacing %.3g, so cracks will take too much energy; raise it, or refine the body",
                                fracture.lengthScale(),
                                solid.dx()));
            }
            if (solid.cracks().isPresent() && cracksInCompression(solid.material())) {
                diagnostics.warning(
                        fracture.position(),
                        "the material " + solid.material().name()
                                + " counts a change of shape as tension, so it is damaged in pure compression too; use constitmodel 1 if only tension should crack it");
            }
        });
    }

    /** Whether a squeeze that stretches nothing puts a fair share of the energy into the tensile part. */
    private static boolean cracksInCompression(Constitutive material) {
        Mat3 F = Mat3.diagonal(Vec3.of(0.999, 1, 1));
        Constitutive.Response response =
                material.respond(new Constitutive.Input(F, material.initialState(), Scalar.of(0)));
        return material.tension(F, response.state()).energy().constant().orElse(0) > 1e-8 * material.shearModulus();
    }
}
