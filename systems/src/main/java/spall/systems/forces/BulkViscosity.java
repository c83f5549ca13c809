package spall.systems.forces;

import java.util.List;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.schedule.Schedule;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Artificial viscosity as a pressure from the rate of {@code J}, which needs no pass over bonds. Its linear term damps
 * ringing, and its quadratic term, in compression alone, spreads a shock over a few particles.
 */
final class BulkViscosity implements Physics {
    // The default artvisc of 0.2 gives the usual coefficients of explicit codes: 0.06, and 1.5 squared.
    private static final double LINEAR = 0.3;
    private static final double QUADRATIC = 11.25;

    /** Beside an equation of state, the linear term is so many times larger in compression, or a shock would ring. */
    private static final double SHOCK = 6;

    /** The {@link Solid#distortion2} up to which the margin of the step covers the stronger damping. */
    private static final double FLATTENED = 1.5;

    private final Solid body;
    private final Clock clock;
    private final WorkAccount account;
    private final double linear;
    private final double quadratic;
    /** What compression adds to the linear term. */
    private final double shock;
    /** {@code J - 1} and the viscous stress, when forces were last found. */
    private final Component lastDilatation;

    private final Component lastStress;
    private final Reduction fastestCompression = Reduction.max("compression rate");

    BulkViscosity(Solid body, Stabilisation settings, Clock clock, WorkAccount account) {
        this.body = body;
        this.clock = clock;
        this.account = account;
        this.linear = LINEAR * settings.linear();
        this.quadratic = QUADRATIC * settings.linear() + settings.quadratic();
        this.shock = body.material().eos().isPresent() ? (SHOCK - 1) * linear : 0;
        this.lastDilatation = body.archetype().declare("last dilatation", Lifetime.STATE, Real.DOUBLE);
        this.lastStress = body.archetype().declare("last viscous stress", Lifetime.STATE, Real.DOUBLE);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.LOAD) {
            schedule.run(body.archetype(), "viscosity", this::press);
        }
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(account);
    }

    /** The share of critical damping that it now gives a mode, whose frequency is in units of {@code c / dx}. */
    Scalar damping(double frequency) {
        Scalar mach = fastestCompression.symbol().max(0).times(body.dx()).over(Uniform.exactly(body.waveSpeed()));
        return mach.times(quadratic)
                .plus(linear + shock)
                .times(Uniform.exactly(frequency))
                .over(2);
    }

    /** A flattened particle counts by its present thickness. By its spacing it would be overdamped, and so unstable. */
    private Scalar thinning(Entity particle) {
        Scalar distortion2 = body.distortion2(particle);
        Scalar share = Scalar.of(FLATTENED).over(distortion2).sqrt();
        return Flow.when(distortion2.greaterThan(FLATTENED), List.of(share), List.of(Scalar.of(1)))
                .getFirst();
    }

    private void press(Entity particle) {
        Mat3 F = body.loadedDeformation(particle);
        Scalar J = F.det();
        Scalar change = J.minus(1).minus(particle.scalar(lastDilatation));
        Scalar elapsed = clock.elapsed().symbol();
        // A particle that is breaking may have any J, and so is not divided by it.
        Scalar rate = change.times(elapsed.greaterThan(0).select(elapsed.inverse(), 0));
        Scalar compression = rate.negated().max(0);
        Scalar soundness = body.soundness(particle);
        Scalar stress = compression
                .times(quadratic * body.dx())
                .plus(linear * body.waveSpeed())
                .times(rate)
                .minus(compression.times(shock * body.waveSpeed()))
                .times(soundness.times(thinning(particle)))
                .times(body.density() * body.dx());

        Component added = body.fields().addedStress();
        particle.set(
                added,
                particle.tensor(added).plus(body.section().loaded(F.cofactor()).times(stress)));
        Scalar twiceHeat = stress.plus(particle.scalar(lastStress)).times(change);
        Scalar work = twiceHeat.times(body.volume(particle).times(-0.5));
        body.heat()
                .ifPresent(heat -> particle.set(
                        heat,
                        particle.scalar(heat).plus(twiceHeat.times(soundness).times(0.5))));
        particle.reduce(account.pending(), body.isBroken(particle).select(Scalar.of(0), work));
        particle.reduce(fastestCompression, compression.times(soundness));
        particle.set(lastDilatation, J.minus(1));
        particle.set(lastStress, stress);
    }
}
