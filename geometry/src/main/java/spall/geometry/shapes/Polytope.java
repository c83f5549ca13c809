package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import spall.geometry.Point;

/** A convex solid no larger than a cell, given by its outward faces. */
record Polytope(List<Polygon> faces) {
    /** The planes along x through the edges of a polygon that faces along x. They face outwards. */
    static List<Plane> walls(Polygon section) {
        List<Plane> walls = new ArrayList<>();
        for (int k = 0; k < section.corners.length; k++) {
            Point outward = section.next(k).minus(section.corners[k]).cross(Point.unit(0));
            walls.add(Plane.through(section.corners[k], outward.normalized()));
        }
        return walls;
    }

    /** The prism over a polygon in the plane x = 0, between two values of x. */
    static Polytope prism(Polygon section, double from, double to) {
        Polygon base = section.moved(Transform.move(new Point(from, 0, 0)));
        Polygon top = section.moved(Transform.move(new Point(to, 0, 0)));
        List<Polygon> faces = new ArrayList<>(List.of(base.flipped(), top));
        for (int k = 0; k < section.corners.length; k++) {
            Polygon.add(faces, Polygon.Provenance.NONE, base.corners[k], base.next(k), top.next(k), top.corners[k]);
        }
        return new Polytope(faces);
    }

    Polytope behind(Plane cut) {
        double low = 0;
        double high = 0;
        for (Polygon face : faces) {
            for (Point corner : face.corners) {
                low = Math.min(low, cut.distance(corner));
                high = Math.max(high, cut.distance(corner));
            }
        }
        if (low >= -Polygon.EPSILON || high <= Polygon.EPSILON) {
            return low < -Polygon.EPSILON ? this : new Polytope(List.of());
        }
        Point near = faces.getFirst().corners[0];
        Point middle = near.minus(cut.normal().times(cut.distance(near)));
        Point u = Transform.perpendicular(cut.normal()).times(4);
        Point v = cut.normal().cross(u);
        Point[] square = {middle.plus(u), middle.plus(v), middle.minus(u), middle.minus(v)};
        List<Polygon> kept = new ArrayList<>(Slicer.split(faces, cut).getFirst());
        new Polygon(square, cut, Polygon.Provenance.NONE)
                .clip(faces.stream().map(face -> face.plane).toList(), kept);
        return new Polytope(kept);
    }

    double volume() {
        return Math.max(0, Polygon.volume(faces));
    }

    /** The centroid, or for a sliver some point of it. */
    Point centroid() {
        Point apex = faces.getFirst().corners[0];
        Point moment = Point.ZERO;
        double total = 0;
        for (Polygon face : faces) {
            double pyramid = Math.abs(face.plane.distance(apex) * face.area());
            moment = moment.plus(face.centroid().minus(apex).times(0.75 * pyramid));
            total += pyramid;
        }
        return total > 0 ? apex.plus(moment.times(1 / total)) : apex;
    }
}
