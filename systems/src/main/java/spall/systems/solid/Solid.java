package spall.systems.solid;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import spall.components.Fields;
import spall.components.PhaseFields;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.ecs.View;
import spall.engine.ecs.World;
import spall.engine.graph.Node;
import spall.engine.layout.Shared;
import spall.engine.ranks.Ranks;
import spall.geometry.Point;
import spall.grammar.model.Body;
import spall.math.Condition;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;
import spall.systems.materials.Constitutive;
import spall.systems.neighbours.Measure;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.Smoothing;

/**
 * One body: its settings, its bonds and its components.
 *
 * @param working the precision of its forces
 * @param state the components of the material's internal variables, in the order that it declares them
 * @param cracks its phase field, if it can break
 */
public record Solid(
        Body card,
        Constitutive material,
        Smoothing smoothing,
        Neighbourhood bonds,
        Archetype archetype,
        Real working,
        Fields fields,
        List<Component> state,
        Optional<PhaseFields> cracks) {
    /** Adds a body to a world. */
    public static Solid declare(
            World world,
            Body card,
            Constitutive material,
            Smoothing smoothing,
            Neighbourhood bonds,
            Real working,
            boolean touches) {
        Archetype archetype = world.add("body " + card.mk(), bonds.layout());
        boolean viscous = card.artvisc().factor1() != 0 || card.artvisc().factor2() != 0;
        return new Solid(
                card,
                material,
                smoothing,
                bonds,
                archetype,
                working,
                Fields.declare(archetype, smoothing.dim(), working, viscous, touches),
                MaterialState.declare(archetype, material, smoothing.dim()),
                card.fracture().filter(_ -> material.splits()).map(_ -> PhaseFields.declare(archetype)));
    }

    public int dim() {
        return smoothing.dim();
    }

    public double dx() {
        return bonds.rows().dx();
    }

    public double density() {
        return card.density();
    }

    /** {@code c}. */
    public double waveSpeed() {
        return Math.sqrt(material.longitudinalModulus() / density());
    }

    public boolean isViscous() {
        return !fields.viscous().columns().isEmpty();
    }

    public boolean hasFewBonds() {
        return bonds.layout().bonds().areFew();
    }

    /** {@code s}, which is 1 in a body that cannot break. */
    public Scalar phase(View particle) {
        return cracks.map(fields -> particle.scalar(fields.phase())).orElse(Scalar.of(1));
    }

    /** Whether a particle is broken for good. */
    public Condition isBroken(View particle) {
        return cracks.isEmpty()
                ? Condition.of(false)
                : phase(particle).lessThan(card.fracture().orElseThrow().pflim());
    }

    /** The entries of every internal variable in turn. */
    public List<Scalar> state(View particle) {
        return state.stream()
                .flatMap(component -> particle.get(component).stream())
                .toList();
    }

    public void setState(Entity particle, List<Scalar> entries) {
        int at = 0;
        for (Component component : state) {
            particle.set(component, entries.subList(at, at + component.entries().size()));
            at += component.entries().size();
        }
    }

    public Scalar measure(Entity particle, Measure measure) {
        return particle.shared(bonds.layout().presence(), measure.field());
    }

    public Scalar volume(Entity particle) {
        return bonds.rows().layers() == 0 ? Scalar.of(Math.pow(dx(), dim())) : measure(particle, Measure.VOLUME);
    }

    public Scalar mass(Entity particle) {
        return volume(particle).times(density());
    }

    /** {@code sum w_ij X_ij}. */
    public Vec3 offset(Entity particle) {
        return inPlane(Vec3.of(i -> particle.shared(bonds.layout().presence(), Measure.OFFSET.field() + i)));
    }

    /** {@code M^-1}; in 2D its y row and column are zero. */
    public Mat3 inverseMoment(Entity particle) {
        int first = Measure.INVERSE_MOMENT.field();
        return Mat3.of((i, j) -> dim() == 2 && (i == 1 || j == 1)
                        ? Scalar.of(0)
                        : particle.shared(bonds.layout().presence(), first + i * (5 - i) / 2 + j))
                .asSymmetric();
    }

    /** The gradient of a field, exact wherever the field is linear. */
    public Vec3 gradient(Entity particle, Function<View, Scalar> f) {
        return inverseMoment(particle).times(moment(particle, f));
    }

    /** {@code sum w_ij (f_j - f_i) X_ij}. */
    public Vec3 moment(Entity particle, Function<View, Scalar> f) {
        return particle.firstMoment(f).minus(offset(particle).times(f.apply(particle)));
    }

    /** {@code sum w_ij (f_j - f_i)}. */
    public Scalar difference(Entity particle, Function<View, Scalar> f) {
        return particle.weightedSum(f).minus(measure(particle, Measure.WEIGHT).times(f.apply(particle)));
    }

    /** {@code sum w_ij (g_i + g_j) (f_j - f_i)}. Over many bonds it is multiplied out into sums that are linear. */
    public Scalar difference(Entity particle, Function<View, Scalar> g, Function<View, Scalar> f) {
        Scalar own = g.apply(particle);
        if (hasFewBonds()) {
            return particle.sum(bond -> own.plus(g.apply(bond.j()))
                            .times(bond.w())
                            .times(f.apply(particle).minus(f.apply(bond.j()))))
                    .negated();
        }
        if (own.constant().isPresent()) {
            return difference(particle, f).times(own.times(2));
        }
        return difference(particle, f)
                .times(own)
                .plus(particle.weightedSum(j -> g.apply(j).times(f.apply(j))))
                .minus(particle.weightedSum(g).times(f.apply(particle)));
    }

    /** A formula in the reference position, on the host, by slot. */
    public LongToDoubleFunction tabulate(Function<Vec3, Scalar> formula) {
        Node node = Node.of(formula.apply(Source.POSITION));
        if (node.isConstant()) {
            return _ -> node.value();
        }
        Shared table = archetype.tabulate(node);
        return slot -> table.get(slot, 0, bonds.layout().lanes());
    }

    /** One coordinate of the reference position, by slot. */
    public LongToDoubleFunction coordinate(int axis) {
        return tabulate(X -> X.get(axis));
    }

    public Ranks ranks() {
        return archetype.world().ranks();
    }

    /** Without its y in 2D. */
    public Vec3 inPlane(Vec3 v) {
        return dim() == 2 ? new Vec3(v.x(), Scalar.of(0), v.z()) : v;
    }

    public static Vec3 constant(Point p) {
        return Vec3.of(p.x(), p.y(), p.z());
    }
}
