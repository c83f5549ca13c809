package spall.systems.physics;

import java.util.List;
import java.util.function.UnaryOperator;
import spall.geometry.Point;

/**
 * A mesh that is no body, such as a rigid tool. It is written with every frame, and the report draws it.
 *
 * @param stem how the names of its files begin, as in {@code Tool_punch}: letters, digits, {@code _} and {@code -}
 * @param vertices where they start
 * @param faces by the numbers of their vertices: convex polygons in 3D, and line segments in 2D
 * @param motion from where a point started to where it is now. Rank 0 alone is asked, after {@link Physics#collect} and
 *     before the next step
 */
public record MovingMesh(String stem, List<Point> vertices, List<int[]> faces, UnaryOperator<Point> motion) {
    public MovingMesh {
        if (!stem.matches("(?!(Body|DefStrucBody_|Surface)\\d)\\w[\\w-]*")) {
            throw new IllegalArgumentException("not a name for the files of a mesh: " + stem);
        }
    }
}
