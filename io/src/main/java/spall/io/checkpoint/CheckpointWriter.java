package spall.io.checkpoint;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spall.engine.MachineException;
import spall.io.output.Disk;

/**
 * Writes a checkpoint beside the last one and renames it. Rank 0 calls {@link #create}, then
 * every rank {@link #writePart}, then rank 0 {@link #finish} with all their receipts. The last checkpoint survives
 * any failure.
 */
public final class CheckpointWriter {
    private CheckpointWriter() {}

    /** Supplies values, column after column, in ascending slices of at most 8192 particles. */
    @FunctionalInterface
    public interface Source {
        /** Fills the start of {@code into}. Body and column are indices into the header's lists. */
        void read(int body, int column, long firstParticle, int count, double[] into);
    }

    /** The particles of a body that one rank holds, by their numbers in the whole body. There may be none. */
    public record Range(long first, long count) {}

    /** Starts the temporary file. The other ranks take the header from there. */
    public static void create(Path file, CheckpointHeader header) {
        try (FileChannel channel = Disk.create(temporary(file))) {
            CheckpointLayout.write(channel, header);
        } catch (IOException e) {
            throw failed(file, e);
        }
    }

    /**
     * Writes one range of each body and forces it to disk.
     *
     * @return a receipt for {@link #finish}: the ranges, and a checksum of each part that is less than a block
     */
    public static byte[] writePart(Path file, List<Range> ranges, Source source) {
        try (FileChannel channel = reopen(file)) {
            CheckpointLayout layout = CheckpointLayout.read(channel, file);
            ByteArrayOutputStream bytes = new ByteArrayOutputStream();
            DataOutputStream receipt = new DataOutputStream(bytes);
            for (Range range : ranges) {
                receipt.writeLong(range.first);
                receipt.writeLong(range.count);
            }
            double[] values = new double[CheckpointLayout.BLOCK];
            ByteBuffer buffer = CheckpointLayout.blockBuffer();
            for (Part part : parts(layout, ranges)) {
                source.read(part.body, part.column, part.first, part.count, values);
                buffer.clear().limit(part.bytes()).asDoubleBuffer().put(values, 0, part.count);
                int checksum = layout.checksum(part.offset(), buffer);
                if (part.isWholeBlock()) {
                    buffer.limit(part.bytes() + Integer.BYTES).putInt(part.bytes(), checksum);
                } else {
                    receipt.writeInt(checksum);
                }
                Disk.write(channel, part.offset(), buffer);
            }
            channel.force(true);
            return bytes.toByteArray();
        } catch (IOException e) {
            throw failed(file, e);
        }
    }

    /** Writes the checksums of the blocks that ranks share, and replaces the previous checkpoint by this one. */
    public static void finish(Path file, List<byte[]> receipts) {
        try {
            try (FileChannel channel = reopen(file)) {
                checksumSharedBlocks(channel, CheckpointLayout.read(channel, file), receipts);
                channel.force(true);
            }
            Files.move(temporary(file), file, StandardCopyOption.ATOMIC_MOVE);
            Disk.forceFolderOf(file);
        } catch (IOException e) {
            throw failed(file, e);
        }
    }

    private static void checksumSharedBlocks(FileChannel channel, CheckpointLayout layout, List<byte[]> receipts)
            throws IOException {
        List<List<Range>> rangesByRank = new ArrayList<>();
        Set<CheckpointLayout.Block> shared = new HashSet<>();
        ByteBuffer buffer = CheckpointLayout.blockBuffer();
        for (byte[] bytes : receipts) {
            ByteBuffer receipt = ByteBuffer.wrap(bytes);
            List<Range> ranges = new ArrayList<>();
            for (int body = 0; body < layout.header().bodies().size(); body++) {
                ranges.add(new Range(receipt.getLong(), receipt.getLong()));
            }
            rangesByRank.add(ranges);
            for (Part part : parts(layout, ranges)) {
                if (!part.isWholeBlock()) {
                    Disk.read(channel, part.offset(), buffer.clear().limit(part.bytes()));
                    if (layout.checksum(part.offset(), buffer) != receipt.getInt()) {
                        throw new IOException("what one rank wrote has not reached rank 0");
                    }
                    shared.add(part.block);
                }
            }
        }
        requireCover(layout.header(), rangesByRank);
        for (CheckpointLayout.Block block : shared) {
            Disk.read(channel, block.offset(), buffer.clear().limit(block.bytes()));
            int checksum = layout.checksum(block.offset(), buffer);
            Disk.write(
                    channel,
                    block.offset() + block.bytes(),
                    buffer.clear().putInt(checksum).flip());
        }
    }

    private static void requireCover(CheckpointHeader header, List<List<Range>> rangesByRank) {
        for (int body = 0; body < header.bodies().size(); body++) {
            List<Range> ranges =
                    new ArrayList<>(List.of(new Range(header.bodies().get(body).particles(), 1)));
            for (List<Range> ofRank : rangesByRank) {
                ranges.add(ofRank.get(body));
            }
            ranges.removeIf(range -> range.count == 0);
            ranges.sort(Comparator.comparingLong(Range::first));
            long next = 0;
            for (Range range : ranges) {
                if (range.first != next) {
                    throw new IllegalArgumentException("the ranges leave a gap or overlap at particle " + next);
                }
                next += range.count;
            }
        }
    }

    /** The particles that a rank's range and a block have in common. */
    private record Part(int body, int column, CheckpointLayout.Block block, long first, int count) {
        long offset() {
            return block.offset() + (first - block.first()) * Double.BYTES;
        }

        int bytes() {
            return count * Double.BYTES;
        }

        boolean isWholeBlock() {
            return count == block.count();
        }
    }

    private static List<Part> parts(CheckpointLayout layout, List<Range> ranges) {
        List<CheckpointHeader.Body> bodies = layout.header().bodies();
        if (ranges.size() != bodies.size()) {
            throw new IllegalArgumentException(ranges.size() + " ranges for " + bodies.size() + " bodies");
        }
        List<Part> parts = new ArrayList<>();
        for (int body = 0; body < bodies.size(); body++) {
            Range range = ranges.get(body);
            for (int column = 0; column < bodies.get(body).columns().size(); column++) {
                for (CheckpointLayout.Block block : layout.blocks(body, column, range.first, range.count)) {
                    long first = Math.max(block.first(), range.first);
                    long end = Math.min(block.first() + block.count(), range.first + range.count);
                    parts.add(new Part(body, column, block, first, (int) (end - first)));
                }
            }
        }
        return parts;
    }

    private static FileChannel reopen(Path file) throws IOException {
        return FileChannel.open(temporary(file), StandardOpenOption.READ, StandardOpenOption.WRITE);
    }

    private static Path temporary(Path file) {
        return Disk.temporary(file, "");
    }

    private static MachineException failed(Path file, IOException cause) {
        Disk.discard(temporary(file), cause);
        return Disk.cannotWrite(file, cause);
    }
}
