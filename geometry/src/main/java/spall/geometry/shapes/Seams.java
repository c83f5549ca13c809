package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;
import spall.geometry.Quadrilateral;

/**
 * Finds where tied bodies touch. The samples of the finer body are cut into small pieces, and each piece goes to the
 * nearest particle of the other. Both bodies then have those pieces in place of their own samples, so that a uniform
 * stress gives each the same tractions, however the two lattices lie.
 */
public final class Seams {
    /** A body that lies within this many spacings of a surface touches it. That bridges the facets of round shapes. */
    private static final double TOUCHING = 0.15;

    /** A sample is cut into this many pieces along each side, which suits the usual ratios of spacings exactly. */
    private static final int PIECES_2D = 60;

    private static final int PIECES_3D = 6;

    /** One body, with the notches that may keep parts of it untied. */
    public record Side(TrueShape shape, SurfaceParts parts, List<Quadrilateral> notches) {
        public Side(MirroredSolid solid, SurfaceParts parts) {
            this(solid.shape(), parts, solid.notches());
        }

        double dx() {
            return shape.rows().dx();
        }
    }

    /** Where a piece goes: to a particle of another body, or nowhere. */
    private record Target(int body, TrueShape.@Nullable Particle particle) {
        static final Target EXPOSED = new Target(-1, null);
    }

    private final List<Side> sides;
    private final List<ParticleSearch> searches;

    /** For each body, the normals of the exposed samples of each of its particles. */
    private final List<Map<TrueShape.Particle, List<Point>>> normals;

    private final List<List<SurfaceSample>> exposed = new ArrayList<>();
    private final List<Set<Integer>> notches = new ArrayList<>();
    private final List<SeamPoint> points = new ArrayList<>();

    /** The predicate tells whether two bodies are tied, by their places in the list, and in either order. */
    public Seams(List<Side> sides, BiPredicate<Integer, Integer> tied) {
        this.sides = sides;
        searches = sides.stream()
                .map(side -> new ParticleSearch(side.shape.rows()))
                .toList();
        normals = sides.stream()
                .map(side -> side.parts.exposed().stream()
                        .collect(Collectors.groupingBy(
                                SurfaceSample::particle,
                                Collectors.mapping(SurfaceSample::normal, Collectors.toList()))))
                .toList();
        for (int b = 0; b < sides.size(); b++) {
            exposed.add(new ArrayList<>());
            notches.add(new HashSet<>());
        }
        for (int b = 0; b < sides.size(); b++) {
            int own = b;
            List<Integer> partners = IntStream.range(0, sides.size())
                    .filter(other -> tied.test(own, other))
                    .boxed()
                    .toList();
            sides.get(b).parts.exposed().stream().forEach(sample -> divide(own, sample, partners));
        }
    }

    /** Each piece of every seam, once. */
    public List<SeamPoint> points() {
        return points;
    }

    /** The pieces of one body's seams, with that body first. */
    public List<SeamPoint> of(int body) {
        return points.stream()
                .filter(point -> point.first() == body || point.second() == body)
                .map(point -> point.first() == body ? point : point.reversed())
                .toList();
    }

    public SurfaceParts parts(int body) {
        return sides.get(body)
                .parts
                .with(
                        exposed.get(body),
                        of(body).stream().map(SeamPoint::sample).toList(),
                        notches.get(body));
    }

    private void divide(int body, SurfaceSample sample, List<Integer> partners) {
        Map<Integer, List<TrueShape.Particle>> facing = new LinkedHashMap<>();
        for (int other : partners) {
            List<TrueShape.Particle> particles =
                    facing(other, sample, sides.get(body).dx());
            if (!particles.isEmpty()) {
                facing.put(other, particles);
            }
        }
        List<Point> pieces = facing.isEmpty() ? List.of() : pieces(sides.get(body), sample);
        Map<Target, List<Point>> groups = new LinkedHashMap<>();
        pieces.forEach(
                piece -> groups.computeIfAbsent(target(body, piece, sample.normal(), facing), _ -> new ArrayList<>())
                        .add(piece));
        if (pieces.isEmpty()) {
            exposed.get(body).add(sample);
        }
        // Together the groups must have the sample's own centre.
        Point shift = sample.position().minus(mean(pieces));
        groups.forEach((target, own) -> {
            SurfaceSample part = groups.size() == 1
                    ? sample
                    : new SurfaceSample(
                            sample.particle(),
                            mean(own).plus(shift),
                            sample.normal(),
                            sample.size() * own.size() / pieces.size());
            if (target.particle == null) {
                exposed.get(body).add(part);
            } else if (isFiner(body, target.body)) {
                points.add(new SeamPoint(body, part, target.body, target.particle));
            }
        });
    }

    private boolean isFiner(int body, int other) {
        int order = Double.compare(sides.get(body).dx(), sides.get(other).dx());
        return order < 0 || (order == 0 && body < other);
    }

    /** The particles of a body that are near a sample of another, and have a face turned towards it. */
    private List<TrueShape.Particle> facing(int body, SurfaceSample sample, double spacing) {
        TrueShape shape = sides.get(body).shape;
        double range = 2 + spacing / shape.rows().dx();
        Point p = sample.position();
        boolean near = IntStream.range(0, 3)
                .allMatch(i -> p.get(i) > shape.min().get(i) - 2 * spacing
                        && p.get(i) < shape.max().get(i) + 2 * spacing);
        return !near
                ? List.of()
                : searches.get(body).within(p, range).stream()
                        .filter(particle -> normals.get(body).getOrDefault(particle, List.of()).stream()
                                .anyMatch(normal -> normal.dot(sample.normal()) < -0.5))
                        .toList();
    }

    /** A piece may stick out across a symmetry plane, where the other body goes on in its image. */
    private Target target(int body, Point piece, Point normal, Map<Integer, List<TrueShape.Particle>> facing) {
        Symmetry symmetry = sides.get(body).shape.symmetry();
        for (Map.Entry<Integer, List<TrueShape.Particle>> entry : facing.entrySet()) {
            int other = entry.getKey();
            double dx = Math.min(sides.get(body).dx(), sides.get(other).dx());
            if (sides.get(other).shape.encloses(symmetry.kept(piece.plus(normal.times(TOUCHING * dx))))) {
                ParticleSearch search = searches.get(other);
                return isNotched(body, piece, normal) || isNotched(other, piece, normal)
                        ? Target.EXPOSED
                        : new Target(
                                other,
                                Collections.min(
                                        entry.getValue(),
                                        Comparator.comparingDouble(particle -> search.position(particle)
                                                .minus(piece)
                                                .norm())));
            }
        }
        return Target.EXPOSED;
    }

    private boolean isNotched(int body, Point piece, Point normal) {
        OptionalInt notch = SurfaceParts.notchAt(
                piece, normal, sides.get(body).notches, sides.get(body).dx());
        notch.ifPresent(notches.get(body)::add);
        return notch.isPresent();
    }

    /** The middles of a sample's pieces. Its outline is not known, so it is taken for a square, less what sticks out. */
    private static List<Point> pieces(Side side, SurfaceSample sample) {
        boolean flat = side.shape.rows().dim() == 2;
        Point normal = sample.normal();
        Point along = normal.cross(Point.unit(flat || Math.abs(normal.y()) < 0.7 ? 1 : 0))
                .normalized();
        Point across = flat ? Point.ZERO : normal.cross(along);
        double length = flat ? sample.size() : Math.sqrt(sample.size());
        int count = flat ? PIECES_2D : PIECES_3D;
        List<Point> pieces = new ArrayList<>();
        for (int k = 0; k < (flat ? count : count * count); k++) {
            int row = k / count;
            Point piece = sample.position()
                    .plus(along.times(length * ((k % count + 0.5) / count - 0.5)))
                    .plus(across.times(length * ((row + 0.5) / count - 0.5)));
            if (flat || side.shape.encloses(piece.minus(normal.times(TOUCHING * side.dx())))) {
                pieces.add(piece);
            }
        }
        return pieces.isEmpty() ? List.of(sample.position()) : pieces;
    }

    private static Point mean(List<Point> points) {
        return points.stream().reduce(Point.ZERO, Point::plus).times(1.0 / Math.max(1, points.size()));
    }
}
