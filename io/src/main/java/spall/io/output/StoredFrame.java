package spall.io.output;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A frame that Spall wrote, in any of its formats, read back as the cloud that the solver gave. Slices of up to
 * {@link PointArray#SLICE} particles are read on demand and in any order; a read that fails throws
 * {@link UncheckedIOException}.
 */
public final class StoredFrame implements AutoCloseable {
    private static final Pattern PIECE = Pattern.compile("<Piece Source=\"(pieces/\\w+/\\d+\\.vtp)\"");

    private final FrameLayout head;

    /** The pieces that hold particles, by the number of their first. */
    private final NavigableMap<Long, FrameLayout> pieces = new TreeMap<>();

    private final long count;
    private ByteBuffer buffer = ByteBuffer.allocate(0);

    // One piece is open at a time, because there may be more of them than a process may open.
    private @Nullable FileChannel channel;
    private @Nullable Path openFile;

    private StoredFrame(List<FrameLayout> layouts) {
        head = layouts.getFirst();
        long total = 0;
        for (FrameLayout piece : layouts) {
            if (piece.count() > 0) {
                pieces.put(total, piece);
                total += piece.count();
            }
        }
        count = total;
    }

    /** Opens a {@code .vtp}, {@code .pvtp} or {@code .vtk} frame, and checks that all of its data is there. */
    public static StoredFrame open(Path file) throws IOException {
        if (!file.toString().endsWith(".pvtp")) {
            return of(List.of(file));
        }
        return of(PIECE.matcher(Files.readString(file))
                .results()
                .map(match -> file.resolveSibling(match.group(1)))
                .toList());
    }

    static StoredFrame of(List<Path> pieces) throws IOException {
        List<FrameLayout> layouts = new ArrayList<>();
        for (Path piece : pieces) {
            layouts.add(FrameLayout.read(piece));
        }
        if (layouts.stream().map(piece -> piece.extents().size()).distinct().count() != 1) {
            throw new IOException("the pieces do not make a frame: " + pieces);
        }
        return new StoredFrame(layouts);
    }

    public double time() {
        return head.time();
    }

    public PointCloud cloud() {
        List<PointArray> arrays =
                IntStream.range(0, head.extents().size()).mapToObj(this::array).toList();
        PointCloud stored = new PointCloud(count, arrays.getFirst(), arrays.subList(1, arrays.size()));
        return head.file().toString().endsWith(".vtk") ? LegacyVtk.restored(stored) : stored;
    }

    private PointArray array(int index) {
        FrameLayout.Extent extent = head.extents().get(index);
        return new PointArray(extent.name(), extent.components(), extent.type(), (first, n, into) -> {
            for (int done = 0; done < n; ) {
                Map.Entry<Long, FrameLayout> piece = Objects.requireNonNull(pieces.floorEntry(first + done));
                long local = first + done - piece.getKey();
                Objects.checkIndex(local, piece.getValue().count());
                int part = (int) Math.min(n - done, piece.getValue().count() - local);
                ByteBuffer bytes = fetch(piece.getValue(), index, local, part);
                decode(bytes, extent.type(), into, done * extent.components());
                done += part;
            }
        });
    }

    private ByteBuffer fetch(FrameLayout piece, int index, long first, int n) {
        FrameLayout.Extent extent = piece.extents().get(index);
        int length = n * extent.components() * extent.type().bytes;
        if (buffer.capacity() < length) {
            buffer = ByteBuffer.allocate(length).order(head.order());
        }
        try {
            if (channel == null || !piece.file().equals(openFile)) {
                close();
                channel = FileChannel.open(piece.file());
                openFile = piece.file();
            }
            return Disk.read(channel, extent.end(first), buffer.clear().limit(length));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void decode(ByteBuffer bytes, PointArray.Type type, double[] into, int at) {
        int n = bytes.remaining() / type.bytes;
        if (type == PointArray.Type.FLOAT64) {
            bytes.asDoubleBuffer().get(into, at, n);
        } else if (type == PointArray.Type.FLOAT32) {
            for (int i = 0; i < n; i++) {
                into[at + i] = bytes.getFloat(4 * i);
            }
        } else {
            for (int i = 0; i < n; i++) {
                into[at + i] = type == PointArray.Type.INT32 ? bytes.getInt(4 * i) : (double) bytes.getLong(8 * i);
            }
        }
    }

    @Override
    public void close() throws IOException {
        FileChannel open = channel;
        channel = null;
        if (open != null) {
            open.close();
        }
    }
}
