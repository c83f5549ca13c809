package spall.grammar.model;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import spall.diagnostics.Position;
import spall.grammar.expression.Expression;

/**
 * A {@code pressure}, {@code traction} or {@code displacement}. It acts where both {@code mkid} and {@code where} hold.
 *
 * @param name unique among the conditions of a case, in any letter case
 * @param where over the reference position, the reference normal and the spacing; it never skips
 * @param values the pressure, or the components along x, y and z; these may also use the time, and skip
 */
public record SurfaceCard(
        Position position,
        Kind kind,
        String name,
        OptionalInt mkid,
        Optional<Expression> where,
        List<Optional<Expression>> values) {

    public SurfaceCard {
        values = List.copyOf(values);
    }

    /** Named as the cards are. */
    public enum Kind {
        PRESSURE,
        TRACTION,
        DISPLACEMENT
    }
}
