package spall.bench.work;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import spall.bench.baseline.Particles;
import spall.io.output.Disk;

/**
 * A case to time.
 *
 * @param edge every shape has about {@code edge^3} particles, except that a stack has {@code edge} blocks
 * @param load an expression for an acceleration along z, or nothing
 */
public record BenchCase(Shape shape, int edge, BenchMaterial material, String load) {
    private static final double DP = 1e-3;
    private static final int PLATE_LAYERS = 4;
    private static final int BLOCK_SIDE = 12;
    private static final String MESH = "torus.obj";

    /** What is drawn. */
    public enum Shape {
        /** One longer than its edge, so that its rows do not fill whole vectors. */
        BOX,
        RINGS,
        SPHERE,
        PLATE,
        /** The box as two bodies, one on the other. */
        PAIR,
        /** The box with self-contact. */
        SELF_TOUCHING,
        /** Small squares, one on another. */
        STACK,
        SQUARE,
        /** The square with {@code nbsrange} 1. */
        SPARSE_SQUARE,
        /** The square under the fitted formulation, as are all that follow. */
        PLANE_STRAIN,
        PLANE_STRESS,
        AXISYMMETRIC,
        /** The square as two bodies, one tied on the other. */
        TIED_SQUARE,
        FITTED_BOX,
        FITTED_SPHERE,
        FITTED_PLATE,
        /** A torus, drawn from a mesh file. */
        FITTED_MESH,
        TIED_BOX,
        /** The box with a symmetry plane on one face. */
        MIRRORED_BOX
    }

    public BenchCase(Shape shape, int edge, BenchMaterial material) {
        this(shape, edge, material, "");
    }

    /** About how much memory the baseline needs. */
    public double baselineBytes() {
        return Particles.bytes(volume(), flat() ? 24 : 178, flat() ? 2 : 3);
    }

    /** Writes the case file, and returns its path. */
    Path write(Path folder) {
        int reach = shape == Shape.STACK
                ? 2 + BLOCK_SIDE * edge
                : 2 + Math.max(2 * edge, (int) Math.sqrt(volume() / (flat() ? 1 : thin() ? PLATE_LAYERS : edge)));
        int depth = flat() ? 0 : reach;
        String expressions = "<mathexpressions><userexpression id=\"1\"><expression value=\"" + load
                + "\"/></userexpression></mathexpressions>";
        try (InputStream template = Objects.requireNonNull(BenchCase.class.getResourceAsStream("bench.xml"))) {
            if (shape == Shape.FITTED_MESH) {
                Files.writeString(folder.resolve(MESH), TorusMesh.obj(volume() * DP * DP * DP));
            }
            return Files.writeString(
                    folder.resolve("bench.xml"),
                    new String(template.readAllBytes(), StandardCharsets.UTF_8)
                            .replace("{dp}", Double.toString(DP))
                            .replace(
                                    "{lattice}",
                                    // The axis lies on the faces of the first cells.
                                    node("pointref", shape == Shape.AXISYMMETRIC ? 0.5 : 0, 0, 0)
                                            + node("pointmin", -reach, -depth, -reach)
                                            + node("pointmax", reach, depth, reach))
                            .replace("{shapes}", shapes())
                            .replace("{cards}", cards())
                            .replace("{expressions}", load.isEmpty() ? "" : expressions)
                            .replace(
                                    "{bodies}",
                                    IntStream.rangeClosed(1, bodies())
                                            .mapToObj(this::body)
                                            .collect(Collectors.joining())));
        } catch (IOException e) {
            throw Disk.cannotWrite(folder, e);
        }
    }

    private double volume() {
        return (edge + 1.0) * edge * edge;
    }

    private int bodies() {
        return shape == Shape.STACK
                ? edge
                : Set.of(Shape.PAIR, Shape.TIED_SQUARE, Shape.TIED_BOX).contains(shape) ? 2 : 1;
    }

    private boolean thin() {
        return shape == Shape.PLATE || shape == Shape.FITTED_PLATE;
    }

    private boolean flat() {
        return switch (shape) {
            case STACK, SQUARE, SPARSE_SQUARE, PLANE_STRAIN, PLANE_STRESS, AXISYMMETRIC, TIED_SQUARE -> true;
            default -> false;
        };
    }

    /** Those that are not of one body. A box's cells start half a spacing below its first node. */
    private String cards() {
        String fitted = "<formulation value=\"fitted\"/>";
        return switch (shape) {
            case PLANE_STRAIN, FITTED_BOX, FITTED_SPHERE, FITTED_PLATE, FITTED_MESH -> fitted;
            case PLANE_STRESS -> fitted + "<section value=\"plane-stress\"/>";
            case AXISYMMETRIC -> fitted + "<section value=\"axisymmetric\"/>";
            case TIED_SQUARE, TIED_BOX -> fitted + "<tie mk1=\"1\" mk2=\"2\"/>";
            case MIRRORED_BOX -> fitted + "<symmetry z=\"" + -DP / 2 + "\"/>";
            default -> "";
        };
    }

    private String shapes() {
        int side = (int) Math.sqrt(volume() / (flat() ? 1 : PLATE_LAYERS));
        return switch (shape) {
            case BOX, SELF_TOUCHING, FITTED_BOX, MIRRORED_BOX -> box(edge + 1, edge, 0, edge);
            case STACK ->
                IntStream.range(0, edge)
                        .mapToObj(k -> "<setmkbound mk=\"" + (k + 1) + "\"/>"
                                + box(BLOCK_SIDE, 1, k * BLOCK_SIDE, (k + 1) * BLOCK_SIDE))
                        .collect(Collectors.joining());
            case PAIR, TIED_BOX ->
                box(edge + 1, edge, 0, edge / 2) + "<setmkbound mk=\"2\"/>" + box(edge + 1, edge, edge / 2, edge);
            case PLATE, FITTED_PLATE -> box(side, side, 0, PLATE_LAYERS);
            case FITTED_MESH -> "<drawfileobj file=\"" + MESH + "\" autofill=\"true\"/>";
            case SQUARE, SPARSE_SQUARE, PLANE_STRAIN, PLANE_STRESS -> box(side, 1, 0, side);
            case AXISYMMETRIC -> node("move", 0.5, 0, 0) + box(side, 1, 0, side);
            case TIED_SQUARE -> box(side, 1, 0, side / 2) + "<setmkbound mk=\"2\"/>" + box(side, 1, side / 2, side);
            case SPHERE, FITTED_SPHERE ->
                "<drawsphere radius=\"" + DP * (Math.cbrt(0.75 * volume() / Math.PI) - 0.5) + "\">"
                        + node("point", 0, 0, 0) + "</drawsphere>";
            case RINGS ->
                "<setfrdrawmode auto=\"true\"/><drawcylinder radius=\""
                        + DP * Math.floor(edge / Math.sqrt(2 * Math.PI)) + "\">" + node("point", 0, 0, 0)
                        + node("point", 0, 0, 2 * edge) + "</drawcylinder>";
        };
    }

    private String body(int mk) {
        return "<deformstrucbody mkbound=\"" + mk + "\">" + material.cards()
                + (shape == Shape.SELF_TOUCHING ? "<selfcontact value=\"true\"/>" : "")
                + (shape == Shape.STACK || shape == Shape.PAIR ? "<restcoef value=\"0.8\"/><kfric value=\"0.3\"/>" : "")
                + (shape == Shape.SPARSE_SQUARE ? "<nbsrange value=\"1\"/>" : "")
                + (load.isEmpty() ? "" : "<bcforce type=\"3\" ze=\"1\"/>")
                + "</deformstrucbody>";
    }

    private static String box(int length, int width, int bottom, int top) {
        return "<drawbox><boxfill>solid</boxfill>" + node("point", 0, 0, bottom)
                + node("endpoint", length - 1, width - 1, top - 1) + "</drawbox>";
    }

    private static String node(String element, double x, int y, int z) {
        return "<" + element + " x=\"" + x * DP + "\" y=\"" + y * DP + "\" z=\"" + z * DP + "\"/>";
    }
}
