package spall.systems.forces;

import java.util.List;
import spall.engine.ecs.Entity;
import spall.math.Scalar;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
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
    public List<Physics> internalForces(Solid body, Stabilisation settings, WorkAccount viscous) {
        Physics elastic = new ElasticForce(body, settings);
        return settings.isViscous()
                ? List.of(elastic, new BondViscosity(body, settings, viscous, BondViscosity::alongCurrentBonds))
                : List.of(elastic);
    }

    @Override
    public Scalar laplacian(Solid body, Entity particle) {
        return body.kinematics()
                .difference(particle, body::phase)
                .times(2 / body.bonds().m0());
    }
}
