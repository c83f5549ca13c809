package spall.bench.answers;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.DoubleBinaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import spall.engine.MachineException;

/** The problems as input for CalculiX, on quadratic elements, and the reading of its results. */
final class CalculixDecks {
    /** In mm: 227 m/s for 80 us. */
    static final double WALL_TRAVEL = 18.16;

    private static final String STEEL = """
            *MATERIAL,NAME=M
            *ELASTIC
            200e9,0.3
            *DENSITY
            7800
            *SOLID SECTION,ELSET=ALL,MATERIAL=M
            0.01
            """;

    private CalculixDecks() {}

    static String beam(int layers) {
        return new Mesh(10 * layers, layers).text("CPE8R", (u, _) -> 0.1 * u, (_, v) -> 0.01 * v) + STEEL
                + "*STEP\n*FREQUENCY\n5\n*END STEP\n";
    }

    static String ring(int layers) {
        Mesh mesh = new Mesh(layers, 2 * layers);
        String quarter = mesh.text(
                "CPE8R",
                (u, v) -> 0.01 * (1 + u) * Math.cos(v * Math.PI / 2),
                (u, v) -> 0.01 * (1 + u) * Math.sin(v * Math.PI / 2));
        return quarter + "*NSET,NSET=SIDE\n" + mesh.node(0, 0) + "\n" + STEEL + """
                *BOUNDARY
                LOWER,2,2
                UPPER,1,1
                *STEP
                *STATIC
                *DLOAD
                FIRST,P4,1e6
                *NODE PRINT,NSET=SIDE
                U
                *END STEP
                """;
    }

    /** In mm, tonnes and seconds. The bar starts at rest, and the wall drives into it by {@link #WALL_TRAVEL}.
     * With reduced integration the bar would stop far too soon. */
    static String taylor(int layers) {
        Mesh mesh = new Mesh(layers, 8 * layers);
        return mesh.text("CAX8", (u, _) -> 3.2 * u, (_, v) -> 32.4 * v) + "*NSET,NSET=SIDE\n"
                + mesh.node(2 * layers, 0) + "\n*NSET,NSET=TOP\n" + mesh.node(0, 16 * layers) + "\n"
                + """
                *MATERIAL,NAME=M
                *ELASTIC
                117e3,0.35
                *PLASTIC
                400,0
                1400,10
                *DENSITY
                8.93e-9
                *SOLID SECTION,ELSET=ALL,MATERIAL=M
                *BOUNDARY
                LEFT,1,1
                *AMPLITUDE,NAME=STEADY
                0,0,80e-6,1
                *STEP,NLGEOM,INC=100000
                *DYNAMIC
                1e-7,80e-6,1e-12,1e-6
                *BOUNDARY,AMPLITUDE=STEADY
                LOWER,2,2,%s
                *NODE PRINT,NSET=SIDE
                U
                *NODE PRINT,NSET=TOP
                U
                *END STEP
                """.formatted(WALL_TRAVEL);
    }

    /** The lowest that is not round-off, as those of the rigid motions are. */
    static double frequency(Path results) throws IOException {
        return Pattern.compile("(?m)^ +\\d+ +\\S+E\\S+ +\\S+ +(\\S+) +\\S+$")
                .matcher(Files.readString(results))
                .results()
                .mapToDouble(row -> Double.parseDouble(row.group(1)))
                .filter(hertz -> hertz > 100)
                .findFirst()
                .orElseThrow(() -> new MachineException("gave no frequency"));
    }

    /** The last that was printed for a set of one node. */
    static double displacement(Path results, String set, int axis) throws IOException {
        Matcher rows = Pattern.compile("displacements .* for set " + set + " .*\\s+\\d+ +(\\S+) +(\\S+)")
                .matcher(Files.readString(results));
        return rows.results()
                .mapToDouble(row -> Double.parseDouble(row.group(1 + axis)))
                .reduce((_, later) -> later)
                .orElseThrow(() -> new MachineException("gave no displacement"));
    }

    /** A unit square of eight-node elements, whose nodes are counted in half elements. */
    private record Mesh(int columns, int rows) {
        int node(int i, int j) {
            return 1 + i + (2 * columns + 1) * j;
        }

        /** Maps the square onto a part, and names the nodes of three edges and the first column. */
        String text(String type, DoubleBinaryOperator x, DoubleBinaryOperator y) {
            StringBuilder text = new StringBuilder();
            for (int j = 0; j <= 2 * rows; j++) {
                for (int i = 0; i <= 2 * columns; i += 1 + j % 2) {
                    double u = i / (2.0 * columns);
                    double v = j / (2.0 * rows);
                    text.append(String.format(
                            Locale.ROOT,
                            "*NODE,NSET=%s\n%d,%.9e,%.9e\n",
                            j == 0 ? "LOWER" : "ABOVE",
                            node(i, j),
                            x.applyAsDouble(u, v),
                            y.applyAsDouble(u, v)));
                    text.append(i == 0 ? "*NSET,NSET=LEFT\n" + node(i, j) + "\n" : "");
                    text.append(j == 2 * rows ? "*NSET,NSET=UPPER\n" + node(i, j) + "\n" : "");
                }
            }
            text.append("*ELEMENT,TYPE=" + type + ",ELSET=ALL\n");
            for (int k = 0; k < columns * rows; k++) {
                int i = 2 * (k % columns);
                int j = 2 * (k / columns);
                List<Integer> entries = List.of(
                        k + 1,
                        node(i, j),
                        node(i + 2, j),
                        node(i + 2, j + 2),
                        node(i, j + 2),
                        node(i + 1, j),
                        node(i + 2, j + 1),
                        node(i + 1, j + 2),
                        node(i, j + 1));
                text.append(entries.stream().map(String::valueOf).collect(joining(",", "", "\n")));
            }
            text.append("*ELSET,ELSET=FIRST\n");
            for (int row = 0; row < rows; row++) {
                text.append(1 + row * columns).append('\n');
            }
            return text.toString();
        }
    }
}
