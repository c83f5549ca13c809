package spall.systems.forces;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.schedule.Assignments;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.kinematics.Kinematics;
import spall.systems.neighbours.Measure;
import spall.systems.solid.RemainingBonds;
import spall.systems.solid.Solid;

/** Hourglass control: a stiffness against whatever a linear fit leaves over of the displacements around a particle. */
final class Hourglass {
    private final Solid body;
    private final Kinematics kinematics;
    private final double stiffness;
    /** Each particle's stiffness over that, where the pressure adds to it. */
    private final Optional<Component> raised;

    /**
     * The body's mean gradient in the last step, in single precision; otherwise empty. A linear field has no hourglass
     * force, since two large terms cancel. In floats they do not quite, and what is left of a rotation is a steady
     * torque. So the mean is taken off both terms while they are still doubles.
     */
    private final List<Uniform> mean = new ArrayList<>();

    private final List<Reduction> totals = new ArrayList<>();
    private final Reduction weight = Reduction.sum("weight of the mean gradient");

    Hourglass(Solid body, Stabilisation settings) {
        this(body, settings, Optional.empty());
    }

    Hourglass(Solid body, Stabilisation settings, Optional<Component> raised) {
        this.raised = raised;
        this.body = body;
        this.kinematics = body.kinematics();
        this.stiffness = settings.hourglassStiffness(body);
        for (int k = 0; body.working() == Real.SINGLE && stiffness != 0 && k < 9; k++) {
            mean.add(new Uniform(body.archetype() + " mean gradient " + k));
            totals.add(Reduction.sum("mean gradient " + k));
        }
    }

    /** Its part of the tensor whose divergence is the force: {@code -k H}. */
    Mat3 flux(Entity particle) {
        return body.unlessCut(
                        particle,
                        linearGradient(particle),
                        _ -> particle.tensor(body.failure().orElseThrow().linearGradient()))
                .minus(meanGradient())
                .times(share(particle).times(stiffness).negated());
    }

    /** Whether the body's elastic force is kept over its mass, as it was released for plain cells, so that its bits repeat. */
    boolean isPerMass() {
        return kinematics.correction().isEmpty() && kinematics.revolution().isEmpty();
    }

    /** The stiffness times a cell, or over the density. */
    private Scalar factor(Scalar cell) {
        return isPerMass() ? Scalar.of(stiffness / body.density()) : cell.times(stiffness);
    }

    /** The rest of its force, which needs no neighbour's gradient: {@code V sum w (k_i + k_j) u_ij}. */
    Vec3 pull(Entity particle) {
        return body.unlessCut(particle, pullOfAll(particle), this::pull);
    }

    private Vec3 pull(RemainingBonds bonds) {
        Entity particle = bonds.particle();
        Scalar girth = kinematics.girth(particle);
        return bonds.sumVectors(bond -> stretch(particle, bond)
                        .times(girth.times(share(particle))
                                .plus(girth.plus(bond.X().dot(kinematics.girthSlope()))
                                        .times(share(bond.j())))))
                .times(factor(kinematics.sectionCell(particle)));
    }

    private Vec3 pullOfAll(Entity particle) {
        Scalar weights = kinematics.measure(particle, Measure.WEIGHT);
        Vec3 sum = Vec3.of(i -> particle.weightedDifference(
                weights, this::share, p -> displacement(p).get(i)));
        Vec3 own = kinematics.offset(particle).times(share(particle));
        Vec3 others = isUniform() ? own : particle.firstMoment(this::share);
        Vec3 images = kinematics.imageVectors(
                particle, bond -> misfit(particle, bond).times(share(particle).plus(share(bond.j()))));
        return sum.minus(meanGradient().times(own.plus(others)))
                .plus(images)
                .times(factor(kinematics.cell(particle)))
                .plus(pullByGirth(particle)
                        .times(kinematics.sectionCell(particle).times(stiffness)));
    }

    /** A neighbour's stiffness counts by its own girth, which is more than the particle's by {@code slope . X_ij}. */
    private Vec3 pullByGirth(Entity particle) {
        Vec3 slope = kinematics.girthSlope();
        Vec3 offset = isUniform() ? kinematics.offset(particle) : particle.firstMoment(this::share);
        Vec3 sum = Vec3.of(i -> particle.firstMoment(p -> displacement(p).get(i).times(share(p)))
                .minus(offset.times(displacement(particle).get(i)))
                .dot(slope));
        Function<Bond, Scalar> excess = bond -> bond.X().dot(slope).times(share(bond.j()));
        return sum.minus(meanGradient()
                        .times(particle.sumVectors(
                                bond -> bond.X().times(excess.apply(bond).times(bond.w())))))
                .plus(kinematics.imageVectors(
                        particle, bond -> misfit(particle, bond).times(excess.apply(bond))));
    }

    /** {@code w u_ij}, less the part of the mean gradient. */
    private Vec3 misfit(Entity particle, Bond bond) {
        return stretch(particle, bond).times(bond.w());
    }

    private Vec3 stretch(Entity particle, Bond bond) {
        return displacement(bond.j())
                .minus(displacement(particle))
                .minus(meanGradient().times(bond.X()));
    }

    /** Whether a particle's pull needs what its neighbours find in the same step. */
    boolean followsStress() {
        return raised.isPresent();
    }

    private boolean isUniform() {
        return body.cracks().isEmpty() && raised.isEmpty();
    }

    /** A particle's stiffness over the usual one. */
    private Scalar share(View particle) {
        return raised.map(particle::scalar).orElseGet(() -> left(particle));
    }

    /** The share that a phase field leaves. Failure cuts bonds, and weakens none. */
    private Scalar left(View particle) {
        return body.cracks().isPresent() ? body.soundness(particle) : Scalar.of(1);
    }

    /** Adds a particle to the mean gradient. */
    void sample(Entity particle) {
        for (int k = 0; k < totals.size(); k++) {
            if (body.section().spans(k / 3) && body.section().spans(k % 3)) {
                particle.reduce(
                        totals.get(k), linearGradient(particle).entries().get(k).times(weight(particle)));
            }
        }
        if (!totals.isEmpty()) {
            particle.reduce(weight, weight(particle));
        }
    }

    private Scalar weight(Entity particle) {
        return body.isCut(particle).select(Scalar.of(0), left(particle));
    }

    /** Takes over the mean that the last step found. */
    void updateMean(Assignments next) {
        for (int k = 0; k < mean.size(); k++) {
            Scalar found = totals.get(k).symbol().over(weight.symbol());
            next.set(mean.get(k), weight.symbol().greaterThan(0).select(found, 0));
        }
    }

    List<Uniform> carried() {
        return mean;
    }

    /** The energy of a particle. */
    Scalar energy(Entity particle) {
        Scalar squares = kinematics.sum(
                particle,
                bond -> displacement(bond.j())
                        .minus(displacement(particle))
                        .squaredNorm()
                        .times(bond.w()));
        Scalar density = misfit(particle, squares).times(stiffness / 2).times(left(particle));
        if (body.failure().isPresent()) {
            density = body.isCut(particle)
                    .select(RemainingBonds.of(body, particle).misfit().times(stiffness / 2), density);
        }
        return density.times(kinematics.cell(particle));
    }

    /** The energy in a unit of a particle's cell, if it were not damaged. */
    Scalar undamagedDensity(Entity particle) {
        return quickMisfit(particle).times(stiffness / 2);
    }

    /** The misfit from linear sums alone, which are quick enough for every step, but keep fewer digits. */
    Scalar quickMisfit(Entity particle) {
        Vec3 sums = Vec3.of(
                i -> kinematics.difference(particle, p -> displacement(p).get(i)));
        return misfit(
                particle,
                kinematics
                        .difference(particle, p -> displacement(p).squaredNorm())
                        .minus(sums.dot(displacement(particle)).times(2)));
    }

    /** The misfit {@code sum w |u_ij - H X_ij|^2} is {@code sum w |u_ij|^2 - H : sum w u_ij X_ij}, as H minimises it. */
    private Scalar misfit(Entity particle, Scalar squares) {
        Mat3 moments = Mat3.ofRows(
                i -> kinematics.moment(particle, p -> displacement(p).get(i)));
        return squares.minus(linearGradient(particle).dot(moments)).max(0);
    }

    /** Without a correction at the surface, the linear fit gives the strain too. */
    private Mat3 linearGradient(Entity particle) {
        return kinematics.correction().isEmpty()
                ? particle.tensor(body.fields().gradient())
                : kinematics.linearGradient(particle, body.fields().displacement());
    }

    private Mat3 meanGradient() {
        return mean.isEmpty()
                ? Mat3.ZERO
                : body.section()
                        .project(Mat3.of((i, j) -> kinematics.mirrors().isOdd(i, j)
                                ? Scalar.of(0)
                                : mean.get(3 * i + j).symbol()));
    }

    private Vec3 displacement(View particle) {
        return particle.vector(body.fields().displacement());
    }
}
