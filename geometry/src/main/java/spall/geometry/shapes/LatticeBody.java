package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import spall.geometry.Point;

/** The particles of an mk on the lattice, where each node splits into {@code mapfac} children along each axis. */
final class LatticeBody {
    private final Canvas canvas;
    private final NodeSet nodes;
    private final int mapfac;

    /** The body's first node, in the window's coordinates but in the order x, y, z. */
    private final Point corner;

    private final Axes axes;

    LatticeBody(Canvas canvas, int mk, int mapfac) {
        this.canvas = canvas;
        this.nodes = canvas.nodes(mk);
        this.mapfac = mapfac;
        this.corner = canvas.window.axes().restore(nodes.bounds().min());
        this.axes = Axes.fitting(canvas.window.index(nodes.bounds()), canvas.lattice.dim());
    }

    Rows rows(Capacity capacity) {
        Lattice lattice = canvas.lattice;
        double childRows = Math.pow(mapfac, lattice.dim() - 1);
        capacity.require((double) nodes.count() * childRows * mapfac, 0);
        NodeSet own = canvas.window.axes().convert(nodes, axes, capacity);
        capacity.require(0, own.rows() * childRows);
        capacity.requireExtent(own.bounds().extent(0) * mapfac);

        Cuboid bounds = own.bounds();
        int childrenAcross = lattice.dim() == 3 ? mapfac : 1;
        List<Row> rows = new ArrayList<>((int) (own.rows() * childRows));
        for (int first = 0, end = 0; first < own.rows(); first = end) {
            List<List<Row.Run>> plane = new ArrayList<>();
            for (; end < own.rows() && own.b(end) == own.b(first); end++) {
                List<Row.Run> runs = Runs.list(own.runs(end), bounds.first(0), mapfac);
                plane.add(!plane.isEmpty() && runs.equals(plane.getLast()) ? plane.getLast() : runs);
            }
            for (int up = 0; up < mapfac; up++) {
                int b = (own.b(first) - bounds.first(2)) * mapfac + up;
                for (int row = first; row < end; row++) {
                    for (int across = 0; across < childrenAcross; across++) {
                        int a = (own.a(row) - bounds.first(1)) * mapfac + across;
                        rows.add(new Row(a, b, 1, plane.get(row - first)));
                    }
                }
            }
        }
        double dx = lattice.dp() / mapfac;
        Point origin =
                canvas.extent(nodes).min().minus(Cuboid.point(i -> lattice.spans(i) ? (mapfac - 1) * dx / 2 : 0));
        Rows.Frame frame =
                new Rows.Frame(origin, Point.unit(axes.along()), Point.unit(axes.across()), Point.unit(axes.up()));
        return new Rows(lattice.dim(), frame, dx, dx, 0, rows);
    }

    /** The outermost children on each face of a node that has a node of the marker beyond it. */
    Selection facing(NodeSet marker) {
        List<Face> faces = new ArrayList<>();
        Axes window = canvas.window.axes();
        for (int axis = 0; axis < 3; axis++) {
            int windowAxis = window.placeOf(axes.get(axis));
            for (int side = -1; side <= 1; side += 2) {
                NodeSet touching = nodes.and(marker.shifted(windowAxis, -side));
                if (!touching.isEmpty()) {
                    NodeSet own = window.convert(touching, axes, canvas.window.capacity());
                    faces.add(new Face(axis, side < 0 ? 0 : mapfac - 1, own));
                }
            }
        }
        Point first = axes.permute(corner);
        return new Faces(List.copyOf(faces), mapfac, (int) first.x(), (int) first.y(), (int) first.z());
    }

    /** The layer of children with a given number along one of the body's axes, in some of its nodes. */
    private record Face(int axis, int child, NodeSet nodes) {}

    private record Faces(List<Face> faces, int mapfac, int firstSite, int firstA, int firstB) implements Selection {
        @Override
        public boolean contains(Row row, int site) {
            int a = (int) row.a();
            int b = (int) row.b();
            for (Face face : faces) {
                int place = face.axis() == 0 ? site : face.axis() == 1 ? a : b;
                if (place % mapfac == face.child()
                        && face.nodes().contains(firstSite + site / mapfac, firstA + a / mapfac, firstB + b / mapfac)) {
                    return true;
                }
            }
            return false;
        }

        @Override
        public boolean isEmpty() {
            return faces.isEmpty();
        }
    }
}
