package spall.systems.physics;

import java.util.List;
import java.util.function.DoubleSupplier;
import spall.systems.solid.Solid;

/**
 * The longest stable step that some physics allows a body, in units of {@code h / c}. The integrator shortens it as the
 * body is squeezed or moves fast.
 *
 * @param value is asked before the first step and in each one, so it must not allocate
 */
public record CourantLimit(Solid body, DoubleSupplier value) {
    public static List<CourantLimit> constant(Solid body, double value) {
        return List.of(new CourantLimit(body, () -> value));
    }
}
