package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import spall.geometry.Point;

/** The cubic cells of a lattice. In 2D there is one layer of them, which is not divided along y. */
record LatticeGrid(int dim, Rows.Frame frame, double dx) implements SiteGrid {
    @Override
    public Rows rows(SolidSurface solid, Capacity capacity) {
        List<Row> rows = new ArrayList<>();
        Slicer.slabs(solid.faces, 2, (slab, b) -> {
            int[] lines = dim == 2 ? Runs.of(0, 1) : lines(slab, b);
            for (int i = 0; i < lines.length; i += 2) {
                for (int a = lines[i]; a < lines[i + 1]; a++) {
                    List<Row.Run> runs = Runs.list(solid.sites(new Point(0, a, b), Point.unit(0)), 0, 1);
                    if (!runs.isEmpty()) {
                        boolean same = !rows.isEmpty() && rows.getLast().runs().equals(runs);
                        rows.add(new Row(a, b, 1, same ? rows.getLast().runs() : runs));
                    }
                }
            }
            capacity.require(0, rows.size());
        });
        return new Rows(dim, frame, dx, dx, 0, rows);
    }

    /** The values of a whose lines may meet some faces. */
    private static int[] lines(List<Polygon> slab, int b) {
        int[] lines = Runs.NONE;
        for (Polygon face : slab) {
            if (face.low(2) < b + 0.1 && face.high(2) > b - 0.1) {
                int[] own = Runs.of((int) Math.ceil(face.low(1) - 0.1), (int) Math.floor(face.high(1) + 0.1) + 1);
                lines = Runs.combine(lines, Runs.Operation.UNION, own);
            }
        }
        return lines;
    }

    @Override
    public void columns(List<Polygon> faces, Consumer<CellColumn> action) {
        Slicer.slabs(faces, 2, (slab, b) -> Slicer.slabs(slab, 1, (column, a) -> action.accept(column(column, a, b))));
    }

    private CellColumn column(List<Polygon> faces, int a, int b) {
        List<Lane> lanes = new ArrayList<>(4);
        double bottom = b - 0.5;
        double width = dim == 2 ? 1 : 0.5;
        for (List<Polygon> half : Slicer.split(faces, Plane.at(2, b))) {
            double left = a - 0.5;
            for (List<Polygon> quarter : dim == 2 ? List.of(half) : Slicer.split(half, Plane.at(1, a))) {
                Polygon section = SiteGrid.outline(
                        new Point(0, left, bottom),
                        new Point(0, left + width, bottom),
                        new Point(0, left + width, bottom + 0.5),
                        new Point(0, left, bottom + 0.5));
                lanes.add(new Lane(List.of(section), quarter));
                left += width;
            }
            bottom += 0.5;
        }
        return new CellColumn(a, b, lanes);
    }
}
