package spall.io.report;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import spall.io.output.Faces;

/**
 * A mesh cut into triangles or segments, with no more vertices than a page can hold. Vertices are merged if they lie in
 * one cell of a grid and face the same way, so that edges stay sharp and the two faces of a notch or a sheet stay apart.
 *
 * @param vertices those that are kept
 * @param corners of each piece, in its own order, as two bytes each
 */
record CoarseMesh(ParticleSample vertices, ByteBuffer corners) {
    /** The ways that a vertex can face: down, level or up along each axis. */
    private static final int FACINGS = 27;

    /** A grid of one cell leaves no more vertices than this. */
    static final int FEWEST_VERTICES = 8 * FACINGS;

    /** Takes coordinates by axis, and a target from {@link #FEWEST_VERTICES} to 65,536. */
    static CoarseMesh of(double[][] x, Faces faces, int dim, int target) {
        int[] pieces = pieces(faces, dim);
        int[] merged = x[0].length <= target
                ? IntStream.range(0, x[0].length).toArray()
                : merge(x, facings(x, pieces, dim), meanEdge(x, pieces, dim), target);
        // Merged vertices are numbered in the order in which they first occur, and that one stands for them all.
        long[] kept = new long[Arrays.stream(merged).max().orElseThrow() + 1];
        for (int vertex = merged.length - 1; vertex >= 0; vertex--) {
            kept[merged[vertex]] = vertex;
        }
        ByteBuffer corners = ByteBuffer.allocate(Short.BYTES * pieces.length);
        Set<Long> seen = new HashSet<>();
        for (int k = 0; k < pieces.length; k += dim) {
            int a = merged[pieces[k]];
            int b = merged[pieces[k + 1]];
            int last = merged[pieces[k + dim - 1]];
            boolean collapsed = a == b || (dim == 3 && (last == a || last == b));
            if (!collapsed && (kept.length == merged.length || seen.add(((long) a << 32) | ((long) b << 16) | last))) {
                for (int corner = 0; corner < dim; corner++) {
                    corners.putShort((short) merged[pieces[k + corner]]);
                }
            }
        }
        return new CoarseMesh(ParticleSample.of(Arrays.stream(kept)), corners.flip());
    }

    /** The corners of the segments, or of a fan of triangles for each polygon. */
    private static int[] pieces(Faces faces, int dim) {
        IntStream.Builder corners = IntStream.builder();
        for (int f = 0; f < faces.count(); f++) {
            int[] face = faces.get(f);
            for (int k = dim - 1; k < face.length; k++) {
                if (dim == 3) {
                    corners.add(face[0]);
                }
                corners.add(face[k - 1]).add(face[k]);
            }
        }
        return corners.build().toArray();
    }

    private static double meanEdge(double[][] x, int[] pieces, int dim) {
        double sum = 0;
        for (int k = 0; k < pieces.length; k += dim) {
            for (double[] along : x) {
                sum += Math.abs(along[pieces[k + 1]] - along[pieces[k]]);
            }
        }
        return sum * dim / pieces.length;
    }

    private static int[] facings(double[][] x, int[] pieces, int dim) {
        double[] normals = new double[3 * x[0].length];
        double[] e = new double[3];
        double[] f = {0, 1, 0};
        for (int k = 0; k < pieces.length; k += dim) {
            for (int axis = 0; axis < 3; axis++) {
                e[axis] = x[axis][pieces[k + 1]] - x[axis][pieces[k]];
                f[axis] = dim == 3 ? x[axis][pieces[k + 2]] - x[axis][pieces[k]] : f[axis];
            }
            for (int axis = 0; axis < 3; axis++) {
                double part = e[(axis + 1) % 3] * f[(axis + 2) % 3] - e[(axis + 2) % 3] * f[(axis + 1) % 3];
                for (int corner = 0; corner < dim; corner++) {
                    normals[3 * pieces[k + corner] + axis] += part;
                }
            }
        }
        int[] facings = new int[x[0].length];
        for (int vertex = 0; vertex < facings.length; vertex++) {
            double length =
                    Math.hypot(Math.hypot(normals[3 * vertex], normals[3 * vertex + 1]), normals[3 * vertex + 2]);
            for (int axis = 0; axis < 3; axis++) {
                double part = normals[3 * vertex + axis];
                facings[vertex] = 3 * facings[vertex] + (Math.abs(part) <= 0.3 * length ? 0 : part < 0 ? 1 : 2);
            }
        }
        return facings;
    }

    /** New numbers for the vertices, on a grid that is about as fine as the target allows. */
    private static int[] merge(double[][] x, int[] facings, double edge, int target) {
        int[] merged = new int[x[0].length];
        List<DoubleSummaryStatistics> ranges = Arrays.stream(x)
                .map(values -> Arrays.stream(values).summaryStatistics())
                .toList();
        double size = ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        // A grid that is much finer than the edges would merge nothing.
        for (int cells = (int) Math.min(target, 2 * size / edge); ; cells = cells * 3 / 4) {
            Map<Long, Integer> numbers = new HashMap<>();
            for (int vertex = 0; vertex < merged.length && numbers.size() <= target; vertex++) {
                long key = facings[vertex];
                for (int axis = 0; axis < 3; axis++) {
                    key = key * (cells + 1)
                            + Math.round((x[axis][vertex] - ranges.get(axis).getMin()) / size * cells);
                }
                merged[vertex] = numbers.computeIfAbsent(key, _ -> numbers.size());
            }
            if (numbers.size() <= target) {
                return merged;
            }
        }
    }
}
