package spall.systems.physics;

import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Assignments;
import spall.math.Scalar;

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
        return settled.get() + sign() * pending.get();
    }

    /** The pending work, with that of the power over some time. */
    public Scalar work(Scalar duration) {
        return pending.symbol().plus(power.symbol().times(duration));
    }

    /** Takes in the work of the step just taken, and returns the new total. */
    public Scalar settle(Assignments next, Scalar work) {
        Scalar total = settled.symbol().plus(work.times(sign()));
        next.set(settled, total);
        next.reset(pending);
        return total;
    }

    private double sign() {
        return role == Role.SUPPLIED ? 1 : -1;
    }
}
