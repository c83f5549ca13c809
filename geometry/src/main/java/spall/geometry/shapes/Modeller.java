package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.Repair;
import spall.geometry.shapes.Polygon.Faceting;
import spall.geometry.shapes.Polygon.Provenance;

/**
 * Combines a canvas's figures into solids. It works in grid coordinates, which run along x, y and z, count particle
 * spacings from a node near the body, and are whole numbers at particles.
 */
final class Modeller {
    /** A triangle narrower than this, in spacings, is taken for a facet of a curved surface. */
    private static final double NARROW = 0.75;

    private final Canvas canvas;
    private final Lattice lattice;
    private final int mapfac;
    private final Point corner;

    /** Faces that stand for a figure in place of its form's. */
    private final Map<Integer, List<Polygon>> given = new HashMap<>();

    Modeller(Canvas canvas, int mk, int mapfac) {
        this.canvas = canvas;
        this.lattice = canvas.lattice;
        this.mapfac = mapfac;
        Cuboid extent = extent(mk);
        corner = Cuboid.point(i ->
                lattice.spans(i) && !extent.isEmpty() ? Math.floor(extent.min().get(i)) : 0);
    }

    /** The cuboid, in the lattice's coordinates, that holds all of an mk. */
    private Cuboid extent(int mk) {
        Cuboid extent = Cuboid.EMPTY;
        for (Figure figure : canvas.figures) {
            if (figure.mk() == mk) {
                extent = extent.hull(extent(figure));
            }
        }
        return extent;
    }

    private Cuboid extent(Figure figure) {
        Cuboid bounds = figure.form().bounds();
        return figure.rings().isPresent()
                ? bounds
                : bounds.intersection(lattice.nodes().cells());
    }

    private Point fromLattice(Point index) {
        return index.minus(corner).times(mapfac).plus(firstChild());
    }

    private Point firstChild() {
        double shift = (mapfac - 1) / 2.0;
        return new Point(shift, lattice.dim() == 3 ? shift : 0, shift);
    }

    Point fromSpace(Point position) {
        return fromLattice(lattice.index(position));
    }

    /** Where a particle lies in space. */
    Point position(Point site) {
        double dx = lattice.dp() / mapfac;
        Point node = Cuboid.point(i -> Math.floor(site.get(i) / mapfac));
        return lattice.position(corner.plus(node))
                .minus(firstChild().times(dx))
                .plus(site.minus(node.times(mapfac)).times(dx));
    }

    void replace(int figure, List<Polygon> faces) {
        given.put(figure, faces);
    }

    /** The outward faces of all that is left of an mk. */
    List<Polygon> solid(int mk) {
        return combine(mk, canvas.figures.size(), extent(mk), inside -> isLast(mk, inside.length() - 1));
    }

    /** The outward faces of what a figure takes from an mk. */
    List<Polygon> taken(int mk, int figure) {
        Cuboid common = extent(mk).intersection(extent(canvas.figures.get(figure)));
        return combine(
                mk, figure + 1, common, inside -> inside.get(figure) && isLast(mk, inside.previousSetBit(figure - 1)));
    }

    private boolean isLast(int mk, int figure) {
        return figure >= 0 && canvas.figures.get(figure).mk() == mk;
    }

    /** Combines the figures before number {@code end} that matter to an mk within an extent. */
    private List<Polygon> combine(int mk, int end, Cuboid extent, Predicate<BitSet> solid) {
        List<Polygon> faces = new ArrayList<>();
        Cuboid room = extent.widened(new Point(2, 2, 2));
        BitSet used = new BitSet();
        boolean clipped = false;
        for (int order = 0; order < end; order++) {
            Figure figure = canvas.figures.get(order);
            if ((figure.mk() == mk || !used.isEmpty())
                    && hasVolume(figure.form().bounds().intersection(extent))) {
                faces.addAll(faces(order, room));
                used.set(order);
                clipped |= figure.mk() == mk && passesLimits(figure);
            }
        }
        int limits = canvas.figures.size();
        if (!extent.isEmpty() && !hasVolume(canvas.kept(extent))) {
            return List.of();
        } else if (clipped || !canvas.kept(extent).equals(extent)) {
            Cuboid bounds = clipped ? lattice.nodes().cells().intersection(room) : room;
            faces.addAll(flattened(box(canvas.kept(bounds), limits)));
            return Csg.boundary(faces, lattice.dim(), this::isTangled, inside -> {
                return inside.get(limits) && solid.test(inside.get(0, limits));
            });
        } else if (used.cardinality() == 1 && !isTangled(used.length() - 1)) {
            return solid.test(used) ? faces : List.of();
        }
        return Csg.boundary(faces, lattice.dim(), this::isTangled, solid);
    }

    private boolean hasVolume(Cuboid cuboid) {
        Point size = cuboid.max().minus(cuboid.min());
        return size.x() > 1e-9 && size.z() > 1e-9 && (lattice.dim() == 2 ? size.y() >= 0 : size.y() > 1e-9);
    }

    private boolean passesLimits(Figure figure) {
        Cuboid whole = figure.form().bounds();
        Cuboid kept = extent(figure);
        for (int axis = 0; axis < 3; axis++) {
            double lost = Math.max(
                    kept.min().get(axis) - whole.min().get(axis),
                    whole.max().get(axis) - kept.max().get(axis));
            if (lattice.spans(axis) && lost > 0) {
                return true;
            }
        }
        return false;
    }

    private boolean isTangled(int figure) {
        return figure < canvas.figures.size() && canvas.figures.get(figure).form() instanceof Form.Filled;
    }

    /** A closed surface that is the figure's within some room. */
    private List<Polygon> faces(int order, Cuboid room) {
        List<Polygon> faces = given.get(order);
        if (faces != null) {
            return faces;
        }
        Figure figure = canvas.figures.get(order);
        return flattened(
                switch (figure.form()) {
                    case Form.AlignedBox(Cuboid bounds) -> box(bounds.intersection(room), order);
                    case Form.NodeCells(Convex.Block block) ->
                        box(block.bounds().cells().intersection(room), order);
                    case Form.NodeCells(Region region) -> cells(region, room, order);
                    case Form.Rod(Transform map) -> Tessellation.rod(fromLattice(map), lattice.dim(), order);
                    case Form.Ellipsoid(Transform map) ->
                        lattice.dim() == 2
                                ? Tessellation.ellipse(fromLattice(map), order)
                                : Tessellation.ellipsoid(fromLattice(map), order);
                    case Form.Filled(Polyhedron mesh) -> triangles(mesh, figure.command() instanceof Draw.Mesh, order);
                });
    }

    private List<Polygon> flattened(List<Polygon> faces) {
        return lattice.dim() == 3 ? faces : Tessellation.section(faces, Region.REACH * mapfac);
    }

    private Transform fromLattice(Transform map) {
        return new Transform(
                map.x().times(mapfac), map.y().times(mapfac), map.z().times(mapfac), fromLattice(map.shift()));
    }

    /** Moves coordinates that only round-off keeps from a node, or from a wall of its cell, onto it. */
    private static Point snapped(Point p, double tolerance) {
        return new Point(snapped(p.x(), tolerance), snapped(p.y(), tolerance), snapped(p.z(), tolerance));
    }

    private static double snapped(double coordinate, double tolerance) {
        double nearest = Math.rint(2 * coordinate) / 2;
        return Math.abs(coordinate - nearest) <= tolerance ? nearest : coordinate;
    }

    private Cuboid fromLattice(Cuboid box) {
        return new Cuboid(snapped(fromLattice(box.min()), 1e-8), snapped(fromLattice(box.max()), 1e-8));
    }

    private List<Polygon> box(Cuboid box, int order) {
        List<Polygon> faces = new ArrayList<>();
        Tessellation.box(fromLattice(box), new Provenance(order, -1, Faceting.FLAT, 0), faces);
        return faces;
    }

    private List<Polygon> cells(Region region, Cuboid room, int order) {
        LatticeWindow window = canvas.window;
        Cuboid block = region.bounds()
                .intersection(room.nodesWithin(0))
                .intersection(new Cuboid(window.corner(), lattice.nodes().max()));
        NodeSet nodes = block.isEmpty() ? NodeSet.EMPTY : region.nodes(window, window.local(block));
        Provenance source = new Provenance(order, -1, Faceting.FLAT, 0);
        List<Polygon> faces = new ArrayList<>();
        for (int side = 0; side < 6; side++) {
            boolean upper = side % 2 == 1;
            NodeSet exposed = nodes.minus(nodes.shifted(side / 2, upper ? -1 : 1));
            for (int row = 0; row < exposed.rows(); row++) {
                int[] runs = exposed.runs(row);
                for (int i = 0; i < runs.length; i += 2) {
                    Cuboid run = new Cuboid(
                            new Point(runs[i], exposed.a(row), exposed.b(row)),
                            new Point(runs[i + 1] - 1, exposed.a(row), exposed.b(row)));
                    Tessellation.boxFace(
                            fromLattice(window.index(run).cells()),
                            window.axes().get(side / 2),
                            upper,
                            source,
                            faces);
                }
            }
        }
        return faces;
    }

    private List<Polygon> triangles(Polyhedron polyhedron, boolean file, int order) {
        // Files hold single precision, which must not decide whether a node is on a face.
        Point zero = lattice.index(Point.ZERO);
        double farthest = Math.max(
                polyhedron.hull().min().minus(zero).norm(),
                polyhedron.hull().max().minus(zero).norm());
        double slack = file ? Math.min(1e-3, 1.2e-7 * farthest * mapfac) : 0;
        double tolerance = Math.max(slack, 1e-11);
        Provenance flat = new Provenance(order, -1, Faceting.FLAT, slack);
        Provenance curved = new Provenance(order, -1, Faceting.NARROW, slack);
        Repair repair = polyhedron.inside().orElseThrow();
        List<Polygon> faces = new ArrayList<>();
        for (Mesh part : List.of(repair.surface(), repair.caps())) {
            Mesh mesh = part.map(p -> snapped(fromLattice(p), tolerance));
            for (int t = 0; t < mesh.triangles(); t++) {
                Point p = mesh.corner(t, 0);
                Point q = mesh.corner(t, 1);
                Point r = mesh.corner(t, 2);
                double longest = Math.max(
                        q.minus(p).norm(),
                        Math.max(r.minus(q).norm(), p.minus(r).norm()));
                Polygon.add(faces, 2 * mesh.vectorArea(t).norm() < NARROW * longest ? curved : flat, p, q, r);
            }
        }
        return faces;
    }
}
