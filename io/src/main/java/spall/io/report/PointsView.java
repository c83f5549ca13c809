package spall.io.report;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import spall.io.output.PointCloud;

/**
 * Some particles of a body, or vertices of a mesh, as the page holds them. Their data is a series of {@link Channel}s,
 * with two bytes for a coordinate and one for a field.
 */
final class PointsView {
    /** What the page needs besides the frames. */
    record Description(long count, int shown, double gap, List<String> fields, ByteBuffer reference) {}

    private final long count;
    private final int[] axes;
    private final List<ColourField> fields;
    private final ParticleSample sample;
    private final ByteBuffer reference;

    /** The range of each field over the frames so far. */
    private final Map<ColourField, Channel> ranges = new HashMap<>();

    /** Displacements are clipped this far from their median, or one runaway particle would make the steps coarse. */
    private final double reach;

    PointsView(PointCloud first, ParticleSample sample, int dim, List<ColourField> fields) {
        this.sample = sample;
        this.fields = fields;
        count = first.count();
        axes = dim == 2 ? new int[] {0, 2} : new int[] {0, 1, 2};
        double[][] x = sample.gather(first.displaced(-1));
        reference = ByteBuffer.allocate(coordinateBytes());
        double size = sample.gap();
        for (int axis : axes) {
            Channel range = Channel.of(x[axis]);
            range.put(reference, x[axis], Short.BYTES);
            size = Math.max(size, range.width());
        }
        reach = 10 * size;
    }

    static int bytesPerPoint(int dim, List<ColourField> fields) {
        return dim * Short.BYTES + fields.size();
    }

    int frameBytes() {
        return coordinateBytes() + fields.size() * Channel.size(sample.size(), Byte.BYTES);
    }

    private int coordinateBytes() {
        return axes.length * Channel.size(sample.size(), Short.BYTES);
    }

    Description description() {
        List<String> names = fields.stream().map(ColourField::name).toList();
        return new Description(count, sample.size(), sample.gap(), names, reference);
    }

    /**
     * The channels of a frame: displacements, then fields.
     *
     * @param ruined whether a few values may be wild. They are then clipped, so that the others keep their detail
     */
    ByteBuffer encode(PointCloud cloud, boolean ruined) throws IOException {
        if (cloud.count() != count) {
            throw new IOException("the frame is of another body");
        }
        ByteBuffer out = ByteBuffer.allocate(frameBytes());
        double[][] components = gather(cloud, "Displacement");
        for (int axis : axes) {
            Channel.around(components[axis], reach).put(out, components[axis], Short.BYTES);
        }
        String held = "";
        for (ColourField field : fields) {
            if (!field.array().equals(held)) {
                held = field.array();
                components = gather(cloud, held);
            }
            double[] values = field.values(components);
            Channel range = Channel.of(values);
            Channel earlier = ranges.get(field);
            (ruined && earlier != null && !field.marksBreaks() ? range.near(earlier) : range)
                    .put(out, values, Byte.BYTES);
            ranges.merge(field, range, Channel::join);
        }
        return out;
    }

    private double[][] gather(PointCloud cloud, String name) throws IOException {
        return sample.gather(cloud.array(name).orElseThrow(() -> new IOException("the frame has no " + name)));
    }
}
