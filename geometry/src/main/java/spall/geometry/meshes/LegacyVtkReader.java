package spall.geometry.meshes;

import java.nio.ByteOrder;
import java.util.function.Consumer;
import java.util.stream.LongStream;

/** Reads the polygons and strips of legacy VTK polydata, up to version 5.1. */
final class LegacyVtkReader {
    private final MeshInput in;
    private final MeshBuilder mesh;
    private boolean text;

    LegacyVtkReader(MeshInput in) {
        this.in = in;
        this.mesh = new MeshBuilder(in::error);
    }

    Mesh read() {
        in.expect("#");
        in.skipLine();
        in.skipLine();
        text = in.accept("ascii");
        if (!text) {
            in.expect("binary");
        }
        in.expect("dataset");
        if (!in.accept("polydata")) {
            throw in.unexpected("a POLYDATA surface (ParaView's Extract Surface makes one)", in.word());
        }
        if (!text) {
            in.binary(ByteOrder.BIG_ENDIAN);
        }
        while (true) {
            String section = in.word();
            switch (section) {
                case "points" -> points();
                case "polygons" -> cells(mesh::polygon);
                case "triangle_strips" -> cells(mesh::strip);
                case "vertices", "lines" -> cells(_ -> {});
                case "", "cell_data", "point_data" -> {
                    return mesh.build();
                }
                case "field" -> skipField();
                case "metadata" -> skipMetadata();
                default -> throw in.unexpected("a section such as POINTS or POLYGONS", section);
            }
        }
    }

    /** Field data is passed by its counts, since its names and strings may be any words, POINTS included. */
    private void skipField() {
        in.skipWord();
        for (int arrays = count("the number of arrays"); arrays > 0; arrays--) {
            if (in.accept("null_array")) {
                continue;
            }
            in.skipWord();
            long values = (long) count("the number of components") * count("the number of tuples");
            String type = in.word();
            in.skipLine();
            skipValues(type, values);
            if (in.accept("metadata")) {
                skipMetadata();
            }
        }
    }

    private void skipValues(String type, long count) {
        long bytes = type.equals("bit") ? Math.ceilDiv(count, 8) : count;
        in.require(bytes, Encoding.INT8);
        boolean strings = type.endsWith("string");
        if (type.equals("variant") || (text && strings)) {
            LongStream.range(0, count).forEach(_ -> in.skipLine());
        } else if (text) {
            LongStream.range(0, count).forEach(_ -> in.skipWord());
        } else if (strings) {
            LongStream.range(0, count).forEach(_ -> skipBinaryString());
        } else {
            Encoding encoding = type.equals("bit") ? Encoding.INT8 : Encoding.named(type, in);
            in.require(bytes, encoding);
            in.skip((int) bytes * encoding.size);
        }
    }

    /** Its length comes first, in 1, 2, 4 or 8 bytes, as the top two bits say. */
    private void skipBinaryString() {
        int first = (int) in.number(Encoding.UINT8);
        double length = first & 0x3F;
        for (int i = 1; i < 8 >> (first >> 6); i++) {
            length = 256 * length + in.number(Encoding.UINT8);
        }
        in.skip(in.whole(length, MeshFile.MAX_BYTES, "the length of a string"));
    }

    /** Metadata ends at a blank line. A component without a name is one too, so INFORMATION may still follow. */
    private void skipMetadata() {
        do {
            do {
                in.skipLine();
            } while (!in.atLineEnd());
        } while (in.accept("information"));
    }

    private int count(String what) {
        return in.whole(Encoding.TEXT, MeshFile.MAX_BYTES, what);
    }

    private void points() {
        int count = in.whole(Encoding.TEXT, MeshBuilder.MAX_VERTICES, "the number of points");
        Encoding encoding = startData(in.word());
        in.require(3L * count, encoding);
        for (int i = 0; i < count; i++) {
            mesh.vertex(in.point(encoding));
        }
    }

    private void cells(Consumer<int[]> cells) {
        int count = in.whole(Encoding.TEXT, MeshBuilder.MAX_TRIANGLES + 1, "the number of cells");
        in.word();
        Encoding encoding = startData("int");
        if (in.accept("offsets")) {
            int[] offsets = in.indices(count, startData(in.word()));
            in.expect("connectivity");
            in.cells(offsets, startData(in.word()), cells);
        } else {
            for (int i = 0; i < count; i++) {
                int corners = in.whole(encoding, MeshBuilder.MAX_VERTICES, "the size of a cell");
                cells.accept(in.indices(corners, encoding));
            }
        }
    }

    private Encoding startData(String type) {
        Encoding named = Encoding.named(type, in);
        in.skipLine();
        return text ? Encoding.TEXT : named;
    }
}
