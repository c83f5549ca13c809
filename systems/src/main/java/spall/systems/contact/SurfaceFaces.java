package spall.systems.contact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;

/** Merges the samples of a body's true surface into a few faces for each particle. */
final class SurfaceFaces {
    /** Samples of one particle whose normals are closer than this cosine are one face. */
    private static final double SAME_FACE = 0.75;

    /** Faces whose normals are closer than this cosine belong to one smooth surface. */
    private static final double SMOOTH = 0.8;

    /** The curvature is fitted to the faces within this many spacings. */
    private static final double FIT_RANGE = 1.6;

    /** Faces whose normals are further apart than this cosine are the two sides of a plate, and share no edge. */
    private static final double BACK_TO_BACK = -0.95;

    /** A face, or a corner between faces, in the reference state. */
    record Face(Point position, Point normal, Matrix curvature, FaceEdges edges, double area, boolean isCorner) {}

    /** The samples of a face, and their means. */
    private record Merged(
            TrueShape.Particle particle, List<Integer> samples, Point position, Point normal, double area) {}

    private final SurfaceSamples samples;
    private final double dx;
    private final int dim;

    /** How far from a face its edges matter. */
    private final double reach;

    private SurfaceFaces(SurfaceSamples samples, double dx, int dim, double range) {
        this.samples = samples;
        this.dx = dx;
        this.dim = dim;
        this.reach = range + dx;
    }

    /**
     * The faces of each particle that has any and is wanted.
     *
     * @param range the farthest that a face may reach for a point of any body
     */
    static Map<TrueShape.Particle, List<Face>> of(
            ContactBody body, double range, Predicate<TrueShape.Particle> wanted) {
        return body.samples()
                .map(samples -> new SurfaceFaces(
                                samples, body.solid().dx(), body.solid().dim(), range)
                        .faces(body.bearer(), wanted))
                .orElse(Map.of());
    }

    private Map<TrueShape.Particle, List<Face>> faces(
            UnaryOperator<TrueShape.Particle> bearer, Predicate<TrueShape.Particle> wanted) {
        List<Merged> all = merge(bearer);
        CellGrid grid = new CellGrid(all.stream().map(Merged::position).toList(), FIT_RANGE * dx, dim);
        List<Merged> atEdges = new ArrayList<>();
        IdentityHashMap<Merged, Matrix> curvatures = new IdentityHashMap<>();
        for (Merged face : all) {
            List<Merged> near = near(face, FIT_RANGE * dx, all, grid);
            if (near.stream().anyMatch(other -> formEdge(face, other))) {
                atEdges.add(face);
            }
            if (wanted.test(face.particle)) {
                curvatures.put(face, curvature(face, near));
            }
        }
        CellGrid edgeGrid = new CellGrid(atEdges.stream().map(Merged::position).toList(), reach, dim);
        Map<TrueShape.Particle, List<Face>> faces = new HashMap<>();
        for (Merged face : all) {
            Matrix curvature = curvatures.get(face);
            if (curvature != null) {
                Point middle = onSurface(face, curvature);
                FaceEdges edges = edges(face, middle, near(face, reach, atEdges, edgeGrid));
                faces.computeIfAbsent(face.particle, _ -> new ArrayList<>())
                        .add(new Face(middle, face.normal, curvature, edges, face.area, false));
            }
        }
        faces.values().forEach(own -> corner(own).ifPresent(own::add));
        return faces;
    }

    private static List<Merged> near(Merged face, double distance, List<Merged> others, CellGrid grid) {
        List<Merged> near = new ArrayList<>();
        grid.near(face.position, distance, k -> near.add(others.get(k)));
        return near;
    }

    /** Whether two faces meet at a sharp angle, and each lies behind the other. */
    private static boolean formEdge(Merged a, Merged b) {
        double cosine = a.normal.dot(b.normal);
        Point way = b.position.minus(a.position);
        return cosine <= SMOOTH && cosine > BACK_TO_BACK && way.dot(a.normal) < 0 && way.dot(b.normal) > 0;
    }

    private static FaceEdges edges(Merged face, Point middle, List<Merged> near) {
        near.removeIf(other -> !formEdge(face, other));
        near.sort(
                Comparator.comparingDouble(other -> other.position.minus(middle).norm()));
        FaceEdges edges = FaceEdges.NONE;
        for (int k = 0; k < 2 && !near.isEmpty(); k++) {
            Merged nearest = near.getFirst();
            edges = edges.and(nearest.normal, nearest.position.minus(middle).dot(nearest.normal));
            near.removeIf(other -> other.normal.dot(nearest.normal) > SMOOTH);
        }
        return edges;
    }

    private List<Merged> merge(UnaryOperator<TrueShape.Particle> bearer) {
        Map<TrueShape.Particle, List<List<Integer>>> groups = new LinkedHashMap<>();
        Map<TrueShape.Particle, TrueShape.Particle> bearers = new HashMap<>();
        for (int b = 0; b < samples.count(); b++) {
            TrueShape.Particle particle =
                    bearers.computeIfAbsent(new TrueShape.Particle(samples.row(b), samples.site(b)), bearer);
            List<List<Integer>> own = groups.computeIfAbsent(particle, _ -> new ArrayList<>());
            Point normal = samples.normal(b);
            int face = 0;
            while (face < own.size() && samples.normal(own.get(face).getFirst()).dot(normal) < SAME_FACE) {
                face++;
            }
            // A particle needs three more numbers, for its corner, its cell and its sphere.
            if (face < ContactPoint.PER_PARTICLE - 3 && samples.area(b) > 0) {
                if (face == own.size()) {
                    own.add(new ArrayList<>());
                }
                own.get(face).add(b);
            }
        }
        List<Merged> all = new ArrayList<>();
        groups.forEach((particle, own) -> own.forEach(face -> all.add(mean(particle, face))));
        return all;
    }

    private Merged mean(TrueShape.Particle particle, List<Integer> face) {
        Point origin = samples.position(face.getFirst());
        Point way = Point.ZERO;
        Point normal = Point.ZERO;
        double area = 0;
        for (int b : face) {
            way = way.plus(samples.position(b).minus(origin).times(samples.area(b)));
            normal = normal.plus(samples.normal(b).times(samples.area(b)));
            area += samples.area(b);
        }
        return new Merged(particle, face, origin.plus(way.times(1 / area)), normal.normalized(), area);
    }

    /** The least-squares fit of {@code N' - N = K (X' - X)}. */
    private Matrix curvature(Merged face, List<Merged> near) {
        near.removeIf(other -> other.normal.dot(face.normal) <= SMOOTH);
        if (near.stream().allMatch(other -> other.normal.dot(face.normal) > 1 - 1e-14)) {
            return Matrix.ZERO;
        }
        Matrix plane =
                Matrix.IDENTITY.plus(Matrix.outer(face.normal, face.normal).times(-1));
        // The small start keeps directions in which there are no neighbours flat.
        Matrix moments = Matrix.IDENTITY.times(
                0.01 * dx * dx * near.stream().mapToDouble(Merged::area).max().orElseThrow());
        Matrix turns = Matrix.ZERO;
        for (Merged other : near) {
            Point way = plane.times(other.position.minus(face.position));
            moments = moments.plus(Matrix.outer(way, way).times(other.area));
            turns = turns.plus(Matrix.outer(plane.times(other.normal), way).times(other.area));
        }
        Matrix fit = turns.times(moments.inverse());
        return fit.plus(fit.transposed()).times(0.5);
    }

    /** The mean of a curved face's samples lies off the surface, and is put back on it. */
    private Point onSurface(Merged face, Matrix curvature) {
        double height = 0;
        for (int b : curvature.equals(Matrix.ZERO) ? List.<Integer>of() : face.samples) {
            Point way = samples.position(b).minus(face.position);
            height += way.dot(curvature.times(way)) / 2 * samples.area(b) / face.area;
        }
        return face.position.plus(face.normal.times(height));
    }

    /** The point near the faces' middle that lies in all their planes. Without it a corner would touch too late. */
    private Optional<Face> corner(List<Face> faces) {
        if (faces.size() < 2) {
            return Optional.empty();
        }
        Point origin = faces.getFirst().position;
        Point middle = origin.plus(faces.stream()
                .map(face -> face.position.minus(origin))
                .reduce(Point.ZERO, Point::plus)
                .times(1.0 / faces.size()));
        Matrix planes = Matrix.IDENTITY.times(1e-6);
        Point heights = Point.ZERO;
        Point normal = Point.ZERO;
        for (Face face : faces) {
            planes = planes.plus(Matrix.outer(face.normal, face.normal));
            heights = heights.plus(face.normal.times(face.normal.dot(face.position.minus(middle))));
            normal = normal.plus(face.normal);
        }
        Point way = planes.inverse().times(heights);
        double area = faces.stream().mapToDouble(Face::area).max().orElseThrow() / 4;
        return normal.norm() < 0.3 || way.norm() > dx || way.dot(normal) <= 0
                ? Optional.empty()
                : Optional.of(new Face(middle.plus(way), normal.normalized(), Matrix.ZERO, FaceEdges.NONE, area, true));
    }
}
