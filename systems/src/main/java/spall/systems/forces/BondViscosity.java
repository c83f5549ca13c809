package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Uniform;
import spall.engine.ecs.View;
import spall.engine.schedule.Assignments;
import spall.engine.schedule.Schedule;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** The artificial pressure {@code b1 c g - b2 g^2} in each bond that closes at the rate {@code g}. */
final class BondViscosity implements Physics {
    private final Solid body;
    private final WorkAccount account;
    private final BiFunction<BondViscosity, Entity, Vec3> acceleration;
    private final ViscosityInputs inputs;
    private final Component force;
    private final double linear;
    private final double quadratic;
    /** A constant factor that is kept out of the sum. */
    private final double scale;

    BondViscosity(
            Solid body,
            Stabilisation settings,
            WorkAccount account,
            BiFunction<BondViscosity, Entity, Vec3> acceleration) {
        this.body = body;
        this.account = account;
        this.acceleration = acceleration;
        this.inputs = new ViscosityInputs(body);
        this.force = body.derivedVector("viscous acceleration", body.working());
        this.linear = settings.linear() * body.waveSpeed() * body.smoothing().h() / 2;
        this.quadratic = -settings.quadratic() * Math.pow(body.smoothing().h() / 2, 2);
        this.scale = linear != 0 ? linear : quadratic;
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.FORCE) {
            schedule.run(body.archetype(), "motion", inputs::store);
            schedule.run(body.archetype(), "viscosity", p -> p.set(force, acceleration.apply(this, p)));
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(Force.accelerating(body, force, Optional.of(account)));
    }

    @Override
    public void prepare(Assignments next) {
        inputs.updateMeans(next);
    }

    @Override
    public List<Uniform> carried() {
        return inputs.means;
    }

    /** The acceleration if each pressure acts along its bond as that now lies. */
    Vec3 alongCurrentBonds(Entity particle) {
        Vec3 sum = particle.sumVectors(bond -> inputs.separation(particle, bond)
                .times(pressure(particle, bond, bond.w().times(inputs.phase(bond.j())))));
        return sum.times(body.phase(particle).times(-scale / body.bonds().m0()));
    }

    /** The acceleration if pressures are summed in the reference shape, and then pushed forward. */
    Vec3 alongReferenceBonds(Entity particle) {
        Vec3 sum = particle.sumVectors(bond -> bond.X().times(pressure(particle, bond, bond.w())));
        return body.deformation(particle)
                .cofactor()
                .times(body.kinematics().inverseMoment(particle).times(sum))
                .times(scale);
    }

    /** The pressure over {@link #scale}, times a weight. It is zero for a bond that opens. */
    private Scalar pressure(View particle, Bond bond, Scalar weight) {
        double h = body.smoothing().h();
        Vec3 x = inputs.separation(particle, bond);
        Scalar distance2 =
                x.x().squared().plus(0.01 * h * h).plus(x.y().squared()).plus(x.z().squared());
        Scalar opening = inputs.approach(particle, bond).dot(x);
        // 2 g / h where that is negative and otherwise zero, without a branch.
        Scalar rate = opening.minus(opening.abs()).over(distance2);
        return rate.times(weight).times(rate.times(quadratic / scale).plus(linear / scale));
    }
}
