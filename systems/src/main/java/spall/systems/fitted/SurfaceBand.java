package spall.systems.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;
import spall.geometry.shapes.Row;
import spall.geometry.shapes.SurfaceSamples;
import spall.geometry.shapes.TrueShape;
import spall.systems.neighbours.BondFinder;

/** The particles whose gradient is not that of the lattice's interior: about two layers, or all of a ring cylinder. */
final class SurfaceBand {
    /** A particle with less than this share of its cell is not worth its stiffness. */
    private static final double LEAST_VOLUME = 0.04;
    /** Below this, a particle's bonds as good as lie in a plane. */
    private static final double LEAST_ISOTROPY = 1e-7;

    /** What particles with equal surroundings share. */
    static final class Pattern {
        final BondSet plain;
        final QuadraticFit fit;
        /** {@code sum A N} over its samples. */
        final double[] normal;
        /** {@code Z = V I - sum A N d}: its volume, less what its samples' dipoles take of a uniform stress. */
        final double[] Z;

        final boolean usable;

        Pattern(BondSet plain, double[] surroundings, int dim) {
            this.plain = plain;
            double volume = surroundings[VOLUME];
            double[] volumes = Arrays.copyOfRange(surroundings, NEIGHBOURS, surroundings.length);
            Point centroid = new Point(surroundings[CENTROID], surroundings[CENTROID + 1], surroundings[CENTROID + 2]);
            fit = new QuadraticFit(plain, volume, volumes, centroid, dim);
            normal = Arrays.copyOfRange(surroundings, NORMAL, NORMAL + 3);
            Z = new double[9];
            Arrays.setAll(Z, entry -> (entry % 4 == 0 ? volume : 0) - surroundings[DIPOLE + entry]);
            usable = plain.isotropy > LEAST_ISOTROPY
                    && QuadraticFit.steepness(fit.g, volume, volumes) < 1.5 * QuadraticFit.mostSteepness(dim);
        }
    }

    /** One particle of the band. */
    static final class Member {
        final int node;
        final int[] ends;
        final Pattern pattern;
        /** What is added to the vectors of the linear fit, once the divergence correction has been found. */
        double[] change = {};

        Member(int node, int[] ends, Pattern pattern) {
            this.node = node;
            this.ends = ends;
            this.pattern = pattern;
        }

        /** The vectors of the corrected gradient. */
        double[] gradient() {
            double[] g = pattern.plain.linearGradient();
            Arrays.setAll(g, k -> g[k] + change[k]);
            return g;
        }
    }

    // Where the numbers that decide a pattern lie in its key. The neighbours' volumes come last.
    private static final int VOLUME = 0;
    private static final int CENTROID = 1;
    private static final int NORMAL = 4;
    private static final int DIPOLE = 7;
    private static final int NEIGHBOURS = 16;

    private record Key(BondSet bonds, Numbers surroundings) {}

    final ParticleGraph graph;
    /** In order of row and site. */
    final List<Member> members = new ArrayList<>();

    private final @Nullable Member[] memberOfNode;
    private final SurfaceSamples samples;

    /** The samples are those of the whole surface. */
    SurfaceBand(ParticleGraph graph, SurfaceSamples samples) {
        this.graph = graph;
        this.samples = samples;
        Map<Key, Pattern> patterns = new HashMap<>();
        BitSet[] candidates = candidates();
        int sample = 0;
        for (int row = 0; row < candidates.length; row++) {
            for (int site = candidates[row].nextSetBit(0); site >= 0; site = candidates[row].nextSetBit(site + 1)) {
                int first = sample;
                while (sample < samples.count() && samples.row(sample) == row && samples.site(sample) == site) {
                    sample++;
                }
                consider(row, site, first, sample, patterns);
            }
        }
        memberOfNode = new Member[graph.nodes()];
        members.forEach(member -> memberOfNode[member.node] = member);
    }

    /** Adds a particle, whose samples are given, unless it is like those deep inside a lattice. */
    private void consider(int row, int site, int firstSample, int endSample, Map<Key, Pattern> patterns) {
        BitSet present = graph.bondsAt(row, site);
        boolean interior = graph.rows.layers() == 0
                && firstSample == endSample
                && present.cardinality() + graph.images.of(row, site).size() == graph.finder.fullCount()
                && graph.volume(graph.node(row, site)) == 1;
        if (!interior) {
            int node = graph.node(row, site);
            ParticleGraph.Links links = graph.links(row, site, present);
            double[] surroundings = surroundings(node, links.ends, firstSample, endSample);
            members.add(new Member(
                    node,
                    links.ends,
                    patterns.computeIfAbsent(
                            new Key(links.bonds, new Numbers(surroundings)),
                            _ -> new Pattern(links.bonds, surroundings, graph.rows.dim()))));
        }
    }

    /** For an image, the member that it is an image of. */
    @Nullable
    Member member(int node) {
        int source = node < 0 ? node : graph.source(node);
        return source >= 0 && source < memberOfNode.length ? memberOfNode[source] : null;
    }

    /** The particles that can have no sound gradient. Slivers go first, since they may be why others have none. */
    List<TrueShape.Particle> unusable() {
        List<Member> slivers = members.stream()
                .filter(member -> graph.volume(member.node) < LEAST_VOLUME * graph.cell(member.node))
                .toList();
        return (slivers.isEmpty() ? members.stream().filter(member -> !member.pattern.usable) : slivers.stream())
                .map(member -> new TrueShape.Particle(graph.row(member.node), graph.site(member.node)))
                .toList();
    }

    /** For each row, the sites that have samples or could be bonded to one that has. */
    private BitSet[] candidates() {
        BitSet[] sites = new BitSet[graph.rows.rows().size()];
        Arrays.setAll(sites, _ -> new BitSet());
        for (int row = 0; row < sites.length && graph.rows.layers() > 0; row++) {
            for (Row.Run run : graph.rows.rows().get(row).runs()) {
                sites[row].set(run.from(), run.to());
            }
        }
        for (int b = 0; b < samples.count(); b++) {
            int row = samples.row(b);
            int site = samples.site(b);
            if (b == 0 || row != samples.row(b - 1) || site != samples.site(b - 1)) {
                markRound(row, site, sites);
            }
        }
        return sites;
    }

    private void markRound(int row, int site, BitSet[] sites) {
        sites[row].set(site);
        BondFinder.RowBonds bonds = graph.bondsOf(row);
        for (int k = 0; k < bonds.count(); k++) {
            if (graph.exists(bonds.row(k), site + bonds.shift(k))) {
                sites[bonds.row(k)].set(site + bonds.shift(k));
            }
        }
    }

    private double[] surroundings(int node, int[] ends, int firstSample, int endSample) {
        double dx = graph.rows.dx();
        double[] key = new double[NEIGHBOURS + ends.length];
        key[VOLUME] = graph.volume(node);
        Point centroid = graph.shape.centroid(graph.row(node), graph.site(node));
        for (int axis = 0; axis < 3; axis++) {
            key[CENTROID + axis] = centroid.get(axis) / dx;
        }
        double unit = graph.unitVolume() * graph.trueGirth(node);
        for (int b = firstSample; b < endSample; b++) {
            addFace(samples.normal(b).times(samples.area(b) * dx / unit), samples.offset(b), key);
        }
        // The hoop stress pulls on a ring as it would on a face at its centre that looks towards the axis.
        if (graph.curvature(node) > 0) {
            addFace(
                    Point.unit(0).times(-graph.volume(node) * graph.curvature(node)),
                    graph.shape.ringCentre(graph.row(node), graph.site(node)),
                    key);
        }
        for (int k = 0; k < ends.length; k++) {
            key[NEIGHBOURS + k] = graph.volume(ends[k]);
        }
        return key;
    }

    private void addFace(Point area, Point offset, double[] key) {
        for (int i = 0; i < 3; i++) {
            key[NORMAL + i] += area.get(i);
            for (int j = 0; j < 3; j++) {
                key[DIPOLE + 3 * i + j] += area.get(i) * offset.get(j) / graph.rows.dx();
            }
        }
    }
}
