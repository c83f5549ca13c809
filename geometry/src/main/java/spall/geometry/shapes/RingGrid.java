package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;
import spall.geometry.Point;
import spall.geometry.shapes.Polygon.Faceting;
import spall.geometry.shapes.Polygon.Provenance;

/**
 * The annular sectors of a ring cylinder. Circles, at every ring and midway between rings, are replaced by polygons
 * that leave each half sector its exact area. Angles are in turns.
 */
final class RingGrid implements SiteGrid {
    /** The fewest arcs into which a circle is divided. */
    private static final int ARCS = 24;

    private final Rows whole;
    private final double pitch;

    /** The number of lines in each ring. */
    private final int[] lines;

    /** For each circle, the angles of its polygon's corners from 0 to 1. Every other corner is on the circle. */
    private final double[][] angles;

    /** Takes the rows of the whole cylinder. */
    RingGrid(Rows whole) {
        this.whole = whole;
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (Row row : whole.rows()) {
            least = radius(row) > 0 ? Math.min(least, radius(row)) : least;
            most = Math.max(most, radius(row));
        }
        lines = new int[(int) Math.rint(most / least) + 1];
        pitch = most / (lines.length - 1);
        whole.rows().forEach(row -> lines[ring(row)]++);
        angles = new double[2 * lines.length - 1][];
        Arrays.setAll(angles, this::angles);
    }

    private static double radius(Row row) {
        return Math.sqrt(row.a() * row.a() + row.b() * row.b());
    }

    private int ring(Row row) {
        return (int) Math.rint(radius(row) / pitch);
    }

    private double[] angles(int circle) {
        TreeSet<Double> ends = new TreeSet<>();
        for (int ring : new int[] {circle / 2, (circle + 1) / 2}) {
            int arcs = 2 * lines[ring] * Math.ceilDiv(ARCS, 2 * lines[ring]);
            for (int k = 0; k <= arcs; k++) {
                ends.add((double) k / arcs);
            }
        }
        double[] all = new double[2 * ends.size() - 1];
        int k = 0;
        for (double end : ends) {
            all[k] = end;
            if (k > 0) {
                all[k - 1] = (all[k - 2] + end) / 2;
            }
            k += 2;
        }
        return all;
    }

    private static Point direction(double angle) {
        return new Point(0, StrictMath.cos(2 * Math.PI * angle), StrictMath.sin(2 * Math.PI * angle));
    }

    private Point corner(int circle, int k) {
        double radius = circle * pitch / 2;
        if (k % 2 == 1) {
            double half = 2 * Math.PI * (angles[circle][k] - angles[circle][k - 1]);
            radius *= half / StrictMath.sin(half);
        }
        return direction(angles[circle][k]).times(radius);
    }

    /** The point of a circle's polygon at an angle. */
    private Point at(int circle, double angle) {
        int k = Arrays.binarySearch(angles[circle], angle);
        if (k >= 0 || circle == 0) {
            return corner(circle, Math.max(k, 0));
        }
        Point from = corner(circle, -k - 2);
        Point side = corner(circle, -k - 1).minus(from);
        Point direction = direction(angle);
        return direction.times(from.cross(side).x() / direction.cross(side).x());
    }

    /** The cylinder's outward faces. */
    List<Polygon> faces(int figure) {
        int mantle = angles.length - 1;
        Point[] outline = new Point[angles[mantle].length - 1];
        Arrays.setAll(
                outline, k -> new Point(corner(mantle, k).y(), corner(mantle, k).z(), 0));
        Point length = new Point((whole.layers() - 1) * whole.step() / whole.dx(), 0, 0);
        Transform map = new Transform(Point.unit(1), Point.unit(2), length, Point.ZERO);
        return Tessellation.prism(outline, map, new Provenance(figure, -1, Faceting.CURVED, 0));
    }

    @Override
    public Rows rows(SolidSurface solid, Capacity capacity) {
        List<Row> rows = new ArrayList<>();
        Point step = new Point(whole.step() / whole.dx(), 0, 0);
        for (Row row : whole.rows()) {
            int[] sites = solid.sites(new Point(0, row.a(), row.b()), step);
            sites = Runs.combine(sites, Runs.Operation.INTERSECTION, Runs.of(0, whole.layers()));
            if (sites.length > 0) {
                rows.add(new Row(row.a(), row.b(), row.share(), Runs.list(sites, 0, 1)));
            }
        }
        return whole.with(rows);
    }

    @Override
    public void columns(List<Polygon> faces, Consumer<CellColumn> action) {
        FaceTree tree = new FaceTree(faces);
        for (Row row : whole.rows()) {
            int ring = ring(row);
            int halves = 2 * lines[ring];
            long middle = Math.round(StrictMath.atan2(row.b(), row.a()) / (2 * Math.PI) * halves);
            List<Lane> lanes = new ArrayList<>();
            for (int circle = Math.max(0, 2 * ring - 1); circle <= 2 * ring && circle < angles.length - 1; circle++) {
                for (int side = -1; side <= 0; side++) {
                    int half = Math.floorMod(middle + side, halves);
                    lanes.add(lane(section(circle, (double) half / halves, (half + 1.0) / halves), tree));
                }
            }
            action.accept(new CellColumn(row.a(), row.b(), lanes));
        }
    }

    /** The area between a circle and the next, and between two angles, in quadrilaterals. */
    private List<Polygon> section(int circle, double from, double to) {
        TreeSet<Double> cuts = new TreeSet<>();
        for (int c = circle; c <= circle + 1; c++) {
            for (int k = Arrays.binarySearch(angles[c], from); k < angles[c].length && angles[c][k] <= to; k++) {
                Double near = cuts.ceiling(angles[c][k] - 1e-13);
                if (near == null || near > angles[c][k] + 1e-13) {
                    cuts.add(angles[c][k]);
                }
            }
        }
        List<Polygon> section = new ArrayList<>();
        Point inner = at(circle, from);
        Point outer = at(circle + 1, from);
        for (double angle : cuts.tailSet(from, false)) {
            Point nextInner = at(circle, angle);
            Point nextOuter = at(circle + 1, angle);
            section.add(
                    circle == 0
                            ? SiteGrid.outline(inner, outer, nextOuter)
                            : SiteGrid.outline(inner, outer, nextOuter, nextInner));
            inner = nextInner;
            outer = nextOuter;
        }
        return section;
    }

    private static Lane lane(List<Polygon> section, FaceTree tree) {
        List<Polygon> faces = new ArrayList<>();
        for (Polygon part : section) {
            List<Plane> walls = Polytope.walls(part);
            tree.near(part.bounds().widened(new Point(Double.POSITIVE_INFINITY, 0, 0)), 1e-6, f -> {
                tree.faces.get(f).clip(walls, faces);
                return false;
            });
        }
        return new Lane(section, faces);
    }
}
