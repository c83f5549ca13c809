package spall.geometry.shapes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.geometry.Point;

/**
 * Makes a {@link SurfaceMesh}. In each cell, the pieces of one smooth surface are joined into a loop. Loops keep only
 * their corners and the points where three of them meet, so the mesh is no finer than the lattice.
 */
final class SurfaceMesher {
    /** The cosine of the angle from which an edge or a corner is sharp. */
    private static final double SHARP = 0.9;

    /** A place where corners of pieces coincide. */
    private static final class Junction {
        final Point place;
        int loops;
        boolean corner;

        /** The last vertex made here, which leads on to the others; -1 if there is none. */
        int vertex = -1;

        Junction(Point place) {
            this.place = place;
        }
    }

    /** An outline, with a point in the solid behind it. */
    private record MeshOutline(List<Junction> points, Point inner) {}

    private final Visibility visibility;
    private final Rows rows;
    private final Map<Point, Junction> junctions = new HashMap<>();
    private final List<MeshOutline> loops = new ArrayList<>();
    private final List<Point> vertices = new ArrayList<>();
    private final List<Long> particles = new ArrayList<>();

    /** For each vertex, the one made before it at the same junction, or -1. */
    private final List<Integer> twins = new ArrayList<>();

    private SurfaceMesher(Visibility visibility) {
        this.visibility = visibility;
        this.rows = visibility.particles().rows;
    }

    static SurfaceMesh mesh(List<Polygon> faces, Visibility visibility) {
        SurfaceMesher mesher = new SurfaceMesher(visibility);
        Slicer.slabs(
                faces,
                2,
                (slab, _) ->
                        Slicer.slabs(slab, 1, (column, _) -> Slicer.slabs(column, 0, (cell, _) -> mesher.cell(cell))));
        List<int[]> made = new ArrayList<>();
        mesher.loops.forEach(loop -> mesher.emit(loop, made));
        return new SurfaceMesh(mesher.vertices, mesher.particles, made);
    }

    private void cell(List<Polygon> pieces) {
        for (Polygon notch : pieces) {
            if (notch.isNotch()) {
                List<List<Polygon>> sides = Slicer.split(pieces, notch.plane);
                if (!sides.get(0).isEmpty()
                        && !sides.get(1).isEmpty()
                        && pieces.stream().anyMatch(notch.flipped()::isCoplanarWith)) {
                    sides.forEach(this::cell);
                    return;
                }
            }
        }
        List<List<Polygon>> groups = new ArrayList<>();
        for (Polygon piece : pieces) {
            int g = 0;
            while (g < groups.size() && !areSmooth(groups.get(g).getFirst(), piece)) {
                g++;
            }
            if (g == groups.size()) {
                groups.add(new ArrayList<>());
            }
            groups.get(g).add(piece);
        }
        groups.forEach(this::trace);
    }

    private static boolean areSmooth(Polygon one, Polygon other) {
        double cosine = one.normal().dot(other.normal());
        return cosine > (one.source.curved() && other.source.curved() ? SHARP : 1 - 1e-6);
    }

    private Junction junction(Point p) {
        // The shift keeps round numbers away from the ties.
        Point key = new Point(
                Math.floor(p.x() * 1e6 + 0.37), Math.floor(p.y() * 1e6 + 0.37), Math.floor(p.z() * 1e6 + 0.37));
        return junctions.computeIfAbsent(key, _ -> new Junction(p));
    }

    /** Cancels the edges that two pieces share, and follows the others round. */
    private void trace(List<Polygon> group) {
        Map<Junction, Deque<Junction>> edges = new LinkedHashMap<>();
        Polygon largest = group.getFirst();
        for (Polygon piece : group) {
            largest = piece.area() > largest.area() ? piece : largest;
            Junction from = junction(piece.corners[piece.corners.length - 1]);
            for (Point corner : piece.corners) {
                Junction to = junction(corner);
                if (!from.equals(to) && !leaving(edges, to).remove(from)) {
                    leaving(edges, from).add(to);
                }
                from = to;
            }
        }
        Point inner = Visibility.behind(largest, largest.centroid());
        for (Junction start : edges.keySet()) {
            List<Junction> points = new ArrayList<>();
            for (Junction at = leaving(edges, start).poll();
                    at != null;
                    at = leaving(edges, at).poll()) {
                points.add(at);
            }
            add(points, inner);
        }
    }

    private static Deque<Junction> leaving(Map<Junction, Deque<Junction>> edges, Junction from) {
        return edges.computeIfAbsent(from, _ -> new ArrayDeque<>(2));
    }

    private void add(List<Junction> points, Point inner) {
        // Where a corner of one piece lies on an edge of another, the outline runs out and back.
        for (int k = 0, straight = 0; points.size() > 2 && straight < points.size(); k++) {
            k %= points.size();
            boolean spike = !(turn(points, k) > -1 + 1e-10);
            straight = spike ? 0 : straight + 1;
            if (spike) {
                points.remove(k);
            }
        }
        if (points.size() > 2) {
            for (int k = 0; k < points.size(); k++) {
                points.get(k).loops++;
                points.get(k).corner |= turn(points, k) < SHARP;
            }
            loops.add(new MeshOutline(points, inner));
        }
    }

    /** The cosine of the angle by which an outline turns at a point. */
    private static double turn(List<Junction> points, int k) {
        Point here = points.get(k).place;
        Point before = points.get((k + points.size() - 1) % points.size()).place;
        Point after = points.get((k + 1) % points.size()).place;
        return here.minus(before).normalized().dot(after.minus(here).normalized());
    }

    private void emit(MeshOutline loop, List<int[]> faces) {
        List<Junction> kept = new ArrayList<>();
        for (Junction point : loop.points()) {
            if (point.corner || point.loops > 2) {
                kept.add(point);
            }
        }
        // The frame may be left-handed.
        boolean mirrored = rows.frame()
                        .along()
                        .cross(rows.frame().across())
                        .dot(rows.frame().up())
                < 0;
        kept = mirrored ? kept.reversed() : kept;
        if (rows.dim() == 3 && kept.size() > 2) {
            int[] face = new int[kept.size()];
            for (int k = 0; k < face.length; k++) {
                face[k] = vertex(kept.get(k), loop);
            }
            faces.add(face);
        }
        for (int k = 0; k < kept.size() && rows.dim() == 2; k++) {
            Junction next = kept.get((k + 1) % kept.size());
            if (kept.get(k).place.y() > 0 && next.place.y() > 0) {
                faces.add(new int[] {vertex(kept.get(k), loop), vertex(next, loop)});
            }
        }
    }

    /** Loops share a vertex unless a notch or a gap lies between them. */
    private int vertex(Junction point, MeshOutline loop) {
        Point place = rows.dim() == 3 ? point.place : new Point(point.place.x(), 0, point.place.z());
        Point eye = loop.inner();
        for (int vertex = point.vertex; vertex >= 0; vertex = twins.get(vertex)) {
            if (visibility.sees(eye, particles.get(vertex))) {
                return vertex;
            }
        }
        long particle = visibility.anywhere(place, eye).getFirst().key();
        for (int vertex = point.vertex; vertex >= 0; vertex = twins.get(vertex)) {
            if (particles.get(vertex) == particle) {
                return vertex;
            }
        }
        vertices.add(rows.inSpace(place));
        particles.add(particle);
        twins.add(point.vertex);
        point.vertex = vertices.size() - 1;
        return point.vertex;
    }
}
