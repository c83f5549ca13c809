package spall.systems.physics;

import java.util.List;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/**
 * The longest stable step that some physics allows a body, in units of {@code h / c}. The integrator shortens it as the
 * body is squeezed or moves fast.
 *
 * @param value a constant, or a formula in uniforms and in the reductions that come with the forces
 */
public record CourantLimit(Solid body, Scalar value) {
    public static List<CourantLimit> constant(Solid body, double value) {
        return List.of(new CourantLimit(body, Scalar.of(value)));
    }
}
