package spall.simulation.assembly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.shapes.ParticleSearch;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.ProbeCard;
import spall.systems.fitted.SurfaceFit;
import spall.systems.probes.PointProbes;

/** Finds the particles from which a probe reads. Where the model has symmetry, their mirror images count too. */
final class ProbeFinder {
    private final SurfaceFit fit;
    private final TrueShape shape;
    private final ParticleSearch search;

    private final Diagnostics diagnostics;

    ProbeFinder(SurfaceFit fit, Diagnostics diagnostics) {
        this.fit = fit;
        this.shape = fit.shape();
        this.search = new ParticleSearch(shape.rows());

        this.diagnostics = diagnostics;
    }

    /** The probe, or nothing after an error. One in the part that was dropped reads its mirror image. */
    Optional<PointProbes.Probe> find(ProbeCard card) {
        List<Symmetry.Mirror> mirrors = shape.symmetry().bounds();
        List<Symmetry.Mirror> beyond =
                mirrors.stream().filter(plane -> plane.height(card.at()) < 0).toList();
        Point at = shape.symmetry().kept(card.at());
        List<PointProbes.Image> images = new ArrayList<>(visible(at));
        if (images.isEmpty()) {
            diagnostics.error(
                    card.position(),
                    "the probe " + card.name() + " at " + card.at().brief()
                            + (shape.contains(at)
                                    ? " is in a part that is too thin to have particles; use a smaller dp"
                                    : " is outside its body, which spans "
                                            + shape.min().brief() + " to "
                                            + shape.max().brief() + "; move it into the body or onto its surface"));
            return Optional.empty();
        }
        for (Symmetry.Mirror plane : mirrors) {
            images.addAll(images.stream()
                    .map(image -> mirrored(image, plane))
                    .filter(image -> joins(plane, at, image.position()))
                    .toList());
        }
        images.sort(
                Comparator.comparingDouble(image -> image.position().minus(at).norm()));
        beyond.forEach(plane -> images.replaceAll(image -> mirrored(image, plane)));
        return Optional.of(new PointProbes.Probe(card.name(), card.at(), List.copyOf(images)));
    }

    private List<PointProbes.Image> visible(Point at) {
        List<PointProbes.Image> near = !shape.contains(at)
                ? List.of()
                : search.within(at, PointProbes.CUBIC_RANGE).stream()
                        .map(particle -> new PointProbes.Image(particle, search.position(particle), new Point(1, 1, 1)))
                        .toList();
        return near.stream()
                .filter(image -> fit.isOpen(at, image.position()))
                .findFirst()
                .or(() -> near.stream().findFirst())
                .map(nearest -> near.stream()
                        .filter(other -> other.equals(nearest) || fit.isOpen(nearest.position(), other.position()))
                        .toList())
                .orElse(List.of());
    }

    /** Whether an image is in range, is not its own particle, and can be reached through the solid. */
    private boolean joins(Symmetry.Mirror plane, Point at, Point image) {
        double dx = shape.rows().dx();
        return image.minus(at).norm() <= PointProbes.CUBIC_RANGE * dx
                && plane.height(image) < -1e-3 * dx
                && fit.isOpen(at, image);
    }

    private static PointProbes.Image mirrored(PointProbes.Image image, Symmetry.Mirror plane) {
        return new PointProbes.Image(image.particle(), plane.image(image.position()), plane.reflect(image.signs()));
    }
}
