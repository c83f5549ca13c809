package spall.systems.loads;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Entity;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.Constraint;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** The velocities that a case prescribes for a body. Where several meet, the later one wins. */
public record PrescribedVelocities(Solid body, List<Boundary> boundaries, Clock clock, WorkAccount account)
        implements Physics, Constraint {
    @Override
    public List<Constraint> constraints() {
        return List.of(this);
    }

    @Override
    public Vec3 impose(Entity particle, Vec3 free, Scalar t) {
        return Vec3.of(axis -> {
            Scalar v = free.get(axis);
            for (Boundary boundary : boundaries) {
                Optional<Prescription> prescribed =
                        boundary.along(axis, particle, t, clock.dt().symbol());
                v = prescribed.isPresent() ? prescribed.get().orElse(v) : v;
            }
            return v;
        });
    }
}
