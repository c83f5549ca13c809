package spall.io.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.LongStream;
import spall.io.output.Faces;
import spall.io.output.MeshFrame;
import spall.io.output.MeshFrameFile;
import spall.io.output.OutputFolder;
import spall.io.output.PointArray;
import spall.io.output.StoredFrame;

/**
 * A mesh that is no body, such as a rigid tool, as the page holds it: channels like those of {@link BodyView}, and
 * segments or triangles with two bytes for each corner. In a mesh that is too fine, vertices that lie close are merged.
 */
final class ToolView {
    /** The most vertices of all tools together. With 41 frames they take about 2.5 MB as Base64. */
    private static final int MOST_VERTICES = 6000;

    private static final int FEWEST_VERTICES = 64;

    /** What the page needs besides the frames. */
    record Outline(int shown, ByteBuffer reference, ByteBuffer corners) {}

    private final Map<Integer, Path> files;
    private final long count;
    private final int[] axes;
    private final ParticleSample sample;
    private final Outline outline;

    private ToolView(NavigableMap<Integer, Path> files, int dim, int target) throws IOException {
        this.files = files;
        axes = BodyView.axes(dim);
        Path first = files.firstEntry().getValue();
        try (StoredFrame frame = StoredFrame.open(first)) {
            count = frame.cloud().count();
            if (count == 0) {
                throw new IOException("the mesh is empty");
            }
            PointArray reference = frame.cloud().displaced(-1);
            int[] merged = merge(ParticleSample.of(LongStream.range(0, count)).gather(reference), target);
            // Merged vertices are numbered in the order in which they first occur, and that one stands for them all.
            long[] kept = new long[Arrays.stream(merged).max().orElseThrow() + 1];
            for (int vertex = merged.length - 1; vertex >= 0; vertex--) {
                kept[merged[vertex]] = vertex;
            }
            sample = ParticleSample.of(Arrays.stream(kept));
            outline = new Outline(kept.length, channels(reference), corners(MeshFrame.readFaces(first), merged, dim));
        }
    }

    /** The meshes that Spall wrote in a folder, other than the bodies' surfaces. */
    static List<ToolView> read(Path dir, int dim, List<String> notes) {
        Set<Path> own = Set.copyOf(OutputFolder.ownFiles(dir));
        Map<String, NavigableMap<Integer, Path>> found = new TreeMap<>();
        for (MeshFrameFile file : MeshFrameFile.list(dir)) {
            if (!file.isSurfaceOfBody() && own.contains(file.path())) {
                found.computeIfAbsent(file.stem(), _ -> new TreeMap<>()).put(file.number(), file.path());
            }
        }
        List<ToolView> tools = new ArrayList<>();
        found.forEach((stem, files) -> {
            try {
                tools.add(new ToolView(files, dim, Math.max(FEWEST_VERTICES, MOST_VERTICES / found.size())));
            } catch (IOException | UncheckedIOException _) {
                notes.add(stem + " cannot be read, so it is not drawn.");
            }
        });
        return tools;
    }

    Outline outline() {
        return outline;
    }

    /** The displacements in a frame, or no bytes if the tool lacks that frame, as it may while the run is writing. */
    ByteBuffer encode(int number) {
        Path file = files.get(number);
        if (file != null) {
            try (StoredFrame frame = StoredFrame.open(file)) {
                Optional<PointArray> displacement = frame.cloud().array("Displacement");
                if (displacement.isPresent() && frame.cloud().count() == count) {
                    return channels(displacement.get());
                }
            } catch (IOException | UncheckedIOException _) {
                // The bodies are still worth showing.
            }
        }
        return ByteBuffer.allocate(0);
    }

    private ByteBuffer channels(PointArray vectors) {
        double[][] values = sample.gather(vectors);
        ByteBuffer out = ByteBuffer.allocate(BodyView.coordinateBytes(axes.length, sample.size()));
        for (int axis : axes) {
            BodyView.put(out, values[axis], Short.BYTES, Double.MAX_VALUE);
        }
        return out;
    }

    /** New numbers for the vertices: those in one cell of a grid share theirs. The grid is as fine as the target allows. */
    private static int[] merge(double[][] x, int target) {
        int[] merged = new int[x[0].length];
        List<DoubleSummaryStatistics> ranges = Arrays.stream(x)
                .map(values -> Arrays.stream(values).summaryStatistics())
                .toList();
        double size = ranges.stream()
                .mapToDouble(range -> range.getMax() - range.getMin())
                .max()
                .orElseThrow();
        // The first grid is as fine as the page's coordinates.
        for (int cells = 1 << Short.SIZE; ; cells = cells * 3 / 4) {
            Map<Long, Integer> numbers = new HashMap<>();
            for (int vertex = 0; vertex < merged.length && numbers.size() <= target; vertex++) {
                long key = 0;
                for (int axis = 0; axis < 3; axis++) {
                    key = key * (cells + 1)
                            + Math.round((x[axis][vertex] - ranges.get(axis).getMin()) / size * cells);
                }
                merged[vertex] = numbers.computeIfAbsent(key, _ -> numbers.size());
            }
            if (numbers.size() <= target) {
                return merged;
            }
        }
    }

    /** Cuts polygons into fans of triangles, and leaves out what the merging has collapsed or repeated. */
    private static ByteBuffer corners(Faces faces, int[] merged, int dim) {
        Set<Set<Integer>> pieces = new LinkedHashSet<>();
        for (int f = 0; f < faces.count(); f++) {
            int[] face = faces.get(f);
            for (int k = dim - 1; k < face.length; k++) {
                Set<Integer> piece = new TreeSet<>(List.of(merged[face[0]], merged[face[k - 1]], merged[face[k]]));
                if (piece.size() == dim) {
                    pieces.add(piece);
                }
            }
        }
        ByteBuffer out = ByteBuffer.allocate(Short.BYTES * dim * pieces.size());
        pieces.forEach(piece -> piece.forEach(corner -> out.putShort(corner.shortValue())));
        return out;
    }
}
