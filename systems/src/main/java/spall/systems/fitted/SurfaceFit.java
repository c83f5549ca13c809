package spall.systems.fitted;

import java.util.BitSet;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.layout.BondCoefficients;
import spall.geometry.Point;
import spall.geometry.shapes.SurfaceParts;
import spall.geometry.shapes.TrueShape;
import spall.systems.kinematics.SurfaceCorrection;
import spall.systems.neighbours.BondFinder;
import spall.systems.neighbours.Frequencies;
import spall.systems.neighbours.Neighbourhood;
import spall.systems.neighbours.ParticleValues;

/**
 * Fits a body's gradient to its true surface. Every rank works out the whole surface, and so gets the same numbers; it
 * then keeps the tables of its own particles.
 */
public final class SurfaceFit {
    private final SurfaceBand band;
    private final ParticleGraph graph;
    private final Neighbourhood bonds;

    private final SurfaceParts parts;
    private final TrueShape shape;

    private SurfaceFit(SurfaceBand band, SurfaceParts parts, Neighbourhood bonds) {
        this.parts = parts;
        this.shape = band.graph.shape.exposing(parts.exposed());
        this.band = band;
        this.graph = band.graph;
        this.bonds = bonds;
    }

    /** Fits the gradient to the surface, as it has been divided. Every rank must call it. */
    public static SurfaceFit of(UsableParticles particles, SurfaceParts parts) {
        ParticleGraph graph = particles.band.graph;
        SurfaceBand band =
                parts.whole().equals(graph.shape.samples()) ? particles.band : new SurfaceBand(graph, parts.whole());
        DivergenceCorrection.apply(band);
        return new SurfaceFit(band, parts, graph.search.in(graph.rows, particles.position));
    }

    /** Whether the straight way from a point, perhaps to a mirror image, crosses neither a void nor a notch. */
    public boolean isOpen(Point p, Point q) {
        return graph.images.isOpen(p, q);
    }

    /** The solid, with the particles that remain and the surface that is exposed. */
    public TrueShape shape() {
        return shape;
    }

    public SurfaceParts parts() {
        return parts;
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
                excess.at(graph.row(member.node), graph.site(member.node))[0] =
                        difference * graph.unitVolume() * graph.trueGirth(member.node);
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
                new MirrorTables(band).on(bonds),
                Math.sqrt(highest));
    }

    /** The vectors {@code g_ij dx} of the whole gradient on the bonds within the body, for some particles that have samples. */
    public BondCoefficients gradientAt(String name, Stream<TrueShape.Particle> particles) {
        BitSet nodes = new BitSet();
        particles.forEach(particle -> nodes.set(graph.known(particle.row(), particle.site())));
        return bonds.coefficients(name, 3, (row, site, sink) -> {
            SurfaceBand.Member member = band.member(graph.known(row, site));
            if (member != null && nodes.get(member.node)) {
                put(member.ends, member.gradient(), sink);
            }
        });
    }

    private void put(int[] ends, double[] vectors, Neighbourhood.BondSink sink) {
        for (int k = 0; k < ends.length && graph.source(ends[k]) == ends[k]; k++) {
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
