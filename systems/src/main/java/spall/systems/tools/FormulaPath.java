package spall.systems.tools;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import spall.geometry.Point;

/**
 * A turn and then a travel, each a function of time.
 *
 * @param travel along x, y and z
 */
public record FormulaPath(List<DoubleUnaryOperator> travel, Optional<FormulaPath.Turning> turn) implements ToolPath {
    /** A right-handed turn about a unit axis through a reference point. */
    public record Turning(DoubleUnaryOperator degrees, Point point, Point axis) {}

    @Override
    public void pose(double time, double[] into) {
        Point pivot = Point.ZERO;
        if (turn.isPresent()) {
            double half = Math.toRadians(turn.get().degrees().applyAsDouble(time)) / 2;
            double sine = Math.sin(half);
            Point axis = turn.get().axis();
            Poses.setRotation(into, Math.cos(half), sine * axis.x(), sine * axis.y(), sine * axis.z());
            pivot = turn.get().point();
        } else {
            Poses.setRotation(into, 1, 0, 0, 0);
        }
        for (int axis = 0; axis < 3; axis++) {
            Poses.setTravel(into, pivot, axis, travel.get(axis).applyAsDouble(time));
        }
    }

    @Override
    public Optional<Point> pivot() {
        return turn.map(Turning::point);
    }
}
