package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import spall.components.Fields;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * Forces that are the exact gradient of the stored and the hourglass energy, and viscosity along the current bond. So
 * momentum and angular momentum hold to round-off.
 */
final class ConservativeFormulation implements Formulation {
    @Override
    public String name() {
        return "conservative";
    }

    @Override
    public boolean isExact() {
        return true;
    }

    @Override
    public List<EntitySystem> forces(Solid body, ViscosityInputs motion) {
        EntitySystem hourglass = EntitySystem.of("hourglass", particle -> hourglass(body, particle));
        EntitySystem force = EntitySystem.of("force", particle -> force(body, particle));
        EntitySystem viscosity = EntitySystem.of("viscosity", particle -> viscosity(body, motion, particle));
        return body.hasFewBonds() ? List.of(hourglass, force.and(viscosity)) : List.of(hourglass, force, viscosity);
    }

    @Override
    public double hourglassStiffness(Solid body) {
        return body.card().hourglass()
                * body.material().hourglassModulus()
                / body.bonds().m0();
    }

    @Override
    public Scalar laplacian(Solid body, Entity particle) {
        return body.difference(particle, body::phase).times(2 / body.bonds().m0());
    }

    @Override
    public Scalar tractionFactor(Solid body, Entity particle) {
        return Scalar.of(1);
    }

    @Override
    public Optional<Vec3> brokenDisplacement(Solid body, Entity particle) {
        return Optional.empty();
    }

    /** {@code A = P M^-1 - k H}. */
    private void hourglass(Solid body, Entity particle) {
        Fields fields = body.fields();
        Scalar k = body.phase(particle).squared().times(hourglassStiffness(body));
        Mat3 A = particle.tensor(fields.stress())
                .times(body.inverseMoment(particle))
                .plus(particle.tensor(fields.gradient()).times(k.negated()));
        particle.set(fields.flux(), A);
        if (!body.hasFewBonds()) {
            particle.set(fields.elastic(), pull(body, particle));
        }
    }

    /** The pull, and {@code sum w (A_i + A_j) X_ij}. */
    private void force(Solid body, Entity particle) {
        Fields fields = body.fields();
        Vec3 pull = body.hasFewBonds() ? pull(body, particle) : particle.vector(fields.elastic());
        Vec3 force = particle.tensor(fields.flux())
                .times(body.offset(particle))
                .plus(Vec3.of(
                        i -> particle.weightedFlux(j -> j.tensor(fields.flux()).row(i))));
        particle.set(fields.elastic(), pull.plus(force.times(1 / body.density())));
    }

    /**
     * The acceleration by {@code sum w (k_i + k_j) u_ij}. Over many bonds it shares its sums with the gradient, and over few
     * its differences with viscosity, so it is found in the same phase as those.
     */
    private Vec3 pull(Solid body, Entity particle) {
        return Vec3.of(i -> body.difference(
                        particle,
                        p -> body.phase(p).squared(),
                        p -> p.vector(body.fields().displacement()).get(i)))
                .times(hourglassStiffness(body) / body.density());
    }

    private static void viscosity(Solid body, ViscosityInputs motion, Entity particle) {
        Viscosity viscosity = new Viscosity(body, motion);
        Vec3 sum = particle.sumVectors(bond -> motion.separation(particle, bond)
                .times(viscosity.pressure(particle, bond, bond.w().times(motion.phase(bond.j())))));
        particle.set(
                body.fields().viscous(),
                sum.times(body.phase(particle)
                        .times(-viscosity.scale() / body.bonds().m0())));
    }
}
