package spall.systems.physics;

import java.util.Optional;
import java.util.function.Function;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Reduction;
import spall.math.Scalar;
import spall.systems.solid.Solid;

/**
 * A sum over a body's particles, which is taken at each output time.
 *
 * @param bodyColumn its name in the table of each body's energies, if it is listed there too
 */
public record BodyTotal(
        Solid body, String column, Role role, Optional<String> bodyColumn, Function<Entity, Scalar> term, Reduction sum)
        implements BalanceTerm {

    public BodyTotal(Solid body, String column, Role role, Function<Entity, Scalar> term) {
        this(body, column, role, Optional.empty(), term, Reduction.sum(column));
    }

    /** An energy that the body holds or has lost, from its amount in each unit of reference volume. */
    public static BodyTotal energy(Solid body, String column, Function<Entity, Scalar> density) {
        return new BodyTotal(
                body, column, Role.HELD, particle -> density.apply(particle).times(body.volume(particle)));
    }

    public BodyTotal listedAs(String name) {
        return new BodyTotal(body, column, role, Optional.of(name), term, sum);
    }

    @Override
    public double value() {
        return sum.get();
    }
}
