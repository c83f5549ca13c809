package spall.systems.stress;

import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.kinematics.Kinematics;
import spall.systems.materials.Constitutive;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Finds each particle's thickness, such that its material has no stress along y. It only asks the material for stresses,
 * so any will do. It must come before {@link MaterialStress} in a stage.
 *
 * <p>The search starts from the last step's thickness, and so needs few trials. What is left after them, as in the step
 * in which a particle yields, goes in the next.
 */
public final class PlaneStress implements Physics {
    /** Beyond the usual two, in a body that can crack. */
    private static final int MORE_TRIALS = 10;

    /** The strain below which a stress is round-off. */
    private static final double ROUND_OFF = 1e-12;

    /** A trial whose {@code P_yy} is below this share of the other stresses is the last. */
    private static final double TOLERANCE = 1e-3;

    /** One correction changes the thickness by no more than this share. */
    private static final double LONGEST = 0.1;

    /** A secant may be this much flatter than the elastic slope, as it is in a cracking particle. */
    private static final double FLATTEST = 1e-3;

    /**
     * A trial.
     *
     * @param strain {@code H_yy}
     * @param residual {@code P_yy} there
     * @param size the stress to which that is compared
     * @param slope its derivative, as far as that is known
     */
    private record Trial(Scalar strain, Scalar residual, Scalar size, Scalar slope) {
        Condition misses() {
            return residual.abs().greaterThan(size.times(TOLERANCE));
        }

        Scalar corrected() {
            Scalar most = strain.plus(1).times(LONGEST);
            return strain.minus(residual.over(slope).min(most).max(most.negated()));
        }
    }

    private final Solid body;
    private final Clock clock;

    /** {@code H_yy}, and the area in the plane less 1, as last committed. */
    private final Component thickness;

    private final Component area;

    public PlaneStress(Solid body, Clock clock) {
        this.body = body;
        this.clock = clock;
        this.thickness = body.archetype().declare("thickness strain", Lifetime.STATE, Real.DOUBLE);
        this.area = body.archetype().declare("area strain", Lifetime.STATE, Real.DOUBLE);
    }

    /** The gradient's entry yy until the stress stage has found a better one. */
    public Mat3 lastThickness(Entity particle) {
        return Kinematics.withThickness(Mat3.ZERO, particle.scalar(thickness));
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.STRESS) {
            schedule.run(body.archetype(), "plane stress", this::solve);
        } else if (stage == StepStage.COMMIT) {
            schedule.run(body.archetype(), "commit", p -> {
                p.set(thickness, p.tensor(body.fields().gradient()).get(1, 1));
                p.set(area, body.loadedDeformation(p).det().minus(1));
            });
        }
    }

    private void solve(Entity particle) {
        Mat3 H = particle.tensor(body.fields().gradient());
        Scalar now = body.loadedDeformation(particle).det();
        Scalar last = H.get(1, 1).plus(1);
        double confined = body.material().longitudinalModulus();
        Scalar thinning = now.minus(1)
                .minus(particle.scalar(area))
                .over(now.max(LONGEST))
                .times(1 - 2 * body.material().shearModulus() / confined)
                .min(LONGEST)
                .max(-LONGEST);
        // Too steep a slope only slows the search, while too flat a one overshoots.
        Scalar elastic = now.squared().max(last.squared()).times(confined);
        Trial first = attempt(particle, H.get(1, 1).minus(last.times(thinning)), elastic);
        Trial trial = Flow.when(first.misses(), improve(particle, first, elastic), first);
        if (body.cracks().isPresent()) {
            // The stress has a kink where a crack closes, past which a secant from the flat side would carry it.
            Function<Trial, Condition> proceed =
                    own -> own.misses().and(body.isBroken(particle).not());
            trial = Flow.when(
                    proceed.apply(trial),
                    Flow.iterate(trial, MORE_TRIALS, proceed, own -> improve(particle, own, elastic)),
                    trial);
        }
        particle.set(
                body.fields().gradient(),
                Kinematics.withThickness(H, body.isBroken(particle).select(Scalar.of(0), trial.corrected())));
    }

    private Trial improve(Entity particle, Trial trial, Scalar elastic) {
        Trial next = attempt(particle, trial.corrected(), elastic);
        Scalar run = next.strain.minus(trial.strain);
        Scalar secant = run.abs()
                .greaterThan(1e-13)
                .select(next.residual.minus(trial.residual).over(run), elastic);
        Scalar slope = secant.greaterThan(elastic.times(FLATTEST)).select(secant, elastic);
        return new Trial(next.strain, next.residual, next.size, slope);
    }

    private Trial attempt(Entity particle, Scalar strain, Scalar slope) {
        Mat3 F = body.kinematics()
                .deformation(
                        Kinematics.withThickness(particle.tensor(body.fields().gradient()), strain));
        Constitutive.Response response =
                body.material().respond(body.input(particle, F, clock.elapsed().symbol()));
        Mat3 P = response.stress();
        if (body.cracks().isPresent()) {
            P = body.material().tension(F, response.state()).degrade(P, body.soundness(particle));
        }
        return new Trial(
                strain,
                P.get(1, 1),
                P.get(0, 0)
                        .abs()
                        .plus(P.get(2, 2).abs())
                        .plus(P.get(0, 2).abs())
                        .plus(ROUND_OFF * body.material().longitudinalModulus()),
                slope);
    }
}
