package spall.geometry.shapes;

import java.util.List;
import java.util.stream.Stream;
import spall.geometry.Point;

/**
 * How the part that is kept stands for the whole. What is drawn below any of its planes is dropped.
 *
 * @param revolved whether the part is a section that is turned about the z axis
 * @param planes each along another axis
 */
public record Symmetry(boolean revolved, List<Symmetry.Mirror> planes) {
    public static final Symmetry NONE = new Symmetry(false, List.of());

    /** In a section of revolution, the axis bounds the part as a plane would. */
    public static final Mirror AXIS = new Mirror(0, 0);

    /** The plane on which one coordinate has a level. */
    public record Mirror(int axis, double level) {
        /** Negative on the side that is dropped. */
        public double height(Point p) {
            return p.get(axis) - level;
        }

        public Point image(Point p) {
            return p.minus(Point.unit(axis).times(2 * height(p)));
        }

        public Point reflect(Point direction) {
            return direction.minus(Point.unit(axis).times(2 * direction.get(axis)));
        }

        /** Whether a piece of surface lies in it and faces the side that is dropped. */
        public boolean holds(SurfaceSample sample, double dx) {
            return sample.normal().get(axis) < -0.999 && Math.abs(height(sample.position())) < 1e-3 * dx;
        }

        public String axisName() {
            return "xyz".substring(axis, axis + 1);
        }
    }

    public Symmetry {
        planes = List.copyOf(planes);
    }

    /** The planes, and the axis if there is one. */
    public List<Mirror> bounds() {
        return revolved ? Stream.concat(Stream.of(AXIS), planes.stream()).toList() : planes;
    }

    /** The point of the part that is kept which stands for any point of the whole. */
    public Point kept(Point p) {
        Point kept = p;
        for (Mirror bound : bounds()) {
            kept = bound.height(kept) < 0 ? bound.image(kept) : kept;
        }
        return kept;
    }

    /** What an area or a volume of the section is multiplied by at a point: its circumference, or else 1. */
    public double girth(Point p) {
        return revolved ? 2 * Math.PI * Math.max(Double.MIN_NORMAL, p.x()) : 1;
    }
}
