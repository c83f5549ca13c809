package spall.geometry.shapes;

import java.util.List;
import java.util.Optional;
import spall.diagnostics.Position;
import spall.geometry.Point;

/**
 * The lattice and the commands that draw on it, in file order. The position is that of {@code dp}.
 *
 * @param exact whether solid boxes keep their size, and are not rounded to the nearest nodes
 */
public record Geometry(
        Position position,
        double dp,
        Point pointmin,
        Point pointmax,
        Optional<Point> pointref,
        boolean exact,
        List<Draw> commands) {

    public Geometry {
        commands = List.copyOf(commands);
    }

    /** 2 if the y limits are equal, and otherwise 3. */
    public int dimension() {
        return pointmin.y() == pointmax.y() ? 2 : 3;
    }
}
