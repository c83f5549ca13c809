package spall.grammar.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import spall.diagnostics.PlainText;
import spall.geometry.Point;
import spall.geometry.shapes.Draw;

/** Reads {@code <layers>}, which draws a shape several times, each grown by a number of spacings. */
final class LayerReader {
    private static final int MAX_LAYERS = 100;

    private final double dp;
    private final boolean surfaces;
    private final Set<Integer> hidden;

    /**
     * Takes what decides the shape of a layer.
     *
     * @param surfaces whether a sphere or a cylinder is only its surface
     * @param hidden the faces that its mask hides, counted from 1
     */
    LayerReader(double dp, boolean surfaces, Set<Integer> hidden) {
        this.dp = dp;
        this.surfaces = surfaces;
        this.hidden = hidden;
    }

    List<Draw.Shape> read(Card layers, Draw.Shape shape) {
        if (!(shape instanceof Draw.Box || shape instanceof Draw.Sphere || shape instanceof Draw.Cylinder)) {
            layers.refuse("<layers> is supported only in <drawbox>, <drawsphere> and <drawcylinder>; remove it");
            return List.of();
        }
        List<Draw.Shape> shapes = new ArrayList<>();
        for (double offset : offsets(layers.attribute("vdp"))) {
            List<Draw.Shape> outer = grown(shape, offset * dp);
            List<Draw.Shape> inner =
                    surfaces && !(shape instanceof Draw.Box) ? bore(shape, (offset - 1) * dp) : List.of();
            if (outer.isEmpty()) {
                layers.warning("the layer at " + offset + " spacings has no effect, as the shape is too small for it");
            } else if (inner.isEmpty()) {
                shapes.addAll(outer);
            } else {
                shapes.add(new Draw.Shell(shape.position(), outer.getFirst(), inner.getFirst()));
            }
        }
        return shapes;
    }

    /** A star marks a layer for GenCase's own output. */
    private static List<Double> offsets(Field vdp) {
        String text = vdp.string();
        String[] words = text.split(",", MAX_LAYERS + 1);
        List<Double> offsets = new ArrayList<>();
        for (String word : words) {
            String number = word.replace("*", "").strip();
            if (words.length > MAX_LAYERS || !number.matches("[-+]?(\\d{1,9}\\.?\\d*+|\\.\\d++)")) {
                if (!text.isEmpty()) {
                    vdp.error("vdp must list up to " + MAX_LAYERS + " numbers of spacings, such as 0,-1,-2, not \""
                            + PlainText.brief(text) + "\"");
                }
                return List.of();
            }
            offsets.add(Double.valueOf(number));
        }
        return offsets;
    }

    /** The shape with its faces moved outwards, or nothing if none of it is left. */
    private List<Draw.Shape> grown(Draw.Shape shape, double by) {
        return switch (shape) {
            case Draw.Box box -> box(box, by);
            case Draw.Sphere ball
            when ball.radius() + by > 0 -> List.of(new Draw.Sphere(ball.position(), ball.centre(), ball.radius() + by));
            case Draw.Cylinder rod -> cylinder(rod, by, 0);
            default -> List.of();
        };
    }

    /** What a layer leaves empty. It passes through the hidden ends of a cylinder. */
    private List<Draw.Shape> bore(Draw.Shape shape, double by) {
        return shape instanceof Draw.Cylinder rod ? cylinder(rod, by, dp) : grown(shape, by);
    }

    private List<Draw.Shape> cylinder(Draw.Cylinder rod, double by, double atHiddenEnds) {
        Point axis = rod.to().minus(rod.from()).normalized();
        Point from = rod.from().minus(axis.times(hidden.contains(1) ? atHiddenEnds : by));
        Point to = rod.to().plus(axis.times(hidden.contains(2) ? atHiddenEnds : by));
        return rod.radius() + by > 0 && to.minus(from).dot(axis) > 0
                ? List.of(new Draw.Cylinder(rod.position(), from, to, rod.radius() + by))
                : List.of();
    }

    /** Only the faces that are drawn move, so the layers of an open box end level. */
    private static List<Draw.Shape> box(Draw.Box box, double by) {
        Point from = box.from();
        Point to = box.to();
        for (Draw.Face face : box.solid() ? Set.of(Draw.Face.values()) : box.faces()) {
            Point step = Point.unit(face.axis()).times(face.upper() ? by : -by);
            if (face.upper() == (box.to().get(face.axis()) >= box.from().get(face.axis()))) {
                to = to.plus(step);
            } else {
                from = from.plus(step);
            }
        }
        for (int axis = 0; axis < 3; axis++) {
            if (to.minus(from).get(axis) * box.to().minus(box.from()).get(axis) < -1e-9 * by * by) {
                return List.of();
            }
        }
        return List.of(new Draw.Box(box.position(), from, to, box.solid(), box.faces()));
    }
}
