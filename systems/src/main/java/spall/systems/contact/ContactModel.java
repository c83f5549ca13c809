package spall.systems.contact;

import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import spall.engine.ranks.Ranks;
import spall.geometry.shapes.Symmetry;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.tools.RigidBody;

/**
 * All that can touch. Walls and tools are numbered after the bodies.
 *
 * @param coefficient {@code contcoeff}, which scales the stiffness
 */
public record ContactModel(
        List<ContactBody> bodies, List<RigidBody> tools, Symmetry symmetry, double coefficient, Clock clock) {
    Solid any() {
        return bodies.getFirst().solid();
    }

    Ranks ranks() {
        return any().ranks();
    }

    int dim() {
        return any().dim();
    }

    boolean isOwn(ContactPoint point) {
        return point.rank() == ranks().rank();
    }

    boolean mayTouch(int a, int b) {
        if (b >= bodies.size()) {
            return mirror(b).map(bodies.get(a).mirrors()::contains).orElse(true);
        }
        return bodies.get(a).part() != bodies.get(b).part()
                || bodies.get(a).touchesItself()
                || bodies.get(b).touchesItself();
    }

    /** The symmetry plane that a tool stands for, if it does. */
    private Optional<Symmetry.Mirror> mirror(int index) {
        return index < bodies.size()
                ? Optional.empty()
                : tools.get(index - bodies.size()).settings().mirror();
    }

    DoubleStream spacings() {
        return bodies.stream().mapToDouble(body -> body.solid().dx());
    }

    RigidBody tool(ContactPoint point) {
        return tools.get(point.body() - bodies.size());
    }

    String name(int index) {
        return index < bodies.size()
                ? "mk" + bodies.get(index).solid().mk()
                : tools.get(index - bodies.size()).name();
    }

    /** The spacing of a point's body, or 0 for a tool. */
    double spacing(ContactPoint point) {
        return point.kind() == ContactPoint.Kind.RIGID
                ? 0
                : bodies.get(point.body()).solid().dx();
    }

    /** {@code R}: how far along the surface a master reaches for a slave. */
    double range(ContactPoint slave, ContactPoint master) {
        return Math.max(spacing(slave), spacing(master));
    }

    double radius(ContactPoint point) {
        return point.kind() == ContactPoint.Kind.SPHERE ? spacing(point) / 2 : 0;
    }

    /** How far a master keeps a slave from itself. */
    double clearance(ContactPoint slave, ContactPoint master) {
        return master.kind() == ContactPoint.Kind.CELL
                ? (spacing(slave) + spacing(master)) / 2
                : radius(slave) + radius(master);
    }

    /** The stiffness, damping and friction between two bodies. The first two are for each unit of area. */
    record Coefficients(double stiffness, double damping, double friction) {}

    /** Each side adds the compliance and the mobility of one layer of its particles. A tool adds neither. */
    Coefficients between(int slave, int master) {
        ContactBody first = bodies.get(slave);
        boolean rigid = master >= bodies.size();
        List<Solid> solids = rigid
                ? List.of(first.solid())
                : List.of(first.solid(), bodies.get(master).solid());
        double stiffness = coefficient
                / solids.stream()
                        .mapToDouble(solid -> solid.dx() / solid.modulus())
                        .sum();
        double mass = 1
                / solids.stream()
                        .mapToDouble(solid -> 1 / (solid.density() * solid.dx()))
                        .sum();
        double restitution = (first.restitution()
                        + (rigid
                                ? tools.get(master - bodies.size()).restitution()
                                : bodies.get(master).restitution()))
                / 2;
        double friction = (first.friction()
                        + (rigid
                                ? tools.get(master - bodies.size()).friction()
                                : bodies.get(master).friction()))
                / 2;
        // A body meets its mirror image with its own restitution, and never slides on it.
        boolean mirror = mirror(master).isPresent();
        double log = Math.log(Math.max(mirror ? first.restitution() : restitution, Double.MIN_NORMAL));
        return new Coefficients(
                stiffness,
                clock.inertial() ? -2 * log / Math.hypot(Math.PI, log) * Math.sqrt(stiffness * mass) : 0,
                mirror ? 0 : friction);
    }
}
