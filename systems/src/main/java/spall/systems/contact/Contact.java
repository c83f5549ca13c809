package spall.systems.contact;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.components.ComponentShapes;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.ranks.Collectives;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Contact between bodies. Each surface particle presses on a weighted mean of the nearest other body's surface
 * particles. On a flat face that is the spot beneath it, so faces slide without rattling; at a corner it is the corner.
 * The reaction is shared by the same weights, and each side supplies half of the force.
 */
public final class Contact {

    /** The share of {@code sqrt(m / k)} that a step may take, which leaves room for the body's own stiffness. */
    private static final double SAFETY = 0.6;

    private final double coefficient;
    private final int dim;
    /** The weights end this many squared spacings from the spot. So the mean follows a sliding particle to about 1%. */
    private final double support;

    private final double largestDx;
    private final Clock clock;
    private final List<Patch> patches;
    private final int[] firstOfPatch;
    private final Surface surface;
    private final Grid grid;
    private final Uniform cell = new Uniform("contact cell");
    private final Uniform reach = new Uniform("contact reach");
    private final Reduction spacing = Reduction.max("surface spacing");
    private final Reduction frequency2 = Reduction.max("contact frequency");
    /** Of surface particles: the body pressed on, the force per unit of weight, and whether another body is near. */
    private final Component partner;

    private final Component share;
    private final Component near;
    private final Component pressure;

    public Contact(List<Solid> bodies, double coefficient, Clock clock) {
        Solid any = bodies.getFirst();
        this.coefficient = coefficient;
        this.dim = any.dim();
        this.support = dim == 2 ? 1.25 : 2;
        this.largestDx = bodies.stream().mapToDouble(Solid::dx).max().orElseThrow();
        this.clock = clock;
        this.patches = bodies.stream().map(Patch::new).toList();
        // The surface lists body after body and rank after rank, so its order does not depend on the ranks.
        List<double[]> sizes = Collectives.gather(
                any.ranks(), patches.stream().mapToDouble(Patch::size).toArray());
        this.firstOfPatch = new int[bodies.size()];
        int[] firstOfBody = new int[bodies.size() + 1];
        for (int b = 0; b < bodies.size(); b++) {
            firstOfBody[b + 1] = firstOfBody[b];
            for (int rank = 0; rank < sizes.size(); rank++) {
                firstOfPatch[b] = rank == any.ranks().rank() ? firstOfBody[b + 1] : firstOfPatch[b];
                firstOfBody[b + 1] = Math.addExact(firstOfBody[b + 1], (int) sizes.get(rank)[b]);
            }
        }
        this.surface = Surface.declare(
                any.archetype().world(),
                firstOfBody[bodies.size()],
                any.bonds().layout().lanes(),
                dim);
        for (int b = 0; b < bodies.size(); b++) {
            surface.assign(firstOfBody[b], firstOfBody[b + 1] - firstOfBody[b], b, bodies.get(b));
        }
        this.grid = new Grid(surface, dim, cell);
        this.partner = surface.archetype().declare("partner", Lifetime.DERIVED, Real.DOUBLE);
        this.share = surface.archetype().declare("share", Lifetime.DERIVED, Real.DOUBLE, ComponentShapes.vector(dim));
        this.near = surface.archetype().declare("near", Lifetime.DERIVED, Real.DOUBLE);
        this.pressure =
                surface.archetype().declare("own force", Lifetime.DERIVED, Real.DOUBLE, ComponentShapes.vector(dim));
        widenFor(largestDx);
    }

    /** Adds the systems that give each body's contact acceleration. They need its deformation gradient. */
    public void schedule(Schedule schedule) {
        for (int b = 0; b < patches.size(); b++) {
            patches.get(b).publish(schedule, surface, firstOfPatch[b]);
        }
        grid.build(schedule);
        schedule.run(surface.archetype(), EntitySystem.of("contact", this::press));
        schedule.run(surface.archetype(), EntitySystem.of("contact", this::react));
        for (int b = 0; b < patches.size(); b++) {
            patches.get(b).collect(schedule, surface, firstOfPatch[b]);
        }
    }

    /** The longest step that the contacts just found allow. */
    public double limit() {
        return frequency2.get() > 0 ? SAFETY / Math.sqrt(frequency2.get()) : Double.POSITIVE_INFINITY;
    }

    /** Prepares the next search, given the longest step that the bodies themselves allow. */
    public void follow(double longestStep) {
        reach.set(longestStep);
        widenFor(Math.max(largestDx, spacing.get()));
    }

    /** What a checkpoint must keep. */
    public List<Uniform> carried() {
        return List.of(cell, reach);
    }

    private void widenFor(double largestSpacing) {
        cell.set(1.02 * Math.sqrt(largestDx * largestDx + support * largestSpacing * largestSpacing));
    }

    /** How much of the spot that i presses on is j. */
    private Scalar weight(View i, View j) {
        Scalar d = Hertz.mean(surface.law(i).dx(), surface.law(j).dx());
        Scalar support2 = j.scalar(surface.spacing())
                .squared()
                .times(support)
                .min(cell.symbol().squared().minus(d.squared()));
        Scalar inside = d.squared().plus(support2).minus(distance2(i, j));
        return inside.greaterThan(0)
                .and(support2.greaterThan(0))
                .select(inside.over(support2).pow(dim), 0);
    }

    private Scalar distance2(View i, View j) {
        return j.vector(surface.position()).minus(i.vector(surface.position())).squaredNorm();
    }

    /** The squared distance to the nearest particle of another body, that body, and its law. */
    private List<Scalar> nearestOther(Entity i) {
        List<Scalar> none = Stream.concat(
                        Stream.of(cell.symbol().squared(), Scalar.of(-1)), i.get(surface.law()).stream())
                .toList();
        return Flow.when(
                grid.isActive(i),
                grid.fold(i, none, (best, j) -> {
                    Condition other = j.scalar(surface.body())
                            .equalTo(i.scalar(surface.body()))
                            .not();
                    Scalar distance2 = Flow.when(other, List.of(distance2(i, j)), List.of(best.getFirst()))
                            .getFirst();
                    List<Scalar> found = Stream.concat(
                                    Stream.of(distance2, j.scalar(surface.body())), j.get(surface.law()).stream())
                            .toList();
                    return Flow.when(distance2.lessThan(best.getFirst()), found, best);
                }),
                none);
    }

    private void press(Entity i) {
        List<Scalar> nearest = nearestOther(i);
        Scalar body = nearest.get(1);
        Condition isNear = body.atLeast(0);
        // The weight, then the weighted position (from i's, to keep its digits), velocity and mass.
        List<Scalar> zeros = Collections.nCopies(8, Scalar.of(0));
        List<Scalar> sums = Flow.when(
                isNear,
                grid.fold(i, zeros, (total, j) -> {
                    Scalar phi = weight(i, j);
                    List<Scalar> terms = new ArrayList<>(List.of(Scalar.of(1)));
                    terms.addAll(j.vector(surface.position())
                            .minus(i.vector(surface.position()))
                            .entries());
                    terms.addAll(j.get(surface.velocity()));
                    terms.add(j.scalar(surface.mass()));
                    List<Scalar> more = IntStream.range(0, total.size())
                            .mapToObj(k -> total.get(k).plus(terms.get(k).times(phi)))
                            .toList();
                    return Flow.when(j.scalar(surface.body()).equalTo(body), more, total);
                }),
                zeros);
        Scalar weight = sums.getFirst();
        Hertz hertz = Hertz.between(
                new Hertz.Side(surface.law(i), Vec3.ZERO, i.vector(surface.velocity()), i.scalar(surface.mass())),
                new Hertz.Side(
                        new Surface.Law(nearest.get(2), nearest.get(3), nearest.get(4), nearest.get(5)),
                        Vec3.of(k -> sums.get(1 + k)).over(weight),
                        Vec3.of(k -> sums.get(4 + k)).over(weight),
                        sums.get(7).over(weight)),
                coefficient,
                dim,
                clock.dt().symbol(),
                reach.symbol());
        Vec3 half = hertz.force().times(0.5);
        List<Scalar> outcome = new ArrayList<>(half.entries());
        outcome.addAll(half.over(weight).entries());
        outcome.add(hertz.frequency2());
        List<Scalar> touching = Flow.when(weight.greaterThan(0), outcome, zeros.subList(0, outcome.size()));
        i.set(pressure, touching.subList(0, 3));
        i.set(share, touching.subList(3, 6));
        i.reduce(frequency2, touching.get(6));
        i.reduce(spacing, grid.isActive(i).select(i.scalar(surface.spacing()), 0));
        i.set(partner, weight.greaterThan(0).select(body, -1));
        i.set(near, isNear.select(1, 0));
    }

    private void react(Entity j) {
        List<Scalar> own = j.get(pressure);
        j.set(
                surface.force(),
                Flow.when(
                        j.scalar(near).greaterThan(0),
                        grid.fold(j, own, (total, i) -> {
                            Vec3 less =
                                    Vec3.of(total::get).minus(i.vector(share).times(weight(i, j)));
                            return Flow.when(
                                    i.scalar(partner).equalTo(j.scalar(surface.body())), less.entries(), total);
                        }),
                        own));
    }
}
