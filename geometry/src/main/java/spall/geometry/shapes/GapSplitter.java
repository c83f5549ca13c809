package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;

/** Divides the solid in a half cell where a notch or a thin void runs through it, by binary space partitioning. */
final class GapSplitter {
    /** Faces that look at each other have a gap between them if the cosine between their normals is below this. */
    private static final double OPPOSED = -0.3;

    private GapSplitter() {}

    static boolean hasGap(List<Polygon> faces) {
        boolean alike = true;
        for (Polygon face : faces) {
            alike &= face.normal().dot(faces.getFirst().normal()) > 0.6;
        }
        return !alike && flank(faces, faces) != null;
    }

    /** One of some faces that looks at another across a gap, and a notch if there is one. */
    private static @Nullable Polygon flank(List<Polygon> candidates, List<Polygon> all) {
        for (Polygon face : candidates) {
            if (face.isNotch() && all.stream().anyMatch(face.flipped()::isCoplanarWith)) {
                return face;
            }
        }
        for (Polygon face : candidates) {
            for (Polygon other : all) {
                if (face.normal().dot(other.normal()) < OPPOSED && looksAt(face, other) && looksAt(other, face)) {
                    return face;
                }
            }
        }
        return null;
    }

    private static boolean looksAt(Polygon face, Polygon other) {
        return face.plane.distance(other.centroid()) > Polygon.EPSILON;
    }

    /** The parts of the solid in a region, given all the faces in it. */
    static List<CellPart> split(List<Polytope> region, List<Polygon> faces) {
        return split(region, faces, List.of());
    }

    /** A region with no face inside it is solid if some face bounds it. */
    private static List<CellPart> split(List<Polytope> region, List<Polygon> inside, List<Polygon> bounding) {
        List<Polygon> all = new ArrayList<>(inside);
        all.addAll(bounding);
        List<CellPart> parts = new ArrayList<>();
        if (all.isEmpty()) {
            return parts;
        } else if (inside.isEmpty()) {
            for (Polytope piece : region) {
                if (piece.volume() > 0) {
                    parts.add(new CellPart(piece.volume(), piece.centroid(), List.of()));
                }
            }
            return joined(parts, all);
        }
        Polygon flank = flank(inside, all);
        Polygon knife = flank != null ? flank : inside.get(inside.size() / 2);
        List<Polygon> rest = new ArrayList<>();
        List<List<Polygon>> bounds = Slicer.split(bounding, knife.plane);
        for (Polygon face : inside) {
            if (face.plane.equals(knife.plane) || face.liesIn(knife.plane)) {
                bounds.get(face.normal().dot(knife.normal()) > 0 ? 0 : 1).add(face);
            } else {
                rest.add(face);
            }
        }
        List<List<Polygon>> sides = Slicer.split(rest, knife.plane);
        for (int side = 0; side < 2; side++) {
            Plane cut = side == 0 ? knife.plane : knife.plane.flipped();
            parts.addAll(
                    split(region.stream().map(piece -> piece.behind(cut)).toList(), sides.get(side), bounds.get(side)));
        }
        return flank != null ? parts : joined(parts, all);
    }

    private static List<CellPart> joined(List<CellPart> parts, List<Polygon> faces) {
        double volume = 0;
        Point moment = Point.ZERO;
        for (CellPart part : parts) {
            volume += part.volume;
            moment = moment.plus(part.centroid.times(part.volume));
        }
        return List.of(new CellPart(volume, volume > 0 ? moment.times(1 / volume) : Polygon.centroid(faces), faces));
    }
}
