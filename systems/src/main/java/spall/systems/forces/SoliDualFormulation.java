package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Smoothing;
import spall.systems.physics.CourantLimit;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/** The terms of SoliDualSPHysics. Its force is {@code V sum (P_i + P_j) w_ij M_i^-1 X_ij}, with no hourglass control. */
record SoliDualFormulation(Solid body, Stabilisation settings, Component flux, Component force) implements Physics {
    static SoliDualFormulation of(Solid body, Stabilisation settings) {
        return new SoliDualFormulation(
                body,
                new Stabilisation(0, settings.linear(), settings.quadratic()),
                body.derivedTensor("flux", body.working()),
                body.derivedVector("elastic acceleration", body.working()));
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.FORCE) {
            schedule.run(
                    body.archetype(),
                    "flux",
                    p -> p.set(
                            flux, body.section().project(p.tensor(body.fields().stress()))));
            schedule.run(
                    body.archetype(),
                    "force",
                    p -> p.set(force, Vec3.of(i -> divergence(p, i)).times(1 / body.density())));
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(Force.accelerating(body, force, Optional.empty()));
    }

    @Override
    public List<CourantLimit> courantLimits() {
        return CourantLimit.constant(body, settings.courantLimit(body));
    }

    private Scalar divergence(Entity particle, int i) {
        return Mat3.ofRows(k -> particle.firstMoment(j -> j.tensor(flux).get(i, k))
                        .plus(body.kinematics()
                                .offset(particle)
                                .times(particle.tensor(flux).get(i, k))))
                .dot(body.kinematics().inverseMoment(particle));
    }

    static Scalar laplacian(Solid body, Entity particle) {
        Mat3 inverse = body.kinematics().inverseMoment(particle);
        return particle.sum(bond -> {
                    Scalar slope =
                            bond.X().dot(inverse.times(bond.X())).over(bond.X().squaredNorm());
                    return body.phase(bond.j())
                            .minus(body.phase(particle))
                            .times(slope)
                            .times(bond.w());
                })
                .times(2);
    }

    static Scalar tractionFactor(Solid body, Entity particle) {
        Smoothing kernel = body.smoothing();
        Smoothing cubic = new Smoothing(Smoothing.Shape.CUBIC_SPLINE, kernel.dim(), kernel.h(), kernel.cutoff());
        Scalar centre = body.volume(particle).times(kernel.atCentre() - cubic.atCentre());
        return body.kinematics()
                .measure(particle, Measure.KERNEL_SUM)
                .plus(centre)
                .inverse();
    }

    static Vec3 brokenDisplacement(Solid body, Entity particle) {
        Component u = body.fields().displacement();
        Function<Bond, Scalar> weight = bond -> bond.w()
                .greaterThan(0)
                .select(
                        body.phase(bond.j())
                                .times(body.smoothing().value(bond.X().norm()))
                                .squared(),
                        0);
        Scalar total = particle.sum(weight);
        Vec3 sum = particle.sumVectors(bond -> bond.j().vector(u).times(weight.apply(bond)));
        return total.greaterThan(0).select(sum.over(total), particle.vector(u));
    }
}
