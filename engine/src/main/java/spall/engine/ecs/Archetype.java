package spall.engine.ecs;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import spall.engine.graph.Node;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.math.Scalar;

/** Entities that have the same components: a body. */
public final class Archetype {
    private final World world;
    private final String name;
    private final Layout layout;
    private final boolean replicated;
    private final List<Component> components = new ArrayList<>();
    private final Map<Node, Shared> tabulated = new HashMap<>();
    private final Set<Column> rare = new HashSet<>();
    private int columns;

    Archetype(World world, String name, Layout layout, boolean replicated) {
        this.world = world;
        this.name = name;
        this.layout = layout;
        this.replicated = replicated;
    }

    /** Declares a component of one number. */
    public Component declare(String name, Lifetime lifetime, Real real) {
        return declare(name, lifetime, real, Variable.fresh(name, 1));
    }

    /**
     * Declares a component like a sample of its entries. Constant entries get no column, and equal entries share one,
     * so a 2D vector has two columns and a symmetric tensor six.
     */
    public Component declare(String name, Lifetime lifetime, Real real, List<Scalar> sample) {
        return declare(name, lifetime, real, sample, false);
    }

    /** Declares a component in which the host puts a slot of some archetype, for systems to gather or scatter by. */
    public Component declareSlot(String name) {
        return declare(name, Lifetime.FIXED, Real.DOUBLE, Variable.fresh(name, 1), true);
    }

    private Component declare(String name, Lifetime lifetime, Real real, List<Scalar> sample, boolean slots) {
        Map<Node, Column> distinct = new LinkedHashMap<>();
        Slab slab = new Slab(world, layout.slots() * real.bytes());
        List<Node> entries = new ArrayList<>();
        for (Node entry : Node.of(sample)) {
            if (entry.isConstant()) {
                entries.add(entry);
                continue;
            }
            String label = sample.size() == 1 ? name : name + "." + entries.size();
            Column column = distinct.computeIfAbsent(
                    entry, _ -> new Column(this, label, columns++, lifetime, real, slots, slab));
            entries.add(Node.input(new Source.Own(column)));
        }
        Component component = new Component(name, entries, List.copyOf(distinct.values()));
        components.add(component);
        return component;
    }

    /** Declares a component in the shape of what a formula gives. */
    public Component declare(String name, Lifetime lifetime, Real real, Function<Entity, List<Scalar>> formula) {
        return declare(name, lifetime, real, Entity.evaluate(this, formula));
    }

    /** Says that a component of doubles is zero in nearly all of the body, so that a back end may take a shorter way there. */
    public Component markRare(Component component) {
        rare.addAll(component.columns());
        return component;
    }

    public boolean isRare(Column column) {
        return column.real() == Real.DOUBLE && rare.contains(column);
    }

    /** The table of a formula in the reference position, which is evaluated when first asked for. */
    public Shared tabulate(Node formula) {
        return tabulated.computeIfAbsent(formula, _ -> Tabulation.of(formula, layout));
    }

    /** The component that was first declared under a name. */
    public Component component(String name) {
        return components.stream()
                .filter(c -> c.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** The columns of every component, in the order declared. */
    public List<Column> columns() {
        return components.stream().flatMap(c -> c.columns().stream()).toList();
    }

    /** The narrowest precision of what its systems pass to each other. */
    public Real working() {
        boolean single =
                columns().stream().anyMatch(own -> own.lifetime() == Lifetime.DERIVED && own.real() == Real.SINGLE);
        return single ? Real.SINGLE : Real.DOUBLE;
    }

    public World world() {
        return world;
    }

    public String name() {
        return name;
    }

    public Layout layout() {
        return layout;
    }

    public boolean replicated() {
        return replicated;
    }

    @Override
    public String toString() {
        return name;
    }
}
