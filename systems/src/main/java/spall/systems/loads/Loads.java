package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import spall.engine.ecs.Entity;
import spall.engine.layout.Shared;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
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

    /**
     * One {@code bcforce}.
     *
     * @param area on which a traction acts at each particle; where that is zero or absent, a face of the particle's cell
     */
    public record Load(Kind type, Boundary boundary, Optional<Shared> area) {}

    private final Solid body;
    private final Formulation formulation;
    private final Point gravity;
    private final List<Load> loads;
    private final Clock clock;
    private final WorkAccount account;
    private final List<LoadReading> readings;
    private final Optional<Shared> depths;

    public Loads(
            Solid body, Formulation formulation, Point gravity, List<Load> loads, Clock clock, WorkAccount account) {
        this.body = body;
        this.formulation = formulation;
        this.gravity = gravity;
        this.loads = loads;
        this.clock = clock;
        this.account = account;
        this.readings = loads.stream()
                .map(load -> new LoadReading(load.boundary.name()))
                .toList();
        boolean halfCells = formulation.isExact() && body.bonds().rows().layers() > 0;
        this.depths = halfCells && loads.stream().anyMatch(load -> load.type == Kind.TRACTION)
                ? Optional.of(ringDepths(body.bonds()))
                : Optional.empty();
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(
                body,
                particle -> loads.stream()
                        .map(load -> meanForce(load, particle))
                        .reduce(
                                body.section().project(Solid.constant(gravity)).times(body.ownMass(particle)),
                                Vec3::plus),
                account));
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.OUTPUT && !loads.isEmpty()) {
            schedule.run(
                    body.archetype(),
                    "loads",
                    particle -> IntStream.range(0, loads.size())
                            .forEach(k -> readings.get(k)
                                    .add(
                                            particle,
                                            force(
                                                    loads.get(k),
                                                    particle,
                                                    clock.forceTime().symbol()),
                                            loads.get(k).boundary,
                                            clock)));
        }
    }

    @Override
    public List<TableColumns> tables() {
        return readings.stream().map(LoadReading::columns).toList();
    }

    private Vec3 meanForce(Load load, Entity particle) {
        return Vec3.of(axis ->
                load.boundary.window().mean(clock, t -> force(load, particle, t).get(axis)));
    }

    private Vec3 force(Load load, Entity particle, Scalar t) {
        return Vec3.of(axis -> load.boundary
                .along(axis, particle, t, clock)
                .orElse(Scalar.of(0))
                .times(perUnit(load, axis, particle)));
    }

    /** The force that one unit of a load gives. */
    private Scalar perUnit(Load load, int axis, Entity particle) {
        Scalar factor = formulation.tractionFactor(body, particle);
        boolean constant = load.boundary
                .components()
                .get(axis)
                .filter(Prescription.Rule::literal)
                .isPresent();
        Scalar face = body.volume(particle)
                .over(depths.map(table -> particle.shared(table, 0)).orElse(Scalar.of(body.dx())));
        Scalar area = load.area.map(table -> particle.shared(table, 0)).orElse(Scalar.of(0));
        return switch (load.type) {
            case POINT -> constant ? Scalar.of(1) : factor;
            case TRACTION -> area.greaterThan(0).select(area, face).times(factor);
            case ACCELERATION -> body.ownMass(particle);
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
