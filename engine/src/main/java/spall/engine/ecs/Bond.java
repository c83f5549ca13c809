package spall.engine.ecs;

import java.util.List;
import java.util.Objects;
import spall.engine.graph.Node;
import spall.engine.layout.BondCoefficients;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * Any one bond of a particle, inside a sum.
 *
 * @param j the particle at its other end
 * @param X the reference vector to that particle
 * @param w the bond's weight, which is zero where the bond is missing; every term must carry it, or a {@link #coefficient}, as a factor
 */
public record Bond(View j, Vec3 X, Scalar w) {
    /**
     * One of the bond's numbers in a table. Back ends skip the bonds that the table lacks, so every term of the sum must
     * carry a coefficient of that one table as a factor.
     */
    public Scalar coefficient(BondCoefficients table, int field) {
        return Node.input(new Source.Coefficient(table, Objects.checkIndex(field, table.width)));
    }

    /** A term that is zero unless the particle itself meets a condition. A block in which none does skips the sum. */
    public Scalar onlyWhere(Condition condition, Scalar term) {
        return Flow.when(condition, List.of(term), List.of(Scalar.of(0))).getFirst();
    }
}
