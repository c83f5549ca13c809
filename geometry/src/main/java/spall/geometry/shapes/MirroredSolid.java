package spall.geometry.shapes;

import java.util.Comparator;
import java.util.List;
import java.util.function.BiPredicate;
import spall.geometry.Point;
import spall.geometry.Quadrilateral;

/** A body together with its mirror images, as far as ways through it are concerned. */
public record MirroredSolid(TrueShape shape, List<Quadrilateral> notches) {
    /**
     * The symmetry planes that lie midway between two layers of the body's lattice. Across these the whole model's
     * particles are mirror images of each other.
     */
    public List<Symmetry.Mirror> latticePlanes() {
        Rows rows = shape.rows();
        return shape.symmetry().planes().stream()
                .filter(plane -> rows.layers() == 0
                        && Math.abs(Math.IEEEremainder(plane.height(rows.frame().origin()) / rows.dx() - 0.5, 1))
                                < 1e-6)
                .toList();
    }

    /**
     * Whether the straight way from a point of the body to one of an image stays in the solid.
     *
     * @param open the same for two points of the body
     */
    public boolean joins(Point from, Point to, BiPredicate<Point, Point> open) {
        Symmetry symmetry = shape.symmetry();
        List<Symmetry.Mirror> crossed = symmetry.bounds().stream()
                .filter(plane -> plane.height(to) < 0)
                .sorted(Comparator.comparingDouble(plane -> share(plane, from, to)))
                .toList();
        Point last = from;
        for (Symmetry.Mirror plane : crossed) {
            Point crossing = symmetry.kept(from.plus(to.minus(from).times(share(plane, from, to))));
            if (!shape.contains(crossing)
                    || !open.test(last, crossing)
                    || SurfaceParts.notchAt(
                                    crossing,
                                    Point.unit(plane.axis()),
                                    notches,
                                    shape.rows().dx())
                            .isPresent()) {
                return false;
            }
            last = crossing;
        }
        return open.test(last, symmetry.kept(to));
    }

    /** How far along the way a plane is crossed. */
    private static double share(Symmetry.Mirror plane, Point from, Point to) {
        return plane.height(from) / (plane.height(from) - plane.height(to));
    }
}
