package spall.geometry.shapes;

import java.util.List;
import java.util.stream.IntStream;
import spall.geometry.Point;

/**
 * The volume inside a closed surface, and how it is spread.
 *
 * @param inertia the rows of the inertia tensor about the centre, for a density of 1
 */
record VolumeMoments(double volume, Point centre, List<Point> inertia) {
    /** Adds up the signed tetrahedra, or in 2D the triangles, that join each face to the first vertex. */
    static VolumeMoments of(List<Point> vertices, List<int[]> faces, int dim) {
        Point apex = vertices.getFirst();
        double volume = 0;
        Point first = Point.ZERO;
        Point[] second = {Point.ZERO, Point.ZERO, Point.ZERO};
        for (int[] face : faces) {
            for (int k = dim - 1; k < face.length; k++) {
                Point a = vertices.get(face[0]).minus(apex);
                Point b = vertices.get(face[k]).minus(apex);
                Point c = dim == 3 ? vertices.get(face[k - 1]).minus(apex) : Point.ZERO;
                double size = dim == 3 ? a.dot(c.cross(b)) / 6 : b.cross(a).y() / 2;
                Point sum = a.plus(b).plus(c);
                volume += size;
                first = first.plus(sum.times(size / (dim + 1)));
                for (Point p : List.of(a, b, c, sum)) {
                    for (int i = 0; i < 3; i++) {
                        second[i] = second[i].plus(p.times(p.get(i) * size / ((dim + 1) * (dim + 2))));
                    }
                }
            }
        }
        Point centre = first.times(1 / volume);
        for (int i = 0; i < 3; i++) {
            second[i] = second[i].minus(first.times(centre.get(i)));
        }
        double trace = second[0].x() + second[1].y() + second[2].z();
        return new VolumeMoments(
                volume,
                apex.plus(centre),
                IntStream.range(0, 3)
                        .mapToObj(i -> Point.unit(i).times(trace).minus(second[i]))
                        .toList());
    }
}
