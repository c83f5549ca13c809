package spall.io.output;

import java.io.IOException;
import java.nio.file.Path;

/** A whole mesh at one time: its vertices with their arrays, and the faces between them. */
public record MeshFrame(PointCloud vertices, Faces faces) {
    /** Reads a file of a {@link MeshSeries} for its faces. {@link StoredFrame} reads the vertices. */
    public static Faces readFaces(Path file) throws IOException {
        return FrameLayout.read(file).readFaces();
    }
}
