package spall.grammar.read;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spall.grammar.model.FormulationRules;
import spall.grammar.model.FormulationRules.Warning;
import spall.grammar.model.TieCard;

/** Finds the cards whose effect depends on the formulation, or on whether anything in the case can touch. */
final class RulesReader {
    /** Cards that give even a single body something to touch. */
    private static final List<String> OBSTACLES = FluidSettings.words("wall rigid selfcontact failure");

    private static final String PEER = "SoliDualSPHysics and --formulation reference";

    private RulesReader() {}

    /** Only a file that was written for SoliDualSPHysics is told where that would give other numbers. */
    static FormulationRules read(Card structures, List<TieCard> ties, boolean mirrored, boolean forPeer) {
        List<Card> bodies = structures.all("deformstrucbody");
        int joined =
                ties.isEmpty() ? 1 : TieCard.partOf(ties, ties.getFirst().mk1()).size();
        boolean slides = bodies.size() > joined
                || hasObstacle(structures)
                || bodies.stream().anyMatch(RulesReader::hasObstacle);
        boolean contact = slides || mirrored;
        String untouched = ties.isEmpty()
                ? "as the one body has nothing to touch"
                : "as the tied bodies are one part, which has nothing to touch";
        List<Warning> warnings = new ArrayList<>();
        Set<Integer> defaultRestitution = new HashSet<>();
        for (Card body : bodies) {
            Card hourglass = body.child("hourglass");
            if (body.value("hourglass").number(Range.NOT_NEGATIVE, 0) > 0) {
                warnings.add(new Warning(
                        true, hourglass.position(), "<hourglass> has no effect under the reference formulation"));
            }
            if (!slides) {
                body.child("kfric")
                        .idle(
                                mirrored
                                        ? "as there is nothing to touch but a mirror image, which does not slide"
                                        : untouched);
            }
            if (!contact) {
                body.child("restcoef").idle(untouched);
            } else if (!body.child("restcoef").isPresent()) {
                defaultRestitution.add(body.attribute("mkbound", "mkbound").integer(0, GeometryReader.MAX_MK));
                if (forPeer && slides) {
                    warnings.add(new Warning(
                            false,
                            body.position(),
                            "this body has no <restcoef>, so it is 1, where " + PEER + " take 0.5; state it"));
                }
            }
        }
        Field contcoeff = structures.value("contcoeff");
        if (!contact) {
            structures.child("contcoeff").idle(untouched);
        } else if (contcoeff.number(Range.POSITIVE, 1) < FormulationRules.REFERENCE_LEAST_CONTCOEFF) {
            warnings.add(new Warning(
                    true, contcoeff.position(), "contcoeff is raised to 1 under the reference formulation"));
            if (forPeer) {
                warnings.add(new Warning(
                        false, contcoeff.position(), "contcoeff is used as given, where " + PEER + " raise it to 1"));
            }
        }
        return new FormulationRules(defaultRestitution, warnings);
    }

    private static boolean hasObstacle(Card parent) {
        return parent.children().stream().anyMatch(card -> OBSTACLES.contains(card.key()));
    }
}
