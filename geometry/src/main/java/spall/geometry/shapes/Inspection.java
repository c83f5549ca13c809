package spall.geometry.shapes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;

/** Warns of geometry that is valid, but probably not what its author meant. */
final class Inspection {
    /** The fewest particles through a part with which it can bend. */
    private static final int THICKNESS = 3;

    /** Every sharp edge is thin. Only what is more than this many nodes from a thick part counts. */
    private static final int EDGE = 4;

    /** A depth, in spacings, by which shapes that only touch may seem to overlap. */
    private static final double SLIGHT = 0.01;

    private final Canvas canvas;
    private final Lattice lattice;
    private final Diagnostics diagnostics;

    Inspection(Canvas canvas, Diagnostics diagnostics) {
        this.canvas = canvas;
        this.lattice = canvas.lattice;
        this.diagnostics = diagnostics;
    }

    /** Finds meshes in the wrong units, and shapes that miss the lattice and are no tools. */
    static void placement(List<Figure> figures, Set<Integer> tools, Lattice lattice, Diagnostics diagnostics) {
        for (Figure figure : figures) {
            Cuboid bounds = figure.solid() instanceof Polyhedron mesh
                    ? mesh.hull()
                    : figure.solid().bounds();
            boolean file = figure.command() instanceof Draw.Mesh;
            double size = longest(bounds, lattice);
            if (file && (size < 2 || size > 10 * (longest(lattice.nodes(), lattice) + 1))) {
                diagnostics.warning(
                        figure.position(),
                        "this mesh spans " + describe(bounds, lattice) + ", far "
                                + (size < 2
                                        ? "too small for dp = " + number(lattice.dp())
                                        : "larger than the lattice, which spans " + describe(lattice.nodes(), lattice))
                                + "; if it is in other units, convert them with <drawscale>");
            } else if (figure.rings().isEmpty() && !tools.contains(figure.mk()) && misses(figure, lattice)) {
                diagnostics.warning(
                        figure.position(),
                        "this shape spans " + describe(bounds, lattice) + ", outside the lattice, which spans "
                                + describe(lattice.nodes(), lattice) + "; move it, or widen pointmin and pointmax");
            }
        }
    }

    private static boolean misses(Figure figure, Lattice lattice) {
        Cuboid bounds = figure.solid().bounds();
        // The front and back of a hollow box are meant to miss the plane of a 2D case.
        boolean face = figure.command() instanceof Draw.Box box && !box.solid();
        return !(face && lattice.dim() == 2)
                && !bounds.isEmpty()
                && bounds.intersection(lattice.nodes()).isEmpty();
    }

    private static double longest(Cuboid cuboid, Lattice lattice) {
        Point size = cuboid.max().minus(cuboid.min());
        return Math.max(Math.max(size.x(), size.z()), lattice.spans(1) ? size.y() : 0);
    }

    /** Finds fills that took nothing, or that nothing stopped. */
    void fills() {
        for (Figure figure : canvas.figures) {
            if (!(figure.command() instanceof Draw.Fill fill)) {
                continue;
            }
            Cuboid bounds = figure.solid().bounds();
            if (bounds.isEmpty()) {
                diagnostics.warning(
                        fill.position(),
                        fill.seed().isPresent()
                                ? "this fill has no effect, as its seed "
                                        + describe(fill.seed().get())
                                        + " is not on a node that it may take; move the seed, or check <modefill>"
                                : "this redraw has no effect, as it finds no nodes");
            } else if (fill.seed().isPresent()
                    && fill.limit().isEmpty()
                    && bounds.equals(bounds.hull(lattice.nodes()))) {
                diagnostics.warning(
                        fill.position(),
                        "this fill spreads over the whole lattice; close the shape round its seed, or use <fillbox>");
            }
        }
    }

    /** Warns of boxes of one size whose corners round differently, which gives them different masses. */
    void equalBoxes(List<Integer> bodies) {
        Map<Point, Figure> first = new HashMap<>();
        for (Figure figure : canvas.figures) {
            if (figure.command() instanceof Draw.Box box
                    && box.solid()
                    && figure.isRounded()
                    && bodies.contains(figure.mk())) {
                Point span = box.to().minus(box.from()).times(1 / lattice.dp());
                Point size = Cuboid.point(i -> lattice.spans(i) ? Math.rint(1e6 * Math.abs(span.get(i))) / 1e6 : 0);
                Point nodes = nodesAcross(figure);
                // A scale or a turn makes a box of another size.
                if (IntStream.range(0, 3).allMatch(i -> Math.abs(nodes.get(i) - 1 - size.get(i)) <= 1)) {
                    compare(first.computeIfAbsent(size, _ -> figure), figure);
                }
            }
        }
    }

    private Point nodesAcross(Figure box) {
        return Cuboid.point(i -> lattice.spans(i) ? box.solid().bounds().extent(i) : 1);
    }

    private void compare(Figure earlier, Figure later) {
        Point one = nodesAcross(earlier);
        Point other = nodesAcross(later);
        if (!one.equals(other)) {
            diagnostics.warning(
                    later.position(),
                    String.format(
                            Locale.ROOT,
                            "this box gets %.0f nodes, and the equal one on line %d gets %.0f, because corners move to"
                                    + " the nearest nodes; set exact=\"true\" in <definition> to keep their size",
                            other.x() * other.y() * other.z(),
                            earlier.position().line(),
                            one.x() * one.y() * one.z()));
        }
    }

    /** Inspects a body as nodes or, with {@code solid}, as it was drawn. */
    void body(int mk, int mapfac, Position position, boolean solid) {
        boolean hollow = false;
        for (Figure figure : canvas.figures) {
            if (figure.mk() != mk) {
                continue;
            }
            if (figure.rings().isPresent()) {
                thinRings(figure.rings().get(), mk, mapfac, position);
                return;
            }
            if (solid && !figure.isRounded()) {
                clippedForm(figure);
            } else {
                clipped(figure);
            }
            hollow |= hollow(figure);
        }
        if (!hollow && mapfac < THICKNESS) {
            thin(mk, mapfac, position);
        }
    }

    private void clipped(Figure figure) {
        Cuboid bounds = canvas.kept(figure.solid().bounds());
        if (bounds.intersection(lattice.nodes()).isEmpty()) {
            return;
        }
        for (int axis = 0; axis < 3; axis++) {
            // The lattice stops one node short of pointmax, which is where many a box ends.
            boolean below = bounds.min().get(axis) <= -1;
            if (lattice.spans(axis)
                    && (below || bounds.max().get(axis) > lattice.nodes().max().get(axis) + 1)) {
                double limit = lattice.position(
                                below ? Point.ZERO : lattice.nodes().max())
                        .get(axis);
                warnClipped(figure, axis, below, limit);
                return;
            }
        }
    }

    /** Warns if the cells of the lattice's nodes do not hold all of a figure's true form. */
    private void clippedForm(Figure figure) {
        Cuboid bounds = canvas.kept(figure.form().bounds());
        Cuboid limits = lattice.nodes().cells();
        for (int axis = 0; axis < 3 && !bounds.intersection(limits).isEmpty(); axis++) {
            boolean below = bounds.min().get(axis) < limits.min().get(axis) - SLIGHT;
            if (lattice.spans(axis)
                    && (below || bounds.max().get(axis) > limits.max().get(axis) + SLIGHT)) {
                warnClipped(
                        figure,
                        axis,
                        below,
                        lattice.position(below ? limits.min() : limits.max()).get(axis));
                return;
            }
        }
    }

    private void warnClipped(Figure figure, int axis, boolean below, double limit) {
        diagnostics.warning(
                figure.position(),
                "the lattice clips this shape of mk " + figure.mk() + " at " + "xyz".charAt(axis) + " = "
                        + number(limit) + "; move " + (below ? "pointmin" : "pointmax")
                        + " outwards to keep all of it");
    }

    /** Warns of a shell, unless its middle belongs to the body after all. */
    private boolean hollow(Figure figure) {
        Cuboid bounds = figure.solid().bounds();
        String remedy;
        if (figure.command() instanceof Draw.Mesh mesh && !mesh.autofill()) {
            remedy = "add autofill=\"true\"";
        } else if (figure.command() instanceof Draw.Box box && box.faces().size() > 1 && !box.solid()) {
            remedy = "set boxfill to solid";
            for (Figure other : canvas.figures) {
                bounds = other.command().equals(box) ? bounds.hull(other.solid().bounds()) : bounds;
            }
        } else {
            return false;
        }
        bounds = bounds.intersection(lattice.nodes());
        NodeSet nodes = canvas.nodes(figure.mk());
        Point middle = canvas.window.local(bounds.min().plus(bounds.max()).times(0.5));
        NodeSet thick = thick(nodes, THICKNESS);
        // Walls that are thick throughout, as layers make them, were meant.
        if (bounds.isEmpty()
                || thick.count() == nodes.count()
                || thick.contains((int) middle.x(), (int) middle.y(), (int) middle.z())) {
            return false;
        }
        diagnostics.warning(
                figure.position(),
                "this shape leaves mk " + figure.mk() + " a hollow shell; " + remedy + " to fill it");
        return true;
    }

    /** The nodes that lie in some square or cube of nodes with this side. */
    private NodeSet thick(NodeSet nodes, int side) {
        for (int place : places()) {
            for (int i = 1; i < side; i++) {
                nodes = nodes.and(nodes.shifted(place, -1));
            }
        }
        return spread(nodes, side - 1);
    }

    /** The nodes, and those up to a distance after them along every axis. */
    private NodeSet spread(NodeSet nodes, int distance) {
        for (int place : places()) {
            for (int done = 0; done < distance; ) {
                int step = Math.min(done + 1, distance - done);
                nodes = nodes.plus(nodes.shifted(place, step));
                done += step;
            }
        }
        return nodes;
    }

    private List<Integer> places() {
        return lattice.dim() == 3 ? List.of(0, 1, 2) : List.of(0, 2);
    }

    private void thin(int mk, int mapfac, Position position) {
        NodeSet nodes = canvas.nodes(mk);
        NodeSet thick = thick(nodes, Math.ceilDiv(THICKNESS, mapfac));
        if (thick.count() == nodes.count()) {
            return;
        }
        for (int place : places()) {
            thick = thick.shifted(place, -EDGE);
        }
        NodeSet thin = nodes.minus(spread(thick, 2 * EDGE));
        if (thin.count() > Math.min(1000, nodes.count() / 100)) {
            int row = thin.rows() / 2;
            Point node = canvas.window.index(new Point(thin.runs(row)[0], thin.a(row), thin.b(row)));
            warnThin(position, "mk " + mk + ", around " + describe(lattice.position(node)) + ",");
        }
    }

    private void thinRings(Rings.Cylinder cylinder, int mk, int mapfac, Position position) {
        if (Math.min(cylinder.length(), 2 * cylinder.radius()) <= (THICKNESS - 2) * lattice.dp() / mapfac) {
            warnThin(position, "the cylinder of mk " + mk);
        }
    }

    private void warnThin(Position position, String part) {
        diagnostics.warning(
                position,
                part + " is fewer than " + THICKNESS
                        + " particles thick, too thin for its spacing; use a smaller dp or a larger mapfac");
    }

    void overlaps(List<Integer> bodies) {
        canvas.overlaps.forEach((overlap, loss) -> {
            if (bodies.contains(overlap.earlier()) && overlap.later() != Figure.VOID) {
                diagnostics.warning(
                        loss.position(),
                        overlap(overlap.later(), bodies) + " is drawn over " + loss.nodes() + " nodes of mk "
                                + overlap.earlier() + ", which loses them; leave one spacing between the two");
            }
        });
    }

    private static String overlap(int later, List<Integer> bodies) {
        return (bodies.contains(later) ? "the bodies overlap: mk " : "part of a body is erased: mk ") + later;
    }

    /** Warns of each other mk whose solid takes a part of this body. */
    void solidOverlaps(int mk, List<Integer> bodies, Set<Integer> tied) {
        Modeller modeller = new Modeller(canvas, mk, 1);
        Set<Integer> others = new HashSet<>(canvas.marks.keySet());
        others.remove(mk);
        others.removeAll(tied);
        boolean drawn = false;
        for (int order = 0; order < canvas.figures.size(); order++) {
            Figure figure = canvas.figures.get(order);
            drawn |= figure.mk() == mk;
            if (drawn && others.contains(figure.mk()) && !figure.isMeantToReplace()) {
                List<Polygon> taken = modeller.taken(mk, order);
                double volume = Polygon.volume(taken);
                if (2 * volume > SLIGHT * Polygon.area(taken)) {
                    others.remove(figure.mk());
                    diagnostics.warning(
                            figure.position(),
                            overlap(figure.mk(), bodies) + " is drawn over " + number(volume) + " cells of mk " + mk
                                    + ", which loses them; draw the two touching or apart");
                }
            }
        }
    }

    private static String describe(Cuboid cuboid, Lattice lattice) {
        return describe(lattice.position(cuboid.min())) + " to " + describe(lattice.position(cuboid.max()));
    }

    static String describe(Point p) {
        return "(" + number(p.x()) + ", " + number(p.y()) + ", " + number(p.z()) + ")";
    }

    /** Five digits, and no round-off left over from a zero. */
    private static String number(double value) {
        if (!(Math.abs(value) < 1e15)) {
            return Double.toString(value);
        }
        BigDecimal rounded =
                BigDecimal.valueOf(Math.abs(value) < 1e-14 ? 0 : value).round(new MathContext(5));
        return rounded.stripTrailingZeros().toPlainString();
    }
}
