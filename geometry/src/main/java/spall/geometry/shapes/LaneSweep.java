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

    LaneSweep(SiteGrid.Lane lane) {
        section = lane.section();
        area = Polygon.area(section);
        middle = Polygon.centroid(section);
        waiting = new ArrayList<>(lane.faces());
        waiting.sort(Comparator.comparingDouble(face -> face.low(0)));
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

    /** Adds the parts of the cell between two values of x. */
    void cell(double from, double to, List<CellPart> parts) {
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
        halfCell(from, centre, halves.get(0), parts);
        halfCell(centre, to, halves.get(1), parts);
    }

    private void halfCell(double from, double to, List<Polygon> faces, List<CellPart> parts) {
        double length = to - from;
        Point end = new Point(to, middle.y(), middle.z());
        if (faces.isEmpty()) {
            wall = new Point(wall.x() > area / 2 ? area : 0, 0, 0);
            if (wall.x() > 0) {
                parts.add(new CellPart(area * length, end.minus(new Point(length / 2, 0, 0)), faces));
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
                Point mean =
                        p.times(p.x()).plus(q.times(q.x())).plus(r.times(r.x())).plus(sum.times(sum.x()));
                volume += shadow * sum.x() / 3;
                moment = moment.plus(new Point(mean.x() / 2, mean.y(), mean.z()).times(shadow / 12));
                wall = wall.minus(new Point(1, sum.y() / 3, sum.z() / 3).times(shadow));
            }
        }
        List<CellPart> sides = GapSplitter.hasGap(faces)
                ? GapSplitter.split(
                        section.stream()
                                .map(part -> Polytope.prism(part, from, to))
                                .toList(),
                        faces)
                : List.of();
        double total = 0;
        for (CellPart side : sides) {
            total += side.volume;
        }
        if (total > 0) {
            for (CellPart side : sides) {
                parts.add(new CellPart(side.volume * volume / total, side.centroid, side.faces));
            }
        } else {
            Point centroid = volume > 1e-5 ? end.plus(moment.times(1 / volume)) : Polygon.centroid(faces);
            parts.add(new CellPart(volume, centroid, faces));
        }
    }
}
