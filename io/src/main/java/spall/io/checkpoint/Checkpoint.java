package spall.io.checkpoint;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.diagnostics.BadInputException;
import spall.io.output.Disk;

/** A checkpoint open for reading. Every value is verified before it is handed on; damage is a BadInputException. */
public final class Checkpoint implements AutoCloseable {
    /** Receives values in ascending slices of at most 8192 particles. */
    @FunctionalInterface
    public interface Sink {
        /** Takes the first {@code count} of {@code values}. */
        void write(long firstParticle, int count, double[] values);
    }

    private final Path file;
    private final FileChannel channel;
    private final CheckpointLayout layout;

    private Checkpoint(Path file, FileChannel channel, CheckpointLayout layout) {
        this.file = file;
        this.channel = channel;
        this.layout = layout;
    }

    /** Reads the header, and refuses a checkpoint that is cut short, of a later format, or of another case. */
    public static Checkpoint open(Path file, Map<String, String> fingerprint) {
        try {
            FileChannel channel = FileChannel.open(file);
            try {
                CheckpointLayout layout = CheckpointLayout.read(channel, file);
                CheckpointLayout.requireSize(file, channel.size(), layout.size());
                requireSame(file, layout.header().fingerprint(), fingerprint);
                return new Checkpoint(file, channel, layout);
            } catch (IOException | RuntimeException e) {
                channel.close();
                throw e;
            }
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }

    /** The fingerprint of a checkpoint. If the file is missing or damaged there is none, and {@link #open} says why. */
    public static Optional<Map<String, String>> fingerprintOf(Path file) {
        try (FileChannel channel = FileChannel.open(file)) {
            return Optional.of(CheckpointLayout.read(channel, file).header().fingerprint());
        } catch (IOException | BadInputException unusable) {
            return Optional.empty();
        }
    }

    private static void requireSame(Path file, Map<String, String> then, Map<String, String> now) {
        String changes = Stream.concat(then.keySet().stream(), now.keySet().stream())
                .distinct()
                .sorted()
                .filter(name -> !Objects.equals(then.get(name), now.get(name)))
                .map(name -> name + " was " + then.getOrDefault(name, "absent") + " and is now "
                        + now.getOrDefault(name, "absent"))
                .collect(Collectors.joining(", "));
        if (!changes.isEmpty()) {
            throw Disk.refusal(
                    file,
                    "the case has changed since this checkpoint: " + changes
                            + "; undo the change, or start again with --overwrite");
        }
    }

    public double getDouble(String name) {
        return required(layout.header().doubles().get(name), name);
    }

    public boolean hasLong(String name) {
        return layout.header().longs().containsKey(name);
    }

    public long getLong(String name) {
        return required(layout.header().longs().get(name), name);
    }

    private <T> T required(@Nullable T value, String name) {
        if (value == null) {
            throw CheckpointLayout.unusable(file, "holds no value of " + name);
        }
        return value;
    }

    /** Reads {@code count} particles of a column from {@code first} on, and only the blocks that hold them. */
    public void read(int mk, String column, long first, long count, Sink sink) {
        String place = "column " + column + " of body " + mk;
        double[] values = new double[CheckpointLayout.BLOCK];
        ByteBuffer buffer = CheckpointLayout.blockBuffer();
        for (CheckpointLayout.Block block : blocks(mk, column, first, count, place)) {
            try {
                Disk.read(channel, block.offset(), buffer.clear().limit(block.bytes() + Integer.BYTES));
            } catch (IOException e) {
                throw Disk.cannotRead(file, e);
            }
            if (buffer.getInt(block.bytes()) != layout.checksum(block.offset(), buffer.slice(0, block.bytes()))) {
                throw CheckpointLayout.unusable(
                        file, "is damaged: " + place + " fails its checksum from particle " + block.first() + " on");
            }
            long from = Math.max(first, block.first());
            int n = (int) (Math.min(first + count, block.first() + block.count()) - from);
            buffer.asDoubleBuffer().get((int) (from - block.first()), values, 0, n);
            sink.write(from, n, values);
        }
    }

    private List<CheckpointLayout.Block> blocks(int mk, String column, long first, long count, String place) {
        List<CheckpointHeader.Body> bodies = layout.header().bodies();
        for (int index = 0; index < bodies.size(); index++) {
            CheckpointHeader.Body body = bodies.get(index);
            if (body.mk() == mk && body.columns().contains(column)) {
                if (first + count > body.particles()) {
                    throw CheckpointLayout.unusable(file, "holds only " + body.particles() + " particles in " + place);
                }
                return layout.blocks(index, body.columns().indexOf(column), first, count);
            }
        }
        throw CheckpointLayout.unusable(file, "holds no " + place);
    }

    @Override
    public void close() {
        try {
            channel.close();
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        }
    }
}
