package spall.systems.physics;

import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;

/**
 * The work of some forces since the start. It counts as supplied to the bodies or, with the other sign, as lost by them.
 *
 * @param settled over the steps taken; its name is the account's in checkpoints
 * @param pending the work on the bodies in the last run of a pipeline
 */
public record WorkAccount(String column, Role role, Uniform settled, Reduction pending) implements BalanceTerm {
    public WorkAccount(String column, Role role, String name) {
        this(column, role, new Uniform(name), Reduction.sum(name));
    }

    @Override
    public double value() {
        return settled.get() + (role == Role.SUPPLIED ? pending.get() : -pending.get());
    }

    /** Takes in the work of the step just taken. */
    public void settle() {
        settled.set(value());
        pending.reset();
    }
}
