package spall.geometry.meshes;

import java.util.Arrays;
import java.util.function.DoubleToLongFunction;

/** Merges vertices, so that triangles which touch come to share their edges. */
final class Weld {
    private Weld() {}

    /** Merges equal vertices. */
    static Mesh exactly(Mesh mesh) {
        // Adding zero turns -0 into 0.
        return merge(mesh, x -> Double.doubleToLongBits(x + 0.0));
    }

    /**
     * Merges the vertices in each cell of a grid, and again on a shifted grid, for the pairs that a cell wall kept
     * apart. The shifts keep the walls away from round coordinates. No vertex moves by more than 3.5 cells.
     */
    static Mesh within(Mesh mesh, double cell) {
        Mesh once = merge(mesh, x -> (long) Math.floor(x / cell + 0.31));
        return merge(once, x -> (long) Math.floor(x / cell + 0.81));
    }

    /** Keeps the first vertex of those whose coordinates have the same keys, and drops triangles that collapse. */
    private static Mesh merge(Mesh mesh, DoubleToLongFunction key) {
        double[] from = mesh.coordinates;
        double[] kept = new double[from.length];
        int[] renumbered = new int[mesh.vertices()];
        int[] table = new int[4 * Integer.highestOneBit(mesh.vertices() + 1)];
        Arrays.fill(table, -1);
        int count = 0;
        for (int v = 0; v < renumbered.length; v++) {
            long x = key.applyAsLong(from[3 * v]);
            long y = key.applyAsLong(from[3 * v + 1]);
            long z = key.applyAsLong(from[3 * v + 2]);
            int slot = (int) hash(x, y, z) & (table.length - 1);
            while (table[slot] >= 0
                    && !(key.applyAsLong(kept[3 * table[slot]]) == x
                            && key.applyAsLong(kept[3 * table[slot] + 1]) == y
                            && key.applyAsLong(kept[3 * table[slot] + 2]) == z)) {
                slot = (slot + 1) & (table.length - 1);
            }
            if (table[slot] < 0) {
                System.arraycopy(from, 3 * v, kept, 3 * count, 3);
                table[slot] = count++;
            }
            renumbered[v] = table[slot];
        }
        Ints corners = new Ints();
        for (int i = 0; i < mesh.corners.length; i += 3) {
            int p = renumbered[mesh.corners[i]];
            int q = renumbered[mesh.corners[i + 1]];
            int r = renumbered[mesh.corners[i + 2]];
            if (p != q && q != r && r != p) {
                corners.add(p, q, r);
            }
        }
        return new Mesh(Arrays.copyOf(kept, 3 * count), corners.toArray());
    }

    static long hash(long x, long y, long z) {
        return mix(mix(mix(x) + y) + z);
    }

    private static long mix(long bits) {
        long product = (bits ^ (bits >>> 32)) * 0x9E3779B97F4A7C15L;
        return product ^ (product >>> 32);
    }
}
