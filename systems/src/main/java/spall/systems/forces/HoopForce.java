package spall.systems.forces;

import java.util.List;
import java.util.Optional;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.schedule.Schedule;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.systems.kinematics.Revolution;
import spall.systems.physics.Force;
import spall.systems.physics.Physics;
import spall.systems.physics.StepStage;
import spall.systems.solid.Solid;

/**
 * The pull of the hoop stress towards the axis: the transpose of the hoop strain. It acts at a particle's
 * centroid, and so has a dipole.
 */
public final class HoopForce implements Physics {
    private final Solid body;
    private final Revolution revolution;
    private final Component force;

    public HoopForce(Solid body) {
        this.body = body;
        this.revolution = body.kinematics().revolution().orElseThrow();
        this.force = body.archetype().declare("hoop force", Lifetime.DERIVED, body.working());
    }

    @Override
    public void schedule(StepStage stage, Schedule schedule) {
        if (stage == StepStage.LOAD) {
            schedule.run(body.archetype(), "hoop stress", this::pull);
        }
    }

    @Override
    public List<Force> forces() {
        return List.of(new Force(body, p -> Mat3.IDENTITY.row(0).times(p.scalar(force)), Optional.empty()));
    }

    private void pull(Entity particle) {
        Component added = body.fields().addedStress();
        Scalar density = body.loadedStress(particle).get(1, 1).times(revolution.inverseRadius(particle));
        particle.set(force, density.times(body.volume(particle)).negated());
        particle.set(
                added,
                particle.tensor(added)
                        .plus(Mat3.IDENTITY
                                .row(0)
                                .outer(revolution.centroid(particle).times(density))));
    }
}
