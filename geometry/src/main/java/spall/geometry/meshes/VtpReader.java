package spall.geometry.meshes;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import spall.diagnostics.BadInputException;

/** Reads the polygons and strips of VTK's XML polydata. */
final class VtpReader {
    private static final int MAX_DEPTH = 100;

    /** An XML element, with the text directly inside it. */
    record Element(String name, Map<String, String> attributes, int line, StringBuilder text) {
        String get(String attribute) {
            return attributes.getOrDefault(attribute, "").strip();
        }
    }

    /** A piece and its arrays, by names such as {@code Points} and {@code Polys offsets}. */
    private record Piece(Element element, Map<String, Element> arrays) {}

    private final MeshInput in;
    private final List<Piece> pieces = new ArrayList<>();
    private final VtpArrays arrays;

    VtpReader(MeshInput in) {
        this.in = in;
        this.arrays = new VtpArrays(in);
    }

    Mesh read() {
        String xml = new String(in.take(in.remaining()), ISO_8859_1);
        // Appended data is not XML. It starts after an underscore, and only the arrays know where it ends.
        int appended = xml.indexOf("<AppendedData");
        int underscore = appended < 0 ? -1 : xml.indexOf('_', appended);
        if (underscore >= 0) {
            arrays.append(xml.substring(underscore + 1));
            xml = xml.substring(0, underscore) + "</AppendedData></VTKFile>";
        }
        if (xml.contains("<!DOCTYPE")) {
            throw in.errorAt("in its prologue", "a VTP file must not have a DTD");
        }
        try {
            scan(xml.strip());
        } catch (XMLStreamException e) {
            int line = e.getLocation() == null ? 1 : e.getLocation().getLineNumber();
            throw in.errorAt("line " + line, "the XML is not well-formed");
        }
        MeshBuilder mesh = new MeshBuilder(text -> in.errorAt("in its pieces", text));
        for (Piece piece : pieces) {
            int first = mesh.vertices();
            int count = count(piece, "NumberOfPoints", MeshBuilder.MAX_VERTICES);
            if (count > 0) {
                VtpArrays.Values points = open(piece, "Points", 3L * count);
                for (int i = 0; i < count; i++) {
                    mesh.vertex(points.in().point(points.encoding()));
                }
            }
            cells(piece, "Polys", cell -> mesh.polygon(shifted(cell, first)));
            cells(piece, "Strips", cell -> mesh.strip(shifted(cell, first)));
        }
        return mesh.build();
    }

    private void scan(String xml) throws XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(xml));

        Deque<Element> open = new ArrayDeque<>();
        while (reader.hasNext()) {
            int event = reader.next();
            if (event == XMLStreamConstants.START_ELEMENT) {
                int line = reader.getLocation().getLineNumber();
                Element element = new Element(reader.getLocalName(), new HashMap<>(), line, new StringBuilder());
                for (int i = 0; i < reader.getAttributeCount(); i++) {
                    element.attributes().put(reader.getAttributeLocalName(i), reader.getAttributeValue(i));
                }
                if (open.size() == MAX_DEPTH) {
                    throw error(element, "elements nest more than " + MAX_DEPTH + " deep");
                }
                note(element.name(), open.isEmpty() ? "" : open.getFirst().name(), element);
                open.push(element);
            } else if (event == XMLStreamConstants.END_ELEMENT) {

                open.pop();
            } else if (event == XMLStreamConstants.CHARACTERS && !open.isEmpty()) {
                open.getFirst()
                        .text()
                        .append(reader.getTextCharacters(), reader.getTextStart(), reader.getTextLength());
            }
        }
    }

    private void note(String name, String parent, Element element) {
        if (parent.isEmpty() && !(name.equals("VTKFile") && element.get("type").equals("PolyData"))) {
            throw error(element, "this is not a PolyData surface (ParaView's Extract Surface makes one)");
        }
        arrays.note(name, element);
        if (name.equals("Piece")) {
            pieces.add(new Piece(element, new HashMap<>()));
        } else if (name.equals("DataArray") && !pieces.isEmpty()) {
            String key = parent.equals("Points") ? parent : parent + " " + element.get("Name");
            pieces.getLast().arrays().put(key, element);
        }
    }

    private void cells(Piece piece, String kind, Consumer<int[]> cells) {
        int count = count(piece, "NumberOf" + kind, MeshBuilder.MAX_TRIANGLES);
        if (count > 0) {
            VtpArrays.Values offsets = open(piece, kind + " offsets", count);
            int[] ends = offsets.in().indices(count, offsets.encoding());
            VtpArrays.Values connectivity = open(piece, kind + " connectivity", ends[count - 1]);
            connectivity.in().cells(ends, connectivity.encoding(), cells);
        }
    }

    private int count(Piece piece, String attribute, int limit) {
        return piece.element().get(attribute).isEmpty() ? 0 : arrays.whole(piece.element(), attribute, limit);
    }

    private VtpArrays.Values open(Piece piece, String name, long count) {
        Element array = piece.arrays().get(name);
        if (array == null) {
            throw error(piece.element(), "the piece lacks its " + name + " array");
        }
        return arrays.open(array, count);
    }

    private static int[] shifted(int[] cell, int first) {
        Arrays.setAll(cell, i -> cell[i] + first);
        return cell;
    }

    private BadInputException error(Element element, String text) {
        return in.errorAt("line " + element.line(), text);
    }
}
