package spall.systems.contact;

import java.util.List;
import java.util.stream.Stream;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Clock;

/**
 * The force between a slave point and a master. With {@code xi} the way from the master to the slave in the master's
 * reference frame, the pair holds the energy {@code area weight(xi) k/2 delta^2 (1 + (delta / core)^2)}.
 *
 * @param area the slave's, times the share of it that the master takes at a weight of 1
 * @param stiffness {@code k}, for each unit of area
 * @param damping likewise
 * @param inverseRange one over the distance along the surface at which the weight ends, or 0 for a weight of 1
 * @param core the overlap from which the law stiffens
 * @param normal the master's, in its reference frame
 */
record PairLaw(
        Scalar area, Scalar stiffness, Scalar damping, Scalar friction, Scalar inverseRange, Scalar core, Vec3 normal) {
    /** The values of {@link History#fresh} for a pair that has not yet been evaluated. */
    static final double FOUND_LATER = 1;

    static final double AS_DRAWN = 2;

    /** The core, as a share of the larger spacing. */
    static final double CORE = 0.3;

    /** A master that is crushed to less than this share of its volume has no frame. */
    private static final double CRUSHED = 0.02;

    /** Wherever a slave is over a surface, some master has more than this weight. */
    private static final double OVERHEAD = 0.2;

    /** The distance from the master's surface to the slave, negative inside, and its gradient in {@code xi}. */
    record Gap(Scalar value, Vec3 slope) {
        Gap less(Scalar distance) {
            return new Gap(value.minus(distance), slope);
        }
    }

    /**
     * What a pair remembers.
     *
     * @param spring the stretch of the tangential spring
     * @param drag the force of friction and damping
     * @param offset the part of the overlap that the pair was born with, and does not resist
     * @param depth the rest of the overlap
     */
    record History(Vec3 xi, Vec3 spring, Vec3 drag, Scalar offset, Scalar depth, Scalar energy, Scalar fresh) {}

    /**
     * What a pair does.
     *
     * @param force on the slave
     * @param load the size of its normal part
     * @param tangent the stiffness that the next step must reckon with
     * @param overlap the present depth, or 0 if the slave is too far along the master to tell
     * @param loss the work that friction and damping have taken since the last evaluation
     */
    record Response(History history, Vec3 force, Scalar load, Scalar tangent, Scalar overlap, Scalar loss) {
        static Response idle(Vec3 xi, Scalar offset, Scalar depth) {
            Scalar zero = Scalar.of(0);
            return new Response(
                    new History(xi, Vec3.ZERO, Vec3.ZERO, offset, depth, zero, zero),
                    Vec3.ZERO,
                    zero,
                    zero,
                    zero,
                    zero);
        }
    }

    /** The gap of a face with a curvature. */
    static Gap curved(Vec3 xi, Vec3 normal, Mat3 curvature) {
        Vec3 turn = curvature.times(xi);
        return new Gap(normal.plus(turn.times(0.5)).dot(xi), normal.plus(turn));
    }

    /**
     * The gap of a solid that ends at some more planes. Inside, its inverse square is the sum of theirs, which is
     * smooth, and is nearly the depth below the nearest. Outside, it is only a bound, without a slope.
     */
    static Gap bounded(Gap face, List<Gap> planes) {
        List<Gap> all = Stream.concat(Stream.of(face), planes.stream()).toList();
        Scalar outermost = all.stream().map(Gap::value).reduce(Scalar::max).orElseThrow();
        List<Scalar> inverses = all.stream()
                .map(gap -> gap.value.negated().max(1e-100).inverse())
                .toList();
        Scalar depth = inverses.stream()
                .map(Scalar::squared)
                .reduce(Scalar::plus)
                .orElseThrow()
                .sqrt()
                .inverse();
        Vec3 slope = Vec3.ZERO;
        for (int k = 0; k < all.size(); k++) {
            Scalar share = depth.times(inverses.get(k));
            slope = slope.plus(all.get(k).slope.times(share.times(share.squared())));
        }
        Condition inside = outermost.lessThan(0);
        return new Gap(inside.select(depth.negated(), outermost), inside.select(slope, face.slope));
    }

    /**
     * Evaluates a pair.
     *
     * @param F the master's
     * @param reach how much the gap may close before the step is next chosen
     */
    Response respond(Vec3 xi, Gap gap, Mat3 F, History last, Clock clock, Scalar reach) {
        Vec3 along = xi.minus(normal.times(normal.dot(xi)));
        Scalar inverseRange2 = inverseRange.squared();
        Scalar distance2 = along.squaredNorm().times(inverseRange2);
        Scalar root = F.det()
                .greaterThan(CRUSHED)
                .select(Scalar.of(1).minus(distance2).max(0), 0);
        Scalar weight = root.squared();
        Condition fresh = last.fresh.greaterThan(0);
        Scalar overlap = gap.value.negated().max(0);
        // A pair of no weight has no energy anyway. If it took its overlap as an offset, a sliding body would sink.
        Scalar inborn = weight.greaterThan(0)
                .or(last.fresh.equalTo(AS_DRAWN))
                .select(overlap, overlap.minus(core).max(0));
        Scalar offset = fresh.select(inborn, last.offset.min(overlap));
        Scalar depth = overlap.minus(offset);
        Scalar growth = fresh.select(Scalar.of(0), depth.minus(last.depth));
        Vec3 move = fresh.select(Vec3.ZERO, F.times(xi.minus(last.xi)));

        Scalar hardening = depth.over(core).squared();
        Scalar density =
                stiffness.times(depth.squared()).times(hardening.plus(1)).times(0.5);
        Scalar pressure = stiffness.times(depth).times(hardening.times(2).plus(1));
        Mat3 push = inverse(F).transposed();
        Vec3 outward = push.times(gap.slope);
        Scalar size2 = outward.squaredNorm().max(1e-12);
        Scalar share = area.times(weight);
        Vec3 elastic = outward.times(share.times(pressure))
                .plus(push.times(along)
                        .times(area.times(density)
                                .times(root)
                                .times(inverseRange2)
                                .times(4)));

        Scalar elapsed = clock.elapsed().symbol();
        Condition touches = depth.times(weight).greaterThan(0);
        Scalar viscous = touches.select(
                damping.times(growth)
                        .times(elapsed.greaterThan(0).select(elapsed.inverse(), 0))
                        .max(pressure.negated()),
                0);
        Scalar total = pressure.plus(viscous).times(size2.sqrt());
        Vec3 stretched = last.spring.plus(move);
        Vec3 trial = stretched.minus(outward.times(outward.dot(stretched).over(size2)));
        Scalar held = friction.times(total)
                .over(stiffness.times(trial.norm()).max(Double.MIN_NORMAL))
                .min(1);
        Vec3 spring = trial.times(touches.select(held, 0));
        Vec3 drag = outward.times(viscous).minus(spring.times(stiffness)).times(share);

        // A slave that slides into range at some depth meets the slope and the curvature of the weight.
        Scalar ahead = depth.plus(growth.max(0).times(2));
        Scalar steeper = ahead.over(core).squared();
        Scalar sideways = ahead.times(inverseRange);
        Scalar tangent = stiffness
                .times(steeper.times(6).plus(1))
                .plus(damping.times(clock.dt().symbol().inverse().times(2)))
                .times(weight)
                .plus(stiffness
                        .times(sideways)
                        .times(root.times(distance2.sqrt())
                                .times(steeper.times(16).plus(8))
                                .plus(sideways.times(steeper.plus(1)).times(4))));
        Condition close = gap.value
                .plus(offset)
                .lessThan(reach)
                .and(distance2.lessThan(reach.times(inverseRange).plus(1).squared()));
        Scalar zero = Scalar.of(0);
        return Flow.when(
                close.or(last.energy.greaterThan(0)),
                new Response(
                        new History(xi, spring, drag, offset, depth, share.times(density), zero),
                        elastic.plus(drag),
                        share.times(total),
                        tangent.times(area).times(size2.max(1)),
                        weight.greaterThan(OVERHEAD)
                                .select(depth.over(size2.max(1).sqrt()), 0),
                        drag.plus(last.drag).dot(move).times(-0.5)),
                Response.idle(xi, offset, depth));
    }

    /** {@code F^-1}, which stays finite for a crushed master. */
    static Mat3 inverse(Mat3 F) {
        return F.cofactor().transposed().over(F.det().max(CRUSHED));
    }
}
