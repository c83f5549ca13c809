package spall.systems.contact;

import java.util.stream.IntStream;
import spall.components.Section;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Column;
import spall.engine.ecs.Component;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Real;
import spall.engine.ecs.Source;
import spall.engine.graph.Variable;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.schedule.Backend;
import spall.geometry.Point;
import spall.systems.solid.Solid;

/** An archetype of entities without bonds, which the host fills and reads by their numbers. */
record ListColumns(Archetype archetype, Section section) {
    ListColumns(Solid like, String name, int count) {
        this(
                like.archetype()
                        .world()
                        .add(name, Layout.list(count, like.bonds().layout().lanes())),
                Section.of(like.dim()));
    }

    /** The slot of an entity. Slot 0 holds none, and reads as zeros. */
    static long slot(int entity) {
        return Tile.EMPTY_ROW + (long) entity;
    }

    /** Those of the first so many entities. */
    static int[] slots(int count) {
        return IntStream.range(Tile.EMPTY_ROW, Tile.EMPTY_ROW + count).toArray();
    }

    Component scalar(String name) {
        return archetype.declare(name, Lifetime.FIXED, Real.DOUBLE);
    }

    /** For the slot of an entity in this list or another. */
    Component slotOf(String name) {
        return archetype.declareSlot(name);
    }

    Component vector(String name) {
        return archetype.declare(name, Lifetime.FIXED, Real.DOUBLE, section.vector());
    }

    Component tensor(String name) {
        return archetype.declare(name, Lifetime.FIXED, Real.DOUBLE, section.tensor());
    }

    Component numbers(String name, int count) {
        return archetype.declare(name, Lifetime.FIXED, Real.DOUBLE, Variable.fresh(name, count));
    }

    static void set(Component component, int entity, double value) {
        component.columns().getFirst().set(slot(entity), value);
    }

    static void set(Component component, int entity, Point value) {
        set(component, entity, new double[] {value.x(), value.y(), value.z()}, 0);
    }

    /** Takes as many numbers as the component has entries. It does not allocate. */
    static void set(Component component, int entity, double[] values, int from) {
        for (int k = 0; k < component.entries().size(); k++) {
            if (component.entries().get(k).payload() instanceof Source.Own(Column column)) {
                column.set(slot(entity), values[from + k]);
            }
        }
    }

    static double get(Component component, int entity) {
        return component.get(0, slot(entity));
    }

    static Point point(Component component, int entity) {
        return point(component, entity, 0);
    }

    static Matrix matrix(Component component, int entity) {
        return new Matrix(point(component, entity, 0), point(component, entity, 3), point(component, entity, 6));
    }

    private static Point point(Component component, int entity, int from) {
        long slot = slot(entity);
        return new Point(component.get(from, slot), component.get(from + 1, slot), component.get(from + 2, slot));
    }

    static void fetch(Backend backend, Component component) {
        for (int k = 0; k < component.columns().size(); k++) {
            backend.fetch(component.columns().get(k));
        }
    }
}
