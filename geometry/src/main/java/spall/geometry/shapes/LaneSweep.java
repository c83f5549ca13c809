package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import spall.geometry.Point;

/**
 * Walks along a lane, and finds the solid in each half cell. By the divergence theorem, its volume follows from the
 * faces in it and from the solid area of the wall by which the walk came in.
 */
final class LaneSweep {
    private final List<Polygon> section;
    private final double area;
    private final Point middle;
    private final List<Polygon> waiting;
    private final List<Polygon> active = new ArrayList<>();
    private int started;

    /** The solid part of the wall reached: its area in x, and its first moments about the middle in y and z. */
    private Point wall = Point.ZERO;

    LaneSweep(CellGrid.Lane lane) {
        section = lane.section();
        area = Polygon.area(section);
        middle = centroid(section);
        waiting = new ArrayList<>(lane.faces());
        waiting.sort(Comparator.comparingDouble(face -> face.low(0)));
    }

    private static Point centroid(List<Polygon> faces) {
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

    /** The least x, from a given one on, at which there is a face. */
    double nextFace(double from) {
        active.removeIf(face -> face.high(0) < from - Polygon.EPSILON);
        return active.isEmpty() ? nextWaiting() : from;
    }

    private double nextWaiting() {
        return started < waiting.size() ? waiting.get(started).low(0) : Double.POSITIVE_INFINITY;
    }

    /** Up to where the faces keep the cross-section that they have just before a given x. */
    double steadyUntil(double from) {
        double until = nextWaiting();
        for (Polygon face : active) {
            for (int k = 0; k < face.corners.length; k++) {
                Point p = face.corners[k];
                Point q = face.next(k);
                boolean oblique = Math.abs(p.y() - q.y()) + Math.abs(p.z() - q.z()) > 1e-3 * Polygon.EPSILON;
                if (oblique && Math.max(p.x(), q.x()) >= from - Polygon.EPSILON) {
                    until = Math.min(until, Math.min(p.x(), q.x()));
                }
            }
        }
        return until;
    }

    /** Adds the parts of the cell between two values of x. Its half cells get the numbers from {@code half} on. */
    void cell(double from, double to, int half, List<CellPart> parts) {
        while (nextWaiting() <= to + Polygon.EPSILON) {
            active.add(waiting.get(started++));
        }
        List<Polygon> faces = new ArrayList<>();
        List<Plane> ends = List.of(Plane.at(0, to), Plane.at(0, from).flipped());
        for (Polygon face : active) {
            face.clip(ends, faces);
        }
        double centre = (from + to) / 2;
        List<List<Polygon>> halves = Slicer.split(faces, Plane.at(0, centre));
        halfCell(from, centre, halves.get(0), half, parts);
        halfCell(centre, to, halves.get(1), half + 1, parts);
    }

    private void halfCell(double from, double to, List<Polygon> faces, int half, List<CellPart> parts) {
        double length = to - from;
        Point end = new Point(to, middle.y(), middle.z());
        if (faces.isEmpty()) {
            wall = new Point(wall.x() > area / 2 ? area : 0, 0, 0);
            if (wall.x() > 0) {
                parts.add(new CellPart(half, area * length, end.minus(new Point(length / 2, 0, 0)), faces));
            }
            return;
        }
        double volume = wall.x() * length;
        Point moment = new Point(-wall.x() * length / 2, wall.y(), wall.z()).times(length);
        for (Polygon face : faces) {
            // Each triangle takes away, or adds, the prism from itself to the far wall.
            for (int k = 2; k < face.corners.length && face.normal().x() != 0; k++) {
                double shadow = face.fanArea(k) * face.normal().x();
                Point p = face.corners[0].minus(end);
                Point q = face.corners[k - 1].minus(end);
                Point r = face.corners[k].minus(end);
                Point sum = p.plus(q).plus(r);
                Point mean = p.times(p.x()).plus(q.times(q.x())).plus(r.times(r.x())).plus(sum.times(sum.x()));
                volume += shadow * sum.x() / 3;
                moment = moment.plus(new Point(mean.x() / 2, mean.y(), mean.z()).times(shadow / 12));
                wall = wall.minus(new Point(1, sum.y() / 3, sum.z() / 3).times(shadow));
            }
        }
        if (!hasGap(faces) || !divide(from, to, faces, half, volume, parts)) {
            Point centroid = volume > 1e-5 ? end.plus(moment.times(1 / volume)) : centroid(faces);
            parts.add(new CellPart(half, volume, centroid, faces));
        }
    }

    /** Whether some faces look at each other, so that the solid may be in several parts. */
    private static boolean hasGap(List<Polygon> faces) {
        Point first = faces.getFirst().normal();
        boolean alike = true;
        for (Polygon face : faces) {
            alike &= face.normal().dot(first) > 0.87;
        }
        for (int j = 0; j < faces.size() && !alike; j++) {
            Point centre = faces.get(j).centroid();
            for (Polygon face : faces) {
                if (face.normal().dot(faces.get(j).normal()) <= Visibility.ALIKE
                        && face.plane.distance(centre) > -Polygon.EPSILON) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Adds the solid of a half cell in convex parts, if it has any volume to divide. */
    private boolean divide(double from, double to, List<Polygon> faces, int half, double volume, List<CellPart> parts) {
        List<CellPart> leaves = new ArrayList<>();
        partition(section.stream().map(part -> Polytope.prism(part, from, to)).toList(), faces, List.of(), leaves);
        double total = 0;
        for (CellPart leaf : leaves) {
            total += leaf.volume;
        }
        for (int i = 0; i < leaves.size() && total > 0; i++) {
            CellPart leaf = leaves.get(i);
            parts.add(new CellPart(half, leaf.volume * volume / total, leaf.centroid, leaf.faces));
        }
        return total > 0;
    }

    /** Divides a region by the planes of the faces inside it. A region with none is solid if faces bound it. */
    private static void partition(
            List<Polytope> region, List<Polygon> inside, List<Polygon> bounding, List<CellPart> leaves) {
        if (inside.isEmpty()) {
            if (!bounding.isEmpty()) {
                double volume = 0;
                Point moment = Point.ZERO;
                for (Polytope piece : region) {
                    volume += piece.volume();
                    moment = piece.volume() > 0 ? moment.plus(piece.centroid().times(piece.volume())) : moment;
                }
                leaves.add(new CellPart(0, volume, volume > 0 ? moment.times(1 / volume) : centroid(bounding), bounding));
            }
            return;
        }
        Polygon knife = inside.get(inside.size() / 2);
        List<Polygon> rest = new ArrayList<>();
        List<List<Polygon>> bounds = Slicer.split(bounding, knife.plane);
        for (Polygon face : inside) {
            if (face.plane.equals(knife.plane) || face.liesIn(knife.plane)) {
                bounds.get(face.normal().dot(knife.normal()) > 0 ? 0 : 1).add(face);
            } else {
                rest.add(face);
            }
        }
        List<List<Polygon>> sides = Slicer.split(rest, knife.plane);
        for (int side = 0; side < 2; side++) {
            Plane cut = side == 0 ? knife.plane : knife.plane.flipped();
            if (!sides.get(side).isEmpty() || !bounds.get(side).isEmpty()) {
                partition(region.stream().map(piece -> piece.behind(cut)).toList(), sides.get(side), bounds.get(side), leaves);
            }
        }
    }
}
