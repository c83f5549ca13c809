package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/** All that differs between the {@code conservative} and the {@code reference} discretisation. */
public sealed interface Formulation permits ConservativeFormulation, SoliDualFormulation {
    Formulation CONSERVATIVE = new ConservativeFormulation();
    Formulation REFERENCE = new SoliDualFormulation();

    /** Its name on the command line. */
    String name();

    /** Whether ring particles have their own volumes, and whether the time step heeds compression. */
    boolean isExact();

    /** The systems that turn stress into the elastic and the viscous acceleration. */
    List<EntitySystem> forces(Solid body, ViscosityInputs motion);

    /** {@code k_i} of an intact particle. */
    double hourglassStiffness(Solid body);

    /** The Laplacian of the phase field. */
    Scalar laplacian(Solid body, Entity particle);

    /** What a traction is multiplied by. */
    Scalar tractionFactor(Solid body, Entity particle);

    /** Where a broken particle is put in each step, if it does not simply fly on. */
    Optional<Vec3> brokenDisplacement(Solid body, Entity particle);
}
