package spall.geometry.meshes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import spall.diagnostics.BadInputException;
import spall.geometry.Point;

/** Collects vertices and faces in any order, checks them, and cuts the faces into triangles. */
public final class MeshBuilder {
    static final int MAX_TRIANGLES = 20_000_000;
    static final int MAX_VERTICES = 3 * MAX_TRIANGLES;

    /** The most corners of one face. Cutting up a concave face takes quadratic time. */
    static final int MAX_CORNERS = 20_000;

    private final Function<String, BadInputException> error;
    private final Ints corners = new Ints();
    private final List<int[]> polygons = new ArrayList<>();
    private double[] coordinates = new double[48];

    /** A hash table of vertex numbers plus one, at most half full. */
    private int[] shared = {};

    private int vertices;
    private long triangles;

    /** Takes the means to turn a complaint into a located error. */
    public MeshBuilder(Function<String, BadInputException> error) {
        this.error = error;
    }

    /** Adds a vertex and returns its number. */
    public int vertex(Point p) {
        if (!Double.isFinite(p.x() + p.y() + p.z())) {
            throw error.apply("a vertex has a coordinate that is not a finite number");
        }
        if (vertices == MAX_VERTICES) {
            throw error.apply("there are more than " + MAX_VERTICES + " vertices");
        }
        if (3 * vertices == coordinates.length) {
            coordinates = Arrays.copyOf(coordinates, 3 * (vertices + vertices / 2));
        }
        coordinates[3 * vertices] = p.x();
        coordinates[3 * vertices + 1] = p.y();
        coordinates[3 * vertices + 2] = p.z();
        return vertices++;
    }

    /** The number of an equal vertex that was added in this way, or else of a new one. STL repeats each about six times. */
    int sharedVertex(Point p) {
        if (2 * vertices >= shared.length) {
            shared = new int[Math.max(16, 2 * shared.length)];
            for (int v = 0; v < vertices; v++) {
                shared[slot(coordinates[3 * v], coordinates[3 * v + 1], coordinates[3 * v + 2])] = v + 1;
            }
        }
        int slot = slot(p.x(), p.y(), p.z());
        if (shared[slot] == 0) {
            shared[slot] = vertex(p) + 1;
        }
        return shared[slot] - 1;
    }

    private int slot(double x, double y, double z) {
        long hash = Weld.hash(Double.doubleToLongBits(x), Double.doubleToLongBits(y), Double.doubleToLongBits(z));
        for (int slot = (int) hash & (shared.length - 1); ; slot = (slot + 1) & (shared.length - 1)) {
            int at = 3 * (shared[slot] - 1);
            if (at < 0 || (coordinates[at] == x && coordinates[at + 1] == y && coordinates[at + 2] == z)) {
                return slot;
            }
        }
    }

    int vertices() {
        return vertices;
    }

    /** Adds a face by its vertex numbers. One with fewer than three corners has no area, and is left out. */
    public void polygon(int... face) {
        if (face.length > MAX_CORNERS) {
            throw error.apply("a face has " + face.length + " corners, and the limit is " + MAX_CORNERS);
        }
        triangles += Math.max(0, face.length - 2);
        if (triangles > MAX_TRIANGLES) {
            throw error.apply("there are more than " + MAX_TRIANGLES + " triangles");
        }
        if (face.length == 3) {
            corners.add(face[0], face[1], face[2]);
        } else if (face.length > 3) {
            polygons.add(face);
        }
    }

    /** Adds a strip, in which each vertex makes a triangle with the two before it. */
    void strip(int[] strip) {
        for (int i = 2; i < strip.length; i++) {
            polygon(strip[i - 2 + i % 2], strip[i - 1 - i % 2], strip[i]);
        }
    }

    public Mesh build() {
        if (triangles == 0) {
            throw error.apply("there are no faces");
        }
        for (int i = 0; i < corners.size(); i++) {
            requireVertex(corners.get(i));
        }
        Mesh points = new Mesh(Arrays.copyOf(coordinates, 3 * vertices), new int[0]);
        for (int[] polygon : polygons) {
            for (int v : polygon) {
                requireVertex(v);
            }
            EarClipping.triangulate(points, polygon, corners);
        }
        return new Mesh(points.coordinates, corners.toArray());
    }

    private void requireVertex(int v) {
        if (v < 0 || v >= vertices) {
            throw error.apply("a face names vertex " + v + ", but there are " + vertices + " vertices");
        }
    }
}
