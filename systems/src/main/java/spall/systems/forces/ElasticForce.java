package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Memo;
import spall.engine.ecs.View;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.kinematics.Kinematics;
import spall.systems.neighbours.Measure;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/** The force by stress and hourglass control: minus the gradient of their energies. */
public final class ElasticForce implements Physics {
    private final Solid body;
    private final Kinematics kinematics;
    private final Stabilisation settings;
    private final double stiffness;
    /** The tensor whose divergence is the force. */
    private final Component flux;

    private final Component force;
    /** The hourglass pull. It shares sums with the gradient if it is stored, and differences with viscosity if not. */
    private final Memo pull;

    ElasticForce(Solid body, Stabilisation settings) {
        this.body = body;
        this.kinematics = body.kinematics();
        this.settings = settings;
        this.stiffness = settings.hourglassStiffness(body);
        this.flux = body.derivedTensor("flux", body.working());
        this.force = body.derivedVector("elastic force", body.working());
        this.pull = new Memo(force);
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.FORCE) {
            schedule.run(body.archetype(), "hourglass", this::flux).run(body.archetype(), "force", this::force);
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(body, particle -> particle.vector(force), Optional.empty()));
    }

    @Override
    public List<BalanceTerm> balance() {
        return List.of(BodyTotal.energy(body, "Hourglass", this::hourglassEnergy));
    }

    @Override
    public double courantLimit(Solid any) {
        return any.mk() == body.mk() ? settings.courantLimit(body) : Double.POSITIVE_INFINITY;
    }

    /** {@code A = P M^-1 - k H}. */
    private void flux(Entity particle) {
        Scalar k = body.phase(particle).squared().times(stiffness);
        particle.set(
                flux,
                particle.tensor(body.fields().stress())
                        .times(kinematics.inverseMoment(particle))
                        .plus(particle.tensor(body.fields().gradient()).times(k.negated())));
        pull.offer(particle, () -> pull(particle));
    }

    private void force(Entity particle) {
        particle.set(
                force,
                pull.get(particle::vector, () -> pull(particle))
                        .plus(kinematics.divergence(particle, flux).times(body.volume(particle))));
    }

    /** {@code V sum w (k_i + k_j) u_ij}. */
    private Vec3 pull(Entity particle) {
        Scalar weight = kinematics.measure(particle, Measure.WEIGHT);
        return Vec3.of(i -> particle.weightedDifference(
                        weight,
                        p -> body.phase(p).squared(),
                        p -> displacement(p).get(i)))
                .times(body.volume(particle).times(stiffness));
    }

    /** The misfit {@code sum w |u_ij - H X_ij|^2} is {@code sum w |u_ij|^2 - H : sum w u_ij X_ij}, as H minimises it. */
    private Scalar hourglassEnergy(Entity particle) {
        Scalar squares = particle.sum(bond -> displacement(bond.j())
                .minus(displacement(particle))
                .squaredNorm()
                .times(bond.w()));
        Mat3 moment = Mat3.ofRows(
                i -> kinematics.moment(particle, p -> displacement(p).get(i)));
        Scalar misfit = squares.minus(particle.tensor(body.fields().gradient()).dot(moment))
                .max(0);
        return misfit.times(body.phase(particle).squared()).times(stiffness / 2);
    }

    private Vec3 displacement(View particle) {
        return particle.vector(body.fields().displacement());
    }
}
