package spall.simulation.assembly;

import java.util.List;
import java.util.Locale;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Pipeline;
import spall.engine.schedule.Schedule;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Body;
import spall.grammar.model.StaticCard;
import spall.grammar.model.SurfaceCard;
import spall.math.Vec3;
import spall.systems.contact.Contact;
import spall.systems.integrators.Dynamics;
import spall.systems.integrators.Extremes;

/** Refuses a static case in which a part has a net load along an axis on which nothing holds it. */
final class LooseParts {
    /** The loads are added up at these shares of the run. None is a round number, at which a cycle might be zero. */
    private static final double[] TIMES = {0, 0.137, 0.381, 0.618, 0.873, 1};

    /**
     * Bodies that are tied together.
     *
     * @param axes those along which it is free
     * @param net the sum of its loads along each axis
     * @param gross the sum of their sizes
     */
    private record Part(List<AssembledBody> bodies, List<Integer> axes, List<Reduction> net, Reduction gross) {}

    private LooseParts() {}

    /** Every rank must call it. Whether contact will hold a part only the run can tell. */
    static void refuse(Model model, StaticCard card, Backend backend) {
        List<Part> parts = model.bodies().stream()
                .collect(Collectors.groupingBy(
                        body -> model.input().partOf(body.mk()).first(), TreeMap::new, Collectors.toList()))
                .values()
                .stream()
                .map(LooseParts::part)
                .filter(part -> !part.axes.isEmpty())
                .toList();
        if (parts.isEmpty() || model.physics().parts().stream().anyMatch(Contact.class::isInstance)) {
            return;
        }
        Pipeline totals = schedule(model, parts).compile(backend, Backend.Pace.OCCASIONAL);
        model.stepper().clock().dt().set(model.input().timeOut());
        for (double share : TIMES) {
            model.stepper().clock().rest(share * model.input().timeMax(), 0);
            totals.run();
            parts.forEach(part -> part.axes.forEach(
                    axis -> judge(part, axis, card, share * model.input().timeMax())));
        }
    }

    private static void judge(Part part, int axis, StaticCard card, double time) {
        double net = part.net.get(axis).get();
        if (Math.abs(net) > card.tolerance() / 4 * part.gross.get()) {
            Body body = part.bodies.getFirst().card();
            throw new BadInputException(
                    body.position(),
                    String.format(
                            Locale.ROOT,
                            "nothing holds body %d along %s, where its loads add up to %.4g at t = %.4g, so it has no equilibrium in a <static> run; hold it with a <displacement>, or balance the loads",
                            body.mk(),
                            "xyz".charAt(axis),
                            net,
                            time));
        }
    }

    private static Schedule schedule(Model model, List<Part> parts) {
        Schedule schedule =
                model.stepper().forces(new Schedule("net loads", model.world(), Schedule.Mode.OBSERVE), false);
        for (Dynamics body :
                model.stepper().extremes().stream().map(Extremes::dynamics).toList()) {
            parts.stream()
                    .filter(part -> part.bodies.stream()
                            .anyMatch(own -> own.mk() == body.solid().mk()))
                    .forEach(part -> schedule.run(body.solid().archetype(), "net loads", particle -> {
                        Vec3 f = body.applied(particle);
                        part.axes.forEach(axis -> particle.reduce(part.net.get(axis), f.get(axis)));
                        particle.reduce(part.gross, f.norm());
                    }));
        }
        return schedule;
    }

    private static Part part(List<AssembledBody> bodies) {
        return new Part(
                bodies,
                IntStream.range(0, 3)
                        .filter(axis -> bodies.stream().noneMatch(body -> isHeld(body, axis)))
                        .boxed()
                        .toList(),
                Stream.generate(() -> Reduction.sum("net load")).limit(3).toList(),
                Reduction.sum("gross load"));
    }

    /** A ring is held along x by its own hoop stress. */
    private static boolean isHeld(AssembledBody body, int axis) {
        TrueShape shape = body.shape().orElseThrow();
        return !body.solid().section().spans(axis)
                || (shape.symmetry().revolved() && axis == 0)
                || shape.symmetry().planes().stream().anyMatch(plane -> plane.axis() == axis && shape.reaches(plane))
                || body.card().velocities().stream()
                        .anyMatch(velocity -> velocity.component(axis).isPresent())
                || body.card().surfaceConditions().stream()
                        .anyMatch(own -> own.kind() == SurfaceCard.Kind.DISPLACEMENT
                                && own.values().get(axis).isPresent());
    }
}
