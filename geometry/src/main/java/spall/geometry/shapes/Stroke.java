package spall.geometry.shapes;

import spall.geometry.Point;

/** The space that a figure took, for particles that lie off the lattice. A polyhedron takes its nodes' cells. */
record Stroke(Figure figure, NodeSet nodes, LatticeWindow window) {
    /** The sites of a line in the lattice's coordinates, from 0 up to {@code count}, that the figure covers. */
    int[] sites(Point from, Point step, int count) {
        if (figure.solid() instanceof Convex convex) {
            return convex.sites(from, step, 0, count - 1);
        } else if (nodes.isEmpty()) {
            return Runs.NONE;
        }
        Point start = window.local(from);
        Point stride = window.axes().permute(step);
        Interval near = Interval.cuboid(start, stride, nodes.bounds(), Region.REACH);
        Runs.Builder covered = new Runs.Builder();
        for (int site = near.first(0); site <= near.last(count - 1); site++) {
            Point p = start.plus(stride.times(site));
            if (nodes.contains(nearest(p.x()), nearest(p.y()), nearest(p.z()))) {
                covered.add(site, site + 1);
            }
        }
        return covered.take();
    }

    /** Ties all go the same way, whatever the round-off. */
    private static int nearest(double coordinate) {
        return (int) Math.floor(coordinate + Region.REACH);
    }
}
