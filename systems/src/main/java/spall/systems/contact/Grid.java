package spall.systems.contact;

import java.util.List;
import java.util.function.BiFunction;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * A hashed grid over the surface particles, rebuilt in each step in time proportional to their number. Each bucket is
 * a linked list in order of slot, so sums over neighbours round alike in every run.
 */
final class Grid {
    /** Only a bound for the loops: a list ends long before. */
    private static final int LONGEST_LIST = 1 << 20;

    /** What a loop carries: the number of a cell or the slot of a particle, and the values so far. */
    private record Walk<R extends Record>(Scalar at, R values) {}

    /** In a bucket: the least slot after a particle's own, and the least of all. */
    private record Order(Scalar next, Scalar first) {}

    private final Surface surface;
    private final int dim;
    private final Uniform cell;
    private final int buckets;
    /** What one cell along each axis adds to the hash. */
    private final Vec3 strides;

    private final Archetype table;
    private final Component unsortedHead;
    private final Component head;
    private final Component bucket;
    private final Component unsortedNext;
    private final Component next;

    Grid(Surface surface, int dim, Uniform cell) {
        this.surface = surface;
        this.dim = dim;
        this.cell = cell;
        Archetype all = surface.archetype();
        this.buckets = Math.toIntExact(2 * all.layout().owned() + 1021);
        // Far from any simple ratio, so that the 27 cells round one get 27 buckets and flat faces spread evenly.
        this.strides = Vec3.of(1, Math.rint(buckets * 0.5698402910), Math.rint(buckets * 0.7548776662));
        this.table = all.world()
                .addReplicated("contact grid", Layout.list(buckets, all.layout().lanes()));
        this.unsortedHead = table.declare("unsorted head", Lifetime.DERIVED, Real.DOUBLE);
        this.head = table.declare("head", Lifetime.RESULT, Real.DOUBLE);
        this.bucket = all.declare("bucket", Lifetime.DERIVED, Real.DOUBLE);
        this.unsortedNext = all.declare("unsorted next", Lifetime.DERIVED, Real.DOUBLE);
        this.next = all.declare("next", Lifetime.DERIVED, Real.DOUBLE);
    }

    /** Adds the systems that fill the grid. Slot 0 holds no entity, and so ends a list. */
    void build(Schedule schedule) {
        schedule.run(table, "contact search", entry -> {
            entry.set(unsortedHead, Scalar.of(0));
            entry.set(head, Scalar.of(0));
        });
        schedule.run(surface.archetype(), "contact search", particle -> {
            Scalar hash = wrap(particle.vector(surface.position())
                    .over(cell.symbol())
                    .map(Scalar::floor)
                    .dot(strides));
            particle.set(bucket, hash);
            particle.link(isActive(particle), hash.plus(Tile.EMPTY_ROW), unsortedHead, unsortedNext);
        });
        schedule.run(surface.archetype(), "contact search", this::sort);
    }

    /** Folds over the particles in the cells round one: all those within a cell's width, and some more. */
    <R extends Record> R fold(Entity particle, R start, BiFunction<R, View, R> visit) {
        int cells = dim == 2 ? 9 : 27;
        return Flow.iterate(new Walk<>(Scalar.of(0), start), cells, _ -> Condition.of(true), state -> {
                    Scalar k = state.at;
                    Scalar row = k.plus(0.5).over(3).floor();
                    Scalar plane = k.plus(0.5).over(9).floor();
                    Vec3 shift = new Vec3(
                            k.minus(row.times(3)).minus(1),
                            dim == 2 ? Scalar.of(0) : plane.minus(1),
                            row.minus(plane.times(3)).minus(1));
                    Scalar first = particle.at(wrap(particle.scalar(bucket).plus(shift.dot(strides)))
                                    .plus(Tile.EMPTY_ROW))
                            .scalar(head);
                    return new Walk<>(
                            k.plus(1),
                            walk(
                                    particle,
                                    first,
                                    next,
                                    state.values,
                                    (values, slot) -> visit.apply(values, particle.at(slot))));
                })
                .values;
    }

    Condition isActive(View particle) {
        return particle.scalar(surface.active()).greaterThan(0);
    }

    /** Each particle finds its successor in its bucket, and the one without a predecessor becomes the head. */
    private void sort(Entity particle) {
        Scalar self = particle.slot();
        Scalar entry = particle.scalar(bucket).plus(Tile.EMPTY_ROW);
        Scalar first = isActive(particle).select(particle.at(entry).scalar(unsortedHead), 0);
        Scalar none = Scalar.of(Double.MAX_VALUE);
        Order found = walk(
                particle,
                first,
                unsortedNext,
                new Order(none, self),
                (best, slot) ->
                        new Order(slot.greaterThan(self).select(slot.min(best.next), best.next), slot.min(best.first)));
        particle.set(next, found.next.lessThan(none).select(found.next, 0));
        particle.scatter(isActive(particle).and(found.first.equalTo(self)), entry, head, List.of(self));
    }

    private static <R extends Record> R walk(
            Entity particle, Scalar first, Component successor, R start, BiFunction<R, Scalar, R> visit) {
        return Flow.iterate(
                        new Walk<>(first, start),
                        LONGEST_LIST,
                        state -> state.at.greaterThan(0),
                        state -> new Walk<>(
                                particle.at(state.at).scalar(successor), visit.apply(state.values, state.at)))
                .values;
    }

    private Scalar wrap(Scalar hash) {
        return hash.minus(hash.plus(0.5).over(buckets).floor().times(buckets));
    }
}
