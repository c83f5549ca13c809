package spall.systems.kinematics;

import spall.engine.ecs.Entity;
import spall.engine.ecs.EntitySystem;
import spall.math.Mat3;
import spall.systems.solid.Solid;

/** {@code H = grad u}. A broken particle has none. */
public record DeformationGradient(Solid body) implements EntitySystem {
    @Override
    public String name() {
        return "gradient";
    }

    @Override
    public void describe(Entity particle) {
        Mat3 H = Mat3.ofRows(i -> body.gradient(
                particle, p -> p.vector(body.fields().displacement()).get(i)));
        particle.set(body.fields().gradient(), body.isBroken(particle).select(Mat3.ZERO, H));
    }
}
