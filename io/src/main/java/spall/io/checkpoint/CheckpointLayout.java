package spall.io.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32C;
import spall.diagnostics.BadInputException;
import spall.io.output.Disk;

/**
 * Where things are in a checkpoint file; docs/outputs.md describes the format. A column is cut into blocks at fixed
 * particle numbers, each followed by its checksum, so the bytes do not depend on who wrote which range.
 *
 * @param start the offset of the first block
 */
record CheckpointLayout(CheckpointHeader header, int headerChecksum, long start) {
    static final int VERSION = 1;

    /** Particles per block. */
    static final int BLOCK = 8192;

    private static final byte[] MAGIC = "SPALLCKP".getBytes(UTF_8);

    /** The magic, the version, the header's length, and the checksum of those three. */
    private static final int PREAMBLE = MAGIC.length + 3 * Integer.BYTES;

    /** The particles of one column from {@code first} on, and their place in the file. */
    record Block(long offset, long first, int count) {
        int bytes() {
            return count * Double.BYTES;
        }
    }

    static void write(FileChannel channel, CheckpointHeader header) throws IOException {
        byte[] encoded = header.encode();
        ByteBuffer out = ByteBuffer.allocate(PREAMBLE + encoded.length + Integer.BYTES);
        out.put(MAGIC).putInt(VERSION).putInt(encoded.length);
        out.putInt(crc(out.slice(0, out.position())));
        out.put(encoded).putInt(crc(ByteBuffer.wrap(encoded)));
        Disk.write(channel, 0, out.flip());
    }

    static CheckpointLayout read(FileChannel channel, Path file) throws IOException {
        long size = channel.size();
        ByteBuffer preamble = Disk.read(channel, 0, ByteBuffer.allocate((int) Math.min(size, PREAMBLE)));
        int known = Math.min(preamble.limit(), MAGIC.length);
        if (!preamble.slice(0, known).equals(ByteBuffer.wrap(MAGIC, 0, known))) {
            throw unusable(file, "is damaged, or is not a checkpoint of Spall's");
        }
        requireSize(file, size, PREAMBLE);
        if (preamble.getInt(PREAMBLE - Integer.BYTES) != crc(preamble.slice(0, PREAMBLE - Integer.BYTES))) {
            throw unusable(file, "is damaged: its first bytes fail their checksum");
        }
        int version = preamble.getInt(MAGIC.length);
        if (version != VERSION) {
            throw Disk.refusal(
                    file,
                    "has format version " + version + ", and this Spall reads version " + VERSION
                            + "; resume with the newer Spall that wrote it");
        }
        int length = preamble.getInt(MAGIC.length + Integer.BYTES);
        long start = PREAMBLE + Integer.toUnsignedLong(length) + Integer.BYTES;
        requireSize(file, size, start);
        ByteBuffer encoded = Disk.read(channel, PREAMBLE, ByteBuffer.allocate(length + Integer.BYTES));
        int headerChecksum = encoded.getInt(length);
        if (headerChecksum != crc(encoded.slice(0, length))) {
            throw unusable(file, "is damaged: its header fails its checksum");
        }
        return new CheckpointLayout(CheckpointHeader.decode(encoded), headerChecksum, start);
    }

    static void requireSize(Path file, long size, long needed) {
        if (size < needed) {
            throw unusable(file, "is truncated: it has " + size + " bytes and needs at least " + needed);
        }
    }

    static BadInputException unusable(Path file, String state) {
        return Disk.refusal(file, "the checkpoint " + state + "; restore a copy, or start again with --overwrite");
    }

    /** The size of the whole file. */
    long size() {
        return offset(header.bodies().size());
    }

    /** The blocks of a column that hold any of {@code count} particles from {@code first} on. */
    List<Block> blocks(int body, int column, long first, long count) {
        long particles = header.bodies().get(body).particles();
        Objects.checkFromIndexSize(first, count, particles);
        long columnOffset = offset(body) + column * bytes(particles);
        List<Block> blocks = new ArrayList<>();
        for (long at = first - first % BLOCK; count > 0 && at < first + count; at += BLOCK) {
            blocks.add(new Block(columnOffset + bytes(at), at, (int) Math.min(BLOCK, particles - at)));
        }
        return blocks;
    }

    /** Covers the header's checksum and the offset too, so that a block from elsewhere does not pass. */
    int checksum(long offset, ByteBuffer values) {
        return crc(
                ByteBuffer.allocate(12).putInt(headerChecksum).putLong(offset).flip(), values.duplicate());
    }

    /** Room for a block and its checksum. */
    static ByteBuffer blockBuffer() {
        return ByteBuffer.allocate(BLOCK * Double.BYTES + Integer.BYTES);
    }

    private long offset(int body) {
        long offset = start;
        for (CheckpointHeader.Body before : header.bodies().subList(0, body)) {
            offset += before.columns().size() * bytes(before.particles());
        }
        return offset;
    }

    private static long bytes(long particles) {
        return particles * Double.BYTES + Math.ceilDiv(particles, BLOCK) * Integer.BYTES;
    }

    private static int crc(ByteBuffer... parts) {
        CRC32C crc = new CRC32C();
        for (ByteBuffer part : parts) {
            crc.update(part);
        }
        return (int) crc.getValue();
    }
}
