package spall.grammar.read;

import java.util.List;
import java.util.Optional;
import spall.diagnostics.Diagnostics;
import spall.grammar.model.Body;
import spall.grammar.model.StaticCard;
import spall.grammar.model.ToolCard;
import spall.grammar.model.ToolMotion;

/** Reads {@code <static>}, and deals with the cards that mean nothing without inertia. */
final class StaticReader {
    private static final Range TOLERANCE = new Range(1e-8, 0.1, "from 1e-8 to 0.1");
    private static final String REASON = "in a <static> run";

    private StaticReader() {}

    static Optional<StaticCard> read(
            Card structures, List<Body> bodies, List<ToolCard> tools, Diagnostics diagnostics) {
        Card card = structures.child("static");
        if (!card.isPresent()) {
            return Optional.empty();
        }
        structures.child("timestep").idle(REASON);
        for (Card owner : structures.children()) {
            owner.children().stream()
                    .filter(child ->
                            child.key().equals("artvisc") || child.key().equals("restcoef"))
                    .forEach(child -> child.idle(REASON));
        }
        bodies.stream()
                .flatMap(body -> body.velocities().stream())
                .filter(velocity -> velocity.end() <= velocity.start())
                .forEach(
                        velocity -> diagnostics.error(
                                velocity.position(),
                                "this <bcvel> gives an initial velocity, which a <static> run cannot have, as it has no inertia; remove one of the two"));
        tools.stream()
                .filter(tool -> tool.motion() instanceof ToolMotion.Flight)
                .forEach(
                        tool -> diagnostics.error(
                                tool.position(),
                                tool.name()
                                        + " flies freely, which it cannot in a <static> run; drive it with <travel> in place of its <mass>"));
        return Optional.of(
                new StaticCard(card.position(), card.attribute("tolerance").number(TOLERANCE, 1e-3)));
    }
}
