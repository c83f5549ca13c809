package spall.systems.physics;

import spall.engine.ecs.Entity;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/** Prescribes velocities of a body's particles. */
public interface Constraint {
    Solid body();

    /** Where the work of the force that this takes is booked. */
    WorkAccount account();

    /** A velocity, with its components replaced by those prescribed at time {@code t}. */
    Vec3 impose(Entity particle, Vec3 free, Scalar t);
}
