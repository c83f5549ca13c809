package spall.geometry;

import java.util.List;
import spall.diagnostics.Position;

/** The quadrilateral of a notch or a measuring plane. Its first three corners are not in line. */
public record Quad(Position position, Point p1, Point p2, Point p3, Point p4) {
    public List<Point> corners() {
        return List.of(p1, p2, p3, p4);
    }

    public Quad moved(Point by) {
        return new Quad(position, p1.plus(by), p2.plus(by), p3.plus(by), p4.plus(by));
    }

    /** The unit normal of p1, p2, p3 by the right-hand rule. */
    public Point normal() {
        return p2.minus(p1).cross(p3.minus(p1)).normalized();
    }
}
