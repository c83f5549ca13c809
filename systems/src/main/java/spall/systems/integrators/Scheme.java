package spall.systems.integrators;

import spall.engine.ecs.Entity;
import spall.engine.schedule.Schedule;

/** A time integrator: what it does before and after the forces are found, and at which times. */
sealed interface Scheme permits Verlet, Symplectic {
    /** Adds the systems that come before the forces. */
    default void predict(Schedule schedule) {}

    /** Moves a particle once the forces are known. */
    void correct(Dynamics body, Entity particle);

    /** Sets the clock for finding forces in the step from {@code time}, and then for the corrector. */
    void beforeForces(double time, double previous, double planned);

    /** Returns the size of the step being taken, given the size that the forces just found allow. */
    double afterForces(double time, double previous, double planned, double allowed);

    /** Sets the clock for looking at the state between steps. */
    void observe(double time, double previous);
}
