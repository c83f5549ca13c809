package spall.io.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.net.URLEncoder;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.List;
import spall.diagnostics.BadInputException;

/** Binary legacy POLYDATA, with points at reference positions and the stress ordered by rows. */
final class LegacyVtk {
    static final String TITLE = "Spall frame at time ";

    private LegacyVtk() {}

    static Disk.Content frame(PointCloud cloud, double time) {
        return channel -> {
            long n = cloud.count();
            if (2 * n > Integer.MAX_VALUE) {
                throw new BadInputException(
                        List.of("a legacy frame cannot hold " + n + " particles; run with --frames vtp"));
            }
            PointArray vertices = new PointArray("", 2, PointArray.Type.INT32, (first, count, into) -> {
                for (int i = 0; i < count; i++) {
                    into[2 * i] = 1;
                    into[2 * i + 1] = (double) (first + i);
                }
            });
            write(channel, cloud, time, _ -> section(channel, "VERTICES " + n + " " + 2 * n, vertices, n));
        };
    }

    static Disk.Content mesh(MeshFrame mesh, double time) {
        return channel -> {
            Faces faces = mesh.faces();
            int[] list = faces.sizesAndCorners();
            String heading = (faces.areLines() ? "LINES " : "POLYGONS ") + faces.count() + " " + list.length;
            write(channel, mesh.vertices(), time, _ -> section(channel, heading, PointArray.of("", list), list.length));
        };
    }

    private static void write(FileChannel channel, PointCloud cloud, double time, Disk.Content cells)
            throws IOException {
        long n = cloud.count();
        PointCloud legacy = reshaped(cloud, -1);
        String start = "# vtk DataFile Version 3.0\n" + TITLE + time + "\nBINARY\nDATASET POLYDATA\n";
        section(channel, start + "POINTS " + n + " " + legacy.positions().type().legacyName, legacy.positions(), n);
        cells.writeTo(channel);
        Disk.text("POINT_DATA " + n + "\nFIELD FieldData " + legacy.arrays().size() + "\n")
                .writeTo(channel);
        for (PointArray array : legacy.arrays()) {
            String name = URLEncoder.encode(array.name(), UTF_8).replace("+", "%20");
            section(channel, name + " " + array.components() + " " + n + " " + array.type().legacyName, array, n);
        }
    }

    /** Converts a legacy frame back to current positions and the usual order of the stress. */
    static PointCloud restored(PointCloud legacy) {
        return reshaped(legacy, 1);
    }

    private static PointCloud reshaped(PointCloud cloud, double displacementFactor) {
        return new PointCloud(
                cloud.count(),
                cloud.displaced(displacementFactor),
                cloud.arrays().stream()
                        .map(array -> array.name().equals("Cauchy") && array.components() == 6 ? swapped(array) : array)
                        .toList());
    }

    /** Turns XX YY ZZ XY YZ XZ into XX XY XZ YY YZ ZZ, or back: two exchanges do either. */
    private static PointArray swapped(PointArray stress) {
        return stress.from((first, n, into) -> {
            stress.source().read(first, n, into);
            for (int i = 0; i < 6 * n; i += 6) {
                exchange(into, i + 1, i + 3);
                exchange(into, i + 2, i + 5);
            }
        });
    }

    private static void exchange(double[] values, int i, int j) {
        double held = values[i];
        values[i] = values[j];
        values[j] = held;
    }

    private static void section(FileChannel channel, String heading, PointArray array, long n) throws IOException {
        Disk.text(heading + "\n").writeTo(channel);
        array.write(channel, n, ByteOrder.BIG_ENDIAN);
        Disk.text("\n").writeTo(channel);
    }
}
