package spall.io.output;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Meshes made from formulas. */
public final class Meshes {
    private Meshes() {}

    /** A sphere of {@code n} by {@code 2 n} faces about the origin, or with {@code dim} 2 its outline, that has risen along z. */
    public static MeshFrame sphere(int dim, int n, double radius, double rise) {
        int round = 2 * n;
        Clouds.Values u = (_, axis) -> axis == 2 ? rise : 0;
        Clouds.Values x = (p, axis) -> {
            int ring = (int) p / round;
            double latitude = dim == 2 ? Math.PI / 2 : Math.PI * ring / n;
            double longitude = Math.PI * (double) (p % round) / n;
            double[] unit = {
                Math.sin(latitude) * Math.cos(longitude), -Math.cos(latitude), -Math.sin(latitude) * Math.sin(longitude)
            };
            return radius * unit[axis] + u.at(p, axis);
        };
        PointCloud vertices = new PointCloud(
                dim == 2 ? round : (n + 1L) * round,
                Clouds.array("Points", 3, PointArray.Type.FLOAT64, x),
                List.of(Clouds.array("Displacement", 3, PointArray.Type.FLOAT64, u)));
        return new MeshFrame(vertices, Faces.of(dim == 2 ? round : n * round, f -> {
            int next = f - f % round + (f + 1) % round;
            // The faces at one pole are triangles, so that sizes differ.
            return dim == 2
                    ? new int[] {f, next}
                    : f < round ? new int[] {f, next + round, f + round} : new int[] {f, next, next + round, f + round};
        }));
    }

    /** Adds the frames of a sphere that rises by its radius in each to a folder, as a resumed run would. */
    public static void addTo(Path out, String stem, int dim, int n, double radius, int frames) throws IOException {
        Files.writeString(out.resolve(OutputFolder.CHECKPOINT), "");
        try (OutputFolder folder = OutputFolder.open(out, OutputFolder.Earlier.RESUME, 1)) {
            MeshSeries series = folder.meshes(stem, FrameFormat.VTP, 0, frames);
            folder.begin();
            for (int frame = 0; frame < frames; frame++) {
                series.write(frame, sphere(dim, n, radius, frame * radius));
            }
        }
    }
}
