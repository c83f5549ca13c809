package spall.systems.fitted;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/**
 * Makes the divergence theorem hold at every particle, so that a uniform stress is in equilibrium with its tractions:
 * {@code sum_i Z_i g_ij = sum A N} over j's own samples. It adds {@code S_i w_ij r_ij(lambda)} to {@code g_ij} in the
 * band, where r is the residual of a linear fit and S a bounded inverse of Z. Linear fields stay exact whatever the
 * field lambda is, and conjugate gradients find the one that gives the least change. In a section of
 * revolution each particle counts by its girth.
 *
 * <p>Long loops call a short method for each piece of work, since the JVM compiles methods, not loops, early.
 */
final class DivergenceCorrection {
    /** Z is inverted only in directions where it is well above this share of the volume. */
    private static final double SOFTENING = 0.15;
    /** Keeps lambda from drifting by a linear field, which changes nothing. */
    private static final double REGULARISATION = 1e-5;
    /** The fit's weights span three decades. To this power they span less, and the solver needs far fewer turns. */
    private static final double EVENING = 0.25;
    /**
     * The root mean square of the force left on a particle, as a share of that on a cell's face. The solver aims at the
     * first for as many turns as a small body can afford, and a large body settles for the second.
     */
    private static final double AIM = 1e-5;

    private static final double ENOUGH = 2e-3;
    private static final int AFFORDABLE_MEMBER_TURNS = 400_000;
    private static final int MOST_TURNS = 400;

    /** In a band of more particles than this, nearly equal changes are shared. */
    private static final int LARGE = 20_000;

    /** The band is worked on in this many parts at once. It is fixed, so that sums round alike on every machine. */
    private static final int PARTS = 2;

    private static final int PIECE = 96;

    /** The weights of the correction's own linear fit, S, and {@code Z S}: what members with one pattern share. */
    private static final class Metric {
        final BondSet bonds;
        final double[] S;
        final double[] ZS;

        Metric(SurfaceBand.Pattern pattern, double volume, int dim) {
            BondSet fitted = pattern.fit.bonds;
            bonds = new BondSet(
                    fitted.X,
                    Arrays.stream(fitted.w).map(w -> StrictMath.pow(w, EVENING)).toArray(),
                    dim);
            double[] transposed = new double[9];
            Arrays.setAll(transposed, entry -> pattern.Z[entry % 3 * 3 + entry / 3]);
            double[] gram = product(pattern.Z, transposed);
            for (int i = 0; i < 3; i++) {
                gram[4 * i] += SOFTENING * SOFTENING * volume * volume;
            }
            S = product(transposed, Cholesky.inverse(gram));
            ZS = product(pattern.Z, S);
        }

        private static double[] product(double[] A, double[] B) {
            double[] C = new double[9];
            Arrays.setAll(
                    C,
                    k -> A[k - k % 3] * B[k % 3] + A[k - k % 3 + 1] * B[k % 3 + 3] + A[k - k % 3 + 2] * B[k % 3 + 6]);
            return C;
        }
    }

    private final SurfaceBand band;
    private final SurfaceBand.Member[] members;
    private final Metric[] metrics;
    private final int unknowns;
    private final int mostBonds;

    private final double[] lambda;
    private final double[] residual;
    private final double[] direction;
    /** For each node, the inverse of its sum of weights, which is near enough to that of the matrix's diagonal. */
    private final double[] scale;

    private final double[] girths;

    /** The nodes that are mirror images. They are no unknowns: they copy their sources, and hand their sums back. */
    private final Map<Integer, ParticleGraph.Reflected> reflected;

    /** The matrix times the direction, in parts that add up. */
    private final double[][] images;

    private DivergenceCorrection(SurfaceBand band) {
        this.band = band;
        ParticleGraph graph = band.graph;
        members = band.members.toArray(SurfaceBand.Member[]::new);
        Map<SurfaceBand.Pattern, Metric> known = new HashMap<>();
        metrics = band.members.stream()
                .map(member -> known.computeIfAbsent(
                        member.pattern, pattern -> new Metric(pattern, graph.volume(member.node), graph.rows.dim())))
                .toArray(Metric[]::new);
        unknowns = 3 * graph.nodes();
        mostBonds = known.values().stream()
                .mapToInt(metric -> metric.bonds.count)
                .max()
                .orElse(0);
        lambda = new double[unknowns];
        residual = new double[unknowns];
        direction = new double[unknowns];
        scale = new double[graph.nodes()];
        girths = IntStream.range(0, graph.nodes()).mapToDouble(graph::girth).toArray();
        images = new double[PARTS][unknowns];
        reflected = graph.reflected();
    }

    /** Sets the change of every member's gradient. */
    static void apply(SurfaceBand band) {
        DivergenceCorrection correction = new DivergenceCorrection(band);
        double interiorMoment =
                band.graph.finder.interiorMoment() * band.graph.weightScale / Math.pow(band.graph.rows.dx(), 2);
        for (int m = 0; m < correction.members.length; m++) {
            correction.addImbalance(correction.members[m], correction.metrics[m].bonds, interiorMoment);
        }
        correction.fold(correction.residual);
        correction.reflected.forEach((node, image) -> correction.scale[image.source()] += correction.scale[node]);
        Arrays.setAll(
                correction.scale, node -> 1 / (correction.scale[node] + REGULARISATION * correction.girths[node]));
        correction.solve();
        correction.mirror(correction.lambda);
        NearlyEqualChanges known = new NearlyEqualChanges();
        for (int m = 0; m < correction.members.length; m++) {
            correction.store(correction.members[m], correction.metrics[m], known);
        }
    }

    /** Adds the forces that a unit stress in a member and its tractions leave, with the quadratic fit alone. */
    private void addImbalance(SurfaceBand.Member member, BondSet bonds, double interiorMoment) {
        SurfaceBand.Pattern pattern = member.pattern;
        double girth = girths[member.node];
        spread(member, pattern.Z, pattern.fit.g, -girth, residual);
        for (int axis = 0; axis < 3; axis++) {
            residual[3 * member.node + axis] += girth * pattern.normal[axis];
        }
        for (int k = 0; k < member.ends.length; k++) {
            scale[member.node] += girth * bonds.w[k];
            scale[member.ends[k]] += girth * bonds.w[k];
            // Terms of the interior cancel in pairs, except on the bonds that end in the band.
            for (int axis = 0; axis < 3 && band.member(member.ends[k]) == null; axis++) {
                double g = pattern.plain.w[k] * pattern.plain.X[3 * k + axis] / interiorMoment;
                residual[3 * member.ends[k] + axis] += girth * g;
                residual[3 * member.node + axis] += girths[member.ends[k]] * g;
            }
        }
    }

    /** Sums a function of consecutive ranges of the unknowns. */
    private double overPieces(IntToDoubleFunction piece) {
        double sum = 0;
        for (int from = 0; from < unknowns; from += PIECE) {
            sum += piece.applyAsDouble(from);
        }
        return sum;
    }

    /** Conjugate gradients, scaled by the diagonal. */
    private void solve() {
        int affordable = AFFORDABLE_MEMBER_TURNS / Math.max(1, members.length);
        double size = overPieces(from -> advance(from, 0));
        double previous = Double.POSITIVE_INFINITY;
        for (int turn = 0; turn < MOST_TURNS && error() > (turn < affordable ? AIM : ENOUGH); turn++) {
            double kept = size / previous;
            reflected.keySet().forEach(node -> Arrays.fill(direction, 3 * node, 3 * node + 3, 0));
            overPieces(from -> turn(from, kept));
            mirror(direction);
            IntStream parts = IntStream.range(0, PARTS);
            (members.length > LARGE / 4 ? parts.parallel() : parts).forEach(this::multiply);
            for (double[] part : images) {
                fold(part);
            }
            double step = size / overPieces(this::join);
            previous = size;
            size = overPieces(from -> advance(from, step));
        }
    }

    private void mirror(double[] field) {
        reflected.forEach((node, image) -> {
            for (int axis = 0; axis < 3; axis++) {
                field[3 * node + axis] = image.signs().get(axis) * field[3 * image.source() + axis];
            }
        });
    }

    private void fold(double[] sums) {
        reflected.forEach((node, image) -> {
            for (int axis = 0; axis < 3; axis++) {
                sums[3 * image.source() + axis] += image.signs().get(axis) * sums[3 * node + axis];
                sums[3 * node + axis] = 0;
            }
        });
    }

    private double error() {
        return Math.sqrt(overPieces(this::squares) / members.length);
    }

    private double squares(int from) {
        double sum = 0;
        for (int k = from; k < Math.min(unknowns, from + PIECE); k++) {
            double share = residual[k] / girths[k / 3];
            sum += share * share;
        }
        return sum;
    }

    /** Sets a piece of the new direction, and starts its image. */
    private double turn(int from, double kept) {
        for (int k = from; k < Math.min(unknowns, from + PIECE); k++) {
            direction[k] = residual[k] * scale[k / 3] + kept * direction[k];
            images[0][k] = REGULARISATION * girths[k / 3] * direction[k];
        }
        return 0;
    }

    private void multiply(int part) {
        double[] perBond = new double[3 * mostBonds];
        for (int m = members.length * part / PARTS; m < members.length * (part + 1) / PARTS; m++) {
            residuals(members[m], metrics[m], direction, perBond);
            spread(members[m], metrics[m].ZS, perBond, girths[members[m].node], images[part]);
        }
    }

    /** Moves a piece of the other parts of the image into the first, and returns its product with the direction. */
    private double join(int from) {
        double product = 0;
        for (int k = from; k < Math.min(unknowns, from + PIECE); k++) {
            for (int part = 1; part < PARTS; part++) {
                images[0][k] += images[part][k];
                images[part][k] = 0;
            }
            product += direction[k] * images[0][k];
        }
        return product;
    }

    /** Takes a piece of a step along the direction, and returns the scaled square of the residual there. */
    private double advance(int from, double step) {
        double size = 0;
        for (int k = from; k < Math.min(unknowns, from + PIECE); k++) {
            lambda[k] += step * direction[k];
            residual[k] -= step * images[0][k];
            size += residual[k] * residual[k] * scale[k / 3];
        }
        return size;
    }

    /** Finds {@code w_ij r_ij} of a field. */
    private static void residuals(SurfaceBand.Member member, Metric metric, double[] field, double[] perBond) {
        int own = 3 * member.node;
        for (int k = 0; k < member.ends.length; k++) {
            int end = 3 * member.ends[k];
            perBond[3 * k] = field[end] - field[own];
            perBond[3 * k + 1] = field[end + 1] - field[own + 1];
            perBond[3 * k + 2] = field[end + 2] - field[own + 2];
        }
        metric.bonds.weightedResidual(perBond);
    }

    /** Adds a multiple of a matrix times each bond's vector to the bond's far end, and takes it from the member. */
    private static void spread(SurfaceBand.Member member, double[] A, double[] perBond, double factor, double[] into) {
        double totalX = 0;
        double totalY = 0;
        double totalZ = 0;
        for (int k = 0; k < member.ends.length; k++) {
            double a = factor * perBond[3 * k];
            double b = factor * perBond[3 * k + 1];
            double c = factor * perBond[3 * k + 2];
            double x = A[0] * a + A[1] * b + A[2] * c;
            double y = A[3] * a + A[4] * b + A[5] * c;
            double z = A[6] * a + A[7] * b + A[8] * c;
            int end = 3 * member.ends[k];
            into[end] += x;
            into[end + 1] += y;
            into[end + 2] += z;
            totalX += x;
            totalY += y;
            totalZ += z;
        }
        into[3 * member.node] -= totalX;
        into[3 * member.node + 1] -= totalY;
        into[3 * member.node + 2] -= totalZ;
    }

    private void store(SurfaceBand.Member member, Metric metric, NearlyEqualChanges known) {
        double[] correction = new double[3 * member.ends.length];
        residuals(member, metric, lambda, correction);
        double[] S = metric.S;
        for (int k = 0; k < correction.length; k += 3) {
            double a = correction[k];
            double b = correction[k + 1];
            double c = correction[k + 2];
            for (int i = 0; i < 3; i++) {
                correction[k + i] = S[3 * i] * a + S[3 * i + 1] * b + S[3 * i + 2] * c;
            }
        }
        Supplier<double[]> change = () -> change(member.pattern, metric.bonds, correction);
        member.change = members.length > LARGE ? known.of(member.pattern, correction, change) : change.get();
    }

    /** The whole gradient less the linear fit's. Whatever round-off has left of a linear field is taken out. */
    private static double[] change(SurfaceBand.Pattern pattern, BondSet bonds, double[] correction) {
        double[] change = pattern.plain.linearGradient();
        for (int k = 0; k < change.length; k++) {
            change[k] = (pattern.fit.g[k] + correction[k] - change[k]) / bonds.w[k / 3];
        }
        bonds.weightedResidual(change);
        return change;
    }
}
