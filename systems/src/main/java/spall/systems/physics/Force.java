package spall.systems.physics;

import java.util.Optional;
import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * A force on each particle of a body.
 *
 * @param value in newtons. It may read what the stages up to {@link StepStage#FORCE} have found, but no neighbours
 * @param account where its work is booked, unless it is the gradient of an energy that is in the books already
 * @param acceleration where it is stored over the mass, if it is. The integrator then uses that without rounding it twice more
 */
public record Force(
        Solid body, Function<Entity, Vec3> value, Optional<WorkAccount> account, Optional<Component> acceleration) {
    public Force(Solid body, Function<Entity, Vec3> value, Optional<WorkAccount> account) {
        this(body, value, account, Optional.empty());
    }

    /** A force that has been stored as an acceleration. */
    public static Force accelerating(Solid body, Component acceleration, Optional<WorkAccount> account) {
        return new Force(body, p -> p.vector(acceleration).times(body.mass(p)), account, Optional.of(acceleration));
    }

    public Force(Solid body, Function<Entity, Vec3> value, WorkAccount account) {
        this(body, value, Optional.of(account));
    }
}
