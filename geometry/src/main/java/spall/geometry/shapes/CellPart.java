package spall.geometry.shapes;

import java.util.List;
import spall.geometry.Point;

/** The solid in a half cell, or on one side of a gap in it. It goes to the nearest particles. It equals only itself. */
final class CellPart {
    final double volume;
    final Point centroid;

    /** The pieces of the surface that bound it. */
    final List<Polygon> faces;

    CellPart(double volume, Point centroid, List<Polygon> faces) {
        this.volume = volume;
        this.centroid = centroid;
        this.faces = faces;
    }

    /** The point from which its particles must be in sight. That is at its notch, so as not to see round the tip. */
    Point eye(SolidSurface solid) {
        Polygon before = null;
        double height = 1e-6;
        for (Polygon face : faces) {
            if (face.isNotch()) {
                List<Polygon> flank =
                        faces.stream().filter(face::isCoplanarWith).toList();
                return Visibility.behind(face, Polygon.centroid(flank));
            } else if (face.plane.distance(centroid) > height) {
                height = face.plane.distance(centroid);
                before = face;
            }
        }
        // The centroid of a hollow part may lie outside it.
        return before == null || solid.encloses(centroid)
                ? centroid
                : Visibility.behind(before, centroid.minus(before.normal().times(height)));
    }
}
