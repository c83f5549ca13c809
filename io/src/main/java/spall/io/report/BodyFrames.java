package spall.io.report;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import spall.io.output.FrameFile;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** The frames of a run, thinned in particles and in time to a fixed number of bytes. */
final class BodyFrames {
    /** The most bytes of frames in the page. They take 16.7 MB as Base64. */
    private static final long BYTES = 12_500_000;

    private static final int MOST_FRAMES = 41;

    /** More would make the view slow to turn. */
    private static final int MOST_PARTICLES = 100_000;

    private static final int FEWEST_PARTICLES = 16;

    /** The frames of one body by their numbers; the first and the last can be read. */
    private record Series(int mk, NavigableMap<Integer, Path> files, long particles, int bytesPerParticle) {}

    /**
     * What the page shows. Each frame is read as it is written to the page, so only one is in memory.
     *
     * @param ruined whether the last frame is that of a breakdown, and so may hold anything
     */
    record Scene(
            int dim,
            int framesOnDisk,
            boolean ruined,
            List<Particles> bodies,
            List<MeshView.Outline> meshes,
            Iterable<Frame> frames) {}

    private record Particles(int mk, PointsView.Description points) {}

    private record Frame(double time, List<ByteBuffer> bodies, List<ByteBuffer> meshes) {}

    private final Space space;
    private final boolean ruined;
    private final List<MeshView> meshes;
    private final List<Series> bodies = new ArrayList<>();
    private final List<PointsView> views = new ArrayList<>();
    private List<Integer> numbers = List.of();

    private BodyFrames(Space space, boolean ruined, List<MeshView> meshes) {
        this.space = space;
        this.ruined = ruined;
        this.meshes = meshes;
    }

    /** Returns null if there is no frame to show. */
    static @Nullable Scene read(Path dir, Space space, boolean ruined, List<String> notes) {
        BodyFrames frames = new BodyFrames(space, ruined, MeshView.read(dir, space, notes));
        try {
            frames.find(dir);
            frames.sample();
            return frames.numbers.isEmpty() ? null : frames.scene(notes);
        } catch (IOException | UncheckedIOException e) {
            notes.add("The frames cannot be read: " + e.getMessage());
            return null;
        }
    }

    private void find(Path dir) {
        Map<Integer, NavigableMap<Integer, Path>> found = new TreeMap<>();
        for (FrameFile file : FrameFile.list(dir)) {
            found.computeIfAbsent(file.mk(), _ -> new TreeMap<>()).put(file.number(), file.path());
        }
        for (Map.Entry<Integer, NavigableMap<Integer, Path>> body : found.entrySet()) {
            dropUnreadableStart(body.getKey(), body.getValue().descendingMap());
            dropUnreadableStart(body.getKey(), body.getValue()).ifPresent(bodies::add);
        }
        if (!bodies.isEmpty()) {
            numbers = bodies.getFirst().files.keySet().stream()
                    .filter(number -> bodies.stream().allMatch(body -> body.files.containsKey(number)))
                    .toList();
        }
    }

    /** Removes frames up to the first that can be read, and describes the body by that one. */
    private Optional<Series> dropUnreadableStart(int mk, NavigableMap<Integer, Path> files) {
        for (; !files.isEmpty(); files.pollFirstEntry()) {
            try (StoredFrame frame = StoredFrame.open(files.firstEntry().getValue())) {
                PointCloud cloud = frame.cloud();
                if (cloud.count() > 0) {
                    int bytes = PointsView.bytesPerPoint(space.dim(), ColourField.of(cloud, space));
                    return Optional.of(new Series(mk, files, cloud.count(), bytes));
                }
            } catch (IOException _) {
                // The next frame may be whole.
            }
        }
        return Optional.empty();
    }

    /** Chooses as many particles as leave room for at least 18 frames in 2D, or 13 in 3D. */
    private void sample() throws IOException {
        long particles = bodies.stream().mapToLong(Series::particles).sum();
        long frameBytes = bodies.stream()
                .mapToLong(body -> body.particles * body.bytesPerParticle)
                .sum();
        int frames = Math.min(numbers.size(), space.dim() == 2 ? 18 : 13);
        double room = Math.max(BYTES / (frames + 1.0) - (double) meshBytes(), BYTES / (frames + 1.0) / 3);
        double share = Math.min((double) MOST_PARTICLES / particles, room / (double) frameBytes);
        for (Series body : bodies) {
            try (StoredFrame first = StoredFrame.open(body.files.firstEntry().getValue());
                    StoredFrame last = StoredFrame.open(body.files.lastEntry().getValue())) {
                PointCloud end = last.cloud().count() == body.particles ? last.cloud() : first.cloud();
                int target = (int) Math.max(FEWEST_PARTICLES, share * body.particles);
                ParticleSample sample = ParticleSample.of(first.cloud(), end, space.dim(), target);
                views.add(new PointsView(first.cloud(), sample, space.dim(), ColourField.of(first.cloud(), space)));
            }
        }
    }

    private long meshBytes() {
        return meshes.stream().mapToLong(MeshView::frameBytes).sum();
    }

    private Scene scene(List<String> notes) {
        long frameBytes =
                meshBytes() + views.stream().mapToLong(PointsView::frameBytes).sum();
        // One frame's worth of bytes is set aside for the reference positions.
        int shown = Math.min(numbers.size(), Math.clamp(BYTES / frameBytes - 1, 1, MOST_FRAMES));
        Iterable<Frame> frames = () -> IntStream.range(0, shown)
                .mapToDouble(i -> shown == 1 ? 1 : i / (shown - 1.0))
                .mapToObj(fraction -> numbers.get((int) Math.round(fraction * (numbers.size() - 1))))
                .flatMap(number -> frame(number, notes).stream())
                .iterator();
        return new Scene(
                space.dim(),
                numbers.size(),
                ruined,
                IntStream.range(0, views.size())
                        .mapToObj(b ->
                                new Particles(bodies.get(b).mk, views.get(b).description()))
                        .toList(),
                meshes.stream().map(MeshView::outline).toList(),
                frames);
    }

    private Optional<Frame> frame(int number, List<String> notes) {
        boolean wild = ruined && number == numbers.getLast();
        List<ByteBuffer> encoded = new ArrayList<>();
        double time = 0;
        for (int body = 0; body < bodies.size(); body++) {
            Path file = Objects.requireNonNull(bodies.get(body).files.get(number));
            try (StoredFrame frame = StoredFrame.open(file)) {
                encoded.add(views.get(body).encode(frame.cloud(), wild));
                time = frame.time();
            } catch (IOException | UncheckedIOException _) {
                notes.add(file.getFileName() + " cannot be read, so that frame is left out.");
                return Optional.empty();
            }
        }
        return Optional.of(new Frame(
                time,
                encoded,
                meshes.stream().map(mesh -> mesh.encode(number, wild)).toList()));
    }
}
