package spall.systems.loads;

import java.util.function.Function;
import spall.engine.ecs.Entity;
import spall.math.Condition;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.solid.Solid;

/**
 * What a user prescribes, in the kernel language.
 *
 * @param applies false where nothing is prescribed
 * @param value the value elsewhere
 * @param undecided where the outcome rests on a test of something that is not a number
 */
public record Prescription(Condition applies, Scalar value, Condition undecided) {
    public static final Prescription NONE = new Prescription(Condition.of(false), Scalar.of(0), Condition.of(false));

    /** What a user's formula may depend on. The normal {@code N} is zero except on the surface. */
    public record Variables(Vec3 X, Vec3 N, Vec3 u, Scalar t, Scalar dt, double dx) {
        public static Variables of(Solid body, Entity particle, Scalar t, Scalar dt) {
            return new Variables(
                    particle.position(),
                    Vec3.ZERO,
                    particle.vector(body.fields().displacement()),
                    t,
                    dt,
                    body.dx());
        }
    }

    /** A user's formula. It is literal if it was written as a plain number. */
    public record Rule(Function<Variables, Prescription> at, boolean literal) {}

    /** The same, but skipping wherever a condition fails. */
    public Prescription only(Condition condition) {
        return new Prescription(applies.and(condition), value, undecided.and(condition));
    }

    /** The value, or another where nothing is prescribed. */
    public Scalar orElse(Scalar otherwise) {
        return applies.select(value, otherwise);
    }
}
