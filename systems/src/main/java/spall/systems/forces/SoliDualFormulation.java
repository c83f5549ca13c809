package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import spall.components.Fields;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.grammar.model.Case;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Smoothing;
import spall.systems.solid.Solid;

/** The discretisation of SoliDualSPHysics, for confirming results obtained with it. It does not conserve momentum. */
final class SoliDualFormulation implements Formulation {
    @Override
    public String name() {
        return "reference";
    }

    @Override
    public boolean isExact() {
        return false;
    }

    @Override
    public List<EntitySystem> forces(Solid body, ViscosityInputs motion) {
        Fields fields = body.fields();
        return List.of(
                EntitySystem.of("flux", particle -> particle.set(fields.flux(), particle.tensor(fields.stress()))),
                EntitySystem.of("force", particle -> divergence(body, particle)),
                EntitySystem.of("viscosity", particle -> viscosity(body, motion, particle)));
    }

    @Override
    public double hourglassStiffness(Solid body) {
        return 0;
    }

    @Override
    public Scalar laplacian(Solid body, Entity particle) {
        Mat3 inverse = body.inverseMoment(particle);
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

    @Override
    public Scalar tractionFactor(Solid body, Entity particle) {
        Smoothing kernel = body.smoothing();
        Smoothing cubic = new Smoothing(Case.Kernel.CUBIC_SPLINE, kernel.dim(), kernel.h(), kernel.cutoff());
        Scalar centre = body.volume(particle).times(kernel.atCentre() - cubic.atCentre());
        return body.measure(particle, Measure.KERNEL_SUM).plus(centre).inverse();
    }

    @Override
    public Optional<Vec3> brokenDisplacement(Solid body, Entity particle) {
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
        return Optional.of(total.greaterThan(0).select(sum.over(total), particle.vector(u)));
    }

    /** {@code sum (P_i + P_j) q_ij}, with {@code q_ij = w_ij M_i^-1 X_ij}. */
    private static void divergence(Solid body, Entity particle) {
        Component P = body.fields().flux();
        Vec3 force = Vec3.of(i -> Mat3.ofRows(k -> particle.firstMoment(
                                j -> j.tensor(P).get(i, k))
                        .plus(body.offset(particle).times(particle.tensor(P).get(i, k))))
                .dot(body.inverseMoment(particle)));
        particle.set(body.fields().elastic(), force.times(1 / body.density()));
    }

    private static void viscosity(Solid body, ViscosityInputs motion, Entity particle) {
        Viscosity viscosity = new Viscosity(body, motion);
        Vec3 sum = particle.sumVectors(bond -> bond.X().times(viscosity.pressure(particle, bond, bond.w())));
        Vec3 push = body.fields()
                .deformation(particle)
                .cofactor()
                .times(body.inverseMoment(particle).times(sum));
        particle.set(body.fields().viscous(), push.times(viscosity.scale()));
    }
}
