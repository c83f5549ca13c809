package spall.systems.failure;

import java.util.List;
import spall.components.FailureFields;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.RemainingBonds;
import spall.systems.solid.Solid;

/**
 * The gradient of a particle that has lost bonds. It is a linear fit {@code L} to those that are left, times a tensor
 * {@code G} that is set whenever one more is cut, so that {@code F = L G} does not jump. A jump would make energy from
 * nothing, most of all in a shear band, where no two fits agree. This must come before all else of its body.
 */
public final class Refit implements Physics {
    /**
     * A particle's squared frequency over {@code c^2} and its steepness. It is 1.4 on a flat face and at a corner, and
     * less inside.
     */
    private static final double FREQUENCY = 1.5;

    /** A fit that has less than this share of its volume left cannot be inverted. */
    private static final double CRUSHED = 1e-3;

    private final Solid body;
    private final FailureFields fields;
    private final double hourglassStiffness;
    private final WorkAccount account;
    /** A particle's cell over its volume, which its neighbours read. */
    private final Component lightness;

    /** The account takes the hourglass energy of the bonds that are cut. */
    public Refit(Solid body, double hourglassStiffness) {
        this.body = body;
        this.fields = body.failure().orElseThrow();
        this.hourglassStiffness = hourglassStiffness;
        this.account = new WorkAccount(FailureFields.COLUMN, BalanceTerm.Role.HELD, body.archetype() + " cut bonds");
        this.lightness = body.archetype().declare("lightness", Lifetime.STATE, Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.START) {
            schedule.run(
                    body.archetype(),
                    "start",
                    p -> p.set(lightness, body.kinematics().filling(p).inverse()));
        } else if (stage == StepStage.SURFACE) {
            schedule.run(body.archetype(), "gradient", this::refit);
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(account);
    }

    /** All that a particle with failure nearby finds. */
    private record Outcome(
            Mat3 gradient, Mat3 linear, Mat3 offset, Mat3 fluxScale, Scalar cut, Scalar rate2, Scalar released) {}

    private void refit(Entity particle) {
        Mat3 fitted = body.kinematics().gradient(particle, body.fields().displacement());
        Condition broken = body.isBroken(particle);
        Scalar zero = Scalar.of(0);
        Mat3 offset = particle.tensor(fields.offset());
        Outcome outcome = Flow.when(
                particle.scalar(fields.exposure()).greaterThan(FailureFields.CLEAR),
                nearFailure(particle, fitted, offset, broken),
                new Outcome(fitted, Mat3.ZERO, Mat3.ZERO, Mat3.ZERO, zero, zero, zero));
        particle.set(fields.freeGradient(), outcome.gradient);
        particle.set(fields.linearGradient(), outcome.linear);
        particle.set(fields.trialOffset(), outcome.offset);
        particle.set(fields.fluxScale(), outcome.fluxScale);
        particle.set(fields.cut(), outcome.cut);
        particle.set(fields.crossingRate2(), outcome.rate2);
        particle.reduce(account.pending(), outcome.released.negated());
    }

    private Outcome nearFailure(Entity particle, Mat3 fitted, Mat3 offset, Condition broken) {
        RemainingBonds before = new RemainingBonds(body, particle, fields.lastExposure());
        RemainingBonds now = RemainingBonds.of(body, particle);
        Mat3 earlier = before.linearGradient();
        Mat3 H = before.lostWeight().greaterThan(0).select(earlier.plus(offset).plus(earlier.times(offset)), fitted);

        Mat3 L = Mat3.IDENTITY.plus(now.linearGradient());
        Mat3 inverse = L.cofactor().transposed().over(L.det().max(CRUSHED));
        Condition changed = now.lostWeight().greaterThan(before.lostWeight().times(1 + 1e-9));
        Condition fits = now.isFlat().not().and(L.det().greaterThan(CRUSHED));
        Scalar rate2 = fits.select(frequency2(particle, now, inverse), Double.MAX_VALUE);
        // One that cannot go on fails in this step, and until then its stress gives no force.
        Condition usable = Solid.isFollowable(rate2).and(broken.not());
        Mat3 next = changed.and(usable)
                .select(body.section().project(inverse.times(H.minus(now.linearGradient()))), offset);
        Scalar released = before.misfit()
                .minus(now.misfit())
                .times(body.kinematics().cell(particle).times(hourglassStiffness / 2));
        return new Outcome(
                broken.select(Mat3.ZERO, H),
                now.linearGradient(),
                next,
                usable.select(Mat3.IDENTITY.plus(next).transposed().times(now.inverseMoment()), Mat3.ZERO),
                broken.or(now.lostWeight().greaterThan(0))
                        .select(body.kinematics().sectionCell(particle).inverse(), 0),
                rate2,
                changed.select(released, 0));
    }

    /**
     * A particle's squared frequency over the body's highest at rest. It follows from its steepness in the present shape,
     * {@code V_i sum |g_ij|^2 / V_j}, in which {@code g_ij = L^-T M^-1 w X_ij} and {@code g_ii} is minus their sum.
     */
    private Scalar frequency2(Entity particle, RemainingBonds bonds, Mat3 inverse) {
        Mat3 scale = inverse.transposed().times(bonds.inverseMoment());
        Mat3 squares = bonds.secondMoment(bond -> bond.j().scalar(lightness).times(bond.w()));
        Scalar steepness = scale.times(squares)
                .dot(scale)
                .times(body.kinematics().filling(particle))
                .plus(scale.times(bonds.sumVectors(Bond::X)).squaredNorm());
        double highest = body.kinematics().correction().orElseThrow().frequency() / body.dx();
        return steepness.times(FREQUENCY / (highest * highest));
    }
}
