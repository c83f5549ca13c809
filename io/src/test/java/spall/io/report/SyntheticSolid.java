package spall.io.report;

import static spall.io.output.PointArray.Type.FLOAT64;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import spall.io.output.Clouds;
import spall.io.output.FrameFormat;
import spall.io.output.FrameSeries;
import spall.io.output.MeshFrame;
import spall.io.output.MeshSeries;
import spall.io.output.Meshes;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;

/**
 * A body of millimetre spacing about the origin, in two frames: at rest, and then moved and damaged by formulas in the
 * reference position. It is a cube of {@link #HALF} to each side, or the ball inside that with its true surface.
 */
record SyntheticSolid(int dim, boolean ball, UnaryOperator<double[]> motion, ToDoubleFunction<double[]> damage) {
    static final double HALF = 6e-3;
    private static final int SIDE = 12;

    /** Writes its frames into a folder that has begun. */
    void write(OutputFolder folder, int mk) {
        Predicate<double[]> inside = X -> !ball || Math.hypot(Math.hypot(X[0], X[1]), X[2]) < HALF;
        List<double[]> particles = IntStream.range(0, SIDE * SIDE * (dim == 3 ? SIDE : 1))
                .mapToObj(k -> new double[] {node(k), dim == 3 ? node(k / SIDE / SIDE) : 0, node(k / SIDE)})
                .filter(inside)
                .toList();
        FrameSeries frames = folder.frames(mk, FrameFormat.VTP, 0, 2);
        for (int t = 0; t < 2; t++) {
            frames.write(t, cloud(particles, t));
            frames.publish();
        }
        if (ball) {
            MeshFrame sphere = Meshes.sphere(dim, 20, HALF, 0);
            List<double[]> vertices = new ArrayList<>();
            for (int k = 0; k < sphere.vertices().count(); k++) {
                vertices.add(new double[3]);
                sphere.vertices().positions().source().read(k, 1, vertices.getLast());
            }
            MeshSeries surface = folder.meshes("Surface" + mk, FrameFormat.VTP, 0, 2);
            for (int t = 0; t < 2; t++) {
                surface.write(t, new MeshFrame(cloud(vertices, t), sphere.faces()));
            }
        }
    }

    private static double node(int k) {
        return (k % SIDE + 0.5) * 1e-3 - HALF;
    }

    private PointCloud cloud(List<double[]> X, int t) {
        List<double[]> x = t == 0 ? X : X.stream().map(motion).toList();
        List<PointArray> arrays = List.of(
                Clouds.array("Displacement", 3, FLOAT64, (p, c) -> x.get((int) p)[c] - X.get((int) p)[c]),
                Clouds.array("Damage", 1, FLOAT64, (p, _) -> t * damage.applyAsDouble(X.get((int) p))));
        return new PointCloud(X.size(), Clouds.array("Points", 3, FLOAT64, (p, c) -> x.get((int) p)[c]), arrays);
    }
}
