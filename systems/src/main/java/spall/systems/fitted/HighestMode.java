package spall.systems.fitted;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.geometry.Point;

/**
 * The highest frequency of a body at rest, from its own operator. The fastest modes cling to a few particles of the
 * surface, so Lanczos's method runs only on the surroundings of the steepest ones.
 */
final class HighestMode {
    private static final int PARTICLES = 3000;
    private static final int TURNS = 24;

    /** A particle whose energy is counted. Its ends are numbers of unknown particles, and so is {@code own}. */
    private static final class Term {
        final int own;
        final int[] ends;
        final BondSet bonds;
        final double[] g;

        /** For each bond and axis, -1 where it ends at an image that moves against its source. */
        final double[] signs;

        final double volume;
        final double cell;

        /** Its hoop strain for a unit displacement. */
        final double curvature;
        /** Where that strain is taken, in spacings from the particle. */
        final Point centre;

        Term(int own, int[] ends, ParticleGraph.Links links, double[] g, ParticleGraph graph, int node) {
            this.own = own;
            this.ends = ends;
            this.bonds = links.bonds;
            this.signs = new double[g.length];
            for (int k = 0; k < links.ends.length; k++) {
                Point sign = graph.signs(links.ends[k]);
                signs[3 * k] = sign.x();
                signs[3 * k + 1] = sign.y();
                signs[3 * k + 2] = sign.z();
            }
            this.g = g;
            this.volume = graph.weight(node);
            this.cell = graph.cell(node) * graph.girth(node);
            this.curvature = graph.curvature(node);
            this.centre = curvature > 0
                    ? graph.shape.ringCentre(graph.row(node), graph.site(node)).times(1 / graph.rows.dx())
                    : Point.ZERO;
        }
    }

    private final SurfaceBand band;
    private final ParticleGraph graph;
    private final Map<Integer, Integer> unknownOfNode = new LinkedHashMap<>();
    private final List<Term> terms = new ArrayList<>();

    HighestMode(SurfaceBand band) {
        this.band = band;
        this.graph = band.graph;
        double[] scores = scores();
        Map<Integer, int[]> ends = new HashMap<>();
        // Only a small share of a large band can be among the seeds, so the rest is not sorted.
        double[] sorted = scores.clone();
        Arrays.sort(sorted);
        double least = sorted[Math.max(0, sorted.length - PARTICLES)];
        List<Integer> seeds = IntStream.range(0, scores.length)
                .filter(m -> scores[m] >= least)
                .boxed()
                .sorted(Comparator.comparingDouble(m -> -scores[m]))
                .toList();
        for (int k = 0; k < seeds.size() && terms.size() < PARTICLES; k++) {
            for (int near : ends.computeIfAbsent(band.members.get(seeds.get(k)).node, this::add)) {
                for (int next : ends.computeIfAbsent(near, this::add)) {
                    ends.computeIfAbsent(next, this::add);
                }
            }
        }
    }

    /** For each member, its own steepness and what the others' gradients add by reading it. */
    private double[] scores() {
        double[] own = new double[graph.nodes()];
        double[] read = new double[graph.nodes()];
        // Members with the same change have the same pattern, and so the same steepness.
        IdentityHashMap<double[], Double> known = new IdentityHashMap<>();
        band.members.forEach(member -> {
            addReading(member, read);
            own[member.node] = known.computeIfAbsent(
                    member.change,
                    _ -> QuadraticFit.steepness(
                            member.gradient(),
                            graph.volume(member.node),
                            Arrays.stream(member.ends)
                                    .mapToDouble(graph::volume)
                                    .toArray()));
        });
        return band.members.stream()
                .mapToDouble(member -> own[member.node] + read[member.node])
                .toArray();
    }

    private void addReading(SurfaceBand.Member member, double[] read) {
        double[] g = member.pattern.fit.g;
        for (int k = 0; k < member.ends.length; k++) {
            double square = g[3 * k] * g[3 * k] + g[3 * k + 1] * g[3 * k + 1] + g[3 * k + 2] * g[3 * k + 2];
            read[graph.source(member.ends[k])] += square * graph.weight(member.node) / graph.weight(member.ends[k]);
        }
    }

    /** Counts a node's energy, and returns the nodes that it is bonded to. */
    private int[] add(int node) {
        SurfaceBand.Member member = band.member(node);
        ParticleGraph.Links links =
                member == null ? graph.links(node) : new ParticleGraph.Links(member.ends, member.pattern.plain);
        double[] g = member == null ? links.bonds.linearGradient() : member.gradient();
        int[] sources = Arrays.stream(links.ends).map(graph::source).toArray();
        terms.add(new Term(
                unknown(node), Arrays.stream(sources).map(this::unknown).toArray(), links, g, graph, node));
        return sources;
    }

    private int unknown(int node) {
        return unknownOfNode.computeIfAbsent(node, _ -> unknownOfNode.size());
    }

    /**
     * The squared frequency, in units of c / dx.
     *
     * @param shear the shear modulus over the longitudinal one
     * @param hourglass the same for the stiffness of the hourglass control, for the graph's weights
     */
    double squared(double shear, double hourglass) {
        double[] scale = unknownOfNode.keySet().stream()
                .mapToDouble(node -> 1 / Math.sqrt(graph.weight(node)))
                .toArray();
        int n = 3 * scale.length;
        double[] current = new Random(1).doubles(n, -1, 1).toArray();
        double[] before = new double[n];
        double[] diagonal = new double[TURNS];
        double[] beside = new double[TURNS];
        for (int turn = 0; turn < TURNS; turn++) {
            beside[turn] = Math.sqrt(dot(current, current));
            if (beside[turn] < 1e-9) {
                break;
            }
            double[] u = new double[n];
            for (int k = 0; k < n; k++) {
                current[k] /= beside[turn];
                u[k] = current[k] * scale[k / 3];
            }
            double[] next = stiffnessTimes(u, shear, hourglass);
            for (int k = 0; k < n; k++) {
                next[k] *= scale[k / 3];
            }
            diagonal[turn] = dot(next, current);
            for (int k = 0; k < n; k++) {
                next[k] -= diagonal[turn] * current[k] + beside[turn] * before[k];
            }
            before = current;
            current = next;
        }
        return largestEigenvalue(diagonal, beside);
    }

    private double[] stiffnessTimes(double[] u, double shear, double hourglass) {
        double[] force = new double[u.length];
        for (Term term : terms) {
            addForces(term, u, shear, hourglass, force);
        }
        return force;
    }

    private void addForces(Term term, double[] u, double shear, double hourglass, double[] force) {
        double[] differences = new double[term.g.length];
        double[] H = new double[9];
        // In 2D nothing moves along y.
        int stride = graph.rows.dim() == 2 ? 2 : 1;
        for (int k = 0; k < term.ends.length; k++) {
            for (int i = 0; i < 3; i += stride) {
                double difference = term.signs[3 * k + i] * u[3 * term.ends[k] + i] - u[3 * term.own + i];
                differences[3 * k + i] = difference;
                H[3 * i] += difference * term.g[3 * k];
                H[3 * i + 1] += difference * term.g[3 * k + 1];
                H[3 * i + 2] += difference * term.g[3 * k + 2];
            }
        }
        term.bonds.weightedResidual(differences);
        double hoop = term.curvature * (u[3 * term.own] + H[0] * term.centre.x() + H[2] * term.centre.z());
        double pressure = (1 - 2 * shear) * (H[0] + H[4] + H[8] + hoop);
        double inward = term.curvature * (pressure + 2 * shear * hoop);
        force[3 * term.own] += term.volume * inward;
        for (int i = 0; i < 3; i += stride) {
            double x = shear * (H[3 * i] + H[i]) + (i == 0 ? inward * term.centre.x() : 0);
            double y = shear * (H[3 * i + 1] + H[3 + i]);
            double z = shear * (H[3 * i + 2] + H[6 + i]) + (i == 0 ? inward * term.centre.z() : 0);
            for (int k = 0; k < term.ends.length; k++) {
                double stress = pressure * term.g[3 * k + i]
                        + x * term.g[3 * k]
                        + y * term.g[3 * k + 1]
                        + z * term.g[3 * k + 2];
                double pull = term.volume * stress + term.cell * hourglass * differences[3 * k + i];
                force[3 * term.ends[k] + i] += term.signs[3 * k + i] * pull;
                force[3 * term.own + i] -= pull;
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }

    /** That of a tridiagonal matrix, by bisection: x is above every eigenvalue if {@code x I - T} has positive pivots. */
    private static double largestEigenvalue(double[] diagonal, double[] beside) {
        double low = 0;
        double high = 3
                * DoubleStream.concat(
                                Arrays.stream(diagonal), Arrays.stream(beside).skip(1))
                        .max()
                        .orElseThrow();
        while (high - low > 1e-6 * high) {
            double x = (low + high) / 2;
            double pivot = x - diagonal[0];
            for (int k = 1; k < diagonal.length && pivot > 0; k++) {
                pivot = x - diagonal[k] - beside[k] * beside[k] / pivot;
            }
            low = pivot > 0 ? low : x;
            high = pivot > 0 ? x : high;
        }
        return high;
    }
}
