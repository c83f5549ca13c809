package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import spall.diagnostics.Diagnostics;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.systems.contact.Contact;
import spall.systems.contact.ContactBody;
import spall.systems.contact.ContactModel;
import spall.systems.contact.SelfOverlap;
import spall.systems.forces.ElasticForce;
import spall.systems.physics.Physics;
import spall.systems.solid.Clock;
import spall.systems.tools.RigidBody;

/** Makes the physics of all that touches. */
final class ContactAssembler {
    private ContactAssembler() {}

    /** The walls and tools, a watch on each body that cannot touch itself, and then contact if anything can touch. */
    static List<Physics> of(
            Case input,
            boolean reference,
            Drawing drawing,
            List<AssembledBody> bodies,
            Clock clock,
            Diagnostics diagnostics) {
        double finest =
                bodies.stream().mapToDouble(body -> body.solid().dx()).min().orElseThrow();
        List<RigidBody> tools = ToolAssembler.of(input, drawing, finest, clock, diagnostics);
        List<Physics> physics = new ArrayList<>(tools);
        bodies.stream()
                .filter(body -> !body.card().selfContact())
                .forEach(body -> physics.add(new SelfOverlap(body.solid(), clock)));
        if (bodies.size() + tools.size() > 1 || bodies.getFirst().card().selfContact()) {
            physics.add(new Contact(new ContactModel(
                    bodies.stream()
                            .map(body -> of(body, input.rules().restcoef(body.card(), reference), drawing))
                            .toList(),
                    tools,
                    input.rules().contcoeff(input, reference),
                    clock)));
        }
        return physics;
    }

    /** A body of whole cells touches with the solid that was drawn, whose samples go to its nearest particles. */
    private static ContactBody of(AssembledBody body, double restitution, Drawing drawing) {
        Body card = body.card();
        Optional<TrueShape> shape = body.shape().or(() -> Markers.drawnSolid(card, drawing, card.notches()));
        return new ContactBody(
                body.solid(),
                restitution,
                card.kfric(),
                card.selfContact(),
                shape.map(TrueShape::samples),
                body.shape().isPresent() || shape.isEmpty()
                        ? UnaryOperator.identity()
                        : Markers.bearers(shape.get(), body.solid()),
                body.physics().stream()
                        .filter(ElasticForce.class::isInstance)
                        .map(ElasticForce.class::cast)
                        .findFirst());
    }
}
