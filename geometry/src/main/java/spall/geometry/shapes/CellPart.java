package spall.geometry.shapes;

import java.util.List;
import spall.geometry.Point;

/** Solid within half a cell along each axis, which goes to one particle or is shared evenly. It equals only itself. */
final class CellPart {
    /** Tells the half cells of one cell apart. */
    final int half;

    final double volume;
    final Point centroid;

    /** The pieces of the surface that bound it. */
    final List<Polygon> faces;

    CellPart(int half, double volume, Point centroid, List<Polygon> faces) {
        this.half = half;
        this.volume = volume;
        this.centroid = centroid;
        this.faces = faces;
    }

    /** A point that is surely in the part, which the centroid of a hollow one is not. It is at a notch if any is. */
    Point inner() {
        Point inner = centroid;
        double best = Double.NEGATIVE_INFINITY;
        for (Polygon face : faces) {
            double merit = face.area() + (face.source.face() < 0 ? 1 : 0);
            if (merit > best) {
                best = merit;
                inner = Visibility.behind(face, face.centroid());
            }
        }
        return inner;
    }
}
