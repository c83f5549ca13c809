package spall.io.output;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;

/** The faces of a mesh, by the numbers of their vertices: all line segments, or all polygons. */
public final class Faces {
    private final int[] corners;

    /** Where each face ends in {@link #corners}. */
    private final int[] ends;

    Faces(int[] corners, int[] ends) {
        this.corners = corners;
        this.ends = ends;
    }

    public static Faces of(int count, IntFunction<int[]> face) {
        int[] ends = new int[count];
        int total = 0;
        for (int f = 0; f < count; f++) {
            total += face.apply(f).length;
            ends[f] = total;
        }
        Faces faces = new Faces(new int[total], ends);
        for (int f = 0; f < count; f++) {
            System.arraycopy(face.apply(f), 0, faces.corners, faces.start(f), ends[f] - faces.start(f));
        }
        return faces;
    }

    /** Reads what {@link #sizesAndCorners} gives. */
    static Faces ofSizesAndCorners(int[] list) {
        List<int[]> faces = new ArrayList<>();
        for (int at = 0; at < list.length; at += 1 + list[at]) {
            Objects.checkFromIndexSize(at + 1, list[at], list.length);
            faces.add(Arrays.copyOfRange(list, at + 1, at + 1 + list[at]));
        }
        return of(faces.size(), faces::get);
    }

    public int count() {
        return ends.length;
    }

    public int[] get(int face) {
        return Arrays.copyOfRange(corners, start(face), ends[face]);
    }

    /** What they take in a file. */
    public long bytes() {
        return Integer.BYTES * ((long) corners.length + ends.length);
    }

    boolean areLines() {
        return corners.length == 2L * ends.length;
    }

    int[] corners() {
        return corners;
    }

    int[] ends() {
        return ends;
    }

    /** The legacy layout, in which each face's size comes before its corners. */
    int[] sizesAndCorners() {
        int[] list = new int[corners.length + ends.length];
        for (int f = 0; f < ends.length; f++) {
            int size = ends[f] - start(f);
            list[start(f) + f] = size;
            System.arraycopy(corners, start(f), list, start(f) + f + 1, size);
        }
        return list;
    }

    private int start(int face) {
        return face == 0 ? 0 : ends[face - 1];
    }
}
