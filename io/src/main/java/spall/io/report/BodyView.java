package spall.io.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import spall.io.output.PointCloud;

/**
 * One body as the page holds it. Its data is a series of channels, each a lowest value and a step as doubles and then
 * a whole number of steps per particle: two bytes for a coordinate and one for a field.
 */
final class BodyView {
    private static final int RANGE_BYTES = 2 * Double.BYTES;

    private final int mk;
    private final long count;
    private final int[] axes;
    private final List<ColourField> fields;
    private final ParticleSample sample;
    private final ByteBuffer reference;

    /** Displacements are clipped this far from their median, or one runaway particle would make the steps coarse. */
    private final double reach;

    BodyView(int mk, PointCloud first, PointCloud last, int dim, boolean revolved, int target) {
        this.mk = mk;
        count = first.count();
        axes = axes(dim);
        fields = ColourField.of(first, dim, revolved);
        sample = ParticleSample.of(first, last, dim, target);
        double[][] x = sample.gather(first.displaced(-1));
        reference = ByteBuffer.allocate(coordinateBytes());
        double size = sample.gap();
        for (int axis : axes) {
            size = Math.max(size, put(reference, x[axis], Short.BYTES, Double.MAX_VALUE));
        }
        reach = 10 * size;
    }

    static int bytesPerParticle(PointCloud cloud, int dim, boolean revolved) {
        return dim * Short.BYTES + ColourField.of(cloud, dim, revolved).size();
    }

    int frameBytes() {
        return coordinateBytes() + fields.size() * (RANGE_BYTES + sample.size());
    }

    private int coordinateBytes() {
        return coordinateBytes(axes.length, sample.size());
    }

    static int coordinateBytes(int dim, int points) {
        return dim * (RANGE_BYTES + Short.BYTES * points);
    }

    /** The axes that have channels. */
    static int[] axes(int dim) {
        return dim == 2 ? new int[] {0, 2} : new int[] {0, 1, 2};
    }

    record Description(int mk, long particles, int shown, double gap, List<String> fields, ByteBuffer reference) {}

    Description description() {
        List<String> names = fields.stream().map(ColourField::name).toList();
        return new Description(mk, count, sample.size(), sample.gap(), names, reference);
    }

    /** The channels of a frame: displacements, then fields. */
    ByteBuffer encode(PointCloud cloud) throws IOException {
        if (cloud.count() != count) {
            throw new IOException("the frame is of another body");
        }
        ByteBuffer out = ByteBuffer.allocate(frameBytes());
        double[][] values = gather(cloud, "Displacement");
        for (int axis : axes) {
            put(out, values[axis], Short.BYTES, reach);
        }
        String held = "";
        for (ColourField field : fields) {
            if (!field.array().equals(held)) {
                held = field.array();
                values = gather(cloud, held);
            }
            put(out, field.values(values), Byte.BYTES, Double.MAX_VALUE);
        }
        return out;
    }

    private double[][] gather(PointCloud cloud, String name) throws IOException {
        return sample.gather(cloud.array(name).orElseThrow(() -> new IOException("the frame has no " + name)));
    }

    /** Appends a channel of values within {@code reach} of their median, and returns the width of its range. */
    static double put(ByteBuffer out, double[] values, int bytes, double reach) {
        double low = values[0];
        double high = low;
        for (double value : values) {
            low = value < low ? value : low;
            high = value > high ? value : high;
        }
        if (high / 2 - low / 2 > reach) {
            double median = Arrays.stream(values).sorted().toArray()[values.length / 2];
            low = Math.max(low, median - reach);
            high = Math.min(high, median + reach);
        }
        int steps = (1 << (Byte.SIZE * bytes)) - 1;
        double step = high / steps - low / steps;
        out.putDouble(low).putDouble(step);
        out.put(quantise(values, low, step > 0 ? 1 / step : 0, bytes));
        return high - low;
    }

    private static byte[] quantise(double[] values, double low, double perStep, int bytes) {
        byte[] into = new byte[bytes * values.length];
        int steps = (1 << (Byte.SIZE * bytes)) - 1;
        for (int i = 0; i < values.length; i++) {
            int level = Math.max(0, Math.min(steps, (int) ((values[i] - low) * perStep + 0.5)));
            // High byte first; with one byte the second store overwrites the first.
            into[bytes * i] = (byte) (level >> Byte.SIZE);
            into[bytes * i + bytes - 1] = (byte) level;
        }
        return into;
    }
}
