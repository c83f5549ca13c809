package spall.geometry.shapes;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import spall.geometry.Point;

/** A hierarchy of bounding boxes over polygons. A search stops, and returns true, when its visitor returns true. */
final class FaceTree {
    private static final int LEAF = 4;

    final List<Polygon> faces;

    /** The faces' numbers, with those of each node together. */
    private final int[] order;

    /** For each node, its three least and three greatest coordinates. Its first child is the next node. */
    private double[] boxes = new double[6 * 16];

    /** For each node, the start and end of its faces in {@link #order}, and its second child or 0. */
    private int[] links = new int[3 * 16];

    private int nodes;

    FaceTree(List<Polygon> faces) {
        this.faces = faces;
        order = new int[faces.size()];
        double[] own = new double[6 * order.length];
        for (int f = 0; f < order.length; f++) {
            order[f] = f;
            for (int axis = 0; axis < 3; axis++) {
                own[6 * f + axis] = faces.get(f).low(axis);
                own[6 * f + 3 + axis] = faces.get(f).high(axis);
            }
        }
        build(own, 0, order.length);
    }

    private int build(double[] own, int from, int to) {
        int node = nodes++;
        if (3 * node == links.length) {
            links = Arrays.copyOf(links, 6 * node);
            boxes = Arrays.copyOf(boxes, 12 * node);
        }
        links[3 * node] = from;
        links[3 * node + 1] = to;
        int second = 0;
        if (to - from > LEAF) {
            int middle = divide(own, from, to);
            build(own, from, middle);
            second = build(own, middle, to);
            links[3 * node + 2] = second;
        }
        Arrays.fill(boxes, 6 * node, 6 * node + 3, Double.POSITIVE_INFINITY);
        Arrays.fill(boxes, 6 * node + 3, 6 * node + 6, Double.NEGATIVE_INFINITY);
        if (second > 0) {
            include(node, boxes, node + 1);
            include(node, boxes, second);
        } else {
            for (int i = from; i < to; i++) {
                include(node, own, order[i]);
            }
        }
        return node;
    }

    private void include(int node, double[] others, int other) {
        for (int k = 0; k < 3; k++) {
            boxes[6 * node + k] = Math.min(boxes[6 * node + k], others[6 * other + k]);
            boxes[6 * node + 3 + k] = Math.max(boxes[6 * node + 3 + k], others[6 * other + 3 + k]);
        }
    }

    /** Orders faces about the mean of their centres, along the axis on which a few of them differ most. */
    private int divide(double[] own, int from, int to) {
        int stride = 1 + (to - from) / 32;
        int axis = 0;
        double level = 0;
        double widest = -1;
        for (int k = 0; k < 3; k++) {
            double sum = 0;
            double squares = 0;
            int count = 0;
            for (int i = from; i < to; i += stride, count++) {
                double centre = own[6 * order[i] + k] + own[6 * order[i] + 3 + k];
                sum += centre;
                squares += centre * centre;
            }
            if (squares - sum * sum / count > widest) {
                widest = squares - sum * sum / count;
                axis = k;
                level = sum / count;
            }
        }
        int middle = from;
        for (int i = from; i < to; i++) {
            int f = order[i];
            if (own[6 * f + axis] + own[6 * f + 3 + axis] < level) {
                order[i] = order[middle];
                order[middle++] = f;
            }
        }
        return middle == from || middle == to ? (from + to) >>> 1 : middle;
    }

    Cuboid bounds() {
        return new Cuboid(new Point(boxes[0], boxes[1], boxes[2]), new Point(boxes[3], boxes[4], boxes[5]));
    }

    /** Visits the number of every face that may come within {@code reach} of a cuboid. */
    boolean near(Cuboid cuboid, double reach, IntPredicate visitor) {
        Point min = cuboid.min();
        Point max = cuboid.max();
        IntPredicate meets = at -> boxes[at] - reach <= max.x()
                && boxes[at + 1] - reach <= max.y()
                && boxes[at + 2] - reach <= max.z()
                && boxes[at + 3] + reach >= min.x()
                && boxes[at + 4] + reach >= min.y()
                && boxes[at + 5] + reach >= min.z();
        return search(0, meets, visitor);
    }

    /** Visits the number of every face that may come within {@code reach} of {@code from + t step}, for t in a range. */
    boolean along(Point from, Point step, Interval range, double reach, IntPredicate visitor) {
        double[] start = {from.x(), from.y(), from.z()};
        double[] pace = {1 / step.x(), 1 / step.y(), 1 / step.z()};
        IntPredicate meets = at -> {
            double low = range.low();
            double high = range.high();
            for (int k = 0; k < 3 && low <= high; k++) {
                // A line in a wall of the box gives NaN, which leaves the range as it is.
                double one = (boxes[at + k] - reach - start[k]) * pace[k];
                double other = (boxes[at + 3 + k] + reach - start[k]) * pace[k];
                double in = pace[k] > 0 ? one : other;
                double out = pace[k] > 0 ? other : one;
                low = in > low ? in : low;
                high = out < high ? out : high;
            }
            return low <= high && low < Double.POSITIVE_INFINITY && high > Double.NEGATIVE_INFINITY;
        };
        return search(0, meets, visitor);
    }

    /** The least squared distance from a point to any face, given that to each face by its number. */
    double nearest(Point p, IntToDoubleFunction squaredDistance) {
        return nearest(0, p, Double.POSITIVE_INFINITY, squaredDistance);
    }

    private double nearest(int node, Point p, double bound, IntToDoubleFunction squaredDistance) {
        double least = bound;
        int second = links[3 * node + 2];
        if (second == 0) {
            for (int i = links[3 * node]; i < links[3 * node + 1]; i++) {
                least = Math.min(least, squaredDistance.applyAsDouble(order[i]));
            }
            return least;
        }
        double one = squaredGap(node + 1, p);
        double other = squaredGap(second, p);
        if (Math.min(one, other) < least) {
            least = nearest(one <= other ? node + 1 : second, p, least, squaredDistance);
        }
        return Math.max(one, other) < least
                ? nearest(one <= other ? second : node + 1, p, least, squaredDistance)
                : least;
    }

    private double squaredGap(int node, Point p) {
        double sum = 0;
        for (int k = 0; k < 3; k++) {
            double below = boxes[6 * node + k] - p.get(k);
            double above = p.get(k) - boxes[6 * node + 3 + k];
            double gap = below > 0 ? below : above > 0 ? above : 0;
            sum += gap * gap;
        }
        return sum;
    }

    private boolean search(int node, IntPredicate meets, IntPredicate visitor) {
        if (!meets.test(6 * node)) {
            return false;
        } else if (links[3 * node + 2] > 0) {
            return search(node + 1, meets, visitor) || search(links[3 * node + 2], meets, visitor);
        }
        for (int i = links[3 * node]; i < links[3 * node + 1]; i++) {
            if (visitor.test(order[i])) {
                return true;
            }
        }
        return false;
    }
}
