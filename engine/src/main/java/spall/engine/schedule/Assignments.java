package spall.engine.schedule;

import spall.engine.ecs.Reduction;
import spall.engine.ecs.Uniform;
import spall.math.Scalar;

/** Records what a {@link Rule} sets. Every formula sees the uniforms as they were before the rule. */
@FunctionalInterface
public interface Assignments {
    void set(Uniform target, Scalar value);

    default void set(Uniform target, double value) {
        set(target, Scalar.of(value));
    }

    default void reset(Reduction reduction) {
        set(reduction.total(), reduction.kind().identity());
    }
}
