package spall.geometry.shapes;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import spall.diagnostics.Position;
import spall.geometry.Point;

/** Takes a rigid tool from figures to a {@link ToolShape}. It has no particles, so the lattice's limits do not cut it. */
final class ToolBuilder {
    /** How many spacings beyond the lattice a tool may reach. Further out, round-off would blur its faces. */
    private static final double REACH = 1e5;

    private final Lattice lattice;
    private final List<Figure> figures;
    private final int mk;
    private final int mapfac;
    private final Modeller modeller;

    /** Round shapes get the facets that a body of the given spacing would. */
    ToolBuilder(Canvas canvas, int mk, double spacing, Position position) {
        Lattice limited = canvas.lattice;
        Point margin = Cuboid.point(i -> limited.spans(i) ? REACH : 0);
        this.lattice = new Lattice(
                limited.dim(), limited.dp(), limited.origin(), limited.nodes().widened(margin));
        this.figures = canvas.figures.stream()
                .map(figure -> figure.mk() == mk ? filled(figure) : figure)
                .toList();
        this.mk = mk;
        this.mapfac = Math.max(1, (int) Math.round(limited.dp() / spacing));
        // Only shapes that are the cells of their nodes, such as open meshes, need a window.
        List<Figure> scanned = figures.stream()
                .filter(figure -> figure.isRounded() && figure.solid() instanceof Polyhedron)
                .map(figure -> new Figure(figure.command(), mk, figure.solid(), figure.form(), figure.rings()))
                .toList();
        LatticeWindow window = LatticeWindow.around(scanned, lattice, new Capacity(position, "use closed meshes"));
        this.modeller = new Modeller(new Canvas(lattice, figures, window), mk, mapfac);
    }

    /** A closed mesh stands for what it encloses, with or without autofill. */
    private static Figure filled(Figure figure) {
        if (figure.command() instanceof Draw.Mesh && figure.isRounded() && figure.solid() instanceof Polyhedron shell) {
            Polyhedron solid = Polyhedron.of(shell.mesh(), true);
            if (solid.inside().orElseThrow().openEdges() == 0) {
                return new Figure(figure.command(), figure.mk(), solid, new Form.Filled(solid), Optional.empty());
            }
        }
        return figure;
    }

    /** The shape, if anything is left of it. */
    Optional<ToolShape> build() {
        List<Polygon> faces = modeller.solid(mk);
        if (faces.isEmpty()) {
            return Optional.empty();
        }
        ToDoubleFunction<Point> distance = formula(faces).orElseGet(() -> {
            SolidSurface solid = new SolidSurface(faces, lattice.dim());
            return p -> NearestFace.signedDistance(solid, p);
        });
        return Optional.of(
                new ToolShape(lattice.dim(), modeller.position(Point.ZERO), lattice.dp() / mapfac, faces, distance));
    }

    /** The distance to a tool that is one whole ball, disc or cylinder, which so has no facets to be felt. */
    private Optional<ToDoubleFunction<Point>> formula(List<Polygon> faces) {
        int only = faces.getFirst().source.figure();
        if (only >= figures.size() || faces.stream().anyMatch(face -> face.source.figure() != only)) {
            return Optional.empty();
        }
        return switch (figures.get(only).solid()) {
            case Convex.Sphere(Point middle, double radius) -> Optional.of(ball(inGrid(middle), radius * mapfac));
            case Convex.Cylinder(Point base, Point axis, double length, double radius)
            when lattice.dim() == 3 -> Optional.of(cylinder(inGrid(base), axis, length * mapfac, radius * mapfac));
            case Convex.Cylinder(Point base, Point axis, double _, double radius)
            when axis.x() == 0 && axis.z() == 0 ->
                Optional.of(ball(inGrid(new Point(base.x(), 0, base.z())), radius * mapfac));
            default -> Optional.empty();
        };
    }

    private Point inGrid(Point index) {
        return modeller.fromSpace(lattice.position(index));
    }

    private ToDoubleFunction<Point> ball(Point middle, double radius) {
        double aside = lattice.dim() == 2 ? middle.y() : 0;
        Point centre = middle.minus(new Point(0, aside, 0));
        double section = Math.sqrt(radius * radius - aside * aside);
        return p -> p.minus(centre).norm() - section;
    }

    private static ToDoubleFunction<Point> cylinder(Point base, Point axis, double length, double radius) {
        Point middle = base.plus(axis.times(length / 2));
        return p -> {
            Point offset = p.minus(middle);
            double along = Math.abs(offset.dot(axis)) - length / 2;
            double across = offset.cross(axis).norm() - radius;
            return along > 0 && across > 0 ? Math.sqrt(along * along + across * across) : Math.max(along, across);
        };
    }
}
