package spall.geometry.meshes;

import java.util.List;

/** Reads the vertices and faces of Wavefront OBJ. Normals, textures, groups and materials are passed over. */
final class ObjReader {
    private static final List<String> OPENINGS = List.of("v", "vn", "vt", "o", "g", "s", "mtllib", "usemtl");

    private ObjReader() {}

    /** The format has no signature, so this goes by the first word, in lower case. */
    static boolean opensWith(String word) {
        return word.startsWith("#") || OPENINGS.contains(word);
    }

    static Mesh read(MeshInput in) {
        MeshBuilder mesh = new MeshBuilder(in::error);
        for (String word = in.word(); !word.isEmpty(); word = in.word()) {
            switch (word) {
                case "v" -> mesh.vertex(in.point(Encoding.TEXT));
                case "f" -> mesh.polygon(face(in, mesh.vertices()));
                case "surf" -> throw in.error("free-form surfaces are not read, only polygons");
                default -> {}
            }
            in.skipLine();
        }
        return mesh.build();
    }

    /** A corner is v, v/vt, v//vn or v/vt/vn. It counts from 1, or back from the last vertex if it is negative. */
    private static int[] face(MeshInput in, int vertices) {
        Ints face = new Ints();
        while (!in.atLineEnd() && face.size() <= MeshBuilder.MAX_CORNERS) {
            String word = in.word();
            if (word.startsWith("#")) {
                break;
            } else if (word.equals("\\")) {
                in.skipLine();
                continue;
            }
            int slash = word.indexOf('/');
            int number;
            try {
                number = Integer.parseInt(word, 0, slash < 0 ? word.length() : slash, 10);
            } catch (NumberFormatException e) {
                throw in.unexpected("the number of a vertex", word);
            }
            if (number == 0 || number < -vertices || number > vertices) {
                throw in.error("a face names vertex " + number + ", but " + vertices + " stand before it");
            }
            face.add(number < 0 ? vertices + number : number - 1);
        }
        if (face.size() < 3) {
            throw in.error("a face has fewer than three vertices");
        }
        return face.toArray();
    }
}
