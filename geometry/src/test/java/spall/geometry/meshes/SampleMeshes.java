package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.Deflater;

/** One pyramid, of volume 2 on a base of 2 by 1.5, in every format. */
final class SampleMeshes {
    static final double[] POINTS = {0, 0, 0, 2, 0, 0, 2, 1.5, 0, 0, 1.5, 0, 0.25, 0.5, 2};
    static final int[][] FACES = {{3, 2, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
    static final int[][] TRIANGLES = {{3, 2, 1}, {3, 1, 0}, {0, 1, 4}, {1, 2, 4}, {2, 3, 4}, {3, 0, 4}};
    static final double[] CONNECTIVITY =
            Arrays.stream(FACES).flatMapToInt(Arrays::stream).asDoubleStream().toArray();
    static final double[] ENDS = {4, 7, 10, 13, 16};

    private static final String OBJ = """
            # v 9 9 9 is a remark
            mtllib pyramid.mtl
            v 0 0 0
            v 2 0 0 1
            v 2 1.5 0 0.2 0.4 0.6
            v 0 1.5 0
            vt 0 0
            vn 0 0 1
            f -1 -2 -3 -4 # the base
            v 0.25 0.5 2
            g sides
            s off
            f 1 2 5
            f 2/1 3/1 5/1
            f 3//1 4//1 \\
              -1//1
            f 4/1/1 1/1/1 5/1/1""";

    private SampleMeshes() {}

    static Map<String, byte[]> all() {
        Map<String, byte[]> files = new LinkedHashMap<>();
        files.put("text.stl", textStl().getBytes(ISO_8859_1));
        files.put("binary.stl", binaryStl());
        files.put("text.obj", OBJ.getBytes(ISO_8859_1));
        files.put("text.ply", ply(null, "ascii"));
        files.put("little.ply", ply(ByteOrder.LITTLE_ENDIAN, "binary_little_endian"));
        files.put("big.ply", ply(ByteOrder.BIG_ENDIAN, "binary_big_endian"));
        for (ByteOrder order : new ByteOrder[] {null, ByteOrder.BIG_ENDIAN}) {
            files.put(order + "3.vtk", legacy(order, false));
            files.put(order + "5.vtk", legacy(order, true));
        }
        files.put("ascii.vtp", vtp("ascii", false, 4));
        for (String format : new String[] {"binary", "raw", "base64"}) {
            files.put(format + ".vtp", vtp(format, false, 4));
            files.put(format + "-zlib.vtp", vtp(format, true, 8));
        }
        return files;
    }

    static String textStl() {
        StringBuilder text = new StringBuilder("solid a facet of mine\n");
        for (int[] triangle : TRIANGLES) {
            text.append("facet normal nan 0 0\n outer loop\n");
            for (int v : triangle) {
                text.append("  vertex ").append(numbers(null, 'f', point(v))).append('\n');
            }
            text.append(" endloop\nendfacet\n");
        }
        return text.append("endsolid\n").toString();
    }

    private static double[] point(int v) {
        return Arrays.copyOfRange(POINTS, 3 * v, 3 * v + 3);
    }

    private static byte[] binaryStl() {
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        StringBuilder file = new StringBuilder("solid" + " ".repeat(75) + numbers(order, 'i', TRIANGLES.length));
        for (int[] triangle : TRIANGLES) {
            file.append(numbers(order, 'f', 0, 0, 0));
            Arrays.stream(triangle).forEach(v -> file.append(numbers(order, 'f', point(v))));
            file.append("\0\0");
        }
        return file.toString().getBytes(ISO_8859_1);
    }

    private static byte[] ply(ByteOrder order, String format) {
        StringBuilder file = new StringBuilder("ply\nformat " + format + " 1.0\n" + """
                comment element face 9
                element vertex 5
                property uchar red
                property double x
                property double y
                property double z
                element face 5
                property list uchar int vertex_indices
                property list uchar float texcoord
                end_header
                """);
        for (int v = 0; v < 5; v++) {
            file.append(numbers(order, 'b', 10)).append(numbers(order, 'd', point(v)));
        }
        for (int[] face : FACES) {
            file.append(numbers(order, 'b', face.length)).append(numbers(order, 'i', doubles(face)));
            file.append(numbers(order, 'b', 2)).append(numbers(order, 'f', 0.5, 0.5));
        }
        return file.toString().getBytes(ISO_8859_1);
    }

    /** The older layout holds the base and one side as a strip. */
    private static byte[] legacy(ByteOrder order, boolean offsets) {
        String file = "# vtk DataFile Version " + (offsets ? "5.1" : "3.0") + "\n\n"
                + (order == null ? "ASCII" : "BINARY")
                + "\nDATASET POLYDATA\nFIELD FieldData 3\nTime 1 1 double\n" + numbers(order, 'd', 1)
                + "\nMETADATA\nCOMPONENT_NAMES\npoints\n\nNotes 1 3 string\n"
                + (order == null ? "points\n\nlines\n" : "\u00c8\npoints\n\u00c0\u0080\u0005lines")
                + "\npolygons 1 2 int\n" + numbers(order, 'i', 10, 13)
                + "\nPOINTS 5 float\n" + numbers(order, 'f', POINTS) + "\nMETADATA\nINFORMATION 0\n\n";
        if (offsets) {
            file += "POLYGONS 6 16\nOFFSETS vtktypeint64\n" + numbers(order, 'l', 0) + numbers(order, 'l', ENDS)
                    + "\nCONNECTIVITY vtktypeint64\n" + numbers(order, 'l', CONNECTIVITY);
        } else {
            file += "LINES 1 3\n" + numbers(order, 'i', 2, 0, 1)
                    + "\nPOLYGONS 3 12\n" + numbers(order, 'i', 3, 1, 2, 4, 3, 2, 3, 4, 3, 3, 0, 4)
                    + "\nTRIANGLE_STRIPS 1 6\n" + numbers(order, 'i', 5, 3, 2, 0, 1, 4);
        }
        return (file + "\nCELL_DATA 5\n").getBytes(ISO_8859_1);
    }

    private static byte[] vtp(String format, boolean zlib, int headerSize) {
        StringBuilder appended = new StringBuilder();
        String points = array("Float32", 'f', "p", POINTS, format, zlib, headerSize, appended);
        String cells = array("Int64", 'l', "connectivity", CONNECTIVITY, format, zlib, headerSize, appended)
                + array("Int32", 'i', "offsets", ENDS, format, zlib, headerSize, appended);
        String file =
                "<?xml version=\"1.0\"?>\n<VTKFile type=\"PolyData\" byte_order=\"LittleEndian\" header_type=\"UInt"
                        + 8 * headerSize + (zlib ? "\" compressor=\"vtkZLibDataCompressor" : "") + "\">\n<PolyData>\n"
                        + "<Piece NumberOfPoints=\"5\" NumberOfPolys=\"5\">\n<Points>" + points + "</Points>\n<Polys>"
                        + cells
                        + "</Polys>\n</Piece>\n</PolyData>\n"
                        + (appended.isEmpty()
                                ? ""
                                : "<AppendedData encoding=\"" + format + "\">\n _" + appended + "\n</AppendedData>")
                        + "</VTKFile>\n";
        return file.getBytes(ISO_8859_1);
    }

    private static String array(
            String type,
            char code,
            String name,
            double[] values,
            String format,
            boolean zlib,
            int headerSize,
            StringBuilder appended) {
        String start = "<DataArray type=\"" + type + "\" Name=\"" + name + "\" format=\"";
        if (format.equals("ascii")) {
            return start + "ascii\">" + numbers(null, code, values) + "</DataArray>\n";
        }
        ByteOrder order = ByteOrder.LITTLE_ENDIAN;
        char headerCode = headerSize == 4 ? 'i' : 'l';
        String data = numbers(order, code, values);
        String header = numbers(order, headerCode, data.length());
        if (zlib) {
            int half = data.length() / 2;
            String first = deflate(data.substring(0, half));
            String second = deflate(data.substring(half));
            header = numbers(order, headerCode, 2, half, half, first.length(), second.length());
            data = first + second;
        }
        String stored = format.equals("raw") ? header + data : base64(header) + base64(data);
        if (format.equals("binary")) {
            return start + "binary\">\n  " + stored + "\n</DataArray>\n";
        }
        int offset = appended.length();
        appended.append(stored);
        return start + "appended\" offset=\"" + offset + "\"/>\n";
    }

    private static String base64(String bytes) {
        return Base64.getEncoder().encodeToString(bytes.getBytes(ISO_8859_1));
    }

    private static String deflate(String bytes) {
        try (Deflater deflater = new Deflater()) {
            deflater.setInput(bytes.getBytes(ISO_8859_1));
            deflater.finish();
            byte[] out = new byte[1000];
            return new String(out, 0, deflater.deflate(out), ISO_8859_1);
        }
    }

    private static double[] doubles(int[] values) {
        return Arrays.stream(values).asDoubleStream().toArray();
    }

    /** Numbers as text if there is no byte order, and otherwise as bytes, one to a character. */
    private static String numbers(ByteOrder order, char type, double... values) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        for (double value : values) {
            if (order == null) {
                out.writeBytes((type == 'f' || type == 'd' ? value + " " : (int) value + " ").getBytes(ISO_8859_1));
                continue;
            }
            ByteBuffer bytes = ByteBuffer.allocate(8).order(order);
            switch (type) {
                case 'b' -> bytes.put((byte) value);
                case 'i' -> bytes.putInt((int) value);
                case 'l' -> bytes.putLong((long) value);
                case 'f' -> bytes.putFloat((float) value);
                default -> bytes.putDouble(value);
            }
            for (int i = 0; i < bytes.position(); i++) {
                out.write(bytes.get(i));
            }
        }
        return out.toString(ISO_8859_1);
    }
}
