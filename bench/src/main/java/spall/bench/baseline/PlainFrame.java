package spall.bench.baseline;

import java.io.BufferedOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import spall.io.output.Disk;
import spall.io.output.PointArray;
import spall.io.output.PointCloud;

/** A frame's numbers in plain arrays, written one at a time through a buffered stream. */
public final class PlainFrame {
    private final int count;
    private final List<PointArray> arrays = new ArrayList<>();
    private final List<double[]> values = new ArrayList<>();

    public PlainFrame(PointCloud cloud) {
        count = Math.toIntExact(cloud.count());
        arrays.add(cloud.positions());
        arrays.addAll(cloud.arrays());
        for (PointArray array : arrays) {
            int width = array.components();
            double[] all = new double[width * count];
            double[] slice = new double[width * PointArray.SLICE];
            for (int first = 0; first < count; first += PointArray.SLICE) {
                int length = Math.min(PointArray.SLICE, count - first);
                array.source().read(first, length, slice);
                System.arraycopy(slice, 0, all, width * first, width * length);
            }
            values.add(all);
        }
    }

    /** Writes the vertex list and every array, in the types of a real frame but without its headers. */
    public void write(Path file) {
        try (DataOutputStream out =
                new DataOutputStream(new BufferedOutputStream(Files.newOutputStream(file), 1 << 16))) {
            for (int i = 0; i < count; i++) {
                out.writeInt(i);
            }
            for (int k = 0; k < arrays.size(); k++) {
                PointArray.Type type = arrays.get(k).type();
                for (double value : values.get(k)) {
                    switch (type) {
                        case FLOAT64 -> out.writeDouble(value);
                        case FLOAT32 -> out.writeFloat((float) value);
                        case INT32 -> out.writeInt((int) value);
                        case INT64 -> out.writeLong((long) value);
                    }
                }
            }
        } catch (IOException e) {
            throw Disk.cannotWrite(file, e);
        }
    }
}
