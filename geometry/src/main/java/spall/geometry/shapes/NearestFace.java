package spall.geometry.shapes;

import java.util.function.IntToDoubleFunction;
import spall.geometry.Point;

/** One search for the face of a solid that is nearest to a point. */
final class NearestFace implements IntToDoubleFunction {
    private final SolidSurface solid;
    private final Point point;
    private double least = Double.POSITIVE_INFINITY;

    /** The height of the point over the nearest face, or NaN if it is not squarely over it. */
    private double height = Double.NaN;

    private NearestFace(SolidSurface solid, Point point) {
        this.solid = solid;
        this.point = point;
    }

    /** The distance from a point to the surface, which is negative inside. */
    static double signedDistance(SolidSurface solid, Point point) {
        NearestFace search = new NearestFace(solid, point);
        double distance = Math.sqrt(solid.tree.nearest(point, search));
        if (!Double.isNaN(search.height)) {
            return search.height;
        }
        // Beside an edge or a corner, no one face's normal tells the side.
        return solid.encloses(point) ? -distance : distance;
    }

    /** The squared distance to a face, or some other number if that is no less than the least so far. */
    @Override
    public double applyAsDouble(int number) {
        Polygon face = solid.faces.get(number);
        double over = face.plane.distance(point);
        if (over * over >= least) {
            return least;
        }
        double toEdges = Double.POSITIVE_INFINITY;
        for (int k = 0; k < face.corners.length; k++) {
            Point edge = face.next(k).minus(face.corners[k]);
            Point offset = point.minus(face.corners[k]);
            double length2 = edge.dot(edge);
            if (length2 > Polygon.EPSILON * Polygon.EPSILON
                    && edge.cross(offset).dot(face.normal()) <= Polygon.EPSILON * length2) {
                Point gap = offset.minus(edge.times(Math.clamp(offset.dot(edge) / length2, 0, 1)));
                toEdges = Math.min(toEdges, gap.dot(gap));
            }
        }
        boolean squarely = Double.isInfinite(toEdges);
        double squared = squarely ? over * over : toEdges;
        if (squared < least) {
            least = squared;
            height = squarely ? over : Double.NaN;
        }
        return least;
    }
}
