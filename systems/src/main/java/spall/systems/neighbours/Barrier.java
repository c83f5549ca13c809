package spall.systems.neighbours;

import spall.geometry.Point;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.TrueShape;

/** Something that bonds may not cross: a notch, or the voids of a solid. */
public sealed interface Barrier {
    /** Whether it could cut a bond, up to {@code range} long, of a particle between p and q. */
    boolean isNear(Point p, Point q, double range);

    /** The answer is the same from either end. */
    boolean cuts(Point p, Point q);

    record Notch(Quadrilateral slit) implements Barrier {
        @Override
        public boolean isNear(Point p, Point q, double range) {
            return slit.isNear(p, q, range);
        }

        @Override
        public boolean cuts(Point p, Point q) {
            return slit.cuts(p, q);
        }
    }

    record Voids(TrueShape solid) implements Barrier {
        @Override
        public boolean isNear(Point p, Point q, double range) {
            return solid.mayCut(p, q, range);
        }

        @Override
        public boolean cuts(Point p, Point q) {
            return solid.cuts(p, q);
        }
    }
}
