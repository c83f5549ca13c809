package spall.systems.probes;

import java.util.ArrayList;
import java.util.List;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.BodyTotal;
import spall.systems.physics.FrameArray;
import spall.systems.physics.Physics;
import spall.systems.solid.Solid;

/** Reports how a body moves: its kinetic energy, its momenta, and its particles' displacements and velocities. */
public record BodyMotion(Solid body) implements Physics {
    @Override
    public List<BalanceTerm> balance() {
        List<BalanceTerm> terms = new ArrayList<>();
        terms.add(
                new BodyTotal(body, "Kinetic", BalanceTerm.Role.HELD, this::kineticEnergy).listedAs("KINETIC_ENERGY"));
        for (int k = 0; k < 3; k++) {
            int axis = k;
            terms.add(new BodyTotal(
                    body,
                    "P" + "xyz".charAt(k),
                    BalanceTerm.Role.OTHER,
                    p -> body.section().resultant(momentum(p)).get(axis)));
            terms.add(new BodyTotal(
                    body,
                    "L" + "xyz".charAt(k),
                    BalanceTerm.Role.OTHER,
                    p -> body.section()
                            .resultant(p.position().plus(p.vector(body.fields().displacement())))
                            .cross(body.section().resultant(momentum(p)))
                            .get(axis)));
        }
        return terms;
    }

    @Override
    public List<FrameArray> arrays() {
        return List.of(
                new FrameArray(
                        body,
                        "Displacement",
                        Real.DOUBLE,
                        p -> p.get(body.fields().displacement())),
                FrameArray.of(body, "Velocity", body.fields().velocity()),
                FrameArray.scalar(body, "Kinetic_Energy", this::kineticEnergy).inLegacyFramesOnly());
    }

    private Scalar kineticEnergy(Entity particle) {
        return momentum(particle).dot(particle.vector(body.fields().velocity())).times(0.5);
    }

    private Vec3 momentum(Entity particle) {
        return particle.vector(body.fields().velocity()).times(body.mass(particle));
    }
}
