package spall.systems.fitted;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import spall.geometry.Point;
import spall.geometry.shapes.MirroredSolid;
import spall.geometry.shapes.ParticleSearch;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.Symmetry;
import spall.geometry.shapes.TrueShape;
import spall.systems.neighbours.BondFinder;
import spall.systems.neighbours.Search;

/** Finds the bonds from a particle to mirror images, across the symmetry planes that lie midway between layers. */
final class ImageFinder {
    /**
     * One bond.
     *
     * @param source the particle at whose image it ends
     * @param signs -1 along each axis that is mirrored, and otherwise 1
     * @param X along, across and up
     */
    record Image(TrueShape.Particle source, Point signs, Point X, double weight) {}

    final MirroredSolid solid;

    private final List<Symmetry.Mirror> planes;
    private final Rows rows;
    private final BondFinder finder;
    private final Search search;
    private final Optional<ParticleSearch> particles;

    ImageFinder(MirroredSolid solid, BondFinder finder, Search search) {
        this.solid = solid;
        this.planes = solid.latticePlanes();
        this.rows = solid.shape().rows();
        this.finder = finder;
        this.search = search;
        this.particles = planes.isEmpty() ? Optional.empty() : Optional.of(new ParticleSearch(rows));
    }

    /** Whether the straight way from a point of the body, perhaps to one of an image, crosses no void and no notch. */
    boolean isOpen(Point from, Point to) {
        return solid.joins(from, to, (p, q) -> search.barriers().stream().noneMatch(barrier -> barrier.cuts(p, q)));
    }

    /** The particles that may have such bonds. */
    List<TrueShape.Particle> candidates() {
        List<TrueShape.Particle> near = new ArrayList<>();
        for (int row = 0; row < rows.rows().size() && !planes.isEmpty(); row++) {
            for (Row.Run run : rows.rows().get(row).runs()) {
                for (int site = run.from(); site < run.to() && isNear(row, site); site++) {
                    near.add(new TrueShape.Particle(row, site));
                }
            }
        }
        return near;
    }

    List<Image> of(int row, int site) {
        if (planes.isEmpty() || !isNear(row, site)) {
            return List.of();
        }
        Point here = rows.position(rows.rows().get(row), site);
        List<Image> images = new ArrayList<>();
        finder.forEachInteriorBond((X, weight) -> {
            Point end = here.plus(rows.direction(X));
            Point source = end;
            Point signs = new Point(1, 1, 1);
            for (Symmetry.Mirror plane : planes) {
                if (plane.height(end) < 0) {
                    source = plane.image(source);
                    signs = plane.reflect(signs);
                }
            }
            List<TrueShape.Particle> found =
                    source.equals(end) ? List.of() : particles.orElseThrow().within(source, 0.01);
            if (!found.isEmpty() && isClear(here, end)) {
                images.add(new Image(found.getFirst(), signs, X, weight));
            }
        });
        return images;
    }

    /** The same from either end, as a bond must be. */
    private boolean isClear(Point here, Point end) {
        Point far = solid.shape().symmetry().kept(end);
        Point back = here;
        for (Symmetry.Mirror plane : planes) {
            back = plane.height(end) < 0 ? plane.image(back) : back;
        }
        return isOpen(here, end) && isOpen(far, back);
    }

    /** The nearest image lies half a spacing beyond a plane. Rows run away from the planes. */
    private boolean isNear(int row, int site) {
        Point p = rows.position(rows.rows().get(row), site);
        return planes.stream()
                .anyMatch(plane ->
                        plane.height(p) + rows.dx() / 2 < search.smoothing().cutoff());
    }
}
