package spall.geometry.shapes;

import java.util.List;
import java.util.function.Consumer;
import spall.geometry.Point;

/**
 * How space is divided into cells round a body's sites. This and all that follows it work in the body's coordinates: x
 * runs along the rows, y across and z up, in spacings from the origin of the {@link Rows.Frame}.
 */
sealed interface SiteGrid permits LatticeGrid, RingGrid {
    /** The cells of the line of sites at y = a and z = b, in lanes about half a spacing wide. */
    record CellColumn(double a, double b, List<Lane> lanes) {}

    /**
     * A prism along x.
     *
     * @param section its cross-section, as convex polygons in the plane x = 0 that face along x
     * @param faces the pieces of the surface that are in it
     */
    record Lane(List<Polygon> section, List<Polygon> faces) {}

    /** The sites that are in a solid or on its surface. */
    Rows rows(SolidSurface solid, Capacity capacity);

    /** Passes on every column that some faces meet, in ascending order of b. */
    void columns(List<Polygon> faces, Consumer<CellColumn> action);

    /** A polygon of a lane's section. */
    static Polygon outline(Point... corners) {
        return new Polygon(corners, Plane.at(0, 0), Polygon.Provenance.NONE);
    }
}
