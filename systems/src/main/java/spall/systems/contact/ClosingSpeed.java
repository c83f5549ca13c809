package spall.systems.contact;

import java.util.stream.Stream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/** Bounds how fast a particle closes in on another, or on a tool at rest. Bodies that fly together do not close in. */
final class ClosingSpeed {
    private final ContactModel model;
    private final Reduction speed2 = Reduction.max("speed");

    /** The greatest velocity along each axis, and against it. */
    private final Reduction[] along = three("velocity along an axis");

    private final Reduction[] against = three("velocity against an axis");

    ClosingSpeed(ContactModel model) {
        this.model = model;
    }

    private static Reduction[] three(String name) {
        return Stream.generate(() -> Reduction.max(name)).limit(3).toArray(Reduction[]::new);
    }

    /** Adds the systems that follow the integrator. */
    void schedule(Schedule schedule) {
        for (ContactBody body : model.bodies()) {
            schedule.run(body.solid().archetype(), "integrator", particle -> note(body.solid(), particle));
        }
    }

    private void note(Solid body, Entity particle) {
        Vec3 v = particle.vector(body.fields().velocity());
        particle.reduce(speed2, v.squaredNorm());
        for (int axis = 0; axis < 3; axis++) {
            particle.reduce(along[axis], v.get(axis));
            particle.reduce(against[axis], v.get(axis).negated());
        }
    }

    /** As of the last step. It does not allocate. */
    double get() {
        double fastest = Math.sqrt(Math.max(0, speed2.get()));
        double spread2 = 0;
        for (int axis = 0; axis < 3; axis++) {
            double spread = Math.max(0, along[axis].get() + against[axis].get());
            spread2 += spread * spread;
        }
        return Math.max(Math.min(Math.sqrt(spread2), 2 * fastest), model.tools().isEmpty() ? 0 : fastest);
    }
}
