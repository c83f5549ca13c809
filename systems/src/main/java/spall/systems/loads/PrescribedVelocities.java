package spall.systems.loads;

import java.util.List;
import java.util.stream.IntStream;
import spall.engine.ecs.Entity;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.Constraint;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.TableColumns;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** The velocities that a case prescribes for a body. Where several meet, the later one wins. */
public final class PrescribedVelocities implements Physics, Constraint {
    private final Solid body;
    private final List<Boundary> boundaries;
    private final Clock clock;
    private final WorkAccount account;
    private final List<LoadReading> readings;

    public PrescribedVelocities(Solid body, List<Boundary> boundaries, Clock clock, WorkAccount account) {
        this.body = body;
        this.boundaries = boundaries;
        this.clock = clock;
        this.account = account;
        this.readings = boundaries.stream()
                .map(boundary -> new LoadReading(boundary.name()))
                .toList();
    }

    @Override
    public Solid body() {
        return body;
    }

    @Override
    public WorkAccount account() {
        return account;
    }

    @Override
    public List<Constraint> constraints() {
        return List.of(this);
    }

    @Override
    public Vec3 impose(Entity particle, Vec3 free, Scalar t) {
        return Vec3.of(axis -> {
            Scalar v = free.get(axis);
            for (Boundary boundary : boundaries) {
                v = boundary.along(axis, particle, boundary.window().velocityTime(clock, t), clock)
                        .orElse(v);
            }
            return v;
        });
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.OUTPUT && !boundaries.isEmpty()) {
            schedule.run(
                    body.archetype(),
                    "reactions",
                    particle -> IntStream.range(0, boundaries.size())
                            .forEach(k -> readings.get(k)
                                    .add(
                                            particle,
                                            Vec3.of(axis -> reaction(k, axis, particle)),
                                            boundaries.get(k),
                                            clock)));
        }
    }

    @Override
    public List<TableColumns> tables() {
        return readings.stream().map(LoadReading::columns).toList();
    }

    /** The force that keeps a particle to a condition's velocity. One that is about to let go has none. */
    private Scalar reaction(int k, int axis, Entity particle) {
        Scalar t = clock.forceTime().symbol();
        Scalar ahead = clock.dt().symbol().times(clock.inertial() ? 0.5 : 0);
        Prescription now = boundaries.get(k).along(axis, particle, t, clock);
        Prescription next = boundaries.get(k).along(axis, particle, t.plus(ahead), clock);
        Condition holds = now.applies().and(next.applies());
        for (Boundary later : boundaries.subList(k + 1, boundaries.size())) {
            holds = holds.and(
                    later.along(axis, particle, t.plus(ahead), clock).applies().not());
        }
        Scalar inertia = clock.inertial()
                ? next.value().minus(now.value()).over(ahead).times(body.mass(particle))
                : Scalar.of(0);
        return holds.select(
                inertia.minus(particle.vector(body.fields().netForce()).get(axis)), 0);
    }
}
