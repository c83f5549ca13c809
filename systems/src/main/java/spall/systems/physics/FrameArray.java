package spall.systems.physics;

import java.util.List;
import java.util.function.Function;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/**
 * An array in a body's frames, given by its entries at a particle.
 *
 * @param legacyOnly whether only legacy frames have it, for scripts that were written for SoliDualSPHysics
 */
public record FrameArray(
        Solid body, String name, Real real, Function<Entity, List<Scalar>> entries, boolean legacyOnly) {
    public FrameArray(Solid body, String name, Real real, Function<Entity, List<Scalar>> entries) {
        this(body, name, real, entries, false);
    }

    /** A copy of a component, in single precision. */
    public static FrameArray of(Solid body, String name, Component component) {
        return new FrameArray(body, name, Real.SINGLE, particle -> particle.get(component));
    }

    public static FrameArray scalar(Solid body, String name, Function<Entity, Scalar> value) {
        return new FrameArray(body, name, Real.SINGLE, particle -> List.of(value.apply(particle)));
    }

    public FrameArray inLegacyFramesOnly() {
        return new FrameArray(body, name, real, entries, true);
    }
}
