package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.Quad;

/** A case's geometry, drawn. Time and memory follow the number of rows, not of particles or of lattice nodes. */
public final class Drawing {
    /** An mk as drawn, before {@code mapfac}, with the least and the greatest coordinates of its particles. */
    public record Shape(int mk, long nodes, Point min, Point max) {}

    /** An mk that is a body, with its refinement and the line that says so. */
    public record Use(int mk, int mapfac, Position position) {}

    private final Canvas canvas;
    private final List<Shape> shapes = new ArrayList<>();

    /** For each mk that is a ring cylinder, the number of its figure. */
    private final Map<Integer, Integer> ringFigures = new HashMap<>();

    private Drawing(Canvas canvas) {
        this.canvas = canvas;
        for (int order = 0; order < canvas.figures.size(); order++) {
            if (canvas.figures.get(order).rings().isPresent()) {
                ringFigures.put(canvas.figures.get(order).mk(), order);
            }
        }
        canvas.marks.forEach((mk, nodes) -> {
            Rings rings = rings(mk, 1, canvas.window.capacity());
            Rows rows = rings == null ? null : rings.rows();
            long count = rows == null ? nodes.count() : rows.particles();
            if (count > 0) {
                Cuboid extent = rows == null ? canvas.extent(nodes) : rows.extent();
                shapes.add(new Shape(mk, count, extent.min(), extent.max()));
            }
        });
    }

    /**
     * Draws a geometry, and warns of faulty meshes and of shapes that miss the lattice.
     *
     * @throws BadInputException if a mesh cannot be read, or the drawing would pass a limit
     */
    public static Drawing of(Geometry geometry, Diagnostics diagnostics) {
        return of(geometry, Set.of(), Symmetry.NONE, diagnostics);
    }

    /** The same, where some mks are {@link #tool}s, which may lie outside the lattice, and a symmetry cuts the {@link #solid}s. */
    public static Drawing of(Geometry geometry, Set<Integer> tools, Symmetry symmetry, Diagnostics diagnostics) {
        Lattice lattice = Lattice.of(geometry);
        List<Figure> figures = Sketch.figures(geometry, lattice, diagnostics);
        Inspection.placement(figures, tools, lattice, diagnostics);
        Canvas canvas = new Canvas(lattice, figures, symmetry, new Capacity(geometry.position(), "use a larger dp"));
        new Inspection(canvas, diagnostics).fills();
        return new Drawing(canvas);
    }

    private @Nullable Rings rings(int mk, int mapfac, Capacity capacity) {
        Integer order = ringFigures.get(mk);
        return order == null
                ? null
                : new Rings(canvas, order, canvas.strokes.subList(order + 1, canvas.strokes.size()), mapfac, capacity);
    }

    public int dim() {
        return canvas.lattice.dim();
    }

    /** Every mk that has particles, in ascending order. */
    public List<Shape> shapes() {
        return List.copyOf(shapes);
    }

    /** Whether any shape was drawn with this mk, even if nothing is left of it. */
    public boolean isDrawn(int mk) {
        return canvas.marks.containsKey(mk);
    }

    /**
     * About how many particles a body will have, at no cost, so that one that is too large need not be built.
     *
     * @throws BadInputException if they would pass the limit
     */
    public long estimate(Use body) {
        double particles = (double) canvas.nodes(body.mk()).count() * Math.pow(body.mapfac(), dim());
        particles /= 1 << canvas.symmetry.bounds().size();
        new Capacity(body.position(), "use a smaller mapfac or a larger dp").require(particles, 0);
        return (long) particles;
    }

    /**
     * The particles of an mk, at a spacing of {@code dp / mapfac}.
     *
     * @throws BadInputException at {@code position}, if there are none or too many
     */
    public Rows rows(int mk, int mapfac, Position position) {
        Capacity capacity = new Capacity(position, "use a smaller mapfac or a larger dp");
        Rings rings = rings(mk, mapfac, capacity);
        if (rings == null && !canvas.nodes(mk).isEmpty()) {
            return new LatticeBody(canvas, mk, mapfac).rows(capacity);
        }
        Rows rows = rings == null ? null : rings.rows();
        if (rows == null || rows.rows().isEmpty()) {
            throw noParticles(mk, position);
        }
        return rows;
    }

    /**
     * The solid of an mk as it was drawn, with particles at a spacing of {@code dp / mapfac}. Warns of features that
     * are too thin for them.
     *
     * @throws BadInputException at {@code position}, if there are no particles or too many
     */
    public TrueShape solid(int mk, int mapfac, List<Quad> notches, Position position, Diagnostics diagnostics) {
        return new ShapeBuilder(canvas, new Use(mk, mapfac, position), notches, diagnostics)
                .build(ringFigures.getOrDefault(mk, -1))
                .orElseThrow(() -> noParticles(mk, position));
    }

    /**
     * The solid of an mk as it was drawn, for a rigid tool. It needs no nodes, and the lattice's limits do not cut it.
     *
     * @param spacing that of the finest body, which sets how small the facets of round shapes are
     * @throws BadInputException at {@code position}, if it has no volume
     */
    public ToolShape tool(int mk, double spacing, Position position) {
        return new ToolBuilder(canvas, mk, spacing, position)
                .build()
                .orElseThrow(() -> new BadInputException(
                        position,
                        "mk " + mk + " has no volume to be a tool; draw it after the shapes that cover it"
                                + (dim() == 2 ? ", and through the plane of the case" : "")));
    }

    private BadInputException noParticles(int mk, Position position) {
        return new BadInputException(position, "mk " + mk + " has no particles: " + whyEmpty(mk));
    }

    private String whyEmpty(int mk) {
        if (!isDrawn(mk)) {
            return "no shape is drawn with it; draw one after <setmkbound mk=\"" + mk + "\"/>";
        } else if (isDropped(mk)) {
            return "all of it lies below a symmetry plane or at x < 0, and so is dropped; draw it on the other side";
        } else if (ringFigures.containsKey(mk)
                || canvas.figures.stream().anyMatch(Figure::isMeantToReplace)
                || canvas.overlaps.keySet().stream().anyMatch(o -> o.earlier() == mk)) {
            return "later shapes cover or erase all of it; draw it after them";
        }
        return "its shapes lie outside the lattice or between its nodes; check their units, pointmin, pointmax and dp";
    }

    private boolean isDropped(int mk) {
        return shapes.stream()
                .anyMatch(shape -> shape.mk() == mk
                        && canvas.symmetry.bounds().stream().anyMatch(bound -> bound.height(shape.max()) <= 0));
    }

    /** The outermost layer of a body, as {@link #rows} gave it, that faces a marker one lattice step away. */
    public Selection facing(Rows body, int mk, int mapfac, int markerMk) {
        if (markerMk == mk) {
            return new LatticeBody(canvas, mk, mapfac).facing(NodeSet.EMPTY);
        }
        Rings rings = body.layers() > 0 ? rings(mk, mapfac, canvas.window.capacity()) : null;
        return rings != null
                ? rings.facing(markerMk)
                : new LatticeBody(canvas, mk, mapfac).facing(canvas.nodes(markerMk));
    }

    /** Warns of bodies that are clipped, hollow, too thin for their spacing, or partly drawn over. */
    public void inspect(List<Use> bodies, Diagnostics diagnostics) {
        Inspection inspection = new Inspection(canvas, diagnostics);
        bodies.forEach(body -> inspection.body(body.mk(), body.mapfac(), body.position(), false));
        List<Integer> mks = bodies.stream().map(Use::mk).toList();
        inspection.overlaps(mks);
        inspection.equalBoxes(mks);
    }

    /**
     * The same for bodies that are taken as {@link #solid}s, which may touch without overlapping.
     *
     * @param tied the mks that are one part with a body, and so are meant to be drawn over it
     */
    public void inspectSolids(List<Use> bodies, IntFunction<Set<Integer>> tied, Diagnostics diagnostics) {
        Inspection inspection = new Inspection(canvas, diagnostics);
        List<Integer> mks = bodies.stream().map(Use::mk).toList();
        inspection.equalBoxes(mks);
        for (Use body : bodies) {
            inspection.body(body.mk(), body.mapfac(), body.position(), true);
            inspection.solidOverlaps(body.mk(), mks, tied.apply(body.mk()));
        }
    }

    /** A hash of what was drawn. It is the same on every machine, and changes if any particle does. */
    public long fingerprint() {
        long hash = Double.doubleToLongBits(canvas.lattice.dp());
        for (Shape shape : shapes) {
            hash = mix(mix(hash, shape.mk()), shape.nodes());
            for (int axis = 0; axis < 3; axis++) {
                hash = mix(hash, Double.doubleToLongBits(shape.min().get(axis)));
                hash = mix(hash, Double.doubleToLongBits(shape.max().get(axis)));
            }
            NodeSet nodes = canvas.nodes(shape.mk());
            for (int row = 0; row < nodes.rows(); row++) {
                hash = mix(mix(mix(hash, nodes.a(row)), nodes.b(row)), nodes.runs(row).length);
                for (int bound : nodes.runs(row)) {
                    hash = mix(hash, bound);
                }
            }
        }
        return hash;
    }

    private static long mix(long hash, long value) {
        return Long.rotateLeft((hash ^ value) * 0xD6E8FEB86659FD93L, 29);
    }
}
