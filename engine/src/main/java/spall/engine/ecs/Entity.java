package spall.engine.ecs;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import spall.engine.graph.Algebra;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Shared;
import spall.engine.layout.Tile;
import spall.math.Condition;
import spall.math.Flow;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/** Any one entity of an archetype, as a system sees it. It records what the system does. */
public final class Entity implements View {
    private static final Node ZERO = Node.constant(0);

    private final Archetype archetype;
    private final Map<Column, Node> written = new LinkedHashMap<>();
    private final List<Effect> others = new ArrayList<>();

    private Entity(Archetype archetype) {
        this.archetype = archetype;
    }

    /** A formula's entries for any entity of an archetype. */
    public static List<Scalar> evaluate(Archetype archetype, Function<Entity, List<Scalar>> formula) {
        return formula.apply(new Entity(archetype));
    }

    /** What a system does to each entity of an archetype. */
    public static List<Effect> trace(Archetype archetype, EntitySystem system) {
        Entity entity = new Entity(archetype);
        system.description().accept(entity);
        List<Effect> effects = new ArrayList<>();
        entity.written.forEach((column, value) -> effects.add(new Effect.Store(column, value)));
        effects.addAll(entity.others);
        return List.copyOf(effects);
    }

    @Override
    public List<Scalar> get(Component component) {
        return component.read(column -> written.getOrDefault(own(column), Node.input(new Source.Own(column))));
    }

    /** Writes a component. A value that its shape cannot hold is an error, since it would be lost. */
    public void set(Component component, List<Scalar> values) {
        component.valuesByColumn(values).forEach((column, value) -> written.put(own(column), value));
    }

    public void set(Component component, Scalar value) {
        set(component, List.of(value));
    }

    public void set(Component component, Vec3 value) {
        set(component, value.entries());
    }

    public void set(Component component, Mat3 value) {
        set(component, value.entries());
    }

    public void reduce(Reduction reduction, Scalar term) {
        others.add(new Effect.Reduce(reduction, Node.of(term)));
    }

    public Scalar shared(Shared shared, int field) {
        return Node.input(new Source.Table(shared, field));
    }

    /** The reference position. */
    public Vec3 position() {
        return Source.POSITION;
    }

    public Scalar slot() {
        return Node.input(new Source.Slot());
    }

    /** A sum over the bonds. It is done in single precision if all that it reads of the neighbours is stored so. */
    public Scalar sum(Function<Bond, Scalar> term) {
        return sumOf(term.apply(bond()));
    }

    public Vec3 sumVectors(Function<Bond, Vec3> term) {
        return term.apply(bond()).map(this::sumOf);
    }

    /** {@code sum w_ij f_j}, for an {@code f} that is zero where all its components are. */
    public Scalar weightedSum(Function<View, Scalar> f) {
        return Algebra.apply(Op.FILTER, Node.of(f.apply(this::ofNeighbour)), ZERO, ZERO, ZERO);
    }

    /** {@code sum w_ij f_j X_ij}, for such an {@code f}. */
    public Vec3 firstMoment(Function<View, Scalar> f) {
        Scalar value = f.apply(this::ofNeighbour);
        return axes().transposed()
                .times(Vec3.of(axis -> flux(Mat3.IDENTITY.row(axis).times(value))));
    }

    /** {@code sum w_ij f_j . X_ij}, for such an {@code f}. */
    public Scalar weightedFlux(Function<View, Vec3> f) {
        return flux(axes().times(f.apply(this::ofNeighbour)));
    }

    /**
     * {@code sum w_ij (g_i + g_j) (f_j - f_i)}. Over many bonds it is multiplied out into linear sums, which go row by
     * row.
     *
     * @param weight {@code sum w_ij}
     */
    public Scalar weightedDifference(Scalar weight, Function<View, Scalar> g, Function<View, Scalar> f) {
        Scalar own = g.apply(this);
        if (archetype.layout().bonds().areFew()) {
            return sum(bond -> own.plus(g.apply(bond.j()))
                            .times(bond.w())
                            .times(f.apply(this).minus(f.apply(bond.j()))))
                    .negated();
        }
        Scalar difference = weightedSum(f).minus(weight.times(f.apply(this)));
        return own.constant().isPresent()
                ? difference.times(own.times(2))
                : difference
                        .times(own)
                        .plus(weightedSum(j -> g.apply(j).times(f.apply(j))))
                        .minus(weightedSum(g).times(f.apply(this)));
    }

    /** The entity in a given slot of any archetype. A slot that does not exist reads as zeros. */
    public View at(Scalar slot) {
        return component -> component.read(
                column -> Node.gather(column, Node.of(exists(column, slot).select(slot, 0))));
    }

    /** Writes a component in a given slot of any archetype; see {@link Effect.Scatter}. */
    public void scatter(Condition condition, Scalar slot, Component component, List<Scalar> values) {
        component
                .valuesByColumn(values)
                .forEach((column, value) -> others.add(new Effect.Scatter(
                        column, Node.of(condition.and(exists(column, slot))), Node.of(slot), value)));
    }

    /** Adds to a component in a given slot of any archetype. No two entities may choose the same slot. */
    public void accumulate(Condition condition, Scalar slot, Component component, List<Scalar> values) {
        for (int k = 0; k < values.size(); k++) {
            Scalar value = values.get(k);
            component.column(k).ifPresent(column -> {
                Node safe = Node.of(exists(column, slot).select(slot, 0));
                Scalar sum = Flow.when(
                                condition, List.of(Node.gather(column, safe).plus(value)), List.of(ZERO))
                        .getFirst();
                others.add(
                        new Effect.Scatter(column, Node.of(condition.and(exists(column, slot))), safe, Node.of(sum)));
            });
        }
    }

    /** Joins one of the linked lists that start in {@code heads}; see {@link Effect.Link}. */
    public void link(Condition condition, Scalar list, Component heads, Component next) {
        Column head = heads.columns().getFirst();
        Node valid = Node.of(condition.and(exists(head, list)));
        others.add(new Effect.Link(head, own(next.columns().getFirst()), valid, Node.of(list)));
    }

    private static Condition exists(Column column, Scalar slot) {
        return slot.atLeast(Tile.EMPTY_ROW)
                .and(slot.lessThan((double) column.archetype().layout().slots()));
    }

    private static Scalar flux(Vec3 local) {
        return Algebra.apply(Op.FILTER, ZERO, Node.of(local.x()), Node.of(local.y()), Node.of(local.z()));
    }

    private Scalar sumOf(Scalar summand) {
        Node term = Node.of(summand);
        List<BondCoefficients> tables = Source.Coefficient.tablesOf(term);
        for (BondCoefficients table : tables) {
            if (!table.isFor(archetype.layout())) {
                throw new IllegalArgumentException(table + " was not built for the layout of " + archetype);
            }
            if (tables.size() > 1 || !withoutCoefficients(term).is(0)) {
                throw new IllegalArgumentException(
                        "every term of a sum that reads " + table + " must have a factor from that table alone");
            }
        }
        return Algebra.apply(Op.SUM, term);
    }

    private static Node withoutCoefficients(Node term) {
        BinaryOperator<Node> rule = (original, rebuilt) ->
                original.payload() instanceof Source.Coefficient ? ZERO : original.perBond() ? rebuilt : original;
        return Graphs.rewrite(List.of(term), rule).getFirst();
    }

    private Bond bond() {
        Vec3 local = Vec3.of(axis -> Node.input(new Source.Offset(axis)));
        return new Bond(this::ofNeighbour, axes().transposed().times(local), Node.input(new Source.Weight()));
    }

    /** Generated code checks no address, so a column of another archetype must never get as far as a back end. */
    private List<Scalar> ofNeighbour(Component component) {
        return component.read(column -> Node.input(new Source.Neighbour(own(column))));
    }

    private Mat3 axes() {
        return archetype.layout().axes();
    }

    private Column own(Column column) {
        if (!column.archetype().equals(archetype)) {
            throw new IllegalArgumentException(archetype + " has no column " + column);
        }
        return column;
    }
}
