package spall.io.report;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;

/**
 * The particles that stand for a body in every frame. A large body is divided into cubic cells in its reference
 * state, and each cell is shown by one particle: the one at which the run failed, or the most damaged at the end if a
 * crack passes through, so that neither is thinned away, and otherwise the one nearest its centre.
 *
 * @param gap the usual largest distance between neighbours in the sample
 */
@SuppressWarnings("ArrayRecordComponent") // Samples are never compared.
record ParticleSample(long[] particles, double gap) {
    /** How far a sample may exceed its target. */
    private static final double SLACK = 1.25;

    /** A phase field below this marks a crack; 1 is intact. */
    private static final double CRACKED = 0.5;

    /** Reading through a gap of this many particles is cheaper than another system call. */
    private static final int READ_THROUGH = 48;

    private static final class Choice {
        long particle;
        double score = Double.POSITIVE_INFINITY;
    }

    /** Just these points, in ascending order. */
    static ParticleSample of(LongStream points) {
        return new ParticleSample(points.toArray(), 0);
    }

    /** Takes positions from the first frame, because the last of a failed run may hold anything. */
    static ParticleSample of(PointCloud first, PointCloud last, int dim, int target) {
        double[] start = new double[3 * PointArray.SLICE];
        int n = (int) Math.min(first.count(), PointArray.SLICE);
        first.displaced(-1).source().read(0, n, start);
        double spacing = spacing(start, n);
        if (first.count() <= SLACK * target) {
            long[] all = new long[(int) first.count()];
            Arrays.setAll(all, i -> i);
            return new ParticleSample(all, spacing);
        }
        double[] corner = {start[0] - spacing / 2, start[1] - spacing / 2, start[2] - spacing / 2};
        double cell = spacing * Math.pow((double) first.count() / target, 1.0 / dim);
        while (true) {
            Map<Long, Choice> cells = new HashMap<>();
            long seen = choose(first, last, corner, cell, SLACK * target, cells);
            if (cells.size() <= SLACK * target) {
                long[] chosen = cells.values().stream()
                        .mapToLong(c -> c.particle)
                        .sorted()
                        .toArray();
                return new ParticleSample(chosen, Math.ceil(cell / spacing - 1e-6) * spacing);
            }
            // Thin or scattered bodies fill more cells than their volume suggests.
            double excess = (double) cells.size() / target * first.count() / seen;
            cell *= Math.min(1.4, Math.pow(excess, 1.0 / dim));
        }
    }

    /** Fills {@code cells} until there are too many, and returns the number of particles seen. */
    private static long choose(
            PointCloud cloud,
            PointCloud last,
            double[] corner,
            double cell,
            double mostCells,
            Map<Long, Choice> cells) {
        PointArray.Source reference = cloud.displaced(-1).source();
        double[] x = new double[3 * PointArray.SLICE];
        double[] s = new double[PointArray.SLICE];
        double perCell = 1 / cell;
        long lastKey = 0;
        Choice choice = null;
        long seen = 0;
        while (seen < cloud.count() && cells.size() <= mostCells) {
            int n = (int) Math.min(PointArray.SLICE, cloud.count() - seen);
            reference.read(seen, n, x);
            readSoundness(last, seen, n, s);
            for (int i = 0; i < n; i++) {
                long key = 0;
                double offCentre = 0;
                for (int axis = 0; axis < 3; axis++) {
                    double at = (x[3 * i + axis] - corner[axis]) * perCell;
                    double index = Math.floor(at);
                    key = (key + (long) index) * 0x9E37_79B9_7F4A_7C15L;
                    // Not exactly 0.5: two particles equally near the centre would be chosen between by round-off.
                    offCentre += (at - index - 0.4937) * (at - index - 0.4937);
                }
                if (choice == null || key != lastKey) {
                    choice = cells.computeIfAbsent(key, _ -> new Choice());
                    lastKey = key;
                }
                double score = s[i] < CRACKED ? s[i] + 1e-3 * offCentre : 1 + offCentre;
                if (score < choice.score) {
                    choice.score = score;
                    choice.particle = seen + i;
                }
            }
            seen += n;
        }
        return seen;
    }

    /** Gives the phase field, or 0 where a particle has failed, or -1 for the one at which the run did. */
    private static void readSoundness(PointCloud cloud, long first, int n, double[] into) {
        Arrays.fill(into, 1);
        cloud.array("Phasefield").ifPresent(phase -> phase.source().read(first, n, into));
        overwrite(cloud, "Damage", 1, 0, first, n, into);
        overwrite(cloud, "Failed", 2, -1, first, n, into);
    }

    private static void overwrite(
            PointCloud cloud, String name, double from, double soundness, long first, int n, double[] into) {
        cloud.array(name).filter(array -> array.components() == 1).ifPresent(array -> {
            double[] values = new double[n];
            array.source().read(first, n, values);
            for (int i = 0; i < n; i++) {
                into[i] = values[i] >= from ? soundness : into[i];
            }
        });
    }

    /** Particles lie in evenly spaced rows, so most are one spacing from the next. */
    private static double spacing(double[] x, int n) {
        double[] distances = IntStream.range(1, n)
                .mapToDouble(i -> Math.hypot(
                        Math.hypot(x[3 * i] - x[3 * i - 3], x[3 * i + 1] - x[3 * i - 2]), x[3 * i + 2] - x[3 * i - 1]))
                .filter(distance -> distance > 0)
                .sorted()
                .toArray();
        return distances.length == 0 ? 1 : distances[distances.length / 4];
    }

    int size() {
        return particles.length;
    }

    /** The sample's values of an array, by component. Stretches that hold none of the sample are not read. */
    double[][] gather(PointArray array) {
        int components = array.components();
        double[][] values = new double[components][particles.length];
        long span = particles[particles.length - 1] + 1;
        double[] slice = new double[components * (int) Math.min(span, PointArray.SLICE)];
        for (int from = 0, to; from < particles.length; from = to) {
            long first = particles[from];
            to = from + 1;
            while (to < particles.length
                    && particles[to] - particles[to - 1] <= READ_THROUGH
                    && particles[to] - first < PointArray.SLICE) {
                to++;
            }
            array.source().read(first, (int) (particles[to - 1] - first + 1), slice);
            for (int c = 0; c < components; c++) {
                pick(slice, components, c, from, to, values[c]);
            }
        }
        return values;
    }

    private void pick(double[] slice, int components, int component, int from, int to, double[] into) {
        for (int i = from; i < to; i++) {
            into[i] = slice[(int) (particles[i] - particles[from]) * components + component];
        }
    }
}
