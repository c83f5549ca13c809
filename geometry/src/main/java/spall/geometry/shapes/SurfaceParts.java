package spall.geometry.shapes;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.geometry.Point;
import spall.geometry.Quadrilateral;

/**
 * A body's surface, divided by what lies beyond it.
 *
 * @param exposed where nothing does, so that loads and contact can act
 * @param cuts where the body goes on in a mirror image, for each symmetry plane that is not one of the {@link
 *     MirroredSolid#latticePlanes}. Bonds cross those, so there the body has no surface
 * @param axis where a section of revolution reaches its axis, which has no area
 * @param whole all those, and the seams with other bodies
 * @param freedBy the notches that keep some of the surface from being a cut or a seam, by number
 */
public record SurfaceParts(
        SurfaceSamples exposed,
        Map<Symmetry.Mirror, SurfaceSamples> cuts,
        List<SurfaceSample> axis,
        SurfaceSamples whole,
        Set<Integer> freedBy) {
    /** A notch this many spacings from a piece of surface lies in it. */
    private static final double FLUSH = 0.05;

    /** The parts of a body that is tied to no other. */
    public static SurfaceParts of(MirroredSolid solid) {
        TrueShape shape = solid.shape();
        List<Quadrilateral> notches = solid.notches();
        SurfaceSamples whole = shape.samples();
        Symmetry symmetry = shape.symmetry();
        if (symmetry.bounds().isEmpty()) {
            return new SurfaceParts(whole, Map.of(), List.of(), whole, Set.of());
        }
        double dx = shape.rows().dx();
        List<SurfaceSample> exposed = new ArrayList<>();
        Map<Symmetry.Mirror, List<SurfaceSample>> cuts = new LinkedHashMap<>();
        List<SurfaceSample> axis = new ArrayList<>();
        Set<Integer> freedBy = new HashSet<>();
        whole.stream().forEach(sample -> {
            Optional<Symmetry.Mirror> plane = symmetry.planes().stream()
                    .filter(own -> own.holds(sample, dx))
                    .findFirst();
            OptionalInt notch =
                    plane.isPresent() ? notchAt(sample.position(), sample.normal(), notches, dx) : OptionalInt.empty();
            notch.ifPresent(freedBy::add);
            if (plane.isPresent() && notch.isEmpty()) {
                cuts.computeIfAbsent(plane.get(), _ -> new ArrayList<>()).add(sample);
            } else {
                (symmetry.revolved() && Symmetry.AXIS.holds(sample, dx) ? axis : exposed).add(sample);
            }
        });
        Map<Symmetry.Mirror, SurfaceSamples> byPlane = new LinkedHashMap<>();
        solid.latticePlanes().forEach(cuts::remove);
        cuts.forEach((plane, samples) -> byPlane.put(plane, whole.with(samples.stream())));
        SurfaceParts parts = new SurfaceParts(whole, byPlane, axis, whole, freedBy);
        return parts.with(exposed, List.of(), Set.of());
    }

    /** The number of a notch that lies in the surface at a point. */
    static OptionalInt notchAt(Point p, Point normal, List<Quadrilateral> notches, double dx) {
        return IntStream.range(0, notches.size())
                .filter(k -> Math.abs(notches.get(k).normal().dot(normal)) > 0.9
                        && Math.abs(notches.get(k).distance(p)) < FLUSH * dx
                        && notches.get(k).covers(p))
                .findFirst();
    }

    /** The same with less exposed, of which some has become seams. */
    SurfaceParts with(List<SurfaceSample> stillExposed, List<SurfaceSample> seams, Set<Integer> notches) {
        Stream<SurfaceSample> others = cuts.values().stream().flatMap(SurfaceSamples::stream);
        return new SurfaceParts(
                whole.with(stillExposed.stream()),
                cuts,
                axis,
                whole.with(Stream.of(stillExposed.stream(), seams.stream(), axis.stream(), others)
                        .flatMap(part -> part)),
                Stream.concat(freedBy.stream(), notches.stream()).collect(Collectors.toSet()));
    }
}
