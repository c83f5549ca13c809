package spall.engine.ecs;

import java.util.function.Consumer;

/**
 * A piece of physics. It is described once, on a symbolic entity; the scheduler derives what it reads and writes, and
 * a back end compiles it.
 */
public record EntitySystem(String name, Consumer<Entity> description) {
    public static EntitySystem of(String name, Consumer<Entity> description) {
        return new EntitySystem(name, description);
    }
}
