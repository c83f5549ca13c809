package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;

/** A flat convex polygon, anticlockwise seen from the front. Lengths are in particle spacings. */
final class Polygon {
    /** A corner this near to a plane lies on it. */
    static final double EPSILON = 1e-9;

    /** What a face stands for. */
    enum Faceting {
        /** Itself. */
        FLAT,
        /** Part of a curved surface or of a flat one: it is a narrow triangle of a mesh. */
        NARROW,
        /** Part of a curved surface. */
        CURVED
    }

    /**
     * What a polygon's pieces remember of it.
     *
     * @param figure the number of the figure that it bounds
     * @param face its number in a {@link SolidSurface}, or -1
     * @param slack how far the surface that was drawn may lie from it
     */
    record Provenance(int figure, int face, Faceting faceting, double slack) {
        static final Provenance NONE = new Provenance(-1, -1, Faceting.FLAT, 0);

        boolean curved() {
            return faceting != Faceting.FLAT;
        }
    }

    final Point[] corners;
    final Plane plane;
    final Provenance source;

    Polygon(Point[] corners, Plane plane, Provenance source) {
        this.corners = corners;
        this.plane = plane;
        this.source = source;
    }

    /** Adds the polygon with these corners, unless it is too narrow to have a normal. */
    static void add(List<Polygon> polygons, Provenance source, Point... corners) {
        Point area = Point.ZERO;
        double size = 0;
        for (int k = 1; k < corners.length; k++) {
            Point side = corners[k].minus(corners[0]);
            area = area.plus(corners[k - 1].minus(corners[0]).cross(side));
            size = Math.max(size, side.norm());
        }
        if (area.norm() > 0.01 * EPSILON * size) {
            polygons.add(new Polygon(corners, Plane.through(corners[0], area.normalized()), source));
        }
    }

    Point normal() {
        return plane.normal();
    }

    /** The corner after corner k. */
    Point next(int k) {
        return corners[k + 1 == corners.length ? 0 : k + 1];
    }

    /** The area of the triangle of corners 0, k - 1 and k. */
    double fanArea(int k) {
        Point o = corners[0];
        double ux = corners[k - 1].x() - o.x();
        double uy = corners[k - 1].y() - o.y();
        double uz = corners[k - 1].z() - o.z();
        double vx = corners[k].x() - o.x();
        double vy = corners[k].y() - o.y();
        double vz = corners[k].z() - o.z();
        Point n = plane.normal();
        return ((uy * vz - uz * vy) * n.x() + (uz * vx - ux * vz) * n.y() + (ux * vy - uy * vx) * n.z()) / 2;
    }

    double area() {
        double area = 0;
        for (int k = 2; k < corners.length; k++) {
            area += fanArea(k);
        }
        return area;
    }

    Point centroid() {
        Point o = corners[0];
        double x = 0;
        double y = 0;
        double z = 0;
        double total = 0;
        for (int k = 2; k < corners.length; k++) {
            double weight = Math.abs(fanArea(k));
            x += (corners[k - 1].x() + corners[k].x() - 2 * o.x()) * weight;
            y += (corners[k - 1].y() + corners[k].y() - 2 * o.y()) * weight;
            z += (corners[k - 1].z() + corners[k].z() - 2 * o.z()) * weight;
            total += 3 * weight;
        }
        return total > 0 ? new Point(o.x() + x / total, o.y() + y / total, o.z() + z / total) : o;
    }

    static Point centroid(List<Polygon> faces) {
        Point first = faces.getFirst().corners[0];
        Point moment = Point.ZERO;
        double total = 0;
        for (Polygon face : faces) {
            double weight = Math.abs(face.area());
            moment = moment.plus(face.centroid().minus(first).times(weight));
            total += weight;
        }
        return total > 0 ? first.plus(moment.times(1 / total)) : first;
    }

    double low(int axis) {
        double low = Double.POSITIVE_INFINITY;
        for (Point corner : corners) {
            low = Math.min(low, corner.get(axis));
        }
        return low;
    }

    double high(int axis) {
        double high = Double.NEGATIVE_INFINITY;
        for (Point corner : corners) {
            high = Math.max(high, corner.get(axis));
        }
        return high;
    }

    Cuboid bounds() {
        return new Cuboid(new Point(low(0), low(1), low(2)), new Point(high(0), high(1), high(2)));
    }

    static Cuboid bounds(List<Polygon> polygons) {
        Cuboid bounds = Cuboid.EMPTY;
        for (Polygon polygon : polygons) {
            bounds = bounds.hull(polygon.bounds());
        }
        return bounds;
    }

    /** The volume inside a closed surface, by the divergence theorem. */
    static double volume(List<Polygon> surface) {
        double volume = 0;
        for (Polygon face : surface) {
            volume += (face.centroid().x() - surface.getFirst().corners[0].x())
                    * face.normal().x()
                    * face.area();
        }
        return volume;
    }

    static double area(List<Polygon> polygons) {
        double area = 0;
        for (Polygon polygon : polygons) {
            area += polygon.area();
        }
        return area;
    }

    Polygon flipped() {
        return new Polygon(reversed(corners), plane.flipped(), source);
    }

    private static Point[] reversed(Point[] points) {
        Point[] reversed = new Point[points.length];
        for (int k = 0; k < points.length; k++) {
            reversed[k] = points[points.length - 1 - k];
        }
        return reversed;
    }

    /** The polygon after a map that keeps lengths, and may mirror. */
    Polygon moved(Transform map) {
        Point[] moved = new Point[corners.length];
        for (int k = 0; k < moved.length; k++) {
            moved[k] = map.apply(corners[k]);
        }
        Point normal = map.direction(normal());
        Plane image = new Plane(normal, plane.offset() + normal.dot(map.shift()));
        return new Polygon(map.determinant() < 0 ? reversed(moved) : moved, image, source);
    }

    /** 1 if some corner is behind a plane, plus 2 if some corner is in front. */
    private int sides(Plane cut) {
        int sides = 0;
        for (Point corner : corners) {
            double distance = cut.distance(corner);
            sides |= distance < -EPSILON ? 1 : distance > EPSILON ? 2 : 0;
        }
        return sides;
    }

    boolean liesIn(Plane other) {
        return sides(other) == 0 && Math.abs(normal().dot(other.normal())) > 0.999;
    }

    /** Whether it lies in the same plane as another, and faces the same way. */
    boolean isCoplanarWith(Polygon other) {
        return normal().dot(other.normal()) > 0.999
                && ((source.face() == other.source.face() && !isNotch()) || sides(other.plane) == 0);
    }

    /** Among a body's faces, those of its notches are not numbered. */
    boolean isNotch() {
        return source.face() < 0;
    }

    private boolean straddles(Plane cut) {
        return sides(cut) == 3;
    }

    /** The part behind a plane. A polygon in the plane goes with the solid that is behind itself. */
    @Nullable
    Polygon behind(Plane cut) {
        int sides = sides(cut);
        return sides == 3 ? clipped(cut, 1) : isBehind(sides, cut) ? this : null;
    }

    /** Adds the parts on the two sides of a plane to two lists. */
    void split(Plane cut, List<Polygon> back, List<Polygon> front) {
        int sides = sides(cut);
        if (sides == 3) {
            back.add(clipped(cut, 1));
            front.add(clipped(cut, -1));
        } else {
            (isBehind(sides, cut) ? back : front).add(this);
        }
    }

    private boolean isBehind(int sides, Plane cut) {
        return sides == 1 || (sides == 0 && normal().dot(cut.normal()) > 0);
    }

    /** Adds the part that is behind all of some planes, if there is one. */
    void clip(List<Plane> planes, List<Polygon> kept) {
        Polygon rest = this;
        for (int k = 0; k < planes.size() && rest != null; k++) {
            rest = rest.behind(planes.get(k));
        }
        if (rest != null) {
            kept.add(rest);
        }
    }

    private Polygon clipped(Plane cut, int sign) {
        Point[] kept = new Point[2 * corners.length];
        int count = 0;
        double here = sign * cut.distance(corners[0]);
        for (int k = 0; k < corners.length; k++) {
            double there = sign * cut.distance(next(k));
            if (here <= EPSILON) {
                kept[count++] = corners[k];
            }
            if ((here < -EPSILON && there > EPSILON) || (here > EPSILON && there < -EPSILON)) {
                kept[count++] = between(corners[k], next(k), here / (here - there));
            }
            here = there;
        }
        return new Polygon(Arrays.copyOf(kept, count), plane, source);
    }

    private static Point between(Point p, Point q, double t) {
        return new Point(p.x() + t * (q.x() - p.x()), p.y() + t * (q.y() - p.y()), p.z() + t * (q.z() - p.z()));
    }

    /** Whether another polygon meets this one along a line through its interior. */
    boolean isCrossedBy(Polygon other) {
        if (!straddles(other.plane)) {
            return false;
        }
        List<Point> chord = new ArrayList<>();
        for (Point corner : clipped(other.plane, 1).corners) {
            if (other.plane.distance(corner) >= -EPSILON) {
                chord.add(corner);
            }
        }
        for (int k = 1; k < chord.size(); k++) {
            Point step = chord.get(k).minus(chord.get(k - 1));
            Interval common = other.span(chord.get(k - 1), step, 100 * EPSILON).and(Interval.UNIT);
            if (!common.isEmpty() && (common.high() - common.low()) * step.norm() > 1e-6) {
                return true;
            }
        }
        return false;
    }

    /** How far inside the nearest edge a point of the plane lies; negative outside. */
    double margin(Point p) {
        double margin = Double.POSITIVE_INFINITY;
        for (int k = 0; k < corners.length; k++) {
            Point inward = normal().cross(next(k).minus(corners[k]));
            double length = inward.norm();
            if (length > EPSILON) {
                margin = Math.min(margin, p.minus(corners[k]).dot(inward) / length);
            }
        }
        return margin;
    }

    /** Where the line {@code from + t step} is within about {@code reach} of the polygon. */
    Interval span(Point from, Point step, double reach) {
        Interval span = Interval.between(plane.distance(from), normal().dot(step), -reach, reach);
        for (int k = 0; k < corners.length && !span.isEmpty(); k++) {
            Point inward = normal().cross(next(k).minus(corners[k]));
            double length = inward.norm();
            if (length > EPSILON) {
                span = span.and(Interval.between(
                        from.minus(corners[k]).dot(inward),
                        step.dot(inward),
                        -reach * length,
                        Double.POSITIVE_INFINITY));
            }
        }
        // Edges that are moved outwards meet far beyond a sharp corner.
        return span.isEmpty() ? span : span.and(Interval.cuboid(from, step, bounds(), reach));
    }
}
