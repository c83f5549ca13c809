package spall.systems.integrators;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.engine.ecs.EntitySystem;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.forces.Formulation;
import spall.systems.forces.ViscosityInputs;
import spall.systems.kinematics.DeformationGradient;
import spall.systems.loads.Constraints;
import spall.systems.loads.Loads;
import spall.systems.phasefield.PhaseField;
import spall.systems.solid.Clock;
import spall.systems.solid.Solid;
import spall.systems.stress.Stress;

/** A body with everything that acts on it. */
public record Dynamics(
        Solid solid,
        ViscosityInputs motion,
        Loads loads,
        Constraints constraints,
        Optional<PhaseField> phaseField,
        Extremes extremes) {
    public Dynamics(Solid solid, Formulation formulation, Loads loads, Constraints constraints, Clock clock) {
        this(
                solid,
                new ViscosityInputs(solid),
                loads,
                constraints,
                solid.cracks().map(_ -> new PhaseField(solid, formulation, clock)),
                new Extremes(solid));
    }

    /** Sets the state at time 0. */
    EntitySystem start() {
        return EntitySystem.of("start", particle -> {
            particle.set(solid.fields().velocity(), constraints.impose(particle, Vec3.ZERO, Scalar.of(0)));
            solid.cracks().ifPresent(cracks -> particle.set(cracks.phase(), Scalar.of(1)));
            solid.setState(
                    particle,
                    solid.material().state().stream()
                            .flatMap(variable -> variable.initial().stream().map(Scalar::of))
                            .toList());
        });
    }

    /** The systems that find the forces within the body, in order. */
    public List<EntitySystem> internalForces(Formulation formulation, Clock clock) {
        List<EntitySystem> systems =
                new ArrayList<>(List.of(new DeformationGradient(solid), new Stress(solid, clock.elapsed())));
        phaseField.ifPresent(field -> systems.add(field.laplacian()));
        if (solid.isViscous()) {
            systems.add(motion);
        }
        systems.addAll(formulation.forces(solid, motion));
        return systems;
    }
}
