package spall.systems.solid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import spall.components.FailureFields;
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
import spall.math.Flow;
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
 * @param cracks its phase field, if it is brittle
 * @param failure present if its material has failure models. A body has this or a phase field, but never both
 * @param heat what viscosity has dissipated, per reference volume, if an equation of state reads that
 * @param addedMass present if its mass is scaled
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
        Optional<PhaseFields> cracks,
        Optional<FailureFields> failure,
        Optional<Component> heat,
        Optional<AddedMass> addedMass) {
    /** In a body that can fail, so does a particle that would shorten the step by more than this factor. */
    public static final double MOST_DISTORTION = 12;

    /** Adds a body to a world. It can crack if it is given a value of {@code s} at which particles break, and its mass is scaled if it is given the most by which its step may fall. */
    public static Solid declare(
            World world,
            int mk,
            double density,
            Constitutive material,
            Smoothing smoothing,
            Kinematics kinematics,
            Real working,
            Optional<Double> brokenBelow,
            Optional<Double> slowdown) {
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
                brokenBelow.map(limit -> PhaseFields.declare(archetype, limit)),
                material.failures().stream().findAny().map(_ -> FailureFields.declare(archetype, kinematics.section())),
                material.eos().map(_ -> archetype.declare("viscous heat", Lifetime.STATE, Real.DOUBLE)),
                slowdown.map(
                        most -> new AddedMass(archetype.declare("added mass", Lifetime.STATE, Real.DOUBLE), most)));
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

    /** What its material is asked for at a particle. */
    public Constitutive.Input input(View particle, Mat3 F, Scalar dt) {
        List<Scalar> committed = MaterialState.get(particle, state.committed());
        List<Scalar> initial = material.initialState();
        // A failed particle has F = I, which its own state would take for a violent step.
        return new Constitutive.Input(
                F,
                IntStream.range(0, initial.size())
                        .mapToObj(k -> hasFailed(particle).select(initial.get(k), committed.get(k)))
                        .toList(),
                dt,
                hasFailed(particle)
                        .select(Scalar.of(0), heat.map(particle::scalar).orElse(Scalar.of(0))));
    }

    /** The gradient that the displacements give a particle, given the one that all its bonds would. */
    public Mat3 freeGradient(View particle, Supplier<Mat3> whole) {
        return failure.map(own -> particle.tensor(own.freeGradient())).orElseGet(whole);
    }

    /** Whether failure has cut any of a particle's bonds. */
    public Condition isCut(View particle) {
        return failure.map(own -> particle.scalar(own.cut()).greaterThan(0)).orElse(Condition.of(false));
    }

    /** A value for the particles that have all their bonds, and another for those that have lost some. */
    public <R extends Record> R unlessCut(Entity particle, R whole, Function<RemainingBonds, R> cut) {
        return failure.isEmpty()
                ? whole
                : Flow.when(isCut(particle), cut.apply(RemainingBonds.of(this, particle)), whole);
    }

    /** Whether its particles can break, by a phase field or by failure. */
    public boolean canBreak() {
        return cracks.isPresent() || failure.isPresent();
    }

    /** The value of {@code s} under which a particle is broken. */
    public double brokenBelow() {
        return cracks.map(PhaseFields::brokenBelow).orElse(failure.isPresent() ? 0.5 : 0);
    }

    /** From 0 to 1, at which a particle has failed. */
    public Scalar damage(View particle) {
        return hasFailed(particle)
                .select(Scalar.of(1), material.damage(MaterialState.get(particle, state.committed())));
    }

    /** Whether a particle is broken by failure. */
    public Condition hasFailed(View particle) {
        return failure.map(own -> particle.scalar(own.exposure()).atLeast(FailureFields.FAILED))
                .orElse(Condition.of(false));
    }

    /** {@code s}: 1 in a sound particle, and 0 in one that has failed or lies in a crack. */
    public Scalar phase(View particle) {
        return cracks.map(field -> particle.scalar(field.phase()))
                .orElse(hasFailed(particle).select(0, 1));
    }

    /** {@code s^2}: the share of its stiffness in tension that a particle has left. */
    public Scalar soundness(View particle) {
        return phase(particle).squared();
    }

    /** Whether a particle carries enough for its shape to say something about the body's. */
    public Condition isSound(View particle) {
        return phase(particle).greaterThan(0.5);
    }

    /** How much sooner than at rest waves cross a particle, squared. One that is about to fail for that does not count. */
    public Scalar crossingRate2(View particle) {
        Scalar rate2 = unscaledRate2(particle);
        return addedMass.map(own -> rate2.min(own.slowdown() * own.slowdown())).orElse(rate2);
    }

    /** The same without any added mass. */
    public Scalar unscaledRate2(View particle) {
        Scalar rate2 = distortion2(particle).times(material.modulusRatio(MaterialState.get(particle, state.trial())));
        return failure.isEmpty() ? rate2 : isFollowable(distortion2(particle)).select(rate2, 1);
    }

    /** The part of that which is due to its shape. */
    public Scalar distortion2(View particle) {
        Scalar squeeze2 = squeeze2(particle);
        // The fit of a cut particle says how stiff it is in the section, but nothing of its hoop.
        return failure.map(own -> isCut(particle)
                        .select(
                                particle.scalar(own.crossingRate2())
                                        .max(loadedDeformation(particle)
                                                .get(1, 1)
                                                .squared()
                                                .inverse()
                                                .times(section() == Section.AXISYMMETRIC ? 1 : 0)),
                                squeeze2))
                .orElse(squeeze2);
    }

    public static Condition isFollowable(Scalar distortion2) {
        return distortion2.atMost(MOST_DISTORTION * MOST_DISTORTION);
    }

    /** The largest absolute row sum of {@code C^-1}: how much closer than at rest particles have come, squared. */
    private Scalar squeeze2(View particle) {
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
                .orElse(hasFailed(particle));
    }

    public Scalar volume(Entity particle) {
        return kinematics.volume(particle);
    }

    /** What resists acceleration, with any mass that scaling has added. */
    public Scalar mass(Entity particle) {
        return ownMass(particle)
                .times(addedMass
                        .map(own -> particle.scalar(own.share()))
                        .orElse(Scalar.of(0))
                        .plus(1));
    }

    public Scalar ownMass(Entity particle) {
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
