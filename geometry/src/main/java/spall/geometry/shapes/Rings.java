package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.geometry.Point;
import spall.geometry.shapes.Runs.Operation;

/** The particles of a ring cylinder: lines parallel to its axis, less what later shapes have taken. */
final class Rings {
    /** A cylinder in space that rises from the centre of its base along a unit axis. */
    record Cylinder(Point base, Point axis, double length, double radius) {}

    /** A place in the cross-section, in spacings. */
    private record Place(double a, double b) {}

    private final Canvas canvas;
    private final Cylinder cylinder;
    private final Rows.Frame frame;
    private final double dx;
    private final int layers;
    private final int outermost;

    /** The surviving sites of each line, by ring and then by angle. Ring 0 is the axis. */
    private final int[][][] lines;

    /** Builds the cylinder that is figure number {@code order} on the canvas, less what some strokes take. */
    Rings(Canvas canvas, int order, List<Stroke> later, int mapfac, Capacity capacity) {
        this.canvas = canvas;
        cylinder = canvas.figures.get(order).rings().orElseThrow();
        dx = canvas.lattice.dp() / mapfac;
        double rings = steps(cylinder.radius());
        double rows = Math.PI * cylinder.radius() / dx * (rings + 1) + 1;
        capacity.require(rows * (steps(cylinder.length()) + 1), rows);
        capacity.requireExtent(steps(cylinder.length()));
        outermost = (int) rings;
        layers = (int) steps(cylinder.length()) + 1;
        Point across = Transform.perpendicular(cylinder.axis());
        frame = new Rows.Frame(
                cylinder.base(), cylinder.axis(), across, cylinder.axis().cross(across));

        Point stride = cylinder.axis().times(step() / canvas.lattice.dp());
        int[] whole = Runs.of(0, layers);
        lines = new int[outermost + 1][][];
        for (int ring = 0; ring <= outermost; ring++) {
            lines[ring] = new int[(int) steps(2 * Math.PI * radius(ring) * dx)][];
            for (int j = 0; j < lines[ring].length; j++) {
                Point from = canvas.lattice.index(position(ring, j, 0));
                int[] sites = whole;
                for (Stroke stroke : later) {
                    sites = Runs.combine(sites, Operation.DIFFERENCE, stroke.sites(from, stride, layers));
                }
                lines[ring][j] = sites;
            }
        }
    }

    /** The fewest steps of at most dx that cover a length, and at least one. Round-off does not add a step. */
    private double steps(double length) {
        return Math.max(1, Math.ceil(length / dx * (1 - 1e-9)));
    }

    private double step() {
        return cylinder.length() / (layers - 1);
    }

    /** In spacings, for a ring or for a place between two. */
    private double radius(double ring) {
        return Math.clamp(ring, 0, outermost) * cylinder.radius() / (outermost * dx);
    }

    private double angle(int ring, int j) {
        return 2 * Math.PI * j / lines[ring].length;
    }

    private Place place(int ring, int j) {
        double angle = angle(ring, j);
        return new Place(radius(ring) * StrictMath.cos(angle), radius(ring) * StrictMath.sin(angle));
    }

    private Point inSection(double a, double b) {
        return frame.across().times(a).plus(frame.up().times(b));
    }

    private Point position(int ring, int j, int site) {
        Place place = place(ring, j);
        return frame.origin().plus(frame.along().times(site * step())).plus(inSection(place.a() * dx, place.b() * dx));
    }

    Rows rows() {
        List<Row> rows = new ArrayList<>();
        for (int ring = 0; ring <= outermost; ring++) {
            double outer = radius(ring + 0.5);
            double inner = radius(ring - 0.5);
            double share = Math.PI * (outer * outer - inner * inner) / lines[ring].length;
            for (int j = 0; j < lines[ring].length; j++) {
                if (lines[ring][j].length > 0) {
                    Place place = place(ring, j);
                    rows.add(new Row(place.a(), place.b(), share, Runs.list(lines[ring][j], 0, 1)));
                }
            }
        }
        rows.sort(Comparator.comparingDouble(Row::b).thenComparingDouble(Row::a));
        return new Rows(3, frame, dx, step(), layers, rows);
    }

    /** The particles that lack a neighbour on some side, and have the marker within a lattice step on that side. */
    Selection facing(int marker) {
        Map<Place, int[]> selected = new HashMap<>();
        for (int ring = 0; ring <= outermost; ring++) {
            for (int j = 0; j < lines[ring].length; j++) {
                int[] sites = Runs.NONE;
                for (Side side : sides(ring, j)) {
                    sites = Runs.combine(sites, Operation.UNION, facing(ring, j, side, marker));
                }
                if (sites.length > 0) {
                    selected.put(place(ring, j), sites);
                }
            }
        }
        return new Selection() {
            @Override
            public boolean contains(Row row, int site) {
                return Runs.contains(selected.getOrDefault(new Place(row.a(), row.b()), Runs.NONE), site);
            }

            @Override
            public boolean isEmpty() {
                return selected.isEmpty();
            }
        };
    }

    /** A direction from a line, and the sites that have a neighbour that way. */
    private static final class Side {
        final Point direction;
        final int[] neighbours;

        Side(Point direction, int[] neighbours) {
            this.direction = direction;
            this.neighbours = neighbours;
        }
    }

    private List<Side> sides(int ring, int j) {
        List<Side> sides = new ArrayList<>();
        double angle = angle(ring, j);
        Point outward = inSection(StrictMath.cos(angle), StrictMath.sin(angle));
        for (int sign = -1; sign <= 1; sign += 2) {
            sides.add(new Side(frame.along().times(sign), Runs.shifted(lines[ring][j], -sign)));
            if (ring > 0) {
                sides.add(new Side(outward.times(sign), lineNear(ring + sign, angle)));
                sides.add(new Side(frame.along().cross(outward).times(sign), lineNear(ring, angle(ring, j + sign))));
            }
        }
        return sides;
    }

    private int[] lineNear(int ring, double angle) {
        if (ring > outermost) {
            return Runs.NONE;
        }
        int count = lines[ring].length;
        return lines[ring][Math.floorMod(Math.round(angle / (2 * Math.PI) * count), count)];
    }

    private int[] facing(int ring, int j, Side side, int marker) {
        int[] exposed = Runs.combine(lines[ring][j], Operation.DIFFERENCE, side.neighbours);
        Runs.Builder sites = new Runs.Builder();
        // The surface lies anywhere between two nodes. One probe or the other lands in the next cell beyond it.
        Point near = side.direction.times(0.51 * canvas.lattice.dp());
        Point far = side.direction.times(1.01 * canvas.lattice.dp());
        for (int i = 0; i < exposed.length; i += 2) {
            for (int site = exposed[i]; site < exposed[i + 1]; site++) {
                Point p = position(ring, j, site);
                if (canvas.markAt(p.plus(near)) == marker || canvas.markAt(p.plus(far)) == marker) {
                    sites.add(site, site + 1);
                }
            }
        }
        return sites.take();
    }
}
