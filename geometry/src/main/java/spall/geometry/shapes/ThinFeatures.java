package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;

/** Finds, and warns of, what lies between a body's particles: separate pieces without any, and fins. */
record ThinFeatures(List<Figure> figures, int mk, SolidSurface solid, Rows rows, Diagnostics diagnostics) {
    /** The tip of a wedge or cone of ten degrees can be this many spacings from a particle. */
    private static final double LONGEST_TIP = 9;

    /** The faces that are left without the separate pieces that hold no particle. */
    List<Polygon> withoutEmptyPieces(CellCutter cut) {
        BitSet attached = (BitSet) cut.seen.clone();
        BitSet loose = new BitSet();
        Set<Integer> warned = new HashSet<>();
        for (CellCutter.Outlier outlier : cut.outliers) {
            for (Polygon face : outlier.part().faces) {
                int start = face.source.face();
                if (start >= 0 && !attached.get(start) && !loose.get(start)) {
                    BitSet piece = new BitSet();
                    boolean isAttached = flood(start, attached, piece);
                    (isAttached ? attached : loose).or(piece);
                    if (!isAttached && warned.add(face.source.figure())) {
                        warn(face, outlier, "a separate piece", "holds no particle and is left out");
                    }
                }
            }
        }
        return solid.faces.stream()
                .filter(face -> !loose.get(face.source.face()))
                .toList();
    }

    /** Collects the faces that are joined to one, until it meets an attached face. Returns whether it did. */
    private boolean flood(int start, BitSet attached, BitSet piece) {
        List<Polygon> queue = new ArrayList<>(List.of(solid.faces.get(start)));
        piece.set(start);
        for (int i = 0; i < queue.size(); i++) {
            Polygon face = queue.get(i);
            boolean met = solid.tree.near(face.bounds(), 1e-6, f -> {
                Polygon other = solid.faces.get(f);
                if (piece.get(f) || !(touches(face, other) || touches(other, face))) {
                    return false;
                }
                piece.set(f);
                queue.add(other);
                return attached.get(f);
            });
            if (met) {
                return true;
            }
        }
        return false;
    }

    /** Whether an edge of one face runs along another face. */
    private static boolean touches(Polygon face, Polygon other) {
        for (int k = 0; k < face.corners.length; k++) {
            Point edge = face.next(k).minus(face.corners[k]);
            Interval common = other.span(face.corners[k], edge, 1e-7).and(Interval.UNIT);
            if (!common.isEmpty() && (common.high() - common.low()) * edge.norm() > 1e-5) {
                return true;
            }
        }
        return false;
    }

    /** Warns once for each figure that has parts far from any particle, other than sharp tips. */
    void warnOfFins(List<CellCutter.Outlier> outliers) {
        Set<Integer> warned = new HashSet<>();
        for (CellCutter.Outlier outlier : outliers) {
            for (Polygon face : outlier.part().faces) {
                if (!face.isNotch()
                        && !warned.contains(face.source.figure())
                        && (outlier.distance() > LONGEST_TIP || isThinWall(face, outlier.offset()))) {
                    warned.add(face.source.figure());
                    warn(face, outlier, "a part", "lies between the particles, so it cannot deform by itself");
                }
            }
        }
    }

    /** Whether a nearly parallel face lies close behind a face. */
    private boolean isThinWall(Polygon face, Point offset) {
        Point inward = face.normal().times(-1);
        double parallel = face.source.curved() ? 0.99 : 0.998;
        return solid.firstHit(
                        face.centroid().plus(offset),
                        inward,
                        new Interval(0, 1.5),
                        other -> other.normal().dot(inward) > parallel)
                < 2;
    }

    private void warn(Polygon face, CellCutter.Outlier outlier, String what, String trouble) {
        // The lattice's limits have a figure's number, but no command.
        int order = face.source.figure();
        Figure figure = order < figures.size()
                ? figures.get(order)
                : figures.stream().filter(own -> own.mk() == mk).findFirst().orElseThrow();
        Point place = rows.inSpace(outlier.part().centroid.plus(outlier.offset()));
        diagnostics.warning(
                figure.position(),
                what + " of mk " + mk + " at " + Inspection.describe(place)
                        + " is thinner than the lattice can show: it " + trouble
                        + "; use a smaller dp or a larger mapfac");
    }
}
