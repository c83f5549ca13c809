package spall.systems.fitted;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Quadrilateral;
import spall.geometry.shapes.MirroredSolid;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;
import spall.systems.neighbours.Barrier;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Strays;

/**
 * A solid without the particles that can have no sound gradient, as at the tip of a wedge. Their neighbours take over
 * their volume and surface.
 */
public final class UsableParticles {
    /** No more than this share of a body's particles may be dropped. */
    private static final double MOST_DROPPED = 0.25;
    /** A part of the surface that is more spacings than this from its particle moves too stiffly. */
    private static final double REMOTE = 2.5;

    /** A ring of less than this many spacings in radius is so light that it would set the time step. */
    private static final double NARROWEST_RING = 0.35;

    final SurfaceBand band;
    final Position position;
    private final List<Quadrilateral> notches;

    /**
     * Drops them.
     *
     * @param search with the notches as its barriers
     * @throws BadInputException if much of the body is only one particle thick
     */
    public UsableParticles(MirroredSolid whole, Search search, Position position, Diagnostics diagnostics) {
        this.position = position;
        this.notches = whole.notches();
        TrueShape drawn = whole.shape();
        List<Barrier> barriers = Stream.concat(search.barriers().stream(), Stream.of(new Barrier.Voids(drawn)))
                .toList();
        Search solid = new Search(search.smoothing(), barriers, true, search.lanes(), search.ranks());
        TrueShape start = drawn.symmetry().revolved() ? drawn.without(onAxis(drawn.rows())) : drawn;
        SurfaceBand found = band(start, solid);
        for (List<TrueShape.Particle> unusable = found.unusable(); !unusable.isEmpty(); unusable = found.unusable()) {
            Rows rows = found.graph.rows;
            if ((double) (rows.particles() - unusable.size())
                    < (1 - MOST_DROPPED) * (double) start.rows().particles()) {
                throw Strays.tooThin(
                        position,
                        rows.position(
                                rows.rows().get(unusable.getFirst().row()),
                                unusable.getFirst().site()));
            }
            found = band(found.graph.shape.without(unusable), solid);
        }
        if (found.graph.rows.particles() < start.rows().particles()) {
            warnOfRemoteParts(found.graph.shape, position, diagnostics);
        }
        band = found;
    }

    /** The solid, with the particles that remain. */
    public MirroredSolid solid() {
        return band.graph.images.solid;
    }

    private SurfaceBand band(TrueShape shape, Search search) {
        return new SurfaceBand(new ParticleGraph(new MirroredSolid(shape, notches), search, position), shape.samples());
    }

    private static List<TrueShape.Particle> onAxis(Rows rows) {
        List<TrueShape.Particle> particles = new ArrayList<>();
        for (int r = 0; r < rows.rows().size(); r++) {
            for (Row.Run run : rows.rows().get(r).runs()) {
                for (int site = run.from(); site < run.to(); site++) {
                    if (rows.position(rows.rows().get(r), site).x() < NARROWEST_RING * rows.dx()) {
                        particles.add(new TrueShape.Particle(r, site));
                    }
                }
            }
        }
        return particles;
    }

    private static void warnOfRemoteParts(TrueShape shape, Position position, Diagnostics diagnostics) {
        SurfaceSamples samples = shape.samples();
        IntStream.range(0, samples.count())
                .boxed()
                .max(Comparator.comparingDouble(b -> samples.offset(b).norm()))
                .filter(b -> samples.offset(b).norm() > REMOTE * shape.rows().dx())
                .ifPresent(
                        b -> diagnostics.warning(
                                position,
                                "the body is too thin for its spacing around "
                                        + samples.position(b).brief()
                                        + ", so that part moves with the nearest thicker one; use a smaller dp or a larger mapfac if it matters"));
    }
}
