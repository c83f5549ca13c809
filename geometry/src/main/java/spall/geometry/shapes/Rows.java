package spall.geometry.shapes;

import java.util.List;
import java.util.function.Predicate;
import spall.geometry.Point;

/**
 * A body's particles, as parallel rows. Site {@code k} of a row lies at
 * {@code origin + k step along + dx (a across + b up)}.
 *
 * @param dim 2 or 3
 * @param frame where the rows lie
 * @param dx the nominal spacing, after {@code mapfac}
 * @param step the distance between sites of a row; {@code dx} on a lattice
 * @param layers for a ring cylinder its number of layers, of which sites 0 and {@code layers - 1} are half cells; 0 on
 *     a lattice
 * @param rows sorted by {@code b}, then {@code a}; particles are numbered in this order, and along each row
 */
public record Rows(int dim, Frame frame, double dx, double step, int layers, List<Row> rows) {
    /**
     * Three orthonormal directions, of either handedness. On a lattice they are coordinate axes: {@code along} is the
     * body's longest and {@code across} its shortest, which in 2D is y.
     */
    public record Frame(Point origin, Point along, Point across, Point up) {}

    public Rows {
        rows = List.copyOf(rows);
    }

    public long particles() {
        return rows.stream().mapToLong(Row::particles).sum();
    }

    public Point position(Row row, int site) {
        return frame.origin()
                .plus(frame.along().times(site * step))
                .plus(frame.across().times(row.a() * dx))
                .plus(frame.up().times(row.b() * dx));
    }

    /** How far its particles reach along x, y and z. */
    public Point span() {
        return extent().max().minus(extent().min());
    }

    Cuboid extent() {
        Cuboid extent = Cuboid.EMPTY;
        for (Row row : rows) {
            Point first = position(row, row.runs().getFirst().from());
            extent = extent.hull(
                    Cuboid.between(first, position(row, row.runs().getLast().to() - 1)));
        }
        return extent;
    }

    /** The same frame with other rows. */
    Rows with(List<Row> others) {
        return new Rows(dim, frame, dx, step, layers, others);
    }

    /** A direction in space, from its components along, across and up. */
    public Point direction(Point local) {
        return frame.along()
                .times(local.x())
                .plus(frame.across().times(local.y()))
                .plus(frame.up().times(local.z()));
    }

    /** The inverse of {@link #direction}. */
    Point components(Point direction) {
        return new Point(direction.dot(frame.along()), direction.dot(frame.across()), direction.dot(frame.up()));
    }

    /** A point in space, from its distances along, across and up in spacings. */
    Point inSpace(Point local) {
        return frame.origin().plus(direction(local).times(dx));
    }

    /** The inverse of {@link #inSpace}, in the plane if the body is 2D. */
    Point local(Point position) {
        Point p = position.minus(frame.origin());
        return new Point(p.dot(frame.along()) / dx, dim == 2 ? 0 : p.dot(frame.across()) / dx, p.dot(frame.up()) / dx);
    }

    /** The part of a full cell's length that a site stands for. */
    public double lengthShare(int site) {
        return layers > 0 && (site == 0 || site == layers - 1) ? 0.5 : 1;
    }

    /** Tells the rows of a ring cylinder's outermost ring. A lattice has none. */
    public Predicate<Row> mantle() {
        double radius = rows.stream()
                .mapToDouble(row -> Math.hypot(row.a(), row.b()))
                .max()
                .orElse(0);
        return row -> layers > 0 && Math.hypot(row.a(), row.b()) > radius - 1e-6;
    }

    /** A particle's true share of the body's volume, per unit thickness in 2D. */
    public double volume(Row row, int site) {
        return row.share() * (dim == 3 ? dx * dx : dx) * step * lengthShare(site);
    }
}
