package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.Diagnostics;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Symmetry;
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
import spall.systems.tools.DrivenTool;
import spall.systems.tools.RigidBody;
import spall.systems.tools.ToolPath;
import spall.systems.tools.ToolSettings;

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
        List<Set<Symmetry.Mirror>> mirrors =
                bodies.stream().map(body -> mirrors(input, body, bodies)).toList();
        Stream<RigidBody> planes = mirrors.stream()
                .flatMap(Set::stream)
                .distinct()
                .sorted(Comparator.comparingInt(Symmetry.Mirror::axis))
                .map(plane -> new DrivenTool(ToolSettings.of(plane), new ToolPath.Still(), clock));
        List<RigidBody> obstacles = Stream.concat(tools.stream(), planes).toList();
        if (!obstacles.isEmpty()
                || input.partOf(bodies.getFirst().mk()).size() < bodies.size()
                || bodies.stream().anyMatch(body -> body.card().selfContact())) {
            physics.add(new Contact(new ContactModel(
                    IntStream.range(0, bodies.size())
                            .mapToObj(b -> of(input, bodies.get(b), mirrors.get(b), reference, drawing))
                            .toList(),
                    obstacles,
                    input.reductions().symmetry(),
                    input.rules().contcoeff(input, reference),
                    clock)));
        }
        return physics;
    }

    /** A part that reaches a plane is one piece with its image, so to meet that is to touch itself. A ring always is. */
    private static Set<Symmetry.Mirror> mirrors(Case input, AssembledBody body, List<AssembledBody> bodies) {
        Symmetry symmetry = input.reductions().symmetry();
        Set<Integer> part = input.partOf(body.mk());
        return symmetry.bounds().stream()
                .filter(plane -> body.card().selfContact()
                        || (symmetry.planes().contains(plane)
                                && bodies.stream()
                                        .filter(other -> part.contains(other.mk()))
                                        .noneMatch(other ->
                                                other.shape().orElseThrow().reaches(plane))))
                .collect(Collectors.toSet());
    }

    /** A body of whole cells touches with the solid that was drawn, whose samples go to its nearest particles. */
    private static ContactBody of(
            Case input, AssembledBody body, Set<Symmetry.Mirror> mirrors, boolean reference, Drawing drawing) {
        Body card = body.card();
        Optional<TrueShape> shape = body.shape().or(() -> Markers.drawnSolid(card, drawing, card.notches()));
        return new ContactBody(
                body.solid(),
                input.rules().restcoef(card, reference),
                card.kfric(),
                card.selfContact(),
                input.partOf(body.mk()).first(),
                mirrors,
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
