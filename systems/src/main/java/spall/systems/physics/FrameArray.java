package spall.systems.physics;

import java.util.List;
import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/** An array in a body's frames, given by its entries at a particle. */
public record FrameArray(Solid body, String name, Real real, Function<Entity, List<Scalar>> entries) {
    /** A copy of a component, in single precision. */
    public static FrameArray of(Solid body, String name, Component component) {
        return new FrameArray(body, name, Real.SINGLE, particle -> particle.get(component));
    }

    public static FrameArray scalar(Solid body, String name, Function<Entity, Scalar> value) {
        return new FrameArray(body, name, Real.SINGLE, particle -> List.of(value.apply(particle)));
    }
}
