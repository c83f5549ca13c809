package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Entity;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Solid;

/** All that differs between the discretisations. */
public sealed interface Formulation permits ConservativeFormulation, SoliDualFormulation {
    Formulation CONSERVATIVE = new ConservativeFormulation();
    Formulation REFERENCE = new SoliDualFormulation();

    /** Its name on the command line. */
    String name();

    /** Whether ring particles have their own volumes, and whether the time step heeds compression. */
    boolean isExact();

    /** The physics that turns a body's stress into forces, and then its artificial viscosity if it has any. */
    List<Physics> internalForces(Solid body, Stabilisation settings, WorkAccount viscous);

    /** The Laplacian of the phase field. */
    Scalar laplacian(Solid body, Entity particle);

    /** What a traction is multiplied by. */
    default Scalar tractionFactor(Solid body, Entity particle) {
        return Scalar.of(1);
    }

    /** Where a broken particle is put in each step, if it does not simply fly on. */
    default Optional<Vec3> brokenDisplacement(Solid body, Entity particle) {
        return Optional.empty();
    }
}
