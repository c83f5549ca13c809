package spall.io.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import spall.io.output.FrameFile;
import spall.io.output.PointCloud;
import spall.io.output.StoredFrame;

/** The frames of a run, thinned in particles and in time to a fixed number of bytes. */
final class BodyFrames {
    /** 16.7 MB once it is text. */
    private static final long BYTES = 12_500_000;

    private static final int MOST_FRAMES = 41;

    /** More would make the view slow to turn. */
    private static final int MOST_PARTICLES = 100_000;

    private static final int FEWEST_PARTICLES = 16;

    /** The frames of one body by their numbers; the first and the last can be read. */
    private record Series(int mk, NavigableMap<Integer, Path> files, long particles, int bytesPerParticle) {}

    private final int dim;
    private final List<Series> bodies = new ArrayList<>();
    private final List<BodyView> views = new ArrayList<>();
    private List<Integer> numbers = List.of();

    private BodyFrames(int dim) {
        this.dim = dim;
    }

    /** Writes the field {@code scene}, if there are frames. */
    static void write(Path dir, int dim, JsonGenerator json, List<String> notes) throws IOException {
        BodyFrames scene = new BodyFrames(dim);
        try {
            scene.find(dir);
            scene.sample();
        } catch (IOException | UncheckedIOException e) {
            notes.add("The frames cannot be read: " + e.getMessage());
            return;
        }
        if (!scene.numbers.isEmpty()) {
            scene.write(json, notes);
        }
    }

    private void find(Path dir) throws IOException {
        Map<Integer, NavigableMap<Integer, Path>> found = new TreeMap<>();
        for (FrameFile file : FrameFile.list(dir)) {
            found.computeIfAbsent(file.mk(), _ -> new TreeMap<>()).put(file.number(), file.path());
        }
        for (Map.Entry<Integer, NavigableMap<Integer, Path>> body : found.entrySet()) {
            NavigableMap<Integer, Path> files = body.getValue();
            dropUnreadableStart(files);
            dropUnreadableStart(files.descendingMap());
            if (!files.isEmpty()) {
                try (StoredFrame first = StoredFrame.open(files.firstEntry().getValue())) {
                    PointCloud cloud = first.cloud();
                    bodies.add(new Series(body.getKey(), files, cloud.count(), BodyView.bytesPerParticle(cloud, dim)));
                }
            }
        }
        if (!bodies.isEmpty()) {
            numbers = bodies.getFirst().files.keySet().stream()
                    .filter(number -> bodies.stream().allMatch(body -> body.files.containsKey(number)))
                    .toList();
        }
    }

    private static void dropUnreadableStart(NavigableMap<Integer, Path> files) {
        while (!files.isEmpty() && !isReadable(files.firstEntry().getValue())) {
            files.pollFirstEntry();
        }
    }

    private static boolean isReadable(Path file) {
        try (StoredFrame frame = StoredFrame.open(file)) {
            return frame.cloud().count() > 0;
        } catch (IOException _) {
            return false;
        }
    }

    /** Keeps the share of the particles that leaves room for a smooth enough sequence. */
    private void sample() throws IOException {
        long particles = bodies.stream().mapToLong(Series::particles).sum();
        long frameBytes = bodies.stream()
                .mapToLong(body -> body.particles * body.bytesPerParticle)
                .sum();
        int frames = Math.min(numbers.size(), dim == 2 ? 18 : 13);
        double share = Math.min((double) MOST_PARTICLES / particles, BYTES / ((frames + 1.0) * frameBytes));
        for (Series body : bodies) {
            try (StoredFrame first = StoredFrame.open(body.files.firstEntry().getValue());
                    StoredFrame last = StoredFrame.open(body.files.lastEntry().getValue())) {
                PointCloud end = last.cloud().count() == body.particles ? last.cloud() : first.cloud();
                int target = (int) Math.max(FEWEST_PARTICLES, share * body.particles);
                views.add(new BodyView(body.mk, first.cloud(), end, dim, target));
            }
        }
    }

    private void write(JsonGenerator json, List<String> notes) throws IOException {
        json.writeObjectFieldStart("scene");
        json.writeNumberField("dim", dim);
        json.writeNumberField("framesOnDisk", numbers.size());
        json.writeArrayFieldStart("bodies");
        for (BodyView view : views) {
            view.describe(json);
        }
        json.writeEndArray();
        json.writeArrayFieldStart("frames");
        long frameBytes = views.stream().mapToLong(BodyView::frameBytes).sum();
        // The reference positions take less than one more frame.
        int shown = Math.min(numbers.size(), Math.clamp(BYTES / frameBytes - 1, 1, MOST_FRAMES));
        for (int i = 0; i < shown; i++) {
            double fraction = shown == 1 ? 1 : i / (shown - 1.0);
            writeFrame(numbers.get((int) Math.round(fraction * (numbers.size() - 1))), json, notes);
        }
        json.writeEndArray();
        json.writeEndObject();
    }

    private void writeFrame(int number, JsonGenerator json, List<String> notes) throws IOException {
        List<byte[]> encoded = new ArrayList<>();
        double time = 0;
        for (int body = 0; body < bodies.size(); body++) {
            Path file = Objects.requireNonNull(bodies.get(body).files.get(number));
            try (StoredFrame frame = StoredFrame.open(file)) {
                encoded.add(views.get(body).encode(frame.cloud()));
                time = frame.time();
            } catch (IOException | UncheckedIOException _) {
                notes.add(file.getFileName() + " cannot be read, so that frame is left out.");
                return;
            }
        }
        json.writeStartObject();
        json.writeNumberField("time", time);
        json.writeArrayFieldStart("bodies");
        for (byte[] channels : encoded) {
            json.writeBinary(channels);
        }
        json.writeEndArray();
        json.writeEndObject();
    }
}
