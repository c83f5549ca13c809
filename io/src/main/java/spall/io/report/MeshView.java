package spall.io.report;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.LongStream;
import spall.io.output.MeshFrame;
import spall.io.output.MeshFrameFile;
import spall.io.output.OutputFolder;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** A body's true surface, a wall or a tool, as the page holds it. */
final class MeshView {
    /** The most vertices of all surfaces together. Each has its fields, so they take up to half of the page. */
    private static final int SURFACE_VERTICES = 30_000;

    private static final int TOOL_VERTICES = 6000;

    /** What the page needs besides the frames. The stem is that of the files. */
    record Outline(String stem, PointsView.Description points, ByteBuffer corners) {}

    private final Map<Integer, Path> files;
    private final PointsView view;
    private final Outline outline;

    private MeshView(String stem, NavigableMap<Integer, Path> files, Space space, int target) throws IOException {
        this.files = files;
        Path first = files.firstEntry().getValue();
        try (StoredFrame frame = StoredFrame.open(first)) {
            PointCloud cloud = frame.cloud();
            if (cloud.count() == 0) {
                throw new IOException("the mesh is empty");
            }
            double[][] x = ParticleSample.of(LongStream.range(0, cloud.count())).gather(cloud.displaced(-1));
            CoarseMesh mesh = CoarseMesh.of(x, MeshFrame.readFaces(first), space.dim(), target);
            view = new PointsView(cloud, mesh.vertices(), space.dim(), ColourField.of(cloud, space));
            outline = new Outline(stem, view.description(), mesh.corners());
        }
    }

    /** The meshes that Spall wrote in a folder. A copy of a folder may lack the list of its files; then all count. */
    static List<MeshView> read(Path dir, Space space, List<String> notes) {
        Set<Path> own = Set.copyOf(OutputFolder.ownFiles(dir));
        List<MeshFrameFile> files = MeshFrameFile.list(dir).stream()
                .filter(file -> own.contains(file.path()) || !own.contains(dir.resolve(OutputFolder.SUMMARY)))
                .toList();
        List<MeshView> meshes = new ArrayList<>();
        for (boolean surfaces : List.of(true, false)) {
            Map<String, NavigableMap<Integer, Path>> found = new TreeMap<>();
            files.stream()
                    .filter(file -> file.isSurfaceOfBody() == surfaces)
                    .forEach(file -> found.computeIfAbsent(file.stem(), _ -> new TreeMap<>())
                            .put(file.number(), file.path()));
            // The smallest go first, and leave what they do not need to the others.
            List<String> stems = new ArrayList<>(found.keySet());
            stems.sort(Comparator.comparingLong(stem -> requireNonNull(found.get(stem))
                    .firstEntry()
                    .getValue()
                    .toFile()
                    .length()));
            int left = surfaces ? SURFACE_VERTICES : TOOL_VERTICES;
            for (int k = 0; k < stems.size(); k++) {
                String stem = stems.get(k);
                int target = Math.max(CoarseMesh.FEWEST_VERTICES, left / (stems.size() - k));
                try {
                    meshes.add(new MeshView(stem, requireNonNull(found.get(stem)), space, target));
                    left -= meshes.getLast().outline.points.shown();
                } catch (IOException | UncheckedIOException _) {
                    notes.add(stem + " cannot be read, so it is not drawn.");
                }
            }
        }
        return meshes;
    }

    Outline outline() {
        return outline;
    }

    int frameBytes() {
        return view.frameBytes();
    }

    /** The channels of a frame, or no bytes if the mesh lacks that frame, as it may while the run is writing. */
    ByteBuffer encode(int number, boolean ruined) {
        Path file = files.get(number);
        if (file != null) {
            try (StoredFrame frame = StoredFrame.open(file)) {
                return view.encode(frame.cloud(), ruined);
            } catch (IOException | UncheckedIOException _) {
                // The particles are still worth showing.
            }
        }
        return ByteBuffer.allocate(0);
    }
}
