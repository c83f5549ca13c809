package spall.systems.integrators;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.View;
import spall.engine.schedule.Schedule;
import spall.engine.schedule.UniformFormula;
import spall.math.Condition;
import spall.math.Scalar;
import spall.systems.physics.CombinedPhysics;
import spall.systems.solid.Solid;

/** Watches a body for what bounds its time step, and for signs that it has gone wrong. */
public final class Extremes {
    private final Dynamics dynamics;
    private final Solid body;
    private final Reduction stretch2 = Reduction.max("stretch");
    private final Reduction inversion = Reduction.max("inversion");
    private final Reduction speed2 = Reduction.max("speed");
    private final Reduction acceleration2 = Reduction.max("acceleration");
    private final Reduction motionSum = Reduction.sum("not a number");

    private Optional<Stiffening> stiffening = Optional.empty();

    Extremes(Dynamics dynamics) {
        this.dynamics = dynamics;
        this.body = dynamics.solid();
    }

    public Dynamics dynamics() {
        return dynamics;
    }

    /** From now on, also follows the stiffness of the body's material. */
    Stiffening followStiffness(CombinedPhysics physics) {
        stiffening = Optional.of(new Stiffening(this, physics));
        return stiffening.get();
    }

    /** How much faster than at rest a stiffened material carries waves, or 1 if that is not followed. */
    public double stiffening() {
        return UniformFormula.valueOf(speedRatio());
    }

    Scalar speedRatio() {
        return stiffening.map(Stiffening::speedRatio).orElse(Scalar.of(1));
    }

    /** Strain and motion get a system each, since they are known in different phases. */
    void schedule(Schedule schedule) {
        stiffening.ifPresent(own -> own.schedule(schedule));
        schedule.run(body.archetype(), "time step", particle -> {
            particle.reduce(stretch2, stretch2(particle));
            particle.reduce(inversion, volumeRatio(particle).negated());
        });
        schedule.run(body.archetype(), "time step", particle -> {
            particle.reduce(speed2, particle.vector(body.fields().velocity()).squaredNorm());
            particle.reduce(acceleration2, dynamics.acceleration(particle).squaredNorm());
            particle.reduce(motionSum, motion(particle));
        });
    }

    /** How much sooner than at rest waves cross a particle, squared. */
    public Scalar stretch2(View particle) {
        return isSound(particle).select(body.crossingRate2(particle), 1);
    }

    /** {@code J}, or 1 for a particle that is breaking. */
    public Scalar volumeRatio(View particle) {
        return isSound(particle).select(body.deformation(particle).det(), 1);
    }

    /** The squares of acceleration and speed, added. It is finite if and only if the particle's motion is. */
    public Scalar motion(Entity particle) {
        return dynamics.acceleration(particle)
                .squaredNorm()
                .plus(particle.vector(body.fields().velocity()).squaredNorm());
    }

    /** How much closer than at rest any particles have come. */
    public double stretch() {
        return UniformFormula.valueOf(greatestStretch());
    }

    /** That of the fastest particle. */
    public double speed() {
        return UniformFormula.valueOf(greatestSpeed());
    }

    Scalar greatestStretch() {
        return stretch2.symbol().max(1).sqrt();
    }

    Scalar greatestSpeed() {
        return speed2.symbol().max(0).sqrt();
    }

    Scalar greatestAcceleration() {
        return acceleration2.symbol().max(0).sqrt();
    }

    /** The signs that the last forces found make no sense. */
    List<Checks.Sign> signs() {
        Condition finite = motionSum.symbol().abs().lessThan(Double.POSITIVE_INFINITY);
        return List.of(
                new Checks.Sign(
                        body, Breakdown.Symptom.INVERTED, inversion.symbol().atLeast(0)),
                new Checks.Sign(body, Breakdown.Symptom.NOT_FINITE, finite.not()));
    }

    Condition isSound(View particle) {
        return body.isSound(particle);
    }
}
