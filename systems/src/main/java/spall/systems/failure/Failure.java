package spall.systems.failure;

import java.util.List;
import spall.components.FailureFields;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.materials.Constitutive;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.MaterialState;
import spall.systems.solid.RemainingBonds;
import spall.systems.solid.Solid;

/**
 * Lets particles fail. One does when its damage reaches 1, or when it is too distorted or too isolated to be followed.
 * From the next step on it has no bonds and no stress, and only contact acts on it. This must come after the body's
 * stress.
 */
public final class Failure implements Physics {
    private final Solid body;
    private final FailureFields fields;
    private final Clock clock;
    private final WorkAccount account;
    /** 1 for a particle that fails in this step. */
    private final Component failing;

    private final Component nextExposure;

    public Failure(Solid body, Clock clock) {
        this.body = body;
        this.fields = body.failure().orElseThrow();
        this.clock = clock;
        this.account = new WorkAccount(FailureFields.COLUMN, BalanceTerm.Role.HELD, body.archetype() + " failure");
        this.failing = body.archetype().declare("failing", Lifetime.DERIVED, Real.DOUBLE);
        this.nextExposure = body.archetype().declare("next exposure", Lifetime.DERIVED, Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        switch (stage) {
            case STRESS -> schedule.run(body.archetype(), "failure", this::decide);
            case FORCE -> schedule.run(body.archetype(), "failure", this::expose);
            case UPDATE ->
                schedule.run(body.archetype(), "failure", p -> {
                    p.set(fields.lastExposure(), p.scalar(fields.exposure()));
                    p.set(fields.exposure(), p.scalar(nextExposure));
                });
            default -> {}
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(account);
    }

    @Override
    public List<FrameArray> arrays() {
        return List.of(FrameArray.scalar(body, Constitutive.DAMAGE, body::damage));
    }

    private void decide(Entity particle) {
        Condition spent = body.material()
                .damage(MaterialState.get(particle, body.state().trial()))
                .atLeast(1);
        Condition fails = spent.or(
                        Solid.isFollowable(body.distortion2(particle)).not())
                .and(body.isBroken(particle).not());
        particle.set(failing, fails.select(1, 0));
        Mat3 offset = fails.select(
                body.section().project(particle.tensor(body.fields().gradient())),
                particle.tensor(fields.trialOffset()));
        Condition near = particle.scalar(fields.exposure()).greaterThan(FailureFields.CLEAR);
        particle.set(fields.offset(), Flow.when(fails.or(near), offset, particle.tensor(fields.offset())));
        // An observation moves nothing, and still finds the energy in the particle.
        Scalar held = particle.scalar(body.fields().energy()).times(body.volume(particle));
        particle.reduce(
                account.pending(),
                fails.and(clock.drift().symbol().greaterThan(0)).select(held.negated(), 0));
    }

    private void expose(Entity particle) {
        Condition near = particle.weightedSum(j -> j.scalar(failing)).greaterThan(0);
        Scalar nearest = particle.sum(bond -> bond.onlyWhere(
                near,
                RemainingBonds.isNearest(RemainingBonds.length2(body, bond))
                        .select(bond.j().scalar(failing).times(bond.w()), 0)));
        Scalar exposure = nearest.greaterThan(0)
                .select(Scalar.of(FailureFields.EXPOSED), near.select(FailureFields.NEAR, FailureFields.CLEAR));
        particle.set(
                nextExposure,
                exposure.max(particle.scalar(failing).times(FailureFields.FAILED))
                        .max(particle.scalar(fields.exposure())));
    }
}
