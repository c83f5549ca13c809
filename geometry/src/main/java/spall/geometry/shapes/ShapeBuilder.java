package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.geometry.Quadrilateral;

/** Takes a body from figures to a {@link TrueShape}: its surface, then its particles, then what each of them has. */
final class ShapeBuilder {
    private final Canvas canvas;
    private final Drawing.Use body;
    private final List<Quad> notches;
    private final Diagnostics diagnostics;
    private final Modeller modeller;
    private final Capacity capacity;
    private final int dim;
    private final double dx;

    ShapeBuilder(Canvas canvas, Drawing.Use body, List<Quad> notches, Diagnostics diagnostics) {
        this.canvas = canvas;
        this.body = body;
        this.notches = notches;
        this.diagnostics = diagnostics;
        modeller = new Modeller(canvas, body.mk(), body.mapfac());
        capacity = new Capacity(body.position(), "use a smaller mapfac or a larger dp");
        dim = canvas.lattice.dim();
        dx = canvas.lattice.dp() / body.mapfac();
    }

    /**
     * The shape, if it has any particles.
     *
     * @param ringFigure the number of the body's figure if that is a ring cylinder, and otherwise -1
     */
    Optional<TrueShape> build(int ringFigure) {
        if (ringFigure >= 0) {
            Rows whole = new Rings(canvas, ringFigure, List.of(), body.mapfac(), capacity).rows();
            RingGrid grid = new RingGrid(whole);
            Transform toGrid =
                    toGrid(whole.frame(), modeller.fromSpace(whole.frame().origin()));
            modeller.replace(ringFigure, moved(grid.faces(ringFigure), toGrid));
            return build(grid, modeller.solid(body.mk()), toGrid.inverse());
        }
        // The nodes give a quick estimate, which is at most eight times too large.
        capacity.require((double) canvas.nodes(body.mk()).count() * Math.pow(body.mapfac(), dim) / 8, 0);
        List<Polygon> faces = modeller.solid(body.mk());
        Cuboid sites = Polygon.bounds(faces).nodesWithin(0.02);
        if (sites.isEmpty()) {
            return Optional.empty();
        }
        Axes axes = Axes.fitting(sites, dim);
        double shadow = 0;
        for (Polygon face : faces) {
            shadow += face.area() * Math.abs(face.normal().get(axes.along())) / 2;
        }
        capacity.require(Polygon.volume(faces), shadow);
        for (int axis = 0; axis < 3; axis++) {
            capacity.requireExtent(sites.extent(axis));
        }
        Rows.Frame frame = new Rows.Frame(
                modeller.position(sites.min()),
                Point.unit(axes.along()),
                Point.unit(axes.across()),
                Point.unit(axes.up()));
        return build(
                new LatticeGrid(dim, frame, dx),
                faces,
                toGrid(frame, sites.min()).inverse());
    }

    private static Transform toGrid(Rows.Frame frame, Point origin) {
        return new Transform(frame.along(), frame.across(), frame.up(), origin);
    }

    private static List<Polygon> moved(List<Polygon> faces, Transform map) {
        List<Polygon> moved = new ArrayList<>(faces.size());
        for (Polygon face : faces) {
            moved.add(face.moved(map));
        }
        return moved;
    }

    private Optional<TrueShape> build(SiteGrid grid, List<Polygon> faces, Transform toBody) {
        capacity.requireSurface(Polygon.area(faces));
        SolidSurface solid = new SolidSurface(moved(faces, toBody), dim);
        Rows rows = grid.rows(solid, capacity);
        if (rows.rows().isEmpty()) {
            return Optional.empty();
        }
        IntFunction<SolidSurface> markers =
                mk -> new SolidSurface(mk == body.mk() ? List.of() : moved(modeller.solid(mk), toBody), dim);
        List<Quadrilateral> cuts =
                notches.stream().map(notch -> new Quadrilateral(notch, dim, dx)).toList();
        ParticleIndex particles = new ParticleIndex(rows);
        while (true) {
            Visibility visibility = new Visibility(solid, cuts, particles);
            List<Polygon> all = new ArrayList<>(solid.faces);
            for (Quad notch : notches) {
                addNotch(notch, solid, toBody, all);
            }
            TrueShape.Setting setting = new TrueShape.Setting(body, canvas.symmetry, all, markers);
            if (grid instanceof LatticeGrid && notches.isEmpty() && isWholeCells(all)) {
                return Optional.of(
                        new TrueShape(setting, visibility, true, () -> new CellCutter(grid, all, visibility).finish()));
            }
            CellCutter cut = new CellCutter(grid, all, visibility);
            ThinFeatures thin = new ThinFeatures(canvas.figures, body.mk(), solid, rows, diagnostics);
            List<Polygon> kept = thin.withoutEmptyPieces(cut);
            if (kept.size() == solid.faces.size()) {
                List<Allotment> allotments = cut.finish();
                thin.warnOfFins(cut.outliers);
                return Optional.of(new TrueShape(setting, visibility, false, () -> allotments)
                        .without(empty(allotments, particles)));
            }
            solid = new SolidSurface(kept, dim);
        }
    }

    /** The particles that got no volume, such as one on a notch that has solid only on its other side. */
    private static List<TrueShape.Particle> empty(List<Allotment> allotments, ParticleIndex particles) {
        List<TrueShape.Particle> empty = new ArrayList<>();
        for (Allotment own : allotments) {
            if (own.excess + particles.cellVolume(own.particle) < 1e-9) {
                empty.add(
                        new TrueShape.Particle(ParticleIndex.rowOf(own.particle), ParticleIndex.siteOf(own.particle)));
            }
        }
        return empty;
    }

    /** Whether every face lies in a wall between cells. */
    private static boolean isWholeCells(List<Polygon> faces) {
        for (Polygon face : faces) {
            Point normal = face.normal();
            if (Math.abs(normal.x()) + Math.abs(normal.y()) + Math.abs(normal.z()) != 1
                    || Math.abs(face.plane.offset() % 1) != 0.5) {
                return false;
            }
        }
        return true;
    }

    /** Adds both faces of the part of a notch that is inside a solid. */
    private void addNotch(Quad notch, SolidSurface solid, Transform toBody, List<Polygon> faces) {
        for (Polygon sheet : sheets(notch)) {
            for (Polygon piece : Csg.fragments(sheet.moved(toBody), solid.tree, -1)) {
                Point middle = piece.centroid();
                double onFace = solid.firstHit(middle, Point.ZERO, Interval.UNIT, face -> piece.liesIn(face.plane));
                if (Double.isInfinite(onFace) && solid.encloses(middle)) {
                    faces.add(piece);
                    faces.add(piece.flipped());
                }
            }
        }
    }

    /** A notch as {@link Quadrilateral} understands it, in convex polygons. */
    private List<Polygon> sheets(Quad notch) {
        Point normal = new Quadrilateral(notch, dim, dx).normal();
        Plane plane = Plane.through(modeller.fromSpace(notch.p1()), normal);
        List<Point> corners = new ArrayList<>();
        for (Point corner : notch.corners()) {
            Point p = modeller.fromSpace(corner);
            corners.add(p.minus(normal.times(plane.distance(p))));
        }
        List<Polygon> sheets = new ArrayList<>();
        if (dim == 2) {
            corners.sort(Comparator.comparingDouble(normal.cross(Point.unit(1))::dot));
            Polygon.add(sheets, Polygon.Provenance.NONE, Tessellation.wall(corners.getFirst(), corners.getLast()));
            return sheets;
        }
        // Of a concave quadrilateral, only one diagonal lies inside.
        Point diagonal = corners.get(2).minus(corners.get(0));
        Point left = diagonal.cross(corners.get(1).minus(corners.get(0)));
        int k = left.dot(diagonal.cross(corners.get(3).minus(corners.get(0)))) > 0 ? 1 : 0;
        Polygon.add(sheets, Polygon.Provenance.NONE, corners.get(k), corners.get(k + 1), corners.get(k + 2));
        Polygon.add(sheets, Polygon.Provenance.NONE, corners.get(k), corners.get(k + 2), corners.get((k + 3) % 4));
        return sheets;
    }
}
