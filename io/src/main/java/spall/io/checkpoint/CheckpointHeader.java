package spall.io.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * All of a checkpoint but its columns. Doubles keep their bits.
 *
 * @param fingerprint what must not change between a run and its resume, by names that a user recognises
 */
public record CheckpointHeader(
        Map<String, String> fingerprint, Map<String, Double> doubles, Map<String, Long> longs, List<Body> bodies) {

    /** A body's columns, each with a double per particle in the order of the particles' numbers. */
    public record Body(int mk, long particles, List<String> columns) {
        public Body {
            columns = List.copyOf(columns);
        }
    }

    /** Sorts the maps, so that equal headers have equal bytes. */
    public CheckpointHeader {
        fingerprint = Collections.unmodifiableMap(new TreeMap<>(fingerprint));
        doubles = Collections.unmodifiableMap(new TreeMap<>(doubles));
        longs = Collections.unmodifiableMap(new TreeMap<>(longs));
        bodies = List.copyOf(bodies);
    }

    byte[] encode() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        DataOutputStream out = new DataOutputStream(bytes);
        out.writeInt(fingerprint.size());
        for (Map.Entry<String, String> entry : fingerprint.entrySet()) {
            write(out, entry.getKey());
            write(out, entry.getValue());
        }
        out.writeInt(doubles.size());
        for (Map.Entry<String, Double> entry : doubles.entrySet()) {
            write(out, entry.getKey());
            out.writeLong(Double.doubleToRawLongBits(entry.getValue()));
        }
        out.writeInt(longs.size());
        for (Map.Entry<String, Long> entry : longs.entrySet()) {
            write(out, entry.getKey());
            out.writeLong(entry.getValue());
        }
        out.writeInt(bodies.size());
        for (Body body : bodies) {
            out.writeInt(body.mk);
            out.writeLong(body.particles);
            out.writeInt(body.columns.size());
            for (String column : body.columns) {
                write(out, column);
            }
        }
        return bytes.toByteArray();
    }

    static CheckpointHeader decode(ByteBuffer in) {
        Map<String, String> fingerprint = new TreeMap<>();
        for (int n = in.getInt(); n > 0; n--) {
            fingerprint.put(string(in), string(in));
        }
        Map<String, Double> doubles = new TreeMap<>();
        for (int n = in.getInt(); n > 0; n--) {
            doubles.put(string(in), in.getDouble());
        }
        Map<String, Long> longs = new TreeMap<>();
        for (int n = in.getInt(); n > 0; n--) {
            longs.put(string(in), in.getLong());
        }
        List<Body> bodies = new ArrayList<>();
        for (int n = in.getInt(); n > 0; n--) {
            int mk = in.getInt();
            long particles = in.getLong();
            List<String> columns = new ArrayList<>();
            for (int c = in.getInt(); c > 0; c--) {
                columns.add(string(in));
            }
            bodies.add(new Body(mk, particles, columns));
        }
        return new CheckpointHeader(fingerprint, doubles, longs, bodies);
    }

    private static void write(DataOutputStream out, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        out.writeInt(bytes.length);
        out.write(bytes);
    }

    private static String string(ByteBuffer in) {
        int length = in.getInt();
        ByteBuffer text = in.slice(in.position(), length);
        in.position(in.position() + length);
        return UTF_8.decode(text).toString();
    }
}
