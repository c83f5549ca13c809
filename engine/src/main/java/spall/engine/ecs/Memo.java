package spall.engine.ecs;

import java.util.function.Function;
import java.util.function.Supplier;
import spall.math.Vec3;

/**
 * A vector that a sum over bonds can either read from a component or work out again. Physics gives both ways, and the
 * engine picks: with few bonds, the arithmetic costs less than the memory.
 */
public record Memo(Component component) {
    /** Stores the value, if it is going to be read. */
    public void offer(Entity entity, Supplier<Vec3> value) {
        if (isStored()) {
            entity.set(component, value.get());
        }
    }

    public Vec3 get(Function<Component, Vec3> read, Supplier<Vec3> recompute) {
        return isStored() ? read.apply(component) : recompute.get();
    }

    private boolean isStored() {
        return !component.columns().getFirst().archetype().layout().bonds().areFew();
    }
}
