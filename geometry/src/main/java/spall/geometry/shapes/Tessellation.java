package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import spall.geometry.Point;
import spall.geometry.shapes.Polygon.Faceting;
import spall.geometry.shapes.Polygon.Provenance;

/**
 * The outward faces of boxes, ellipsoids and cylinders, in particle spacings. Curved shapes keep their volume, their
 * mirror symmetries and the points where their axes end.
 */
final class Tessellation {
    /** The depth of the arc over a facet. */
    private static final double SAGITTA = 0.003;

    /** The most by which nodes outside the facets are taken to be on the true surface. */
    private static final double MAX_SLACK = 0.01;

    private Tessellation() {}

    static void box(Cuboid box, Provenance source, List<Polygon> faces) {
        for (int side = 0; side < 6; side++) {
            boxFace(box, side / 2, side % 2 == 1, source, faces);
        }
    }

    static void boxFace(Cuboid box, int axis, boolean upper, Provenance source, List<Polygon> faces) {
        Cuboid face = box.face(axis, upper);
        int first = (axis + (upper ? 1 : 2)) % 3;
        Point second = Cuboid.point(i -> (i == first ? face.max() : face.min()).get(i));
        Point fourth = Cuboid.point(i -> (i == first ? face.min() : face.max()).get(i));
        Polygon.add(faces, source, face.min(), second, face.max(), fourth);
    }

    /** The number of sides of a circle, a multiple of 8. A section has few faces, and can afford more. */
    private static int sides(double radius, int dim, int most) {
        double sides = Math.PI * Math.sqrt(radius / (2 * SAGITTA)) * (dim == 2 ? 4 : 1);
        return 8 * Math.clamp((long) Math.ceil(sides / 8), 8, most / 8);
    }

    /** A polygon round the origin of the plane z = 0 with an area of pi, whose corners on the axes are at 1. */
    private static Point[] circle(int sides) {
        double angle = 2 * Math.PI / sides;
        double scale = (Math.sqrt(16 + (sides - 8) * 2 * Math.PI / StrictMath.sin(angle)) - 4) / (sides - 8);
        Point[] corners = new Point[sides];
        for (int k = 0; k < sides; k++) {
            double cos = StrictMath.cos(k * angle);
            double sin = StrictMath.sin(k * angle);
            boolean onAxis = 4 * k % sides == 0;
            corners[k] = onAxis ? new Point(Math.rint(cos), Math.rint(sin), 0) : new Point(scale * cos, scale * sin, 0);
        }
        return corners;
    }

    private static Provenance curved(int figure, double radius, int sides) {
        double angle = 2 * Math.PI / sides;
        return new Provenance(figure, -1, Faceting.CURVED, Math.min(MAX_SLACK, radius * angle * angle / 8));
    }

    static List<Polygon> rod(Transform map, int dim, int figure) {
        double radius = Math.max(map.x().norm(), map.y().norm());
        int sides = sides(radius, dim, 16_384);
        return prism(circle(sides), map, curved(figure, radius, sides));
    }

    /** The image of a prism from z = 0 to z = 1, over an anticlockwise convex outline with an even number of corners. */
    static List<Polygon> prism(Point[] outline, Transform map, Provenance mantle) {
        int n = outline.length;
        Point[] base = new Point[n + 1];
        Point[] top = new Point[n + 1];
        Arrays.setAll(base, k -> map.apply(outline[k % n]));
        Arrays.setAll(top, k -> base[k].plus(map.z()));
        List<Polygon> faces = new ArrayList<>();
        for (int k = 0; k < n; k++) {
            Polygon.add(faces, mantle, base[k], base[k + 1], top[k + 1], top[k]);
        }
        // The ends are made of strips, which have few corners and tight bounds.
        Provenance end = new Provenance(mantle.figure(), -1, Faceting.FLAT, 0);
        Plane below = Plane.through(base[0], map.y().cross(map.x()).normalized().times(Math.signum(map.determinant())));
        Plane above = Plane.through(top[0], below.normal().times(-1));
        boolean mirrored = map.determinant() < 0;
        if (mirrored) {
            faces.replaceAll(Polygon::flipped);
        }
        for (int k = 0; k < n / 2; k++) {
            int[] at = mirrored ? new int[] {n - k, n - k - 1, k + 1, k} : new int[] {k, k + 1, n - k - 1, n - k};
            faces.add(new Polygon(new Point[] {top[at[0]], top[at[1]], top[at[2]], top[at[3]]}, above, end));
            faces.add(new Polygon(new Point[] {base[at[3]], base[at[2]], base[at[1]], base[at[0]]}, below, end));
        }
        return faces;
    }

    /** A cylinder through the ellipse in which an ellipsoid meets the plane y = 0, if it does. */
    static List<Polygon> ellipse(Transform map, int figure) {
        Point normal = map.row(1).normalized();
        double height = -map.shift().y() / map.row(1).norm();
        if (Math.abs(height) >= 1) {
            return List.of();
        }
        Point first = Transform.perpendicular(normal).times(Math.sqrt(1 - height * height));
        Point centre = map.apply(normal.times(height));
        Point x = map.direction(first);
        Point y = map.direction(normal.cross(first));
        return rod(new Transform(x, y, new Point(0, 2, 0), new Point(centre.x(), -1, centre.z())), 2, figure);
    }

    /** An octahedron whose faces are divided into triangles and pushed out. */
    static List<Polygon> ellipsoid(Transform map, int figure) {
        double radius =
                Math.max(map.x().norm(), Math.max(map.y().norm(), map.z().norm()));
        int n = sides(radius, 3, 1024) / 4;
        double[] sines = new double[n + 1];
        Arrays.setAll(sines, k -> StrictMath.sin(k * Math.PI / (2 * n)));
        Point[][] grid = new Point[n + 1][];
        for (int i = 0; i <= n; i++) {
            grid[i] = new Point[n + 1 - i];
            for (int j = 0; i + j <= n; j++) {
                grid[i][j] = new Point(sines[i], sines[j], sines[n - i - j]).normalized();
            }
        }
        double sixVolumes = 0;
        for (Point[] t : triangles(grid, p -> p)) {
            sixVolumes += t[0].dot(t[1].cross(t[2]));
        }
        double scale = StrictMath.cbrt(Math.PI / sixVolumes);
        Provenance source = curved(figure, 1.5 * radius, 4 * n);
        List<Polygon> faces = new ArrayList<>();
        for (int octant = 0; octant < 8; octant++) {
            Transform part = map.after(
                    Transform.scale(new Point(1 - 2 * (octant & 1), 1 - (octant & 2), 1 - (octant & 4) / 2.0)));
            boolean mirrored = part.determinant() < 0;
            for (Point[] t : triangles(grid, p -> part.apply(p.x() + p.y() + p.z() == 1 ? p : p.times(scale)))) {
                Polygon.add(faces, source, t[0], t[mirrored ? 2 : 1], t[mirrored ? 1 : 2]);
            }
        }
        return faces;
    }

    private static List<Point[]> triangles(Point[][] grid, UnaryOperator<Point> map) {
        List<Point[]> triangles = new ArrayList<>();
        Point[] last = {};
        for (Point[] line : grid) {
            Point[] next = new Point[line.length];
            Arrays.setAll(next, j -> map.apply(line[j]));
            for (int j = 0; j + 1 < last.length; j++) {
                triangles.add(new Point[] {last[j], next[j], last[j + 1]});
                if (j + 1 < next.length) {
                    triangles.add(new Point[] {next[j], next[j + 1], last[j + 1]});
                }
            }
            last = next;
        }
        return triangles;
    }

    /** The walls on the outline in which a closed surface meets the plane y = 0, or comes within reach of it. */
    static List<Polygon> section(List<Polygon> faces, double reach) {
        List<Polygon> walls = new ArrayList<>();
        Cuboid bounds = Polygon.bounds(faces);
        double level = Math.max(bounds.min().y(), Math.min(bounds.max().y(), 0));
        if (!(Math.abs(level) <= reach)) {
            return walls;
        }
        // Corners in the plane count as below it, unless the shape ends there.
        double divide = level + (level + 2e-6 > bounds.max().y() ? -1e-6 : 1e-6);
        for (Polygon face : faces) {
            Point rising = null;
            Point falling = null;
            for (int k = 0; k < face.corners.length; k++) {
                Point p = face.corners[k];
                Point q = face.next(k);
                if (p.y() <= divide && q.y() > divide) {
                    rising = atLevel(p, q, level);
                } else if (q.y() <= divide && p.y() > divide) {
                    falling = atLevel(q, p, level);
                }
            }
            if (rising != null && falling != null && rising.minus(falling).norm() > 0.01 * Polygon.EPSILON) {
                Point normal = new Point(face.normal().x(), 0, face.normal().z()).normalized();
                walls.add(new Polygon(wall(rising, falling), Plane.through(rising, normal), face.source));
            }
        }
        return walls;
    }

    private static Point atLevel(Point below, Point above, double level) {
        Point p = below.plus(above.minus(below).times(Math.clamp((level - below.y()) / (above.y() - below.y()), 0, 1)));
        return new Point(p.x(), 0, p.z());
    }

    /** The corners of a wall of unit height. It faces along x if it runs along z. */
    static Point[] wall(Point from, Point to) {
        return new Point[] {
            new Point(from.x(), -0.5, from.z()),
            new Point(from.x(), 0.5, from.z()),
            new Point(to.x(), 0.5, to.z()),
            new Point(to.x(), -0.5, to.z())
        };
    }
}
