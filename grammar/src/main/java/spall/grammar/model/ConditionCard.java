package spall.grammar.model;

import java.util.Optional;
import java.util.OptionalInt;
import spall.diagnostics.Position;
import spall.grammar.expression.Expression;

/**
 * A {@code bcvel}, or the where, what and when of a {@code bcforce}.
 *
 * @param name unique among the conditions of a case, in any letter case
 * @param mkid the marker shape that selects particles; without one, the whole body
 * @param end the end of the time window, which may be infinite
 */
public record ConditionCard(
        Position position,
        String name,
        OptionalInt mkid,
        Optional<Expression> x,
        Optional<Expression> y,
        Optional<Expression> z,
        double start,
        double end) {

    /** The component along axis 0, 1 or 2. */
    public Optional<Expression> component(int axis) {
        return axis == 0 ? x : axis == 1 ? y : z;
    }
}
