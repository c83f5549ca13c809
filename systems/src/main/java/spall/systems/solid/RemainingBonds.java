package spall.systems.solid;

import java.util.function.Function;
import spall.components.FailureFields;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;

/**
 * Sums over the bonds that failure has left to a particle. They are zero where no failure is near, and cost next to
 * nothing there.
 *
 * <p>A failed particle loses all its bonds. So that none reaches across a crack that is one particle wide, two exposed
 * particles also lose theirs unless they are nearest neighbours. The diagonal of a cube can pass a crack with only one
 * end exposed, so that is enough for it.
 *
 * @param exposure the present one or the last, of {@link FailureFields}
 */
public record RemainingBonds(Solid body, Entity particle, Component exposure) {
    /** The lengths, in spacings, between which a bond is the diagonal of a cube. */
    private static final double DIAGONAL_FROM = 1.6;

    private static final double DIAGONAL_TO = 1.85;

    /** A fit whose {@code det M} is below this share of a full stencil's, for each axis, has lost a direction. */
    private static final double FLAT = 0.02;

    /** Those of this step. */
    public static RemainingBonds of(Solid body, Entity particle) {
        return new RemainingBonds(body, particle, body.failure().orElseThrow().exposure());
    }

    /** The sum of the exposures of its ends at which a bond is cut, given its squared length in spacings. */
    public static Scalar threshold(Scalar length2) {
        Condition diagonal =
                length2.greaterThan(DIAGONAL_FROM * DIAGONAL_FROM).and(length2.lessThan(DIAGONAL_TO * DIAGONAL_TO));
        return isNearest(length2)
                .select(
                        Scalar.of(FailureFields.FAILED),
                        diagonal.select(FailureFields.EXPOSED + FailureFields.NEAR, 2 * FailureFields.EXPOSED));
    }

    public static Condition isNearest(Scalar length2) {
        return length2.lessThan(Measure.NEAREST_RANGE * Measure.NEAREST_RANGE);
    }

    public static Scalar length2(Solid body, Bond bond) {
        return bond.X().squaredNorm().over(body.dx() * body.dx());
    }

    /** {@code sum w_ij term}. */
    public Scalar sum(Function<Bond, Scalar> term) {
        return everyBond(bond -> remains(bond).select(bond.w(), 0).times(term.apply(bond)));
    }

    public Vec3 sumVectors(Function<Bond, Vec3> term) {
        return Vec3.of(i -> sum(bond -> term.apply(bond).get(i)));
    }

    /** The weight of the bonds that are cut. */
    public Scalar lostWeight() {
        return everyBond(bond -> remains(bond).select(Scalar.of(0), bond.w()));
    }

    /** {@code sum w_ij f_ij X_ij}, as a tensor. */
    public Mat3 moment(Component vector) {
        return Mat3.ofRows(i ->
                sumVectors(bond -> bond.X().times(difference(bond, vector).get(i))));
    }

    /** {@code sum w_ij factor X_ij X_ij}. */
    public Mat3 secondMoment(Function<Bond, Scalar> factor) {
        return Mat3.of((i, j) -> sum(bond ->
                bond.X().get(Math.min(i, j)).times(bond.X().get(Math.max(i, j))).times(factor.apply(bond))));
    }

    /** Whether too few bonds are left for a gradient. */
    public Condition isFlat() {
        return scaledMoment().det().lessThan(Math.pow(FLAT, body.dim()) * 10);
    }

    /** {@code M^-1}. Where that does not exist, a small ridge still gives the best fit along the bonds that do. */
    public Mat3 inverseMoment() {
        Mat3 M = scaledMoment().plus(Mat3.IDENTITY.times(isFlat().select(1e-6, 0)));
        return body.section()
                .project(M.inverse().asSymmetric())
                .times(1 / body.bonds().m0());
    }

    /** The linear fit of the displacements: {@code L - I}. */
    public Mat3 linearGradient() {
        return moment(body.fields().displacement()).times(inverseMoment());
    }

    /** What that fit leaves over: {@code sum w |u_ij - (L - I) X_ij|^2}. */
    public Scalar misfit() {
        Component u = body.fields().displacement();
        return sum(bond -> difference(bond, u).squaredNorm())
                .minus(linearGradient().dot(moment(u)))
                .max(0);
    }

    /** {@code M / m0}, and 1 along an axis that the section lacks. */
    private Mat3 scaledMoment() {
        return secondMoment(_ -> Scalar.of(1))
                .times(1 / body.bonds().m0())
                .plus(Mat3.IDENTITY.minus(body.section().project(Mat3.IDENTITY)));
    }

    private Vec3 difference(Bond bond, Component vector) {
        return bond.j().vector(vector).minus(particle.vector(vector));
    }

    private Condition remains(Bond bond) {
        return bond.j().scalar(exposure).plus(particle.scalar(exposure)).lessThan(threshold(length2(body, bond)));
    }

    private Scalar everyBond(Function<Bond, Scalar> term) {
        FailureFields fields = body.failure().orElseThrow();
        Condition concerned = particle.scalar(fields.exposure())
                .greaterThan(FailureFields.CLEAR)
                .and(particle.scalar(fields.lastExposure()).lessThan(FailureFields.FAILED));
        return body.kinematics().sum(particle, bond -> bond.onlyWhere(concerned, term.apply(bond)));
    }
}
