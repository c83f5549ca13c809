package spall.systems.physics;

import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;

/**
 * The work of some forces since the start. It counts as supplied to the bodies or, with the other sign, as lost by them.
 *
 * @param settled over the steps taken; its name is the account's in checkpoints
 * @param pending the work on the bodies in the last run of a pipeline
 * @param power the rate of further work on them, for physics that knows it before the size of the step is known
 */
public record WorkAccount(String column, Role role, Uniform settled, Reduction pending, Reduction power)
        implements BalanceTerm {
    public WorkAccount(String column, Role role, String name) {
        this(column, role, new Uniform(name), Reduction.sum(name), Reduction.sum(name + " rate"));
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
