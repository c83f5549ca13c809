package spall.simulation.physics;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.LongToDoubleFunction;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.engine.ecs.Component;
import spall.geometry.Point;
import spall.simulation.assembly.AssembledBody;
import spall.systems.neighbours.Measure;
import spall.systems.solid.Solid;

/** The particles of one assembled body, by number. */
final class BodyState {
    final AssembledBody assembled;
    final Solid solid;
    final long[] slots;
    final Point[] X;

    BodyState(AssembledBody assembled) {
        this.assembled = assembled;
        this.solid = assembled.solid();
        this.slots = solid.bonds().layout().ownedSlots().toArray();
        List<LongToDoubleFunction> axes =
                IntStream.range(0, 3).mapToObj(solid::coordinate).toList();
        this.X = Arrays.stream(slots)
                .mapToObj(slot -> point(axis -> axes.get(axis).applyAsDouble(slot)))
                .toArray(Point[]::new);
    }

    /** The numbers of the particles whose reference position passes a test. */
    int[] where(Predicate<Point> test) {
        return IntStream.range(0, X.length).filter(i -> test.test(X[i])).toArray();
    }

    double[] numbers(Component component, int entry) {
        return Arrays.stream(slots)
                .mapToDouble(slot -> component.get(entry, slot))
                .toArray();
    }

    Point[] vectors(Component component) {
        return Arrays.stream(slots)
                .mapToObj(slot -> point(axis -> component.get(axis, slot)))
                .toArray(Point[]::new);
    }

    /** The vectors by reference position, rounded to a nanometre so that another model's can be looked up. */
    Map<Point, Point> byPosition(Component component) {
        Point[] values = vectors(component);
        return IntStream.range(0, X.length)
                .boxed()
                .collect(Collectors.toMap(
                        i -> point(axis -> (double) Math.round(1e9 * X[i].get(axis)) / 1e9), i -> values[i]));
    }

    double[] measure(Measure measure) {
        return Arrays.stream(slots).mapToDouble(solid.bonds().measure(measure)).toArray();
    }

    void set(Component component, int entry, IntToDoubleFunction value) {
        double[] values = IntStream.range(0, X.length).mapToDouble(value).toArray();
        component
                .column(entry)
                .ifPresent(column -> column.write(solid.bonds().layout().firstId(), X.length, values));
    }

    void set(Component component, Point[] values) {
        IntStream.range(0, 3).forEach(axis -> set(component, axis, i -> values[i].get(axis)));
    }

    void displace(UnaryOperator<Point> field) {
        set(solid.fields().displacement(), Arrays.stream(X).map(field).toArray(Point[]::new));
    }

    void move(UnaryOperator<Point> field) {
        set(solid.fields().velocity(), Arrays.stream(X).map(field).toArray(Point[]::new));
    }

    /** A vector with components up to a size, and no y in 2D. */
    Point noise(Random random, double size) {
        return point(axis -> axis == 1 && solid.dim() == 2 ? 0 : random.nextDouble(-size, size));
    }

    static Point point(IntToDoubleFunction component) {
        return new Point(component.applyAsDouble(0), component.applyAsDouble(1), component.applyAsDouble(2));
    }
}
