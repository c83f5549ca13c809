package spall.engine.ecs;

import java.util.function.Consumer;

/**
 * A piece of physics. It is described once, on a symbolic entity; the scheduler derives what it reads and writes, and
 * a back end compiles it.
 */
public interface EntitySystem {
    String name();

    void describe(Entity entity);

    static EntitySystem of(String name, Consumer<Entity> description) {
        return new EntitySystem() {
            @Override
            public String name() {
                return name;
            }

            @Override
            public void describe(Entity entity) {
                description.accept(entity);
            }
        };
    }
}
