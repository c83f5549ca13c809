package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** Gravity, and the forces that a case prescribes on particles. */
public final class Loads implements Physics {
    /** What a load's values are: newtons on each particle, pascals on the surface, or metres per second squared. */
    public enum Kind {
        POINT,
        TRACTION,
        ACCELERATION
    }

    /** One {@code bcforce}. */
    public record Load(Kind type, Boundary boundary) {}

    private final Solid body;
    private final Formulation formulation;
    private final Point gravity;
    private final List<Load> loads;
    private final Clock clock;
    private final WorkAccount account;
    private final Optional<Shared> depths;

    public Loads(
            Solid body, Formulation formulation, Point gravity, List<Load> loads, Clock clock, WorkAccount account) {
        this.body = body;
        this.formulation = formulation;
        this.gravity = gravity;
        this.loads = loads;
        this.clock = clock;
        this.account = account;
        boolean halfCells = formulation.isExact() && body.bonds().rows().layers() > 0;
        this.depths = halfCells && loads.stream().anyMatch(load -> load.type == Kind.TRACTION)
                ? Optional.of(ringDepths(body.bonds()))
                : Optional.empty();
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(
                body,
                p -> body.section()
                        .project(Vec3.of(axis -> acceleration(p, axis)))
                        .times(body.mass(p)),
                account));
    }

    private Scalar acceleration(Entity particle, int axis) {
        Scalar total = Scalar.of(gravity.get(axis));
        for (Load load : loads) {
            Optional<Prescription> force = load.boundary.along(
                    axis, particle, clock.forceTime().symbol(), clock.dt().symbol());
            if (force.isPresent()) {
                total = total.plus(force.get().orElse(Scalar.of(0)).times(perUnit(load, axis, particle)));
            }
        }
        return total;
    }

    /** The acceleration that one unit of a load gives. */
    private Scalar perUnit(Load load, int axis, Entity particle) {
        Scalar factor = formulation.tractionFactor(body, particle);
        boolean constant = load.boundary.components().get(axis).orElseThrow().literal();
        Scalar depth = depths.map(table -> particle.shared(table, 0)).orElse(Scalar.of(body.dx()));
        return switch (load.type) {
            case POINT -> (constant ? Scalar.of(1) : factor).over(body.mass(particle));
            case TRACTION -> factor.over(depth.times(body.density()));
            case ACCELERATION -> Scalar.of(1);
        };
    }

    /** How deep each cell is under the surface that it lies on: those on a ring cylinder's faces and mantle are halves. */
    private static Shared ringDepths(Neighbourhood bonds) {
        Rows rows = bonds.rows();
        Predicate<Row> onMantle = rows.mantle();
        List<Row> mantle = rows.rows().stream().filter(onMantle).toList();
        double arc = 2
                * Math.PI
                * Math.hypot(mantle.getFirst().a(), mantle.getFirst().b())
                / mantle.size();
        return bonds.table(
                "depth",
                (row, site) -> rows.lengthShare(site) < 1
                        ? rows.step() / 2
                        : onMantle.test(row) ? rows.dx() * row.share() / arc : rows.dx());
    }
}
