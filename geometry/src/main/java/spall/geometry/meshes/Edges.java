package spall.geometry.meshes;

import java.util.Arrays;

/** How the triangles of a welded mesh meet. Side {@code 3 t + k} runs from corner k of triangle t to its next. */
final class Edges {
    private final Mesh mesh;

    /** For each side, the other side on its edge if there is exactly one, and otherwise -1. */
    private final int[] twin;

    /** Start and end vertices of the sides that no opposite side cancels. They form closed loops. */
    private final Ints rim = new Ints();

    Edges(Mesh mesh) {
        this.mesh = mesh;
        twin = new int[mesh.corners.length];
        Arrays.fill(twin, -1);
        // A counting sort by the lower vertex and a short sort by the higher bring the sides of an edge together.
        int[] start = new int[mesh.vertices() + 1];
        for (int side = 0; side < twin.length; side++) {
            start[Math.min(from(side), to(side))]++;
        }
        for (int v = 1; v < start.length; v++) {
            start[v] += start[v - 1];
        }
        long[] sides = new long[twin.length];
        for (int side = 0; side < twin.length; side++) {
            sides[--start[Math.min(from(side), to(side))]] = (long) Math.max(from(side), to(side)) << 32 | side;
        }
        for (int v = 0; v < mesh.vertices(); v++) {
            Arrays.sort(sides, start[v], start[v + 1]);
            for (int first = start[v]; first < start[v + 1]; ) {
                first = join(v, sides, first, start[v + 1]);
            }
        }
    }

    /** Takes in the edge whose sides begin at {@code first}, and returns where the next edge's begin. */
    private int join(int lower, long[] sides, int first, int limit) {
        int higher = (int) (sides[first] >> 32);
        int end = first;
        int upward = 0;
        for (; end < limit && sides[end] >> 32 == higher; end++) {
            upward += from((int) sides[end]) == lower ? 1 : -1;
        }
        if (end - first == 2) {
            twin[(int) sides[first]] = (int) sides[first + 1];
            twin[(int) sides[first + 1]] = (int) sides[first];
        }
        for (int i = 0; i < Math.abs(upward); i++) {
            rim.add(upward > 0 ? lower : higher);
            rim.add(upward > 0 ? higher : lower);
        }
        return end;
    }

    private int from(int side) {
        return mesh.corners[side];
    }

    private int to(int side) {
        return mesh.corners[side % 3 == 2 ? side - 2 : side + 1];
    }

    Mesh mesh() {
        return mesh;
    }

    int openEdges() {
        return rim.size() / 2;
    }

    /** Turns triangles to agree with their neighbours. Each connected piece faces the way that most of its area did. */
    Mesh oriented() {
        int[] corners = mesh.corners.clone();
        byte[] sense = new byte[mesh.triangles()];
        Ints piece = new Ints();
        for (int seed = 0; seed < sense.length; seed++) {
            if (sense[seed] != 0) {
                continue;
            }
            sense[seed] = 1;
            piece.truncate(0);
            piece.add(seed);
            double vote = 0;
            for (int i = 0; i < piece.size(); i++) {
                int t = piece.get(i);
                vote += sense[t] * mesh.vectorArea(t).norm();
                for (int side = 3 * t; side < 3 * t + 3; side++) {
                    int other = twin[side];
                    if (other >= 0 && sense[other / 3] == 0) {
                        sense[other / 3] = (byte) (from(side) == from(other) ? -sense[t] : sense[t]);
                        piece.add(other / 3);
                    }
                }
            }
            for (int i = 0; i < piece.size(); i++) {
                int t = piece.get(i);
                if ((sense[t] < 0) != (vote < 0)) {
                    corners[3 * t + 1] = mesh.corners[3 * t + 2];
                    corners[3 * t + 2] = mesh.corners[3 * t + 1];
                }
            }
        }
        return new Mesh(mesh.coordinates, corners);
    }

    /** Triangles that span every loop of the rim, so that the mesh and they together are closed. */
    Mesh caps() {
        int[] unused = new int[mesh.vertices()];
        int[] sibling = new int[openEdges()];
        Arrays.fill(unused, -1);
        for (int edge = 0; edge < sibling.length; edge++) {
            sibling[edge] = unused[rim.get(2 * edge)];
            unused[rim.get(2 * edge)] = edge;
        }
        Ints corners = new Ints();
        Ints path = new Ints();
        int[] place = new int[mesh.vertices()];
        for (int seed = 0; seed < unused.length; seed++) {
            path.truncate(0);
            // As many rim edges leave a vertex as reach it, so a walk can only end where it began.
            for (int v = seed; ; ) {
                if (place[v] < path.size() && path.get(place[v]) == v) {
                    span(path, place[v], corners);
                    path.truncate(place[v]);
                }
                int edge = unused[v];
                if (edge < 0) {
                    break;
                }
                place[v] = path.size();
                path.add(v);
                unused[v] = sibling[edge];
                v = rim.get(2 * edge + 1);
            }
        }
        return new Mesh(mesh.coordinates, corners.toArray());
    }

    /** Spans the loop that ends the path, running against it. */
    private void span(Ints path, int first, Ints corners) {
        int[] loop = new int[path.size() - first];
        Arrays.setAll(loop, i -> path.get(path.size() - 1 - i));
        if (loop.length <= MeshBuilder.MAX_CORNERS) {
            EarClipping.triangulate(mesh, loop, corners);
        } else {
            halve(loop, 0, loop.length - 1, corners);
        }
    }

    private static void halve(int[] loop, int first, int last, Ints corners) {
        if (last - first >= 2) {
            int middle = (first + last) >>> 1;
            corners.add(loop[first], loop[middle], loop[last]);
            halve(loop, first, middle, corners);
            halve(loop, middle, last, corners);
        }
    }
}
