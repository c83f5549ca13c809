package spall.systems.contact;

import java.lang.foreign.MemorySegment;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.engine.ecs.Component;
import spall.engine.ecs.Entity;
import spall.geometry.Point;
import spall.geometry.shapes.ToolShape;
import spall.math.Mat3;
import spall.math.Scalar;
import spall.math.Vec3;

/**
 * The distance to the tools, as a quadratic B-spline of its values on a grid. That has a continuous gradient, whatever the
 * shape. Only bricks of the grid that some point is in are filled. They overlap, so a point keeps its brick between searches.
 */
final class DistanceBricks {
    /** The cells along an edge that a brick is chosen for, and the nodes that it has beyond them on each side. */
    private static final int CORE = 4;

    private static final int RIM = 3;
    private static final int EDGE = CORE + 2 * RIM;

    private record Key(ToolShape tool, int x, int y, int z) {}

    private final double cell;
    private final int dim;
    private Map<Key, double[]> known = new HashMap<>();
    private Map<Key, double[]> used = new LinkedHashMap<>();
    private final Map<Key, Integer> numbers = new HashMap<>();
    private final Map<Key, Double> nodes = new HashMap<>();

    /** A point may travel up to {@code spacing} from where its brick was chosen. */
    DistanceBricks(double spacing, int dim) {
        this.cell = spacing / (RIM - 1);
        this.dim = dim;
    }

    /** Notes in a pair the brick for a place in its tool's frame. */
    void choose(ContactPair pair, Point place) {
        for (int axis = 0; axis < 3; axis++) {
            pair.history()[ContactPair.BRICK + axis] =
                    dim == 2 && axis == 1 ? 0 : Math.floor(place.get(axis) / cell / CORE + 0.125);
        }
    }

    /** Starts a new list of bricks. The values of the last one are used again. */
    void restart() {
        known = used;
        used = new LinkedHashMap<>();
        numbers.clear();
        nodes.clear();
    }

    /** Adds a pair's brick to the list, and returns the place of its first value there. */
    int add(ToolShape tool, ContactPair pair) {
        Point brick = Matrix.point(k -> pair.history()[k], ContactPair.BRICK);
        return size()
                * numbers.computeIfAbsent(new Key(tool, (int) brick.x(), (int) brick.y(), (int) brick.z()), key -> {
                    used.put(key, known.computeIfAbsent(key, this::fill));
                    return used.size() - 1;
                });
    }

    int values() {
        return used.size() * size();
    }

    void copyTo(Component values) {
        int at = 0;
        for (double[] brick : used.values()) {
            values.columns().getFirst().slice(ListColumns.slot(at), size()).copyFrom(MemorySegment.ofArray(brick));
            at += size();
        }
    }

    /** The gap at a place in a tool's frame, from a brick whose values start in the slot {@code first}. */
    PairLaw.Gap gap(Entity pair, Component values, Scalar first, Vec3 brick, Vec3 place) {
        Vec3 local = place.times(1 / cell).minus(brick.times(CORE)).map(x -> x.plus(RIM));
        Vec3 node = local.map(x -> x.plus(0.5).floor().max(1).min(EDGE - 2));
        Vec3 t = local.minus(node);
        Scalar corner = first.plus(node.x())
                .plus(node.z().times(EDGE))
                .plus(dim == 3 ? node.y().times(EDGE * EDGE) : Scalar.of(0));
        int across = dim == 3 ? 1 : 0;
        PairLaw.Gap[] planes = new PairLaw.Gap[3];
        for (int j = -across; j <= across; j++) {
            PairLaw.Gap[] lines = new PairLaw.Gap[3];
            for (int k = -1; k <= 1; k++) {
                PairLaw.Gap[] points = new PairLaw.Gap[3];
                for (int i = -1; i <= 1; i++) {
                    points[i + 1] = new PairLaw.Gap(
                            pair.at(corner.plus(i + EDGE * (k + EDGE * j))).scalar(values), Vec3.ZERO);
                }
                lines[k + 1] = blend(points, t, 0);
            }
            planes[j + 1] = blend(lines, t, 2);
        }
        return dim == 3 ? blend(planes, t, 1) : planes[1];
    }

    /** The spline along one axis, through three values that may already have slopes along others. */
    private PairLaw.Gap blend(PairLaw.Gap[] three, Vec3 at, int axis) {
        Scalar t = at.get(axis);
        List<Scalar> weights = List.of(
                t.minus(0.5).squared().times(0.5),
                Scalar.of(0.75).minus(t.squared()),
                t.plus(0.5).squared().times(0.5));
        List<Scalar> slopes = List.of(t.minus(0.5), t.times(-2), t.plus(0.5));
        Scalar value = Scalar.of(0);
        Vec3 slope = Vec3.ZERO;
        for (int k = 0; k < 3; k++) {
            value = value.plus(three[k].value().times(weights.get(k)));
            slope = slope.plus(three[k].slope().times(weights.get(k)))
                    .plus(Mat3.IDENTITY
                            .row(axis)
                            .times(three[k].value().times(slopes.get(k).times(1 / cell))));
        }
        return new PairLaw.Gap(value, slope);
    }

    private int size() {
        return dim == 3 ? EDGE * EDGE * EDGE : EDGE * EDGE;
    }

    private double[] fill(Key brick) {
        double[] values = new double[size()];
        Arrays.setAll(
                values,
                at -> nodes.computeIfAbsent(
                        new Key(
                                brick.tool,
                                brick.x * CORE - RIM + at % EDGE,
                                dim == 3 ? brick.y * CORE - RIM + at / (EDGE * EDGE) : 0,
                                brick.z * CORE - RIM + at / EDGE % EDGE),
                        node -> node.tool.distance(new Point(node.x, node.y, node.z).times(cell))));
        return values;
    }
}
