package spall.systems.probes;

import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.components.Fields;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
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

    private final Solid body;
    private final Component blame;

    /** Adds to an observation the system that gives each particle its share of the blame. */
    public Diagnosis(Extremes extremes, Breakdown.Symptom symptom, Schedule observation) {
        body = extremes.dynamics().solid();
        blame = body.archetype().declare("Suspicion", Lifetime.RESULT, Real.DOUBLE);
        observation.run(
                body.archetype(), "diagnosis", particle -> particle.set(blame, blame(extremes, symptom, particle)));
    }

    private Scalar blame(Extremes extremes, Breakdown.Symptom symptom, Entity particle) {
        Fields fields = body.fields();
        Scalar pace = particle.vector(fields.velocity())
                .norm()
                .plus(extremes.dynamics()
                        .acceleration(particle)
                        .norm()
                        .times(body.smoothing().h())
                        .sqrt());
        return switch (symptom) {
            case INVERTED -> extremes.volumeRatio(particle).negated();
            case COLLAPSED_STEP -> extremes.stretch2(particle).sqrt().plus(pace.over(body.waveSpeed()));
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
        Column column = blame.columns().getFirst();
        backend.fetch(column);
        double[] worst = {Double.NEGATIVE_INFINITY, 0, 0, 0, 0};
        long id = body.bonds().layout().firstId();
        for (PrimitiveIterator.OfLong slots = body.bonds().layout().ownedSlots().iterator(); slots.hasNext(); id++) {
            long slot = slots.nextLong();
            if (column.get(slot) > worst[0]) {
                worst = DoubleStream.concat(
                                DoubleStream.of(column.get(slot), (double) id),
                                IntStream.range(0, 3)
                                        .mapToDouble(
                                                axis -> body.coordinate(axis).applyAsDouble(slot)))
                        .toArray();
            }
        }
        double[] found = Collectives.gather(body.ranks(), worst).stream()
                .reduce((a, b) -> b[0] > a[0] ? b : a)
                .orElseThrow();
        return new Particle((long) found[1], new Point(found[2], found[3], found[4]));
    }

    private static Scalar notFinite(Scalar positive) {
        return positive.lessThan(Double.POSITIVE_INFINITY).select(0, 1);
    }
}
