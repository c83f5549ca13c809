package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.List;
import spall.geometry.Point;
import spall.geometry.shapes.Polygon.Faceting;

/**
 * Turns the pieces of surface that one particle has into a few samples, with the same sums of {@code N A} and of
 * {@code X (x) N A}. Pieces in one plane merge exactly. Merging the facets of a curved surface changes the second sum,
 * so those samples are then moved, by as little as restores it.
 */
final class SampleMerger {
    /** The numbers that describe a sample: its offset from its particle, its normal and its area. */
    static final int STRIDE = 7;

    /** The cosine of the most that a facet may differ from its sample. Edges of twice that angle stay sharp. */
    private static final double SMOOTH = 0.97;

    /** The furthest that a sample may be from its pieces. Groups are divided until that is enough. */
    private static final double MAX_MISS = 0.02;

    private static final double NEGLIGIBLE = 1e-12;

    private record SurfacePiece(Polygon face, Point centre, double area) {
        Point normal() {
            return face.normal();
        }
    }

    /** Pieces that make one sample. */
    private static final class PieceGroup {
        final List<SurfacePiece> pieces;
        final Point centre;
        final Point vectorArea;

        /** The normal that is furthest from the mean, less the mean. */
        final Point outlier;

        /** What merging takes from the second sum, column by column. */
        final double[] loss = new double[9];

        Point shift = Point.ZERO;

        PieceGroup(List<SurfacePiece> pieces) {
            this.pieces = pieces;
            if (pieces.size() == 1) {
                centre = pieces.getFirst().centre();
                vectorArea = pieces.getFirst().normal().times(pieces.getFirst().area());
                outlier = Point.ZERO;
                return;
            }
            Point moment = Point.ZERO;
            Point sum = Point.ZERO;
            double area = 0;
            for (SurfacePiece piece : pieces) {
                moment = moment.plus(piece.centre().times(piece.area()));
                sum = sum.plus(piece.normal().times(piece.area()));
                area += piece.area();
            }
            centre = moment.times(1 / area);
            vectorArea = sum;
            Point mean = sum.times(1 / area);
            Point furthest = Point.ZERO;
            for (SurfacePiece piece : pieces) {
                Point off = piece.normal().minus(mean);
                furthest = off.dot(off) > furthest.dot(furthest) + 1e-20 ? off : furthest;
                Point arm = piece.centre().minus(centre);
                for (int j = 0; j < 3; j++) {
                    double weight = off.get(j) * piece.area();
                    loss[3 * j] += arm.x() * weight;
                    loss[3 * j + 1] += arm.y() * weight;
                    loss[3 * j + 2] += arm.z() * weight;
                }
            }
            outlier = furthest;
        }

        PieceGroup unmoved() {
            shift = Point.ZERO;
            return this;
        }

        /** Whether the sample is on one of its pieces: not above them, beyond an edge, or over a hole between them. */
        boolean isOnSurface() {
            if (pieces.size() == 1 && shift.dot(shift) == 0) {
                return true;
            } else if (Math.abs(shift.dot(vectorArea)) > MAX_MISS * vectorArea.norm()) {
                return false;
            }
            SurfacePiece first = pieces.getFirst();
            Point place = centre.plus(shift).plus(first.face().centroid().minus(first.centre()));
            for (SurfacePiece piece : pieces) {
                if (piece.face().margin(place) > -MAX_MISS) {
                    return true;
                }
            }
            return false;
        }

        boolean isFlat() {
            return outlier.dot(outlier) == 0;
        }

        double lossSquared() {
            return isFlat() ? 0 : dot(loss, loss);
        }

        /** The pieces whose normals lean the outlier's way, and the others. */
        List<List<SurfacePiece>> halves() {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (SurfacePiece piece : pieces) {
                low = Math.min(low, lean(piece));
                high = Math.max(high, lean(piece));
            }
            List<List<SurfacePiece>> halves = List.of(new ArrayList<>(), new ArrayList<>());
            for (SurfacePiece piece : pieces) {
                // Not quite midway, where the middle one of evenly spaced facets would lie.
                halves.get(lean(piece) > low + 0.5123 * (high - low) ? 0 : 1).add(piece);
            }
            return halves;
        }

        private double lean(SurfacePiece piece) {
            return piece.normal().minus(pieces.getFirst().normal()).dot(outlier);
        }
    }

    private final List<PieceGroup> flat = new ArrayList<>();
    private final List<PieceGroup> curved = new ArrayList<>();

    /** Takes a share of the faces in one half cell, for a particle at {@code origin}. */
    void add(List<Polygon> faces, Point origin, double share) {
        if (faces.isEmpty()) {
            return;
        }
        // A sample that is moved could end up across a notch, so there only coplanar pieces are merged.
        boolean notched = false;
        for (Polygon face : faces) {
            notched |= face.isNotch();
        }
        List<Polygon> planes = new ArrayList<>();
        for (Polygon face : faces) {
            if ((notched || !face.source.curved()) && planeOf(face, planes) == planes.size()) {
                planes.add(face);
            }
        }
        List<List<SurfacePiece>> groups = new ArrayList<>();
        for (int k = 0; k <= planes.size(); k++) {
            groups.add(new ArrayList<>());
        }
        for (Polygon face : faces) {
            double area = face.area() * share;
            if (area > 1e-3 * NEGLIGIBLE) {
                groups.get(planeOf(face, planes))
                        .add(new SurfacePiece(face, face.centroid().minus(origin), area));
            }
        }
        add(groups.removeLast());
        for (List<SurfacePiece> coplanar : groups) {
            if (!coplanar.isEmpty()) {
                addFlat(new PieceGroup(coplanar));
            }
        }
    }

    private static int planeOf(Polygon face, List<Polygon> planes) {
        int k = 0;
        while (k < planes.size() && !face.isCoplanarWith(planes.get(k))) {
            k++;
        }
        return k;
    }

    private void add(List<SurfacePiece> pieces) {
        if (pieces.isEmpty()) {
            return;
        }
        PieceGroup group = new PieceGroup(pieces);
        if (group.isFlat() && (pieces.getFirst().face().source.faceting() != Faceting.CURVED || !group.isOnSurface())) {
            addFlat(group);
        } else if (group.outlier.dot(group.outlier) > 2 * (1 - SMOOTH) || !group.isOnSurface()) {
            group.halves().forEach(this::add);
        } else {
            curved.add(group);
        }
    }

    private void addFlat(PieceGroup group) {
        if (group.isOnSurface()) {
            flat.add(group);
        } else {
            group.pieces.forEach(piece -> flat.add(new PieceGroup(List.of(piece))));
        }
    }

    /** The samples, {@link #STRIDE} numbers each. */
    double[] samples() {
        while (!curved.isEmpty() && !restore()) {
            double worst = 0;
            for (PieceGroup group : curved) {
                worst = Math.max(worst, group.lossSquared());
            }
            List<PieceGroup> groups = List.copyOf(curved);
            curved.clear();
            for (PieceGroup group : groups) {
                // Mirror images are divided together, which keeps a symmetric body symmetric.
                if (group.lossSquared() > worst * (1 - 1e-6)) {
                    group.halves().forEach(this::add);
                } else {
                    (worst > 0 ? curved : flat).add(group.unmoved());
                }
            }
        }
        flat.addAll(curved);
        flat.removeIf(group -> rounded(group.vectorArea.norm()) == 0);
        double[] samples = new double[STRIDE * flat.size()];
        for (int g = 0; g < flat.size(); g++) {
            PieceGroup group = flat.get(g);
            Point mean = group.vectorArea.normalized();
            Point normal = new Point(rounded(mean.x()), rounded(mean.y()), rounded(mean.z())).normalized();
            for (int axis = 0; axis < 3; axis++) {
                samples[STRIDE * g + axis] = group.centre.get(axis) + group.shift.get(axis);
                samples[STRIDE * g + 3 + axis] = normal.get(axis);
            }
            samples[STRIDE * g + 6] = rounded(group.vectorArea.norm());
        }
        return samples;
    }

    /** Drops the last digits, so that equal cells get equal numbers wherever they lie. */
    static double rounded(double value) {
        return Math.rint(value * 0x1p36) * 0x1p-36 + 0.0;
    }

    /** Finds the least shifts that make up the loss. Returns whether there are small ones. */
    private boolean restore() {
        int n = curved.size();
        double[][] basis = new double[3][n];
        Point[] amounts = {Point.ZERO, Point.ZERO, Point.ZERO};
        // Gram-Schmidt on the three equations, which depend on each other where the surface is a cylinder.
        for (int j = 0; j < 3; j++) {
            for (int g = 0; g < n; g++) {
                Point area = curved.get(g).vectorArea;
                double[] loss = curved.get(g).loss;
                basis[j][g] = area.get(j);
                amounts[j] = amounts[j].plus(new Point(loss[3 * j], loss[3 * j + 1], loss[3 * j + 2]));
            }
            for (int pass = 0; pass < 2 * j; pass++) {
                int i = pass % j;
                double overlap = dot(basis[i], basis[j]);
                amounts[j] = amounts[j].minus(amounts[i].times(overlap));
                for (int g = 0; g < n; g++) {
                    basis[j][g] -= overlap * basis[i][g];
                }
            }
            double length = Math.sqrt(dot(basis[j], basis[j]));
            boolean independent = length > 10 * NEGLIGIBLE;
            if (!independent && amounts[j].norm() > 10 * NEGLIGIBLE) {
                return false;
            }
            double scale = independent ? 1 / length : 0;
            amounts[j] = amounts[j].times(scale);
            for (int g = 0; g < n; g++) {
                basis[j][g] *= scale;
            }
        }
        boolean small = true;
        for (int g = 0; g < n; g++) {
            PieceGroup group = curved.get(g);
            group.shift = amounts[0]
                    .times(basis[0][g])
                    .plus(amounts[1].times(basis[1][g]))
                    .plus(amounts[2].times(basis[2][g]));
            small = small && group.isOnSurface();
        }
        return small;
    }

    private static double dot(double[] u, double[] v) {
        double sum = 0;
        for (int g = 0; g < u.length; g++) {
            sum += u[g] * v[g];
        }
        return sum;
    }
}
