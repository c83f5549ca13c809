package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import java.util.function.LongPredicate;
import spall.geometry.Point;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.ParticleIndex.NearParticle;

/** Finds the particles that are nearest to a point of a body, and not across a void or a notch from it. */
record Visibility(SolidSurface solid, List<Quadrilateral> notches, ParticleIndex particles) {
    private static final double INSIDE = 1e-5;

    /** Distances that differ by less are a tie. */
    private static final double TIE = 1e-6;

    /** Nearly every point of a body has a particle within the first of these, and the rest within the second. */
    private static final double CLOSE = 1.2345;

    static final double NEAR = 2 * CLOSE;

    /** A point just inside the solid from a point of a face, by enough to be on one side of a notch. */
    static Point behind(Polygon face, Point p) {
        return p.minus(face.normal().times(INSIDE));
    }

    boolean sees(Point p, long particle) {
        Point q = particles.place(particle);
        for (Quadrilateral notch : notches) {
            if (separates(notch, particles.rows.inSpace(p), particles.rows.inSpace(q))) {
                return false;
            }
        }
        return !solid.leaves(p, q, true);
    }

    /** A point at a notch's face does not even see a particle in the notch's plane beyond its tip. */
    private boolean separates(Quadrilateral notch, Point p, Point q) {
        double distance = notch.distance(p);
        return (distance >= 0) != (notch.distance(q) >= 0)
                && (notch.cuts(p, q) || (Math.abs(distance) < 2 * INSIDE * particles.rows.dx() && notch.covers(p)));
    }

    /** The particles nearest to a point of those that a second point sees; none if none is {@link #NEAR}. */
    List<NearParticle> near(Point p, Point eye) {
        List<NearParticle> found = nearest(p, CLOSE, key -> sees(eye, key));
        return found.isEmpty() ? nearest(p, NEAR, key -> sees(eye, key)) : found;
    }

    /** The same at any distance. If none of the nearest few thousand can be seen, it is the nearest of all. */
    List<NearParticle> anywhere(Point p, Point eye) {
        int[] tries = {0};
        List<NearParticle> found = List.of();
        for (double radius = CLOSE; found.isEmpty() && radius < 20; radius *= 2) {
            found = nearest(p, radius, key -> tries[0]++ < 4000 && sees(eye, key));
        }
        for (double radius = CLOSE; found.isEmpty(); radius *= 2) {
            found = nearest(p, radius, _ -> true);
        }
        return found;
    }

    private List<NearParticle> nearest(Point p, double radius, LongPredicate allowed) {
        List<NearParticle> found = new ArrayList<>(2);
        for (NearParticle candidate : particles.near(p, radius)) {
            if (!found.isEmpty() && candidate.distance() > found.getFirst().distance() + TIE) {
                break;
            } else if (allowed.test(candidate.key())) {
                found.add(candidate);
            }
        }
        return found;
    }
}
