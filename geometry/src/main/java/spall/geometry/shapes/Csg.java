package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import spall.geometry.Point;

/**
 * Constructive solid geometry. Faces are split where others cross them, and a fragment is kept if it has the solid on
 * just one side. A point is in a figure where the winding number of that figure's faces is not zero.
 */
final class Csg {
    private final FaceTree tree;
    private final int dim;
    private final Predicate<BitSet> solid;

    /** For each figure, its winding number in front of the fragment in hand, and behind it. */
    private final int[] front;

    private final int[] back;
    private final BitSet met = new BitSet();

    private Csg(List<Polygon> faces, int dim, Predicate<BitSet> solid) {
        this.tree = new FaceTree(faces);
        this.dim = dim;
        this.solid = solid;
        int figures = 0;
        for (Polygon face : faces) {
            figures = Math.max(figures, face.source.figure() + 1);
        }
        front = new int[figures];
        back = new int[figures];
    }

    /**
     * The outward faces of a solid.
     *
     * @param faces closed surfaces, figure by figure
     * @param tangled whether a figure's faces may cross each other
     * @param solid whether a point is in the solid, given the figures that it is in
     */
    static List<Polygon> boundary(List<Polygon> faces, int dim, IntPredicate tangled, Predicate<BitSet> solid) {
        Csg csg = new Csg(faces, dim, solid);
        List<Polygon> kept = new ArrayList<>();
        for (int f = 0; f < faces.size(); f++) {
            int figure = faces.get(f).source.figure();
            for (Polygon fragment : fragments(faces.get(f), csg.tree, tangled.test(figure) ? -1 : figure)) {
                int attempt = 0;
                while (!csg.judge(fragment, f, attempt, kept)) {
                    attempt++;
                }
            }
        }
        return kept;
    }

    /** A polygon in pieces that no face crosses, apart from the faces of one figure. */
    static List<Polygon> fragments(Polygon polygon, FaceTree tree, int ignoredFigure) {
        List<Polygon> crossing = new ArrayList<>();
        tree.near(polygon.bounds(), 100 * Polygon.EPSILON, f -> {
            Polygon other = tree.faces.get(f);
            if (other.source.figure() != ignoredFigure && polygon.isCrossedBy(other)) {
                crossing.add(other);
            }
            return false;
        });
        List<Polygon> fragments = new ArrayList<>();
        divide(polygon, crossing, fragments);
        return fragments;
    }

    private static void divide(Polygon polygon, List<Polygon> crossing, List<Polygon> fragments) {
        if (crossing.isEmpty()) {
            fragments.add(polygon);
            return;
        }
        Plane cut = crossing.get(crossing.size() / 2).plane;
        if (crossing.size() > 8) {
            // Halving first keeps the work linear, and keeps slivers from running across a large face.
            double longest = 2;
            for (int axis = 0; axis < 3; axis++) {
                double length = polygon.high(axis) - polygon.low(axis);
                if (length > longest) {
                    longest = length;
                    cut = Plane.at(axis, Math.floor(polygon.low(axis) + length / 2) + 0.5);
                }
            }
        }
        List<Polygon> halves = new ArrayList<>(2);
        polygon.split(cut, halves, halves);
        for (Polygon half : halves) {
            List<Polygon> rest = new ArrayList<>();
            for (Polygon other : crossing) {
                if (!other.plane.equals(cut) && half.isCrossedBy(other)) {
                    rest.add(other);
                }
            }
            divide(half, rest, fragments);
        }
    }

    /** Keeps a fragment of face number {@code own} if it bounds the solid. Returns false if the ray could not tell. */
    private boolean judge(Polygon fragment, int own, int attempt, List<Polygon> kept) {
        Ray ray = Ray.of(somewhereIn(fragment, attempt), fragment.normal(), dim, attempt);
        boolean[] repeated = {false};
        count(fragment, 0, 1);
        boolean unsure = ray.cast(tree, f -> {
            Polygon other = tree.faces.get(f);
            if (f == own) {
                return false;
            } else if (!fragment.liesIn(other.plane)) {
                int crossing = ray.crossing(other);
                count(other, crossing, crossing);
                return crossing == Ray.UNSURE;
            }
            int covers = ray.covers(other, ray.from());
            count(other, 0, other.normal().dot(fragment.normal()) > 0 ? covers : -covers);
            // Of faces that coincide, the last stands for all.
            repeated[0] |= covers == 1 && f > own;
            return covers == Ray.UNSURE;
        });
        boolean solidBehind = solid.test(take(back));
        boolean solidInFront = solid.test(take(front));
        met.clear();
        if (!unsure && !repeated[0] && solidBehind != solidInFront) {
            kept.add(solidBehind ? fragment : fragment.flipped());
        }
        return !unsure;
    }

    private void count(Polygon face, int inFront, int behind) {
        int figure = face.source.figure();
        front[figure] += inFront;
        back[figure] += behind;
        met.set(figure);
    }

    /** The figures whose winding number is not zero. Sets the numbers to zero. */
    private BitSet take(int[] windings) {
        BitSet inside = new BitSet();
        for (int figure = met.nextSetBit(0); figure >= 0; figure = met.nextSetBit(figure + 1)) {
            inside.set(figure, windings[figure] != 0);
            windings[figure] = 0;
        }
        return inside;
    }

    /** The centroid would too often lie on an edge of a face in the same plane. */
    private static Point somewhereIn(Polygon polygon, int attempt) {
        Point sum = Point.ZERO;
        double total = 0;
        for (int k = 0; k < polygon.corners.length; k++) {
            double weight = 1 + Ray.scatter(attempt, k + 4);
            sum = sum.plus(polygon.corners[k].times(weight));
            total += weight;
        }
        return sum.times(1 / total);
    }
}
