package spall.systems.probes;

import java.nio.DoubleBuffer;
import java.util.PrimitiveIterator;
import spall.components.Fields;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.layout.Layout;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Backend;
import spall.engine.schedule.Schedule;
import spall.geometry.Point;
import spall.math.Scalar;
import spall.systems.integrators.Breakdown;
import spall.systems.integrators.Extremes;
import spall.systems.solid.Solid;

/** Finds the particle behind a {@link Breakdown}. */
public final class Diagnosis {
    /** A particle, by its number and reference position. */
    public record Particle(long id, Point position) {}

    private record Scored(double score, Particle particle) {}

    private final Solid body;
    private final Component score;

    /** Adds to an observation the system that scores each particle by how likely it is to be the cause. */
    public Diagnosis(Extremes extremes, Breakdown.Symptom symptom, Schedule observation) {
        body = extremes.dynamics().solid();
        score = body.archetype().declare("Suspicion", Lifetime.RESULT, Real.DOUBLE);
        observation.run(
                body.archetype(), "diagnosis", particle -> particle.set(score, score(extremes, symptom, particle)));
    }

    private Scalar score(Extremes extremes, Breakdown.Symptom symptom, Entity particle) {
        Fields fields = body.fields();
        Scalar acceleration = extremes.dynamics().acceleration(particle).norm();
        Scalar speed = particle.vector(fields.velocity()).norm();
        Scalar pace = speed.plus(acceleration.times(body.smoothing().h()).sqrt());
        return switch (symptom) {
            case NO_EQUILIBRIUM -> particle.tensor(fields.gradient()).squaredNorm();
            case INVERTED -> extremes.volumeRatio(particle).negated();
            case COLLAPSED_STEP, EXPLODED, OVERLONG_STEP ->
                extremes.stretch2(particle).sqrt().plus(pace.over(body.waveSpeed()));
            // A bad value spreads to the neighbours' forces at once, so its own source weighs more.
            case NOT_FINITE ->
                notFinite(particle.vector(fields.displacement()).squaredNorm())
                        .times(4)
                        .plus(notFinite(particle.tensor(fields.stress()).squaredNorm())
                                .times(2))
                        .plus(notFinite(extremes.motion(particle)));
        };
    }

    /** The worst particle on any rank, once the observation has run. */
    public Particle worst(Backend backend) {
        Column column = score.columns().getFirst();
        backend.fetch(column);
        Layout layout = body.bonds().layout();
        double highest = Double.NEGATIVE_INFINITY;
        Particle mine = new Particle(0, Point.ZERO);
        long id = layout.firstId();
        for (PrimitiveIterator.OfLong slots = layout.ownedSlots().iterator(); slots.hasNext(); id++) {
            long slot = slots.nextLong();
            if (column.get(slot) > highest) {
                highest = column.get(slot);
                mine = new Particle(id, new Point(coordinate(0, slot), coordinate(1, slot), coordinate(2, slot)));
            }
        }
        Point X = mine.position;
        return Collectives.gather(body.ranks(), highest, (double) mine.id, X.x(), X.y(), X.z()).stream()
                .map(DoubleBuffer::wrap)
                .map(sent -> new Scored(
                        sent.get(), new Particle((long) sent.get(), new Point(sent.get(), sent.get(), sent.get()))))
                .reduce((a, b) -> b.score > a.score ? b : a)
                .orElseThrow()
                .particle;
    }

    private double coordinate(int axis, long slot) {
        return body.coordinate(axis).applyAsDouble(slot);
    }

    private static Scalar notFinite(Scalar positive) {
        return positive.lessThan(Double.POSITIVE_INFINITY).select(0, 1);
    }
}
