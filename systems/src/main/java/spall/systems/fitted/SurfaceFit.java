package spall.systems.fitted;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.engine.layout.BondCoefficients;
import spall.geometry.Point;
import spall.geometry.shapes.Rows;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;
import spall.systems.kinematics.SurfaceCorrection;
import spall.systems.neighbours.Barrier;
import spall.systems.neighbours.BondFinder;
import spall.systems.neighbours.Frequencies;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.ParticleValues;
import spall.systems.neighbours.Search;
import spall.systems.neighbours.Strays;

/**
 * Fits a body's gradient to its true surface. Every rank works out the whole surface, and so gets the same numbers; it
 * then keeps the tables of its own particles.
 */
public final class SurfaceFit {
    /** No more than this share of a body's particles may be dropped. */
    private static final double MOST_DROPPED = 0.25;
    /** A part of the surface that is more spacings than this from its particle moves too stiffly. */
    private static final double REMOTE = 2.5;

    private final SurfaceBand band;
    private final ParticleGraph graph;
    private final Neighbourhood bonds;

    private SurfaceFit(SurfaceBand band, Neighbourhood bonds) {
        this.band = band;
        this.graph = band.graph;
        this.bonds = bonds;
    }

    /**
     * Particles that can have no sound gradient, as at the tip of a wedge, are dropped. Their neighbours take over their
     * volume and surface. Every rank must call it.
     *
     * @param search with the notches as its barriers
     * @throws BadInputException if much of the body is only one particle thick
     */
    public static SurfaceFit of(TrueShape drawn, Search search, Position position, Diagnostics diagnostics) {
        List<Barrier> barriers = Stream.concat(search.barriers().stream(), Stream.of(new Barrier.Voids(drawn)))
                .toList();
        Search solid = new Search(search.smoothing(), barriers, true, search.lanes(), search.ranks());
        SurfaceBand band = new SurfaceBand(new ParticleGraph(drawn, solid, position));
        for (List<TrueShape.Particle> unusable = band.unusable(); !unusable.isEmpty(); unusable = band.unusable()) {
            Rows rows = band.graph.rows;
            if ((double) (rows.particles() - unusable.size())
                    < (1 - MOST_DROPPED) * (double) drawn.rows().particles()) {
                throw Strays.tooThin(
                        position,
                        rows.position(
                                rows.rows().get(unusable.getFirst().row()),
                                unusable.getFirst().site()));
            }
            band = new SurfaceBand(new ParticleGraph(band.graph.shape.without(unusable), solid, position));
        }
        if (band.graph.rows.particles() < drawn.rows().particles()) {
            warnOfRemoteParts(band.graph.shape, position, diagnostics);
        }
        DivergenceCorrection.apply(band);
        return new SurfaceFit(band, solid.in(band.graph.rows, position));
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

    /** Whether the straight way between two points crosses neither a void nor a notch. */
    public boolean isOpen(Point p, Point q) {
        return graph.search.barriers().stream().noneMatch(barrier -> barrier.cuts(p, q));
    }

    /** The solid, with the particles that remain. */
    public TrueShape shape() {
        return graph.shape;
    }

    public Neighbourhood bonds() {
        return bonds;
    }

    /**
     * The tables for this rank's particles, and the highest frequency.
     *
     * @param shear the shear modulus over the longitudinal one
     * @param hourglass the modulus of the hourglass control over the longitudinal one
     */
    public SurfaceCorrection correction(double shear, double hourglass) {
        ParticleValues excess = new ParticleValues(1);
        for (SurfaceBand.Member member : band.members) {
            double difference = graph.volume(member.node) - graph.cell(member.node);
            if (difference != 0) {
                excess.at(graph.row(member.node), graph.site(member.node))[0] = difference * graph.unitVolume();
            }
        }
        double dx = graph.rows.dx();
        Frequencies interior = bonds.frequencies();
        double highest = Math.max(
                new HighestMode(band).squared(shear, hourglass * dx * dx / (bonds.m0() * graph.weightScale)),
                (interior.gradient() + 2 * hourglass * interior.difference()) * dx * dx);
        return new SurfaceCorrection(
                bonds.indicator("band", (row, site) -> band.member(graph.known(row, site)) != null),
                excess.isEmpty() ? Optional.empty() : Optional.of(bonds.table("excess volume", excess)),
                bonds.coefficients("gradient correction", 3, (row, site, sink) -> {
                    SurfaceBand.Member member = band.member(graph.known(row, site));
                    if (member != null) {
                        put(member.ends, member.change, sink);
                    }
                }),
                bonds.coefficients("force correction", 3, this::transposed),
                Math.sqrt(highest));
    }

    /** The vectors {@code g_ij dx} of the whole gradient, for the particles that own some samples. */
    public BondCoefficients gradientAt(String name, BitSet samples) {
        BitSet nodes = new BitSet();
        samples.stream()
                .forEach(b -> nodes.set(graph.known(
                        graph.shape.samples().row(b), graph.shape.samples().site(b))));
        return bonds.coefficients(name, 3, (row, site, sink) -> {
            SurfaceBand.Member member = band.member(graph.known(row, site));
            if (member != null && nodes.get(member.node)) {
                put(member.ends, member.gradient(), sink);
            }
        });
    }

    private void put(int[] ends, double[] vectors, Neighbourhood.BondSink sink) {
        for (int k = 0; k < ends.length; k++) {
            sink.put(graph.row(ends[k]), graph.site(ends[k]), vectors, 3 * k);
        }
    }

    /** For each bond of a particle, what the gradient at its far end has on it. */
    private void transposed(int row, int site, Neighbourhood.BondSink sink) {
        int node = graph.known(row, site);
        if (node < 0) {
            return;
        }
        BondFinder.RowBonds all = graph.bondsOf(row);
        for (int k = 0; k < all.count(); k++) {
            SurfaceBand.Member other = band.member(graph.known(all.row(k), site + all.shift(k)));
            for (int back = 0; other != null && back < other.ends.length; back++) {
                if (other.ends[back] == node) {
                    sink.put(all.row(k), site + all.shift(k), other.change, 3 * back);
                    break;
                }
            }
        }
    }
}
