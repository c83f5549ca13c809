package spall.systems.contact;

import java.util.List;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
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
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/**
 * Contact between bodies. Each surface particle presses on a weighted mean of the nearest other body's surface
 * particles. On a flat face that is the spot beneath it, so faces slide without rattling; at a corner it is the corner.
 * The reaction is shared by the same weights, and each side supplies half of the force.
 */
public final class Contact implements Physics {
    /** A body that can touch others, with its coefficients of restitution and friction. */
    public record Participant(Solid body, double restitution, double friction) {}

    /** The nearest particle of another body: its squared distance, its body's index or -1, and that body's law. */
    private record Nearest(Scalar distance2, Scalar body, Surface.Law law) {}

    /** Weighted sums over the particles of a spot. Positions are from the pressing particle's, to keep their digits. */
    private record Spot(Scalar weight, Vec3 position, Vec3 velocity, Scalar mass) {}

    /** The force on a pressing particle, the reaction for each unit of weight, and the contact's squared frequency. */
    private record Push(Vec3 force, Vec3 share, Scalar frequency2) {}

    /** The share of {@code sqrt(m / k)} that a step may take, which leaves room for the body's own stiffness. */
    private static final double SAFETY = 0.6;

    private final double coefficient;
    private final int dim;
    private final Section section;
    /** The weights end this many squared spacings from the spot. So the mean follows a sliding particle to about 1%. */
    private final double support;

    private final double largestDx;
    private final Clock clock;
    private final WorkAccount account = new WorkAccount("Contact", BalanceTerm.Role.HELD, "contact energy");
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

    public Contact(List<Participant> participants, double coefficient, Clock clock) {
        List<Solid> bodies = participants.stream().map(Participant::body).toList();
        Solid any = bodies.getFirst();
        this.coefficient = coefficient;
        this.dim = any.dim();
        this.section = any.section();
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
                section);
        for (int b = 0; b < bodies.size(); b++) {
            surface.assign(firstOfBody[b], firstOfBody[b + 1] - firstOfBody[b], b, participants.get(b));
        }
        this.grid = new Grid(surface, dim, cell);
        Archetype all = surface.archetype();
        this.partner = all.declare("partner", Lifetime.DERIVED, Real.DOUBLE);
        this.share = all.declare("share", Lifetime.DERIVED, Real.DOUBLE, section.vector());
        this.near = all.declare("near", Lifetime.DERIVED, Real.DOUBLE);
        this.pressure = all.declare("own force", Lifetime.DERIVED, Real.DOUBLE, section.vector());
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage != StepStage.FORCE) {
            return;
        }
        for (int b = 0; b < patches.size(); b++) {
            patches.get(b).publish(schedule, surface, firstOfPatch[b]);
        }
        grid.build(schedule);
        schedule.run(surface.archetype(), "contact", this::press);
        schedule.run(surface.archetype(), "contact", this::react);
        for (int b = 0; b < patches.size(); b++) {
            patches.get(b).collect(schedule, surface, firstOfPatch[b]);
        }
    }

    @Override
    public List<Force> forces() {
        return patches.stream().map(patch -> patch.force(account)).toList();
    }

    @Override
    public double stepLimit() {
        return frequency2.get() > 0 ? SAFETY / Math.sqrt(frequency2.get()) : Double.POSITIVE_INFINITY;
    }

    @Override
    public void prepare(double longestStep) {
        reach.set(longestStep);
        double largestSpacing = Math.max(largestDx, spacing.get());
        cell.set(1.02 * Math.sqrt(largestDx * largestDx + support * largestSpacing * largestSpacing));
    }

    @Override
    public List<Uniform> carried() {
        return List.of(cell, reach);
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

    private Nearest nearestOther(Entity i) {
        Nearest none = new Nearest(cell.symbol().squared(), Scalar.of(-1), surface.law(i));
        Nearest found = grid.fold(i, none, (best, j) -> {
            Scalar body = j.scalar(surface.body());
            Condition other = body.equalTo(i.scalar(surface.body())).not();
            Scalar distance2 = Flow.when(other, List.of(distance2(i, j)), List.of(best.distance2))
                    .getFirst();
            return Flow.when(distance2.lessThan(best.distance2), new Nearest(distance2, body, surface.law(j)), best);
        });
        return Flow.when(grid.isActive(i), found, none);
    }

    private Spot spotUnder(Entity i, Scalar body) {
        Spot empty = new Spot(Scalar.of(0), Vec3.ZERO, Vec3.ZERO, Scalar.of(0));
        Spot found = grid.fold(i, empty, (sum, j) -> {
            Scalar phi = weight(i, j);
            Spot more = new Spot(
                    sum.weight.plus(phi),
                    sum.position.plus(j.vector(surface.position())
                            .minus(i.vector(surface.position()))
                            .times(phi)),
                    sum.velocity.plus(j.vector(surface.velocity()).times(phi)),
                    sum.mass.plus(j.scalar(surface.mass()).times(phi)));
            return Flow.when(j.scalar(surface.body()).equalTo(body), more, sum);
        });
        return Flow.when(body.atLeast(0), found, empty);
    }

    private void press(Entity i) {
        Nearest nearest = nearestOther(i);
        Spot spot = spotUnder(i, nearest.body);
        Hertz hertz = Hertz.between(
                new Hertz.Side(surface.law(i), Vec3.ZERO, i.vector(surface.velocity()), i.scalar(surface.mass())),
                new Hertz.Side(
                        nearest.law,
                        spot.position.over(spot.weight),
                        spot.velocity.over(spot.weight),
                        spot.mass.over(spot.weight)),
                coefficient,
                dim,
                clock.dt().symbol(),
                reach.symbol());
        Vec3 half = section.project(hertz.force().times(0.5));
        Condition touches = spot.weight.greaterThan(0);
        Push push = Flow.when(
                touches,
                new Push(half, half.over(spot.weight), hertz.frequency2()),
                new Push(Vec3.ZERO, Vec3.ZERO, Scalar.of(0)));

        i.set(pressure, push.force);
        i.set(share, push.share);
        i.reduce(frequency2, push.frequency2);
        i.reduce(spacing, grid.isActive(i).select(i.scalar(surface.spacing()), 0));
        i.set(partner, touches.select(nearest.body, -1));
        i.set(near, nearest.body.atLeast(0).select(1, 0));
    }

    private void react(Entity j) {
        Vec3 own = j.vector(pressure);
        Vec3 total = grid.fold(
                j,
                own,
                (sum, i) -> Flow.when(
                        i.scalar(partner).equalTo(j.scalar(surface.body())),
                        sum.minus(i.vector(share).times(weight(i, j))),
                        sum));
        j.set(surface.force(), section.project(Flow.when(j.scalar(near).greaterThan(0), total, own)));
    }
}
