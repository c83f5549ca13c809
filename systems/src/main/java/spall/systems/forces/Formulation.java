package spall.systems.forces;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.graph.Algebra;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.Physics;
import spall.systems.physics.WorkAccount;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;

/** The discretisations, and all that differs between them. */
public enum Formulation {
    /** The conservative forces on a compact stencil, with a gradient that is fitted to the true surface. */
    FITTED,
    /** Forces that are the exact gradient of an energy, and viscosity along the bonds. Both momenta hold to round-off. */
    CONSERVATIVE,
    /** That of SoliDualSPHysics, for confirming results obtained with it. It does not conserve momentum. */
    REFERENCE;

    /** Its name on the command line. */
    public String label() {
        return name().toLowerCase(Locale.ROOT);
    }

    /** Whether ring particles have their own volumes, and whether the time step heeds compression. */
    public boolean isExact() {
        return this != REFERENCE;
    }

    /** The physics that turns a body's stress into forces, and then its artificial viscosity if it has any. */
    public List<Physics> internalForces(Solid body, Stabilisation settings, Clock clock, WorkAccount viscous) {
        if (this == FITTED) {
            return fittedForces(body, settings, clock, viscous);
        }
        double limit = settings.courantLimit(body);
        Physics elastic = isExact()
                ? new ElasticForce(body, new Hourglass(body, settings), Scalar.of(limit))
                : SoliDualFormulation.of(body, settings);
        return settings.isViscous()
                ? List.of(
                        elastic,
                        new BondViscosity(
                                body,
                                settings,
                                viscous,
                                isExact() ? BondViscosity::alongCurrentBonds : BondViscosity::alongReferenceBonds))
                : List.of(elastic);
    }

    private static List<Physics> fittedForces(Solid body, Stabilisation settings, Clock clock, WorkAccount viscous) {
        double frequency = body.kinematics().correction().orElseThrow().frequency();
        // The frequency comes from a part of the surface, and held surfaces add to it.
        double undamped = 0.95 * 2 / frequency * body.dx() / body.smoothing().h();
        Optional<Component> raised = Optional.of(body)
                .filter(_ -> PressureHourglass.concerns(body, settings))
                .map(_ -> body.archetype().declare("hourglass share", Lifetime.DERIVED, Real.DOUBLE));
        Hourglass hourglass = new Hourglass(body, settings, raised);
        Optional<BulkViscosity> viscosity = settings.isViscous()
                ? Optional.of(new BulkViscosity(body, settings, clock, viscous))
                : Optional.empty();
        Scalar damping = viscosity.map(own -> own.damping(frequency)).orElse(Scalar.of(0));
        Scalar limit = Algebra.apply(Op.HYPOT, Node.constant(1), Node.of(damping))
                .minus(damping)
                .times(undamped);
        List<Physics> physics = new ArrayList<>(List.of(new ElasticForce(body, hourglass, limit)));
        viscosity.ifPresent(physics::add);
        raised.ifPresent(share -> physics.add(new PressureHourglass(body, settings, hourglass, share)));
        return physics;
    }

    /** The energy of hourglass control in a unit of a particle's cell, if it were not damaged. */
    public Function<Entity, Scalar> hourglassEnergy(Solid body, Stabilisation settings) {
        return isExact() ? new Hourglass(body, settings)::undamagedDensity : _ -> Scalar.of(0);
    }

    /** The Laplacian of the phase field. */
    public Scalar laplacian(Solid body, Entity particle) {
        return isExact()
                ? body.kinematics()
                        .girthedDifference(particle, body::phase)
                        .times(2 / body.bonds().m0())
                : SoliDualFormulation.laplacian(body, particle);
    }

    /** What a traction is multiplied by. */
    public Scalar tractionFactor(Solid body, Entity particle) {
        return isExact() ? Scalar.of(1) : SoliDualFormulation.tractionFactor(body, particle);
    }

    /** Where a broken particle is put in each step, if it does not simply fly on. */
    public Optional<Vec3> brokenDisplacement(Solid body, Entity particle) {
        return isExact() ? Optional.empty() : Optional.of(SoliDualFormulation.brokenDisplacement(body, particle));
    }
}
