package spall.io.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.stream.IntStream;

/** A named quantity with a value per particle, read in slices so that a body is never copied whole. */
public record PointArray(String name, int components, Type type, Source source) {
    /** The most particles that a writer asks for at once. */
    public static final int SLICE = 4096;

    /** Supplies values. A pass reads ascending slices, and a writer may make several passes. */
    @FunctionalInterface
    public interface Source {
        /** Fills the start of {@code into} with the components of {@code count} particles, interleaved. */
        void read(long firstParticle, int count, double[] into);
    }

    /** How values are stored in a file. */
    public enum Type {
        FLOAT64(8, "Float64", "double"),
        FLOAT32(4, "Float32", "float"),
        INT32(4, "Int32", "int"),
        INT64(8, "Int64", "vtktypeint64");

        final int bytes;
        final String xmlName;
        final String legacyName;

        Type(int bytes, String xmlName, String legacyName) {
            this.bytes = bytes;
            this.xmlName = xmlName;
            this.legacyName = legacyName;
        }
    }

    static PointArray of(String name, int[] values) {
        return new PointArray(name, 1, Type.INT32, (first, count, into) -> {
            for (int i = 0; i < count; i++) {
                into[i] = values[(int) first + i];
            }
        });
    }

    /** The same quantity with other values. */
    PointArray from(Source other) {
        return new PointArray(name, components, type, other);
    }

    long bytes(long count) {
        return count * components * type.bytes;
    }

    /** Appends the values of {@code count} particles. What is not finite in this type becomes 0. */
    void write(FileChannel channel, long count, ByteOrder order) throws IOException {
        double[] values = new double[(int) Math.min(count, SLICE) * components];
        ByteBuffer buffer = ByteBuffer.allocate(values.length * type.bytes).order(order);
        for (long first = 0; first < count; first += SLICE) {
            int n = (int) Math.min(SLICE, count - first);
            source.read(first, n, values);
            encode(values, n * components, buffer.clear());
            Disk.append(channel, buffer.limit((int) bytes(n)));
        }
    }

    private void encode(double[] values, int n, ByteBuffer into) {
        double largest = type == Type.FLOAT32 ? Float.MAX_VALUE : Double.MAX_VALUE;
        for (int i = 0; i < n; i++) {
            if (!(Math.abs(values[i]) <= largest)) {
                values[i] = 0;
            }
        }
        switch (type) {
            case FLOAT64 -> into.asDoubleBuffer().put(values, 0, n);
            case FLOAT32 -> {
                float[] narrow = new float[n];
                for (int i = 0; i < n; i++) {
                    narrow[i] = (float) values[i];
                }
                into.asFloatBuffer().put(narrow);
            }
            case INT32 -> IntStream.range(0, n).forEach(i -> into.putInt(4 * i, (int) values[i]));
            case INT64 -> IntStream.range(0, n).forEach(i -> into.putLong(8 * i, (long) values[i]));
        }
    }
}
