package spall.grammar.read;

import java.util.Locale;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.geometry.shapes.Geometry;

/** Reads the corners of a notch or a measuring plane, and makes them a flat quadrilateral whose sides do not cross. */
final class QuadReader {
    /** How far p4 may lie off the plane without a word, in spacings. */
    private static final double FLAT = 0.05;

    private QuadReader() {}

    static Quad read(Card card, Geometry geometry) {
        Quad quad = new Quad(
                card.position(),
                card.required("p1").point(),
                card.required("p2").point(),
                card.required("p3").point(),
                card.required("p4").point());
        Point a = quad.p2().minus(quad.p1());
        Point b = quad.p3().minus(quad.p1());
        if (a.cross(b).norm() <= 1e-12 * a.norm() * b.norm()) {
            card.error("p1, p2 and p3 of " + card.tag() + " lie in a line; give them an area, in 2D along y");
            return quad;
        }
        if (geometry.dimension() == 2 && Math.abs(quad.normal().y()) > 1 - 1e-12) {
            card.warning(
                    card.tag() + " has no effect, as it lies in the plane of this 2D case; give it a width along y");
        }
        Quad mended = uncrossed(card, flattened(card, quad, geometry.dp()));
        // In 2D only the segment that the corners span counts, and mending does not change that.
        return geometry.dimension() == 2 ? quad : mended;
    }

    private static Quad flattened(Card card, Quad quad, double dp) {
        double height = quad.p4().minus(quad.p1()).dot(quad.normal());
        if (!(Math.abs(height) > FLAT * dp)) {
            return quad;
        }
        card.warning(String.format(
                Locale.ROOT,
                "p4 of %s lies %.3g m off the plane of p1, p2 and p3, and is moved onto it;"
                        + " make a bent surface of several",
                card.tag(),
                Math.abs(height)));
        Point p4 = quad.p4().minus(quad.normal().times(height));
        return new Quad(quad.position(), quad.p1(), quad.p2(), quad.p3(), p4);
    }

    /** Both new orders keep the normal, which gives a measuring plane's force its sign. */
    private static Quad uncrossed(Card card, Quad quad) {
        String problem = "the sides of " + card.tag() + " cross, so its corners are taken in the order ";
        String advice = "; list them in order round it";
        if (cross(quad.p2(), quad.p3(), quad.p4(), quad.p1(), quad.normal())) {
            card.warning(problem + "p1, p2, p4, p3" + advice);
            return new Quad(quad.position(), quad.p1(), quad.p2(), quad.p4(), quad.p3());
        }
        if (cross(quad.p1(), quad.p2(), quad.p3(), quad.p4(), quad.normal())) {
            card.warning(problem + "p1, p4, p2, p3" + advice);
            return new Quad(quad.position(), quad.p1(), quad.p4(), quad.p2(), quad.p3());
        }
        return quad;
    }

    /** Whether the segments ab and cd cross away from their ends. */
    private static boolean cross(Point a, Point b, Point c, Point d, Point normal) {
        return separates(a, b, c, d, normal) && separates(c, d, a, b, normal);
    }

    private static boolean separates(Point a, Point b, Point c, Point d, Point normal) {
        Point across = normal.cross(b.minus(a));
        double first = across.dot(c.minus(a));
        double second = across.dot(d.minus(a));
        return first * second < -1e-9 * (first - second) * (first - second);
    }
}
