package spall.geometry.shapes;

import java.util.List;
import spall.geometry.Point;

/**
 * A body's true surface, for drawing. Faces are polygons of about a cell's size, anticlockwise seen from outside. In
 * 2D they are line segments, with the outward normal along y x (second vertex - first vertex).
 */
public final class SurfaceMesh {
    private final List<Point> vertices;
    private final List<Long> particles;
    private final List<int[]> faces;

    SurfaceMesh(List<Point> vertices, List<Long> particles, List<int[]> faces) {
        this.vertices = vertices;
        this.particles = particles;
        this.faces = faces;
    }

    public int vertices() {
        return vertices.size();
    }

    public Point position(int vertex) {
        return vertices.get(vertex);
    }

    /** The row of the nearest particle on the vertex's own side of any notch or gap. */
    public int row(int vertex) {
        return ParticleIndex.rowOf(particles.get(vertex));
    }

    public int site(int vertex) {
        return ParticleIndex.siteOf(particles.get(vertex));
    }

    public int faces() {
        return faces.size();
    }

    /** The numbers of a face's vertices. */
    public int[] face(int face) {
        return faces.get(face).clone();
    }
}
