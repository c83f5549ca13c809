package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;

/** Cuts polygons at the walls between cells, which lie midway between whole numbers. */
final class Slicer {
    private Slicer() {}

    /** Passes on the pieces in each slab across an axis that has any, with its number, in ascending order. */
    static void slabs(List<Polygon> polygons, int axis, ObjIntConsumer<List<Polygon>> action) {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (Polygon polygon : polygons) {
            low = Math.min(low, polygon.low(axis));
            high = Math.max(high, polygon.high(axis));
        }
        halve(polygons, axis, (int) Math.ceil(low - 0.501), (int) Math.floor(high + 0.501), action);
    }

    private static void halve(
            List<Polygon> polygons, int axis, int first, int last, ObjIntConsumer<List<Polygon>> action) {
        if (polygons.isEmpty()) {
            return;
        } else if (first == last) {
            action.accept(polygons, first);
            return;
        }
        int middle = Math.floorDiv(first + last, 2);
        List<List<Polygon>> halves = split(polygons, Plane.at(axis, middle + 0.5));
        halve(halves.get(0), axis, first, middle, action);
        halve(halves.get(1), axis, middle + 1, last, action);
    }

    /** The pieces behind a plane, and those in front. */
    static List<List<Polygon>> split(List<Polygon> polygons, Plane cut) {
        List<Polygon> back = new ArrayList<>();
        List<Polygon> front = new ArrayList<>();
        for (Polygon polygon : polygons) {
            polygon.split(cut, back, front);
        }
        return List.of(back, front);
    }
}
