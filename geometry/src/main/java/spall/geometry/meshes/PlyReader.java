package spall.geometry.meshes;

import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import spall.geometry.Point;

/** Reads PLY, as text or binary of either byte order, and passes over all but positions and faces. */
final class PlyReader {
    private static final List<String> AXES = List.of("x", "y", "z");
    private static final List<String> CORNER_LISTS = List.of("vertex_indices", "vertex_index");

    private record Element(String name, int count, List<Property> properties) {}

    /** One number, or a list of them if its {@code length} has an encoding. */
    private record Property(@Nullable Encoding length, Encoding value, String name) {}

    private final MeshInput in;
    private final MeshBuilder mesh;
    private boolean text;

    PlyReader(MeshInput in) {
        this.in = in;
        this.mesh = new MeshBuilder(in::error);
    }

    Mesh read() {
        for (Element element : header()) {
            List<String> names =
                    element.properties().stream().map(Property::name).toList();
            if (element.name().equals("vertex") && !names.containsAll(AXES)) {
                throw in.error("the vertices lack x, y or z");
            }
            in.require((long) element.count() * names.size(), Encoding.INT8);
            for (int i = 0; i < element.count() && !names.isEmpty(); i++) {
                item(element);
            }
        }
        return mesh.build();
    }

    private List<Element> header() {
        List<Element> elements = new ArrayList<>();
        String format = "";
        in.expect("ply");
        while (!in.accept("end_header")) {
            String word = in.word();
            if (word.equals("format")) {
                format = in.word();
                text = format.equals("ascii");
            } else if (word.equals("element")) {
                String name = in.word();
                int limit = name.equals("face") ? MeshBuilder.MAX_TRIANGLES : MeshBuilder.MAX_VERTICES;
                elements.add(new Element(name, in.whole(Encoding.TEXT, limit, "the count"), new ArrayList<>()));
            } else if (word.equals("property") && !elements.isEmpty()) {
                Encoding length = in.accept("list") ? encoding() : null;
                elements.getLast().properties().add(new Property(length, encoding(), in.word()));
            } else if (word.isEmpty()) {
                throw in.unexpected("\"end_header\"", word);
            }
            in.skipLine();
        }
        switch (format) {
            case "ascii" -> {}
            case "binary_little_endian" -> in.binary(ByteOrder.LITTLE_ENDIAN);
            case "binary_big_endian" -> in.binary(ByteOrder.BIG_ENDIAN);
            default -> throw in.unexpected("a PLY format in the header", format);
        }
        in.skipLine();
        return elements;
    }

    private Encoding encoding() {
        Encoding named = Encoding.named(in.word(), in);
        return text ? Encoding.TEXT : named;
    }

    private void item(Element element) {
        double[] position = new double[3];
        for (Property property : element.properties()) {
            if (property.length() == null) {
                double value = in.number(property.value());
                int axis = AXES.indexOf(property.name());
                if (axis >= 0) {
                    position[axis] = value;
                }
                continue;
            }
            int length = in.whole(property.length(), MeshBuilder.MAX_VERTICES, "the length of a list");
            if (element.name().equals("face") && CORNER_LISTS.contains(property.name())) {
                mesh.polygon(in.indices(length, property.value()));
            } else {
                for (int i = 0; i < length; i++) {
                    in.number(property.value());
                }
            }
        }
        if (element.name().equals("vertex")) {
            mesh.vertex(new Point(position[0], position[1], position[2]));
        }
    }
}
