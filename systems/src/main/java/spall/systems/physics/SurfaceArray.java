package spall.systems.physics;

import java.util.function.ToDoubleFunction;
import spall.geometry.Point;
import spall.geometry.shapes.TrueShape;
import spall.systems.solid.Solid;

/**
 * An array that only the frames of a body's true surface have, such as a contact pressure. Rank 0 alone is asked for its
 * values, at every vertex, after {@link Physics#collect} and before the next step.
 */
public record SurfaceArray(Solid body, String name, ToDoubleFunction<SurfaceArray.Vertex> value) {
    /**
     * A vertex of the surface. It is the same in every frame.
     *
     * @param number counts up from 0
     * @param position in the reference state
     * @param particle the one that it moves with
     */
    public record Vertex(int number, Point position, TrueShape.Particle particle) {}
}
