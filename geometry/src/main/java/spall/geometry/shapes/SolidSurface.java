package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import spall.geometry.Point;
import spall.geometry.shapes.Polygon.Provenance;

/** A solid, given by its closed surface of outward faces. In 2D the faces are walls from y = -1/2 to 1/2. */
final class SolidSurface {
    /** A point this near to a face is on the surface. Faces add their own slack. */
    private static final double ON = 1e-4;

    /** The least cosine between the normals at the two ends of a chord that only skims a hollow. */
    private static final double ALIKE = 0.55;

    /** The part of a line that is on a face. */
    private record FaceContact(Interval span, Polygon face) {}

    final int dim;
    final List<Polygon> faces;
    final FaceTree tree;
    private final double reach;

    SolidSurface(List<Polygon> surface, int dim) {
        this.dim = dim;
        faces = new ArrayList<>(surface.size());
        double slack = 0;
        for (Polygon face : surface) {
            Provenance old = face.source;
            Provenance numbered = new Provenance(old.figure(), faces.size(), old.faceting(), old.slack());
            faces.add(new Polygon(face.corners, face.plane, numbered));
            slack = Math.max(slack, old.slack());
        }
        tree = new FaceTree(faces);
        reach = ON + slack;
    }

    /** The furthest that a point on the surface can be from the faces. */
    double reach() {
        return reach;
    }

    /** Whether a point is in front of a face's plane by more than a point on a convex surface can be. */
    static boolean isBefore(Polygon face, Point p) {
        return face.plane.distance(p) > 3 * (ON + face.source.slack());
    }

    /** Whether a point that is not on the surface is inside it. */
    boolean encloses(Point p) {
        for (int attempt = 0; ; attempt++) {
            Ray ray = Ray.of(p, Point.unit(2), dim, attempt);
            int[] winding = {0};
            boolean unsure = ray.cast(tree, f -> {
                int crossing = ray.crossing(faces.get(f));
                winding[0] += crossing;
                return crossing == Ray.UNSURE;
            });
            if (!unsure) {
                return winding[0] > 0;
            }
        }
    }

    /** Whether a point is on the surface, or no further from it than a distance. */
    boolean touches(Point p, double distance) {
        return tree.near(new Cuboid(p, p), reach + distance, f -> {
            Polygon face = faces.get(f);
            return !face.span(p, Point.ZERO, ON + face.source.slack() + distance)
                    .isEmpty();
        });
    }

    /** The least t in a range at which {@code from + t step} meets a face that passes a test; infinite if none does. */
    double firstHit(Point from, Point step, Interval range, Predicate<Polygon> test) {
        for (FaceContact contact : contacts(from, step, range)) {
            if (test.test(contact.face())) {
                return contact.span().low();
            }
        }
        return Double.POSITIVE_INFINITY;
    }

    /** In the order in which they begin. */
    private List<FaceContact> contacts(Point from, Point step, Interval range) {
        List<FaceContact> contacts = new ArrayList<>();
        tree.along(from, step, range, reach, f -> {
            Polygon face = faces.get(f);
            Interval span = face.span(from, step, ON + face.source.slack()).and(range);
            if (!span.isEmpty()) {
                contacts.add(new FaceContact(span, face));
            }
            return false;
        });
        contacts.sort(Comparator.comparingDouble(contact -> contact.span().low()));
        return contacts;
    }

    /** The whole numbers t, from 0 on, for which {@code from + t step} is in the solid or on its surface. */
    int[] sites(Point from, Point step) {
        Runs.Builder runs = new Runs.Builder();
        int next = 0;
        double end = Double.NEGATIVE_INFINITY;
        for (FaceContact contact : contacts(from, step, Interval.ALL)) {
            Interval span = contact.span();
            int first = span.first(next);
            if (first > next && Double.isFinite(end) && encloses(from.plus(step.times((end + span.low()) / 2)))) {
                first = next;
            }
            end = Math.max(end, span.high());
            next = Math.max(next, (int) Math.floor(end) + 1);
            runs.add(first, next);
        }
        return runs.take();
    }

    /**
     * Whether the segment between two points of the solid passes through a void.
     *
     * @param skimming whether to allow a chord of a curved hollow
     */
    boolean leaves(Point p, Point q, boolean skimming) {
        Point step = q.minus(p);
        List<Polygon> crossed = new ArrayList<>();
        tree.along(p, step, Interval.UNIT, reach, f -> {
            Polygon face = faces.get(f);
            if ((isBefore(face, p) || isBefore(face, q))
                    && !face.span(p, step, ON + face.source.slack())
                            .and(Interval.UNIT)
                            .isEmpty()) {
                crossed.add(face);
            }
            return false;
        });
        if (crossed.isEmpty() || (skimming && areOneCurve(crossed))) {
            return false;
        }
        List<FaceContact> contacts = contacts(p, step, Interval.UNIT);
        double end = contacts.getFirst().span().high();
        for (FaceContact contact : contacts) {
            double start = contact.span().low();
            if (start > end && !encloses(p.plus(step.times((end + start) / 2)))) {
                return true;
            }
            end = Math.max(end, contact.span().high());
        }
        return false;
    }

    private static boolean areOneCurve(List<Polygon> faces) {
        for (Polygon one : faces) {
            for (Polygon other : faces) {
                if (!one.source.curved() || one.normal().dot(other.normal()) < ALIKE) {
                    return false;
                }
            }
        }
        return true;
    }
}
