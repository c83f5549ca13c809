package spall.systems.statics;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Uniform;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.integrators.Dynamics;
import spall.systems.physics.Unknown;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * One body's part of the search for equilibrium. Its velocity is the last move over the clock's dt, and is zero between
 * increments.
 */
final class RelaxedBody {
    final Solid body;

    /** The square of the body's stable step, which turns its real masses into fictitious ones for a step of 1. */
    final Uniform step2;

    private final Dynamics dynamics;
    private final Clock clock;
    private final SearchTotals sums;

    /** At the last equilibrium: the displacement, its rate, the force from outside, and the other unknowns. */
    private final Component last;

    private final Component rate;
    private final Component lastLoad;
    private final Map<Component, Component> lastUnknowns = new LinkedHashMap<>();

    RelaxedBody(Dynamics dynamics, List<Unknown> unknowns, Clock clock, SearchTotals sums) {
        this.body = dynamics.solid();
        this.dynamics = dynamics;
        this.clock = clock;
        this.sums = sums;
        step2 = new Uniform(body.archetype() + " fictitious step");
        Archetype particles = body.archetype();
        List<Scalar> vector = body.section().vector();
        last = particles.declare("last displacement", Lifetime.STATE, Real.DOUBLE, vector);
        rate = particles.declare("displacement rate", Lifetime.STATE, Real.DOUBLE, vector);
        lastLoad = particles.declare("last load", Lifetime.STATE, Real.DOUBLE, vector);
        for (Unknown unknown : unknowns) {
            if (unknown.body().mk() == body.mk()) {
                Component field = unknown.field();
                lastUnknowns.put(field, particles.declare("last " + field.name(), Lifetime.STATE, Real.DOUBLE));
            }
        }
    }

    /** Adds a particle to the sums. */
    void weigh(Entity particle) {
        Vec3 free = free(particle);
        Vec3 f = times(free, dynamics.force(particle));
        Vec3 u = displacement(particle);
        Vec3 change = u.minus(particle.vector(last));
        Scalar volume = body.volume(particle);
        particle.reduce(sums.unbalanced, f.norm());
        particle.reduce(
                sums.carried,
                dynamics.forces().stream()
                        .map(force -> force.value().apply(particle).dot(u).abs())
                        .reduce(Scalar.of(0), Scalar::plus));
        particle.reduce(sums.farthest2, u.squaredNorm());
        particle.reduce(sums.workAfter, f.dot(move(particle)));
        particle.reduce(sums.longestMove2, move(particle).squaredNorm());
        particle.reduce(sums.total2, u.squaredNorm().times(volume));
        particle.reduce(sums.change2, change.squaredNorm().times(volume));
        Vec3 surprise = change.minus(particle.vector(rate).times(clock.elapsed().symbol()));
        particle.reduce(sums.surprise2, times(free, surprise).squaredNorm().times(volume));
        particle.reduce(sums.longestChange2, change.squaredNorm());
        particle.reduce(
                sums.work,
                load(particle).plus(particle.vector(lastLoad)).dot(change).times(0.5));
    }

    /** Moves a particle by a share of its last move, and a share of what its force gives in a fictitious step. */
    void relax(Entity particle, Scalar momentum, Scalar push) {
        Vec3 f = times(free(particle), dynamics.force(particle));
        Scalar mobility = step2.symbol().over(body.mass(particle));
        Vec3 move = move(particle).times(momentum).plus(f.times(mobility.times(push)));
        particle.set(body.fields().displacement(), displacement(particle).plus(move));
        particle.set(body.fields().velocity(), move.over(clock.dt().symbol()));
        particle.reduce(sums.workBefore, f.dot(move));
        particle.reduce(sums.move2, move.squaredNorm().over(mobility));
    }

    /** Goes back to the last equilibrium, and on from there for the clock's elapsed time at the last rate. */
    void predict(Entity particle) {
        Vec3 v = dynamics.constrain(
                particle, particle.vector(rate), clock.velocityTime().symbol());
        Vec3 u = particle.vector(last).plus(v.times(clock.elapsed().symbol()));
        particle.set(
                body.fields().velocity(),
                u.minus(displacement(particle)).over(clock.dt().symbol()));
        particle.set(body.fields().displacement(), u);
        lastUnknowns.forEach((field, kept) -> particle.set(field, particle.get(kept)));
    }

    /** Gives a particle its mean velocity over the increment, from which the work on its surface follows. */
    void differentiate(Entity particle) {
        Scalar elapsed = clock.elapsed().symbol();
        particle.set(
                body.fields().velocity(),
                displacement(particle)
                        .minus(particle.vector(last))
                        .times(elapsed.greaterThan(0).select(elapsed.inverse(), 0)));
    }

    /** Makes the present state the last equilibrium. It must follow {@link #differentiate} and the forces. */
    void keep(Entity particle, Scalar shareOfRate) {
        particle.set(lastLoad, load(particle));
        particle.set(rate, particle.vector(body.fields().velocity()).times(shareOfRate));
        particle.set(last, displacement(particle));
        keepUnknowns(particle);
    }

    void keepUnknowns(Entity particle) {
        lastUnknowns.forEach((field, kept) -> particle.set(kept, particle.get(field)));
    }

    /** 1 along each axis on which no velocity is prescribed, and otherwise 0. */
    private Vec3 free(Entity particle) {
        Scalar t = clock.velocityTime().symbol();
        Vec3 zero = dynamics.constrain(particle, Vec3.ZERO, t);
        Vec3 one = dynamics.constrain(particle, Vec3.of(1, 1, 1), t);
        return body.section()
                .project(Vec3.of(i -> one.get(i).equalTo(zero.get(i)).select(0, 1)));
    }

    /** The loads, and the reactions of prescribed velocities. */
    private Vec3 load(Entity particle) {
        Vec3 net = dynamics.force(particle);
        return dynamics.applied(particle).minus(net.minus(times(free(particle), net)));
    }

    private Vec3 displacement(Entity particle) {
        return particle.vector(body.fields().displacement());
    }

    private Vec3 move(Entity particle) {
        return particle.vector(body.fields().velocity()).times(clock.dt().symbol());
    }

    private static Vec3 times(Vec3 a, Vec3 b) {
        return Vec3.of(i -> a.get(i).times(b.get(i)));
    }
}
