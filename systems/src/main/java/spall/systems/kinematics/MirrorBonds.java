package spall.systems.kinematics;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import spall.components.Section;
import spall.engine.ecs.Bond;
import spall.engine.ecs.Entity;
import spall.engine.ecs.View;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Shared;
import spall.geometry.Point;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * The bonds that cross a body's symmetry planes. Each ends at the mirror image of one of the particle's own neighbours,
 * or of the particle itself, so it needs no particle of its own. With them every sum is that of the whole model.
 *
 * @param inverseMoment what they add to the upper triangle of {@code M^-1}
 */
public record MirrorBonds(List<Reflection> reflections, Optional<Shared> inverseMoment) {
    public static final MirrorBonds NONE = new MirrorBonds(List.of(), Optional.empty());

    /** Where a bond's numbers lie in the tables. */
    public static final int WEIGHT = 0;

    public static final int VECTOR = 1;
    public static final int CORRECTION = 4;
    public static final int TRANSPOSED = 7;
    public static final int FIELDS = 10;

    /**
     * The bonds to images in one plane, or in several at once.
     *
     * @param signs -1 along each axis that is mirrored, and otherwise 1
     * @param others on the bond to the particle whose image it is
     * @param own for the bond to a particle's own image
     */
    public record Reflection(Point signs, BondCoefficients others, Shared own) {}

    /** One bond, with its {@code dg_ij} and {@code dg_ji}. */
    public record ImageBond(Bond bond, Vec3 correction, Vec3 transposed) {}

    /** Whether the entry of a tensor changes its sign in some mirror, so that its mean in the whole model is zero. */
    public boolean isOdd(int i, int j) {
        return reflections.stream().anyMatch(own -> own.signs.get(i) * own.signs.get(j) < 0);
    }

    Scalar sum(Entity particle, Section section, Function<ImageBond, Scalar> term) {
        Scalar sum = Scalar.of(0);
        for (Reflection reflection : reflections) {
            Point signs = reflection.signs;
            sum = sum.plus(particle.sum(bond -> term.apply(
                            image(bond.j(), signs, section, field -> bond.coefficient(reflection.others, field)))))
                    .plus(term.apply(image(particle, signs, section, field -> particle.shared(reflection.own, field))));
        }
        return sum;
    }

    private static ImageBond image(View source, Point signs, Section section, IntFunction<Scalar> field) {
        IntFunction<Vec3> vector = first -> section.project(Vec3.of(i -> field.apply(first + i)));
        return new ImageBond(
                new Bond(
                        component -> mirrored(source.get(component), signs), vector.apply(VECTOR), field.apply(WEIGHT)),
                vector.apply(CORRECTION),
                vector.apply(TRANSPOSED));
    }

    /** A scalar, a vector or a tensor, as it looks in a mirror. */
    private static List<Scalar> mirrored(List<Scalar> entries, Point signs) {
        return switch (entries.size()) {
            case 1 -> entries;
            case 3 -> Vec3.of(i -> entries.get(i).times(signs.get(i))).entries();
            case 9 ->
                Mat3.of((i, j) -> entries.get(3 * i + j).times(signs.get(i) * signs.get(j)))
                        .entries();
            default -> throw new IllegalArgumentException("only scalars, vectors and tensors have mirror images");
        };
    }
}
