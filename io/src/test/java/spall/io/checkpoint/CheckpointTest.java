package spall.io.checkpoint;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.BadInputException;

class CheckpointTest {
    private static final Map<String, String> CASE = Map.of("dp", "0.001", "material of body 1", "svk");

    @TempDir
    Path root;

    private static CheckpointHeader header(long... particles) {
        return new CheckpointHeader(
                CASE,
                Map.of("time", 0.1, "odd", Double.longBitsToDouble(0x7ff8_0000_0000_1234L)),
                Map.of("step", Long.MAX_VALUE),
                IntStream.range(0, particles.length)
                        .mapToObj(body -> new CheckpointHeader.Body(body + 1, particles[body], List.of("ux", "vx")))
                        .toList());
    }

    private static double value(int body, int column, long particle) {
        return particle / 3.0 + 1e6 * column - 1e7 * body;
    }

    private static void fill(int body, int column, long first, int count, double[] into) {
        for (int i = 0; i < count; i++) {
            into[i] = value(body, column, first + i);
        }
    }

    private Path written(long... particles) {
        Path file = root.resolve("whole");
        CheckpointWriter.create(file, header(particles));
        List<CheckpointWriter.Range> all = Arrays.stream(particles)
                .mapToObj(count -> new CheckpointWriter.Range(0, count))
                .toList();
        CheckpointWriter.finish(file, List.of(CheckpointWriter.writePart(file, all, CheckpointTest::fill)));
        return file;
    }

    private static void assertReads(Checkpoint checkpoint, int body, int column, int first, int count) {
        double[] read = new double[count];
        checkpoint.read(
                body + 1,
                column == 0 ? "ux" : "vx",
                first,
                count,
                (from, n, values) -> System.arraycopy(values, 0, read, (int) from - first, n));
        double[] expected = new double[count];
        fill(body, column, first, count, expected);
        assertThat(read).isEqualTo(expected);
    }

    private static void load(Path file, int particles) {
        try (Checkpoint checkpoint = Checkpoint.open(file, CASE)) {
            assertReads(checkpoint, 0, 0, 0, particles);
            assertReads(checkpoint, 0, 1, 0, particles);
        }
    }

    @Test
    void anyRanksWriteTheSameBytesAndReadAnyRange() {
        Random random = new Random(7);
        for (int trial = 0; trial < 8; trial++) {
            long[] particles = {
                trial == 0 ? 2 * CheckpointLayout.BLOCK : random.nextInt(1, 40_000), random.nextInt(1, 4)
            };
            int ranks = random.nextInt(2, 6);
            List<List<CheckpointWriter.Range>> shares = new ArrayList<>();
            long[] next = new long[2];
            for (int rank = 0; rank < ranks; rank++) {
                List<CheckpointWriter.Range> ranges = new ArrayList<>();
                for (int body = 0; body < 2; body++) {
                    long left = particles[body] - next[body];
                    long count = rank == ranks - 1 ? left : random.nextLong(left + 1);
                    ranges.add(new CheckpointWriter.Range(next[body], count));
                    next[body] += count;
                }
                shares.add(ranges);
            }
            Collections.shuffle(shares, random);
            Path file = root.resolve("shared");
            CheckpointWriter.create(file, header(particles));
            CheckpointWriter.finish(
                    file,
                    shares.stream()
                            .map(ranges -> CheckpointWriter.writePart(file, ranges, CheckpointTest::fill))
                            .toList());
            assertThat(file).hasSameBinaryContentAs(written(particles));
            try (Checkpoint checkpoint = Checkpoint.open(file, CASE)) {
                for (int body = 0; body < 2; body++) {
                    int first = random.nextInt((int) particles[body]);
                    assertReads(checkpoint, body, trial % 2, first, random.nextInt((int) particles[body] - first + 1));
                }
            }
        }
    }

    @Test
    void aFileOfVersionOneStillLoads() throws Exception {
        Path file = Path.of(CheckpointTest.class.getResource("version-1.spall").toURI());
        load(file, 5);
        try (Checkpoint checkpoint = Checkpoint.open(file, CASE)) {
            assertThat(checkpoint.getLong("step")).isEqualTo(Long.MAX_VALUE);
            assertThat(checkpoint.getDouble("time")).isEqualTo(0.1);
            assertThat(Double.doubleToRawLongBits(checkpoint.getDouble("odd"))).isEqualTo(0x7ff8_0000_0000_1234L);
        }
        assertThat(written(5)).hasSameBinaryContentAs(file);
    }

    @Test
    void everyFlippedBitAndEveryCutIsNamed() throws IOException {
        byte[] good = Files.readAllBytes(written(5));
        Path file = root.resolve("bad");
        for (int at = 0; at < good.length; at++) {
            byte[] flipped = good.clone();
            flipped[at] ^= (byte) (1 << (at % 8));
            Files.write(file, flipped);
            assertThatThrownBy(() -> load(file, 5))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("damaged");
            Files.write(file, Arrays.copyOf(good, at));
            assertThatThrownBy(() -> load(file, 5))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining("truncated");
        }
    }

    @Test
    void aRangeIsReadWithoutTheRestOfTheFile() throws IOException {
        Path file = written(3 * CheckpointLayout.BLOCK);
        byte[] bytes = Files.readAllBytes(file);
        bytes[bytes.length - 100] ^= 1;
        Files.write(file, bytes);
        try (Checkpoint checkpoint = Checkpoint.open(file, CASE)) {
            assertReads(checkpoint, 0, 1, 0, 2 * CheckpointLayout.BLOCK);
            assertThatThrownBy(() -> assertReads(checkpoint, 0, 1, 2 * CheckpointLayout.BLOCK, 1))
                    .hasMessageContaining("column vx of body 1");
        }
    }

    @Test
    void aNewerVersionAndAChangedCaseAreNamed() throws IOException {
        Path file = written(5);
        assertThatThrownBy(() -> Checkpoint.open(file, Map.of("dp", "0.002", "material of body 1", "svk")))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("dp was 0.001 and is now 0.002")
                .hasMessageNotContaining("svk");
        byte[] bytes = Files.readAllBytes(file);
        ByteBuffer.wrap(bytes).putInt(8, 2);
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, 16);
        ByteBuffer.wrap(bytes).putInt(16, (int) crc.getValue());
        Files.write(file, bytes);
        assertThatThrownBy(() -> load(file, 5))
                .isInstanceOf(BadInputException.class)
                .hasMessageContaining("version 2");
    }

    @Test
    void anUnfinishedCheckpointNeverReplacesTheLast() {
        Path file = written(5);
        CheckpointWriter.create(file, header(9));
        byte[] receipt =
                CheckpointWriter.writePart(file, List.of(new CheckpointWriter.Range(0, 4)), CheckpointTest::fill);
        assertThatThrownBy(() -> CheckpointWriter.finish(file, List.of(receipt)))
                .hasMessageContaining("gap");
        load(file, 5);
    }
}
