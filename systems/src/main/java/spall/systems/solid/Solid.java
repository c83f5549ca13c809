package spall.systems.solid;

import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import spall.components.Fields;
import spall.components.PhaseFields;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.ecs.View;
import spall.engine.ecs.World;
import spall.engine.graph.Node;
import spall.engine.layout.Shared;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.kinematics.Kinematics;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Smoothing;

/**
 * One body, as all physics sees it.
 *
 * @param mk the number by which the user knows it
 * @param working the precision of its forces. Displacement, velocity, strain and stress are always double
 * @param cracks its phase field, if it can break
 */
public record Solid(
        int mk,
        double density,
        Constitutive material,
        Smoothing smoothing,
        Kinematics kinematics,
        Archetype archetype,
        Real working,
        Fields fields,
        MaterialState state,
        Optional<PhaseFields> cracks) {

    /** Adds a body to a world. It can crack if it is given a value of {@code s} at which particles break. */
    public static Solid declare(
            World world,
            int mk,
            double density,
            Constitutive material,
            Smoothing smoothing,
            Kinematics kinematics,
            Real working,
            Optional<Double> brokenBelow) {
        Archetype archetype = world.add("body " + mk, kinematics.bonds().layout());
        return new Solid(
                mk,
                density,
                material,
                smoothing,
                kinematics,
                archetype,
                working,
                Fields.declare(archetype, kinematics.section()),
                MaterialState.declare(archetype, material, kinematics),
                brokenBelow.map(limit -> PhaseFields.declare(archetype, limit)));
    }

    /** Declares a vector that is found afresh in each step. */
    public Component derivedVector(String name, Real real) {
        return archetype.declare(name, Lifetime.DERIVED, real, section().vector());
    }

    /** The same for a tensor. */
    public Component derivedTensor(String name, Real real) {
        return archetype.declare(name, Lifetime.DERIVED, real, section().tensor());
    }

    public Neighbourhood bonds() {
        return kinematics.bonds();
    }

    public Section section() {
        return kinematics.section();
    }

    public int dim() {
        return smoothing.dim();
    }

    public double dx() {
        return bonds().rows().dx();
    }

    public long particles() {
        return bonds().rows().particles();
    }

    /** Density times the square of the fastest wave speed at rest. */
    public double modulus() {
        return material.longitudinalModulus(section());
    }

    /** {@code c}. */
    public double waveSpeed() {
        return Math.sqrt(modulus() / density);
    }

    /** {@code F}. */
    public Mat3 deformation(View particle) {
        return kinematics.deformation(particle.tensor(fields.gradient()));
    }

    /** {@code F} as far as the displacements decide it, which leaves out the thickness of a sheet. */
    public Mat3 loadedDeformation(View particle) {
        return kinematics.deformation(section().loaded(particle.tensor(fields.gradient())));
    }

    /** The stress that is turned into force, with all that has been added to it so far. */
    public Mat3 loadedStress(View particle) {
        return section().loaded(particle.tensor(fields.stress())).plus(particle.tensor(fields.addedStress()));
    }

    public Mat3 cauchy(View particle) {
        Mat3 F = deformation(particle);
        return particle.tensor(fields.stress())
                .times(F.transposed())
                .over(F.det())
                .asSymmetric();
    }

    /** {@code s}, which is 1 in a body that cannot break. */
    public Scalar phase(View particle) {
        return cracks.map(field -> particle.scalar(field.phase())).orElse(Scalar.of(1));
    }

    /** {@code s^2}: the share of its stiffness in tension that a particle has left. */
    public Scalar soundness(View particle) {
        return phase(particle).squared();
    }

    /** Whether a particle carries enough for its shape to say something about the body's. */
    public Condition isSound(View particle) {
        return phase(particle).greaterThan(0.5);
    }

    /** The largest absolute row sum of {@code C^-1}: how much closer than at rest particles have come, squared. */
    public Scalar crossingRate2(View particle) {
        Mat3 F = loadedDeformation(particle);
        Mat3 adjugate = F.cofactor().transposed().times(F.cofactor());
        Vec3 rows = Vec3.of(i -> Vec3.of(
                        j -> i == j ? adjugate.get(i, j) : adjugate.get(i, j).abs())
                .sum());
        return rows.x().max(rows.y()).max(rows.z()).over(F.det().squared());
    }

    /** Whether a particle is broken for good. */
    public Condition isBroken(View particle) {
        return cracks.map(field -> phase(particle).lessThan(field.brokenBelow()))
                .orElse(Condition.of(false));
    }

    public Scalar volume(Entity particle) {
        return kinematics.volume(particle);
    }

    public Scalar mass(Entity particle) {
        return volume(particle).times(density);
    }

    /** A formula in the reference position, on the host, by slot. */
    public LongToDoubleFunction tabulate(Function<Vec3, Scalar> formula) {
        Node node = Node.of(formula.apply(Source.POSITION));
        if (node.isConstant()) {
            return _ -> node.value();
        }
        Shared table = archetype.tabulate(node);
        return slot -> table.get(slot, 0, bonds().layout().lanes());
    }

    /** One coordinate of the reference position, by slot. */
    public LongToDoubleFunction coordinate(int axis) {
        return tabulate(X -> X.get(axis));
    }

    public Ranks ranks() {
        return archetype.world().ranks();
    }

    public static Vec3 constant(Point p) {
        return Vec3.of(p.x(), p.y(), p.z());
    }
}
