package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Memo;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.kinematics.Kinematics;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.CourantLimit;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/** The force by stress and hourglass control: minus the gradient of their energies. */
public final class ElasticForce implements Physics {
    private final Solid body;
    private final Kinematics kinematics;

    private final Hourglass hourglass;
    private final Scalar courantLimit;
    /** The tensor whose divergence is the force. */
    private final Component flux;

    /** {@code V P}, which the correction at the surface reads. */
    private final Component moment;

    private final Component force;
    /** The hourglass pull. It shares sums with the gradient if it is stored, and differences with viscosity if not. */
    private final Memo pull;

    ElasticForce(Solid body, Hourglass hourglass, Scalar courantLimit) {
        this.courantLimit = courantLimit;
        this.body = body;
        this.kinematics = body.kinematics();

        this.hourglass = hourglass;
        this.flux = body.derivedTensor("flux", body.working());
        this.force =
                body.derivedVector(hourglass.isPerMass() ? "elastic acceleration" : "elastic force", body.working());
        this.moment = body.archetype()
                .declare(
                        "stress moment",
                        Lifetime.SPARSE,
                        body.working(),
                        body.section().tensor());
        this.pull = new Memo(force);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.FORCE) {
            schedule.run(body.archetype(), "force", this::force);
        }
    }

    @Override
    public void scheduleFlux(Schedule schedule) {
        schedule.run(body.archetype(), "hourglass", this::flux);
    }

    /** The columns that {@link #addDipole} only reads. */
    public List<Column> dipoleInputs() {
        return body.failure().stream()
                .flatMap(own -> Stream.of(own.cut(), own.fluxScale()))
                .flatMap(component -> component.columns().stream())
                .toList();
    }

    /** The columns that {@link #addDipole} changes. */
    public List<Column> dipoleColumns() {
        return Stream.concat(flux.columns().stream(), moment.columns().stream()).toList();
    }

    /**
     * Lets a dipole D act on the particle in a slot as the stress {@code -D / V}, once the flux has been found.
     *
     * @param scale the particle's {@code M^-1} over the volume of its cell
     */
    public void addDipole(Entity source, Condition condition, Scalar slot, Mat3 dipole, Mat3 scale) {
        View particle = source.at(slot);
        Condition cut = body.isCut(particle);
        Mat3 present = body.failure()
                .map(own -> Flow.when(
                        condition.and(cut), particle.tensor(own.fluxScale()).times(particle.scalar(own.cut())), scale))
                .orElse(scale);
        source.accumulate(condition, slot, flux, dipole.times(present).times(-1).entries());
        if (kinematics.correction().isPresent()) {
            source.accumulate(
                    condition.and(cut.not()), slot, moment, dipole.times(-1).entries());
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(
                hourglass.isPerMass()
                        ? Force.accelerating(body, force, Optional.empty())
                        : new Force(body, particle -> particle.vector(force), Optional.empty()));
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(new BodyTotal(body, "Hourglass", BalanceTerm.Role.HELD, hourglass::energy));
    }

    @Override
    public void prepare(Assignments next) {
        hourglass.updateMean(next);
    }

    @Override
    public List<Uniform> carried() {
        return hourglass.carried();
    }

    @Override
    public List<CourantLimit> courantLimits() {
        return List.of(new CourantLimit(body, courantLimit));
    }

    /** {@code A = P M^-1 - k H}, times the girth. The stress counts by the share of its cell that the particle fills. */
    private void flux(Entity particle) {
        Mat3 P = body.section().project(body.loadedStress(particle));
        hourglass.sample(particle);
        particle.set(
                flux,
                P.times(kinematics.filling(particle))
                        .times(body.unlessCut(
                                particle,
                                kinematics.inverseMoment(particle),
                                _ -> particle.tensor(
                                        body.failure().orElseThrow().fluxScale())))
                        .plus(hourglass.flux(particle))
                        .times(kinematics.girth(particle)));
        if (kinematics.correction().isPresent()) {
            particle.set(
                    moment,
                    P.times(kinematics
                            .correctedVolume(particle)
                            .times(body.isCut(particle).select(0, 1))));
        }
        if (!hourglass.followsStress()) {
            pull.offer(particle, () -> hourglass.pull(particle));
        }
    }

    private void force(Entity particle) {
        Vec3 divergence = body.unlessCut(
                particle,
                kinematics.divergence(particle, flux),
                bonds -> bonds.sumVectors(bond -> bond.j().tensor(flux).times(bond.X()))
                        .plus(particle.tensor(flux).times(bonds.sumVectors(Bond::X))));
        particle.set(
                force,
                (hourglass.followsStress()
                                ? hourglass.pull(particle)
                                : pull.get(particle::vector, () -> hourglass.pull(particle)))
                        .plus(divergence.times(
                                hourglass.isPerMass()
                                        ? Scalar.of(1 / body.density())
                                        : kinematics.sectionCell(particle)))
                        .plus(kinematics.ownCorrection(particle, moment))
                        .plus(kinematics.neighboursCorrection(particle, moment)));
    }
}
