package spall.systems.contact;

import java.util.stream.Stream;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.engine.schedule.Schedule;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/** Bounds how fast a particle closes in on another, or on a tool at rest. Bodies that fly together do not close in. It also notes when failure opens new surface. */
final class ClosingSpeed {
    private final ContactModel model;
    private final Reduction speed2 = Reduction.max("speed");

    /** The greatest velocity along each axis, and against it. */
    private final Reduction[] along = three("velocity along an axis");

    private final Reduction[] against = three("velocity against an axis");

    private final Reduction opened = Reduction.max("new exposure");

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
        body.failure()
                .ifPresent(own -> particle.reduce(
                        opened, particle.scalar(own.exposure()).minus(particle.scalar(own.lastExposure()))));
        for (int axis = 0; axis < 3; axis++) {
            particle.reduce(along[axis], v.get(axis));
            particle.reduce(against[axis], v.get(axis).negated());
        }
    }

    /** Whether any particle failed in the last step. */
    Condition hasOpened() {
        return opened.symbol().greaterThan(0);
    }

    /** As of the last step. */
    Scalar bound() {
        Scalar fastest = speed2.symbol().max(0).sqrt();
        Scalar spread2 = Scalar.of(0);
        for (int axis = 0; axis < 3; axis++) {
            spread2 = spread2.plus(
                    along[axis].symbol().plus(against[axis].symbol()).max(0).squared());
        }
        Scalar mutual = spread2.sqrt().min(fastest.times(2));
        return model.tools().isEmpty() ? mutual : mutual.max(fastest);
    }
}
