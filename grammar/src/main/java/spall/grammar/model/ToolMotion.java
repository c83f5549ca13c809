package spall.grammar.model;

import java.util.List;
import java.util.Optional;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.grammar.expression.Expression;

/** How a wall or a tool moves. */
public sealed interface ToolMotion permits MotionChains, ToolMotion.Driven, ToolMotion.Flight {
    /**
     * A turn, and then a travel. Their expressions use no variable but the time, and never skip.
     *
     * @param travel along x, y and z
     */
    record Driven(Position position, List<Expression> travel, Optional<Turn> turn)
            implements ToolMotion, MotionChains.Movement {
        public static final Expression ZERO = new Expression.Literal(0);
        public static final List<Expression> NO_TRAVEL = List.of(ZERO, ZERO, ZERO);

        public Driven {
            travel = List.copyOf(travel);
        }

        public boolean isStill() {
            return turn.isEmpty() && travel.equals(NO_TRAVEL);
        }
    }

    /** A right-handed turn about a unit axis through a point. */
    record Turn(Position position, Expression degrees, Point point, Point axis) {}

    /** Free flight from a starting velocity. */
    record Flight(double mass, Point velocity) implements ToolMotion {}
}
