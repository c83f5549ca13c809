package spall.grammar.read;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import spall.diagnostics.Names;
import spall.diagnostics.PlainText;
import spall.geometry.Point;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Draw.Face;

/** Reads the commands that draw shapes. */
final class ShapeReader {
    private static final List<String> FILLS = FluidSettings.words("solid all left right front back bottom top");

    private ShapeReader() {}

    static Draw.Box box(Card card) {
        Card boxfill = card.child("boxfill");
        String fill = boxfill.isPresent() ? boxfill.text() : "solid";
        // Faces after a ^ are left out, as in all^top.
        String[] parts = fill.split("\\^", 2);
        List<String> wanted = choices(boxfill, parts[0], FILLS);
        Set<Face> faces = faces(wanted);
        if (parts.length > 1) {
            faces.removeAll(faces(choices(boxfill, parts[1], FILLS)));
        }
        return box(card, wanted.contains("solid"), faces);
    }

    static Draw.Box box(Card card, boolean solid, Set<Face> faces) {
        Point from = card.required("point").point();
        Card size = card.child("size");
        Card endpoint = card.child("endpoint");
        Point to = size.isPresent() ? from.plus(size.point()) : from;
        to = endpoint.isPresent() ? endpoint.point() : to;
        if (size.isPresent() == endpoint.isPresent()) {
            card.error(card.tag() + " needs either a <size> or an <endpoint>; give exactly one");
        }
        return new Draw.Box(card.position(), from, to, solid, faces);
    }

    /** The words of a list such as {@code left | top}, in lower case. */
    static List<String> choices(Card card, String text, List<String> allowed) {
        List<String> words = FluidSettings.words(Names.key(text).replaceAll("[|,^]", " "));
        for (String word : words) {
            if (!allowed.contains(word)) {
                card.error(card.tag() + " cannot be \"" + PlainText.brief(word) + "\"; choose from "
                        + String.join(", ", allowed));
                break;
            }
        }
        return words;
    }

    private static Set<Face> faces(List<String> words) {
        Set<Face> faces = EnumSet.noneOf(Face.class);
        for (Face face : Face.values()) {
            if (words.contains("all") || words.contains(Names.key(face.name()))) {
                faces.add(face);
            }
        }
        return faces;
    }

    static Draw.Sphere sphere(Card card) {
        return new Draw.Sphere(card.position(), card.required("point").point(), radius(card));
    }

    static Draw.Cylinder cylinder(Card card) {
        List<Point> ends = ends(card, "the centres of its ends");
        return new Draw.Cylinder(card.position(), ends.getFirst(), ends.getLast(), radius(card));
    }

    static List<Point> ends(Card card, String meaning) {
        List<Point> ends = points(card);
        if (ends.size() != 2 || ends.getFirst().minus(ends.getLast()).norm() == 0) {
            card.error(card.tag() + " needs two different <point>s, " + meaning);
            return List.of(Point.ZERO, Point.unit(0));
        }
        return ends;
    }

    static Draw.Prism prism(Card card) {
        List<Point> points = points(card);
        if (points.size() < 6 || points.size() % 2 != 0) {
            card.error(card.tag() + " has " + points.size()
                    + " points; give three or more for the base, then as many for the top");
        }
        int half = points.size() / 2;
        return new Draw.Prism(card.position(), points.subList(0, half), points.subList(half, points.size()));
    }

    static Draw.Extrusion extrusion(Card card) {
        List<Point> outline = points(card);
        if (outline.size() < 3) {
            card.error("<drawextrude> has " + outline.size() + " points; give three or more for its outline");
        }
        Card extrude = card.required("extrude");
        Point sweep = extrude.point();
        if (sweep.norm() == 0) {
            extrude.error("<extrude> has no length; give the vector along which the outline is swept");
        }
        return new Draw.Extrusion(card.position(), outline, sweep);
    }

    static Draw.Mesh mesh(Card card, Draw.MeshFormat format, Path caseFile) {
        card.allowAttributes("advanced");
        return new Draw.Mesh(
                card.position(),
                file(card.attribute("file"), caseFile),
                format,
                card.attribute("autofill").flag(false),
                factors(card.child("drawscale")),
                card.child("drawrotate").point("ang", 0),
                card.child("drawmove").point("", 0));
    }

    static Point factors(Card scale) {
        Point factors = scale.point("", 1);
        if (factors.x() == 0 || factors.y() == 0 || factors.z() == 0) {
            scale.error(scale.tag() + " has a factor of 0, which flattens shapes; 1 leaves an axis as it is");
        }
        return factors;
    }

    private static Path file(Field field, Path caseFile) {
        if (field.string().isEmpty() || field.text() == null) {
            return caseFile;
        }
        String name = field.text().strip();
        try {
            Path file = caseFile.resolveSibling(name.replace('\\', '/'));
            if (!Files.isRegularFile(file) || !Files.isReadable(file)) {
                field.error("cannot read the mesh " + PlainText.printable(file.toString())
                        + "; give its name relative to the case file");
            }
            return file;
        } catch (InvalidPathException e) {
            field.error("\"" + PlainText.brief(name) + "\" is not a file name on this system; rename the mesh");
            return caseFile;
        }
    }

    private static double radius(Card card) {
        return card.attribute("radius").number(Range.POSITIVE);
    }

    private static List<Point> points(Card card) {
        List<Point> points = new ArrayList<>();
        for (Card point : card.all("point")) {
            points.add(point.point());
        }
        return points;
    }

    /** The faces that a mask hides, counted from 1. It is a sum of bits, or a list such as {@code 1 | 3}. */
    static Set<Integer> hiddenFaces(Field mask) {
        Set<Integer> faces = new HashSet<>();
        String text = mask.isPresent() ? mask.string() : "";
        if (text.contains("|")) {
            for (String word : FluidSettings.words(text.replace('|', ' '))) {
                if (word.matches("\\d{1,5}")) {
                    faces.add(Integer.valueOf(word));
                } else {
                    mask.error("a mask with | must list the numbers of faces, not \"" + PlainText.brief(word) + "\"");
                }
            }
        } else if (!text.isEmpty()) {
            int bits = Math.max(0, mask.integer(0, Integer.MAX_VALUE));
            BitSet.valueOf(new long[] {bits}).stream().forEach(bit -> faces.add(bit + 1));
        }
        return faces;
    }
}
