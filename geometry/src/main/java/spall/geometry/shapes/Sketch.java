package spall.geometry.shapes;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.meshes.Mesh;
import spall.geometry.meshes.MeshFile;
import spall.geometry.meshes.Repair;

/** Follows the drawing commands, and turns each shape into a figure in the lattice's coordinates. */
final class Sketch {
    /** Further from the lattice's origin than this, a double no longer tells where a surface lies between nodes. */
    private static final double FARTHEST = 1e12;

    private final Lattice lattice;
    private final boolean exact;
    private final Diagnostics diagnostics;
    private final List<Figure> figures = new ArrayList<>();
    private final Deque<Transform> saved = new ArrayDeque<>();
    private Transform transform = Transform.IDENTITY;
    private int mk = Figure.VOID;
    private boolean ringMode;

    private Sketch(Lattice lattice, boolean exact, Diagnostics diagnostics) {
        this.exact = exact;
        this.lattice = lattice;
        this.diagnostics = diagnostics;
    }

    static List<Figure> figures(Geometry geometry, Lattice lattice, Diagnostics diagnostics) {
        Sketch sketch = new Sketch(lattice, geometry.exact(), diagnostics);
        List<String> errors = new ArrayList<>();
        for (Draw command : geometry.commands()) {
            try {
                sketch.follow(command);
            } catch (BadInputException e) {
                errors.addAll(e.messages());
            }
        }
        if (!errors.isEmpty()) {
            throw new BadInputException(errors);
        }
        Map<Integer, Integer> shapes = new HashMap<>();
        sketch.figures.forEach(figure -> shapes.merge(figure.mk(), 1, Integer::sum));
        sketch.figures.replaceAll(figure -> sketch.settleRings(figure, shapes.getOrDefault(figure.mk(), 0)));
        return List.copyOf(sketch.figures);
    }

    private void follow(Draw command) {
        switch (command) {
            case Draw.SetMk set -> mk = set.mk();
            case Draw.SetVoid _ -> mk = Figure.VOID;
            case Draw.RingMode mode -> ringMode = mode.on();
            case Draw.Move move -> transform = transform.after(Transform.move(move.offset()));
            case Draw.Scale scale -> transform = transform.after(Transform.scale(scale.factors()));
            case Draw.Rotate turn -> transform = transform.after(Transform.turn(turn.axis(), -turn.degrees()));
            case Draw.MatrixReset _ -> transform = Transform.IDENTITY;
            case Draw.MatrixSave _ -> saved.push(transform);
            case Draw.MatrixLoad _ -> transform = saved.pop();
            case Draw.Shell shell ->
                addCells(shell, new Region.Difference(region(shell.outer()), region(shell.inner())));
            case Draw.Fill fill -> fill(fill);
            case Draw.Box box -> box(box);
            case Draw.Sphere sphere -> sphere(sphere);
            case Draw.Cylinder cylinder -> cylinder(cylinder);
            case Draw.Prism prism -> add(prism, Facets.prism(prism.base(), prism.top(), prism.position()), transform);
            case Draw.Extrusion extrusion -> {
                List<Point> top = extrusion.outline().stream()
                        .map(extrusion.sweep()::plus)
                        .toList();
                add(extrusion, Facets.prism(extrusion.outline(), top, extrusion.position()), transform);
            }
            case Draw.Mesh file -> mesh(file);
        }
    }

    /** The region of a shape that makes one figure, without drawing it. */
    private Region region(Draw.Shape shape) {
        follow(shape);
        return figures.removeLast().solid();
    }

    private void fill(Draw.Fill fill) {
        Region limit = new Convex.Block(lattice.nodes());
        if (fill.limit().orElse(null) instanceof Draw.Box box && transform.keepsAxes()) {
            Point from = transform.apply(box.from());
            Point to = transform.apply(box.to());
            limit = new Convex.Block(
                    fill.rounded()
                            ? Cuboid.between(lattice.nearest(from), lattice.nearest(to))
                            : drawn(from, to).nodesWithin(1e-6));
        } else if (fill.limit().isPresent()) {
            limit = region(fill.limit().get());
        }
        Optional<Point> seed = fill.seed()
                .map(point -> lattice.nearest(transform.apply(point)))
                .map(node -> Cuboid.point(i -> lattice.spans(i) ? node.get(i) : 0));
        addCells(fill, new PendingFill(limit, seed, fill.target()));
    }

    private void box(Draw.Box box) {
        Cuboid whole = Cuboid.between(box.from(), box.to());
        List<Cuboid> parts = box.solid()
                ? List.of(whole)
                : box.faces().stream()
                        .map(face -> whole.face(face.axis(), face.upper()))
                        .toList();
        for (Cuboid part : parts) {
            if (transform.keepsAxes()) {
                alignedBox(box, transform.apply(part.min()), transform.apply(part.max()));
            } else {
                Mesh mesh = Facets.prism(
                        Facets.rectangle(part, part.min().z()),
                        Facets.rectangle(part, part.max().z()),
                        box.position());
                Polyhedron solid = place(mesh, transform, box.solid());
                add(box, solid, hasVolume(part) ? form(solid) : new Form.NodeCells(solid), Optional.empty());
            }
        }
    }

    private static boolean hasVolume(Cuboid box) {
        Point size = box.max().minus(box.min());
        return size.x() > 0 && size.y() > 0 && size.z() > 0;
    }

    /** A box as it was drawn. In 2D it need only reach the plane, and may have no thickness. */
    private Cuboid drawn(Point from, Point to) {
        Cuboid cells =
                Cuboid.between(lattice.nearest(from), lattice.nearest(to)).cells();
        Cuboid drawn = Cuboid.between(lattice.index(from), lattice.index(to));
        return new Cuboid(
                Cuboid.point(i -> (lattice.spans(i) ? drawn : cells).min().get(i)),
                Cuboid.point(i -> (lattice.spans(i) ? drawn : cells).max().get(i)));
    }

    private void alignedBox(Draw.Box box, Point from, Point to) {
        Cuboid solid = drawn(from, to);
        if (exact && box.solid() && hasVolume(solid)) {
            add(box, new Convex.Block(solid.nodesWithin(1e-6)), new Form.AlignedBox(solid), Optional.empty());
        } else {
            addCells(box, new Convex.Block(Cuboid.between(lattice.nearest(from), lattice.nearest(to))));
        }
    }

    private void sphere(Draw.Sphere sphere) {
        double r = sphere.radius();
        Transform unit = transform.after(Transform.move(sphere.centre())).after(Transform.scale(new Point(r, r, r)));
        double radius =
                Math.max(unit.x().norm(), Math.max(unit.y().norm(), unit.z().norm())) / lattice.dp();
        if (unit.keepsSpheres()) {
            Point centre = lattice.index(unit.shift());
            Transform upright = Transform.move(centre).after(Transform.scale(new Point(radius, radius, radius)));
            add(sphere, new Convex.Sphere(centre, radius), new Form.Ellipsoid(upright), Optional.empty());
        } else {
            Polyhedron solid = place(Facets.sphere(radius, sphere.position()), unit, true);
            add(sphere, solid, new Form.Ellipsoid(lattice.index(unit)), Optional.empty());
        }
    }

    private void cylinder(Draw.Cylinder cylinder) {
        Point height = cylinder.to().minus(cylinder.from());
        Point across = Transform.perpendicular(height.normalized()).times(cylinder.radius());
        Transform unit =
                transform.after(new Transform(across, height.normalized().cross(across), height, cylinder.from()));
        double radius = Math.max(unit.x().norm(), unit.y().norm());
        double dp = lattice.dp();
        boolean rings = ringMode && mk != Figure.VOID;
        if (unit.keepsCircles()) {
            Point axis = unit.z().normalized();
            double length = unit.z().norm();
            // Cylinders of one radius on one axis get the same facets, however they were turned.
            Point first = Transform.perpendicular(axis).times(radius);
            Transform upright = new Transform(first, axis.cross(first), unit.z(), unit.shift());
            add(
                    cylinder,
                    new Convex.Cylinder(lattice.index(unit.shift()), axis, length / dp, radius / dp),
                    new Form.Rod(lattice.index(upright)),
                    rings ? Optional.of(new Rings.Cylinder(unit.shift(), axis, length, radius)) : Optional.empty());
            return;
        }
        if (rings) {
            withoutRings(cylinder, "a scale has distorted it");
        }
        Polyhedron solid = place(Facets.cylinder(radius / dp, cylinder.position()), unit, true);
        add(cylinder, solid, new Form.Rod(lattice.index(unit)), Optional.empty());
    }

    private Figure settleRings(Figure figure, int shapesOfItsMk) {
        if (figure.rings().isEmpty() || (lattice.dim() == 3 && shapesOfItsMk == 1)) {
            return figure;
        }
        withoutRings(
                figure.command(), lattice.dim() == 2 ? "the case is 2D" : "mk " + figure.mk() + " has other shapes");
        return new Figure(figure.command(), figure.mk(), figure.solid(), figure.form(), Optional.empty());
    }

    private void withoutRings(Draw cylinder, String reason) {
        diagnostics.warning(
                cylinder.position(), "this cylinder is drawn on the lattice, not in rings, because " + reason);
    }

    private void mesh(Draw.Mesh file) {
        Transform own = Transform.scale(file.scale());
        for (int axis = 0; axis < 3; axis++) {
            own = Transform.turn(Point.unit(axis), file.degrees().get(axis)).after(own);
        }
        Transform whole = transform.after(Transform.move(file.move())).after(own);
        Polyhedron solid = place(MeshFile.read(file.file(), file.position()), whole, file.autofill());
        add(file, solid, form(solid), Optional.empty());
        solid.inside().ifPresent(repair -> reportDefects(file, repair, Math.signum(whole.determinant())));
    }

    private void reportDefects(Draw.Mesh file, Repair repair, double handedness) {
        String name = String.valueOf(file.file().getFileName());
        if (repair.flipped() > 0) {
            diagnostics.warning(
                    file.position(),
                    name + " has flipped facets (" + repair.flipped()
                            + "); they were turned to match their neighbours");
        }
        if (repair.openEdges() > 0) {
            diagnostics.warning(
                    file.position(),
                    name + " is not closed (" + repair.openEdges()
                            + " open edges); it was filled across the gaps, so look at the result or mend the mesh");
        } else if (handedness * repair.surface().volume() < -1e-6) {
            diagnostics.warning(
                    file.position(), name + " is inside out; it was filled as if its facets faced outwards");
        }
    }

    private Polyhedron place(Mesh mesh, Transform placement, boolean filled) {
        return Polyhedron.of(mesh.map(p -> lattice.index(placement.apply(p))), filled);
    }

    private void add(Draw.Shape command, Mesh mesh, Transform placement) {
        Polyhedron solid = place(mesh, placement, true);
        add(command, solid, form(solid), Optional.empty());
    }

    private void addCells(Draw.Shape command, Region nodes) {
        add(command, nodes, new Form.NodeCells(nodes), Optional.empty());
    }

    private static Form form(Polyhedron solid) {
        return solid.inside().isPresent() ? new Form.Filled(solid) : new Form.NodeCells(solid);
    }

    private void add(Draw.Shape command, Region solid, Form form, Optional<Rings.Cylinder> rings) {
        double farthest =
                Math.max(solid.bounds().min().norm(), solid.bounds().max().norm());
        boolean whole = solid instanceof Convex.Block || solid instanceof PendingFill;
        if (Double.isNaN(farthest) || (farthest > FARTHEST && !whole)) {
            throw new BadInputException(
                    command.position(),
                    "this shape reaches over 1e12 spacings from pointmin, too far to place particles;"
                            + " check its size and dp");
        }
        figures.add(new Figure(command, mk, solid, form, rings));
    }
}
