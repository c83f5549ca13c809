package spall.systems.solid;

import spall.engine.ecs.Uniform;

/**
 * The times that systems see. The integrator sets them before each pipeline.
 *
 * @param forceTime the time to which the displacements belong while forces are found
 * @param velocityTime the time to which the velocities belong after the kick
 * @param dt the latest time step
 * @param elapsed the time since forces were last found
 * @param kick for how long the acceleration acts on the velocity
 * @param drift for how long the new velocity then acts on the displacement. It is zero in an observation
 * @param kickFrom when the kick begins, which is to the bit when the last one ended
 * @param kickTo when it ends. While forces are found, the kick and the drift are only those planned
 * @param lag how long before the force time the interval is centred over which the rate of a prescribed value is taken
 * @param trial 1 while a static solver searches, when nothing that is found may be kept
 * @param inertial false in a static run, where the time is only a parameter of the load
 */
public record Clock(
        Uniform forceTime,
        Uniform velocityTime,
        Uniform dt,
        Uniform elapsed,
        Uniform kick,
        Uniform drift,
        Uniform kickFrom,
        Uniform kickTo,
        Uniform lag,
        Uniform trial,
        boolean inertial) {
    public Clock() {
        this(true);
    }

    public Clock(boolean inertial) {
        this(
                new Uniform("force time"),
                new Uniform("velocity time"),
                new Uniform("dt"),
                new Uniform("elapsed"),
                new Uniform("kick"),
                new Uniform("drift"),
                new Uniform("kick from"),
                new Uniform("kick to"),
                new Uniform("lag"),
                new Uniform("trial"),
                inertial);
    }

    /** Sets the times of a state without motion, which a load has reached over some interval. */
    public void rest(double time, double interval) {
        forceTime.set(time);
        velocityTime.set(time);
        kickFrom.set(time);
        kickTo.set(time);
        elapsed.set(interval);
        kick.set(0);
    }
}
