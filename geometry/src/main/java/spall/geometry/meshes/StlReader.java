package spall.geometry.meshes;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Reads STL. Stored normals are often wrong, so only the order of a facet's corners counts. */
final class StlReader {
    private static final int HEADER = 80;
    private static final int FACET = 50;

    private StlReader() {}

    static boolean hasBinaryLength(MeshInput in) {
        if (in.remaining() < HEADER + 4) {
            return false;
        }
        long facets = ByteBuffer.wrap(in.peek(HEADER + 4))
                .order(ByteOrder.LITTLE_ENDIAN)
                .getInt(HEADER);
        return in.remaining() == HEADER + 4 + FACET * facets;
    }

    static Mesh binary(MeshInput in) {
        in.binary(ByteOrder.LITTLE_ENDIAN);
        in.skip(HEADER);
        int facets = in.whole(Encoding.UINT32, MeshBuilder.MAX_TRIANGLES, "the number of triangles");
        in.require((long) FACET * facets, Encoding.INT8);
        MeshBuilder mesh = new MeshBuilder(in::error);
        // Some exporters count too few facets, or none.
        for (int i = 0; i < facets || isFacet(in.peek(FACET)); i++) {
            in.skip(12);
            mesh.polygon(
                    mesh.sharedVertex(in.point(Encoding.FLOAT32)),
                    mesh.sharedVertex(in.point(Encoding.FLOAT32)),
                    mesh.sharedVertex(in.point(Encoding.FLOAT32)));
            in.skip(2);
        }
        return mesh.build();
    }

    /** Whether bytes beyond the counted facets are one more, and not padding or a closing remark. */
    private static boolean isFacet(byte[] bytes) {
        boolean padding = true;
        boolean text = true;
        for (byte b : bytes) {
            padding &= b == bytes[0];
            text &= b >= '\t';
        }
        return bytes.length == FACET && !padding && !text;
    }

    static Mesh text(MeshInput in) {
        MeshBuilder mesh = new MeshBuilder(in::error);
        in.skipLine();
        while (true) {
            if (in.accept("facet")) {
                facet(in, mesh);
                continue;
            }
            String word = in.word();
            if (word.isEmpty()) {
                return mesh.build();
            } else if (!(word.startsWith("solid") || word.startsWith("end") || word.equals("color"))) {
                throw in.unexpected("\"facet\"", word);
            }
            in.skipLine();
        }
    }

    private static void facet(MeshInput in, MeshBuilder mesh) {
        if (in.accept("normal")) {
            for (int i = 0; i < 3; i++) {
                in.skipWord();
            }
        }
        in.expect("outer");
        in.expect("loop");
        Ints face = new Ints();
        while (in.accept("vertex")) {
            face.add(mesh.sharedVertex(in.point(Encoding.TEXT)));
        }
        in.expect("endloop");
        if (face.size() < 3) {
            throw in.error("a facet has fewer than three vertices");
        }
        in.expect("endfacet");
        mesh.polygon(face.toArray());
    }
}
