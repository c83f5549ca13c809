package spall.systems.fitted;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Makes the divergence theorem hold at every particle, so that a uniform stress is in equilibrium with its tractions:
 * {@code sum_i Z_i g_ij = sum A N} over j's own samples. It adds {@code S_i w_ij r_ij(lambda)} to {@code g_ij} in the
 * band, where r is the residual of the linear fit and S a bounded inverse of Z. Linear fields stay exact whatever the
 * field lambda is, and conjugate gradients find the one that gives the least change.
 */
final class DivergenceCorrection {
    /** Z is inverted only in directions where it is well above this share of the volume. */
    private static final double SOFTENING = 0.15;
    /** Keeps lambda from drifting by a linear field, which changes nothing. */
    private static final double REGULARISATION = 1e-5;
    /** The mean square of the force left on a particle, as a share of that on a cell's face, at which to stop. */
    private static final double TOLERANCE = 1e-10;

    /** What is left after a few dozen turns varies slowly and does little harm, so a large body stops there. */
    private static final int LEAST_TURNS = Integer.getInteger("turns", 40);
    private static final int MOST_TURNS = 1000;
    private static final int MEMBER_TURNS = 400_000;

    /** In a band of more particles than this, changes are rounded, so that those along a flat face come out equal. */
    private static final int LARGE = 20_000;
    private static final double ROUNDING = Math.pow(2, -Integer.getInteger("round", 14));

    private final SurfaceBand band;
    private final ParticleGraph graph;
    private final int unknowns;
    /** For each member, S and then Z S. */
    private final double[][] inverses;
    private final double[] perBond;

    private DivergenceCorrection(SurfaceBand band) {
        this.band = band;
        this.graph = band.graph;
        this.unknowns = 3 * graph.nodes();
        Map<SurfaceBand.Pattern, double[]> known = new HashMap<>();
        inverses = band.members.stream()
                .map(member -> known.computeIfAbsent(member.pattern, _ -> inverses(member.pattern.Z, graph.volume(member.node))))
                .toArray(double[][]::new);
        perBond = new double[3 * band.members.stream().mapToInt(member -> member.ends.length).max().orElse(0)];
    }

    /** Sets the change of every member's gradient. */
    static void apply(SurfaceBand band) {
        DivergenceCorrection correction = new DivergenceCorrection(band);
        correction.store(correction.solve(correction.imbalance()));
    }

    /** {@code S = Z^T (Z Z^T + e^2)^-1}, and {@code Z S}. */
    private static double[] inverses(double[] Z, double volume) {
        double[] transposed = new double[9];
        Arrays.setAll(transposed, entry -> Z[entry % 3 * 3 + entry / 3]);
        double[] gram = product(Z, transposed);
        for (int i = 0; i < 3; i++) {
            gram[4 * i] += Math.pow(SOFTENING * volume, 2);
        }
        double[] S = product(transposed, Cholesky.inverse(gram));
        double[] both = Arrays.copyOf(S, 18);
        System.arraycopy(product(Z, S), 0, both, 9, 9);
        return both;
    }

    private static double[] product(double[] A, double[] B) {
        double[] C = new double[9];
        Arrays.setAll(C, k -> A[k - k % 3] * B[k % 3] + A[k - k % 3 + 1] * B[k % 3 + 3] + A[k - k % 3 + 2] * B[k % 3 + 6]);
        return C;
    }

    /** The force that a unit stress and its tractions leave on each node, with the quadratic fit alone. */
    private double[] imbalance() {
        double[] force = new double[unknowns];
        double interiorMoment = graph.finder.interiorMoment() * graph.weightScale / Math.pow(graph.rows.dx(), 2);
        for (SurfaceBand.Member member : band.members) {
            SurfaceBand.Pattern pattern = member.pattern;
            Arrays.setAll(perBond, k -> k < pattern.fit.g.length ? -pattern.fit.g[k] : 0);
            spread(member, pattern.Z, 0, force);
            for (int axis = 0; axis < 3; axis++) {
                force[3 * member.node + axis] += pattern.normal[axis];
            }
            // Terms of the interior cancel in pairs, except on the bonds that end in the band.
            for (int k = 0; k < member.ends.length; k++) {
                for (int axis = 0; axis < 3 && band.member(member.ends[k]) == null; axis++) {
                    double g = pattern.plain.w[k] * pattern.plain.X[3 * k + axis] / interiorMoment;
                    force[3 * member.ends[k] + axis] += g;
                    force[3 * member.node + axis] += g;
                }
            }
        }
        return force;
    }

    /** Conjugate gradients, scaled by the diagonal. The residual starts as the right side. */
    private double[] solve(double[] residual) {
        double[] scale = inverseDiagonal();
        double[] lambda = new double[unknowns];
        double[] direction = new double[unknowns];
        double[] image = new double[unknowns];
        int turns = Math.clamp(MEMBER_TURNS / Math.max(1, band.members.size()), LEAST_TURNS, MOST_TURNS);
        double previous = 1;
        for (int turn = 0; turn < turns && dot(residual, residual) > TOLERANCE * band.members.size(); turn++) {
            double size = 0;
            for (int k = 0; k < unknowns; k++) {
                size += residual[k] * residual[k] * scale[k / 3];
            }
            for (int k = 0; k < unknowns; k++) {
                direction[k] = residual[k] * scale[k / 3] + size / previous * direction[k];
                image[k] = REGULARISATION * direction[k];
            }
            for (int m = 0; m < inverses.length; m++) {
                residuals(band.members.get(m), direction);
                spread(band.members.get(m), inverses[m], 9, image);
            }
            double step = size / dot(direction, image);
            for (int k = 0; k < unknowns; k++) {
                lambda[k] += step * direction[k];
                residual[k] -= step * image[k];
            }
            previous = size;
        }
        if (Boolean.getBoolean("say")) { System.err.println("band " + band.members.size() + " rms " + Math.sqrt(dot(residual, residual) / band.members.size()) + " max " + Arrays.stream(residual).map(Math::abs).max()); }
        return lambda;
    }

    /** That of the sum of weights, which is near enough to the matrix's own. */
    private double[] inverseDiagonal() {
        double[] diagonal = new double[unknowns / 3];
        for (SurfaceBand.Member member : band.members) {
            for (int k = 0; k < member.ends.length; k++) {
                diagonal[member.node] += member.pattern.fit.bonds.w[k];
                diagonal[member.ends[k]] += member.pattern.fit.bonds.w[k];
            }
        }
        Arrays.setAll(diagonal, node -> 1 / (diagonal[node] + REGULARISATION));
        return diagonal;
    }

    /** Leaves {@code w_ij r_ij} of a field in {@link #perBond}. */
    private void residuals(SurfaceBand.Member member, double[] field) {
        int own = 3 * member.node;
        for (int k = 0; k < member.ends.length; k++) {
            int end = 3 * member.ends[k];
            perBond[3 * k] = field[end] - field[own];
            perBond[3 * k + 1] = field[end + 1] - field[own + 1];
            perBond[3 * k + 2] = field[end + 2] - field[own + 2];
        }
        member.pattern.fit.bonds.weightedResidual(perBond);
    }

    /** Adds a matrix times each vector of {@link #perBond} to the bond's far end, and takes it from the member. */
    private void spread(SurfaceBand.Member member, double[] matrix, int at, double[] into) {
        for (int i = 0; i < 3; i++) {
            double x = matrix[at + 3 * i];
            double y = matrix[at + 3 * i + 1];
            double z = matrix[at + 3 * i + 2];
            double total = 0;
            for (int k = 0; k < member.ends.length; k++) {
                double term = x * perBond[3 * k] + y * perBond[3 * k + 1] + z * perBond[3 * k + 2];
                into[3 * member.ends[k] + i] += term;
                total += term;
            }
            into[3 * member.node + i] -= total;
        }
    }

    private void store(double[] lambda) {
        record Rounded(SurfaceBand.Pattern pattern, DoubleBuffer correction) {}
        Map<Rounded, double[]> known = new HashMap<>();
        boolean large = band.members.size() > LARGE;
        for (int m = 0; m < inverses.length; m++) {
            SurfaceBand.Member member = band.members.get(m);
            residuals(member, lambda);
            double[] S = inverses[m];
            double[] correction = new double[3 * member.ends.length];
            for (int k = 0; k < correction.length; k++) {
                int row = k % 3 * 3;
                int bond = k - k % 3;
                double value = S[row] * perBond[bond] + S[row + 1] * perBond[bond + 1] + S[row + 2] * perBond[bond + 2];
                correction[k] = large ? Math.rint(value / ROUNDING) * ROUNDING + 0.0 : value;
            }
            member.change = known.computeIfAbsent(new Rounded(member.pattern, DoubleBuffer.wrap(correction)), _ -> change(member.pattern, correction));
        }
    }

    /** The whole gradient less the linear fit's. Whatever rounding has left of a linear field is taken out. */
    private static double[] change(SurfaceBand.Pattern pattern, double[] correction) {
        BondSet bonds = pattern.fit.bonds;
        double[] linear = pattern.plain.linearGradient();
        double[] change = new double[linear.length];
        Arrays.setAll(change, k -> (pattern.fit.g[k] + correction[k] - linear[k]) / bonds.w[k / 3]);
        bonds.weightedResidual(change);
        return change;
    }

    static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int k = 0; k < a.length; k++) {
            sum += a[k] * b[k];
        }
        return sum;
    }
}
