package spall.systems.integrators;

import spall.engine.ecs.Entity;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;

/** A time integrator: what it does before and after the forces are found, and at which times. */
sealed interface Scheme permits Verlet, Symplectic {
    /** Adds the systems that come before the forces. */
    default void predict(Schedule schedule) {}

    /** Moves a particle once the forces are known. */
    void correct(Dynamics body, Entity particle);

    /** Sets the clock for finding forces in the step from {@code time}, and then for the corrector. */
    void beforeForces(Assignments next, Scalar time, Scalar previous, Scalar planned);

    /** Sets the clock again, given the size of step that the forces just found allow. */
    default void afterForces(Assignments next, Scalar time, Scalar previous, Scalar allowed) {}

    /** The size of the step being taken. */
    Scalar taken(Scalar planned, Scalar allowed);

    /** Sets the clock for looking at the state between steps. */
    void observe(double time, double previous);
}
