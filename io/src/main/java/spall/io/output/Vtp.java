package spall.io.output;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;

/** VTK's XML PolyData files, with raw appended data behind 64-bit lengths. */
final class Vtp {
    static final String DATA_START = "  <AppendedData encoding=\"raw\">\n_";

    /** An array in a file, and how many tuples it has. */
    private record Block(PointArray array, long count) {}

    private final StringBuilder xml = new StringBuilder(opening("PolyData"));
    private final List<Block> blocks = new ArrayList<>();
    private long offset;

    private Vtp() {}

    /** Particles, each a vertex cell of its own so that ParaView's Threshold and Clip can pick them singly. */
    static Disk.Content points(PointCloud cloud, OptionalDouble time) {
        return channel -> new Vtp().write(channel, cloud, time, "Verts", 1);
    }

    static Disk.Content mesh(MeshFrame mesh, double time) {
        Faces faces = mesh.faces();
        Block connectivity = new Block(PointArray.of("connectivity", faces.corners()), faces.corners().length);
        Block offsets = new Block(PointArray.of("offsets", faces.ends()), faces.count());
        String cellKind = faces.areLines() ? "Lines" : "Polys";
        return channel ->
                new Vtp().write(channel, mesh.vertices(), OptionalDouble.of(time), cellKind, connectivity, offsets);
    }

    static Disk.Content quadrilaterals(List<double[]> corners) {
        double[] all = corners.stream().flatMapToDouble(Arrays::stream).toArray();
        if (all.length != 12 * corners.size()) {
            throw new IllegalArgumentException("a quadrilateral has twelve coordinates");
        }
        PointArray positions = new PointArray(
                "Points",
                3,
                PointArray.Type.FLOAT64,
                (first, n, into) -> System.arraycopy(all, 3 * (int) first, into, 0, 3 * n));
        PointCloud cloud = new PointCloud(all.length / 3, positions, List.of());
        return channel -> new Vtp().write(channel, cloud, OptionalDouble.empty(), "Polys", 4);
    }

    /** Where a rank's piece of the file {@code stem.pvtp} goes. */
    static String piece(String stem, int rank) {
        int name = stem.lastIndexOf('/') + 1;
        return stem.substring(0, name) + "pieces/" + stem.substring(name) + "/" + rank + ".vtp";
    }

    /** The file {@code stem.pvtp} that joins the ranks' pieces, which have the arrays of {@code cloud}. */
    static Disk.Content pieces(String stem, int ranks, PointCloud cloud, OptionalDouble time) {
        StringBuilder xml = new StringBuilder(opening("PPolyData"));
        xml.append("  <PPolyData GhostLevel=\"0\">\n").append(fieldData(time)).append("    <PPointData>\n");
        for (PointArray array : cloud.arrays()) {
            xml.append("      <PDataArray ").append(attributes(array)).append("/>\n");
        }
        xml.append("    </PPointData>\n    <PPoints>\n      <PDataArray ")
                .append(attributes(cloud.positions()))
                .append("/>\n    </PPoints>\n");
        for (int rank = 0; rank < ranks; rank++) {
            xml.append("    <Piece Source=\"").append(piece(stem, rank)).append("\"/>\n");
        }
        return Disk.text(xml.append("  </PPolyData>\n</VTKFile>\n").toString());
    }

    static String opening(String type) {
        return "<?xml version=\"1.0\"?>\n<VTKFile type=\"" + type
                + "\" version=\"1.0\" byte_order=\"LittleEndian\" header_type=\"UInt64\">\n";
    }

    /** With cells that each take the next so many points. */
    private void write(FileChannel channel, PointCloud cloud, OptionalDouble time, String cellKind, int corners)
            throws IOException {
        long count = cloud.count();
        PointArray.Type index = count <= Integer.MAX_VALUE ? PointArray.Type.INT32 : PointArray.Type.INT64;
        write(
                channel,
                cloud,
                time,
                cellKind,
                new Block(new PointArray("connectivity", 1, index, sequence(0, 1)), count),
                new Block(new PointArray("offsets", 1, index, sequence(corners, corners)), count / corners));
    }

    private void write(
            FileChannel channel,
            PointCloud cloud,
            OptionalDouble time,
            String cellKind,
            Block connectivity,
            Block offsets)
            throws IOException {
        long count = cloud.count();
        long cells = offsets.count;
        xml.append("  <PolyData>\n").append(fieldData(time));
        xml.append("    <Piece NumberOfPoints=\"" + count + "\" NumberOf" + cellKind + "=\"" + cells + "\">\n");
        xml.append("      <PointData>\n");
        cloud.arrays().forEach(array -> declare(array, count));
        xml.append("      </PointData>\n      <Points>\n");
        declare(cloud.positions(), count);
        xml.append("      </Points>\n      <" + cellKind + ">\n");
        declare(connectivity.array, connectivity.count);
        declare(offsets.array, cells);
        xml.append("      </" + cellKind + ">\n    </Piece>\n  </PolyData>\n" + DATA_START);

        Disk.text(xml.toString()).writeTo(channel);
        ByteBuffer length = ByteBuffer.allocate(Long.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        for (Block block : blocks) {
            Disk.append(channel, length.clear().putLong(0, block.array.bytes(block.count)));
            block.array.write(channel, block.count, ByteOrder.LITTLE_ENDIAN);
        }
        Disk.text("\n  </AppendedData>\n</VTKFile>\n").writeTo(channel);
    }

    private void declare(PointArray array, long count) {
        xml.append("        <DataArray " + attributes(array) + " format=\"appended\" offset=\"" + offset + "\"/>\n");
        blocks.add(new Block(array, count));
        offset += Long.BYTES + array.bytes(count);
    }

    private static PointArray.Source sequence(long start, long step) {
        return (first, n, into) -> {
            for (int i = 0; i < n; i++) {
                into[i] = (double) (start + (first + i) * step);
            }
        };
    }

    private static String fieldData(OptionalDouble time) {
        return time.isEmpty()
                ? ""
                : "    <FieldData>\n      <DataArray type=\"Float64\" Name=\"TimeValue\" NumberOfTuples=\"1\""
                        + " format=\"ascii\">" + time.getAsDouble() + "</DataArray>\n    </FieldData>\n";
    }

    private static String attributes(PointArray array) {
        return "type=\"" + array.type().xmlName + "\" Name=\"" + Xml.escape(array.name()) + "\" NumberOfComponents=\""
                + array.components() + "\"";
    }
}
