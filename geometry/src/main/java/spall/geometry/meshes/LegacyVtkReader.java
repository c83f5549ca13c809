package spall.geometry.meshes;

import java.nio.ByteOrder;
import java.util.function.Consumer;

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
        // Field data and metadata run up to the next line that opens a section.
        boolean annotation = false;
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
                default -> {
                    annotation |= section.equals("field") || section.equals("metadata");
                    if (!annotation) {
                        throw in.unexpected("a section such as POINTS or POLYGONS", section);
                    }
                    in.skipLine();
                    continue;
                }
            }
            annotation = false;
        }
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
