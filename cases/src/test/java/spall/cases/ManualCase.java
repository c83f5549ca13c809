package spall.cases;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Makes a whole case of some cards that the manual shows, with the shapes, names and files that they speak of. */
final class ManualCase {
    private static final String TEMPLATE = """
            <case>
              <casedef>
                <geometry>
                  <predefinition><newvar length="0.08" height="0.04"/></predefinition>
                  <definition dp="0.005" exact="true">
                    <pointmin x="-0.02" y="%1$s" z="-0.02"/>
                    <pointmax x="0.15" y="%2$s" z="0.15"/>
                  </definition>
                  <commands><mainlist><setmkbound mk="1"/>%3$s</mainlist></commands>
                </geometry>
              </casedef>
              <execution>
                <special>
                  <mathexpressions>%4$s</mathexpressions>
                  <deformstrucs>%5$s</deformstrucs>
                </special>
                <parameters><parameter key="TimeMax" value="1e-3"/><parameter key="TimeOut" value="1e-4"/></parameters>
              </execution>
            </case>
            """;

    private static final String SHAPES = """
            <drawbox><point x="0" y="-1" z="0"/><size x="#length" y="2" z="#height"/></drawbox>
            <setmkbound mk="2"/>
            <drawbox><point x="0" y="-1" z="#height"/><size x="0.03" y="2" z="0.03"/></drawbox>
            <setmkbound mk="3"/>
            <drawbox><point x="0.05" y="-1" z="#height"/><size x="0.03" y="2" z="0.03"/></drawbox>
            """;

    private ManualCase() {}

    /** The first card tells where they all belong. A listing that is a case already gets the name {@code whole.xml}. */
    static Path around(String cards, Path folder) throws IOException {
        String first = cards.replaceFirst("(?s)\\s*<(\\w+).*", "$1");
        if (first.equals("case")) {
            return Files.writeString(folder.resolve("whole.xml"), cards);
        }
        Files.writeString(folder.resolve("blast.csv"), "Time,Pressure\n0,0\n1e-4,1e6\n");
        Files.writeString(folder.resolve("bracket.stl"), tetrahedron());
        String text;
        if (first.startsWith("draw")) {
            text = TEMPLATE.replace("0.005", "0.01").formatted("-0.02", "0.15", cards, "", body(1, ""));
        } else if (first.equals("userexpression")) {
            text = TEMPLATE.formatted("0", "0", SHAPES, cards, body(1, "<bcvel ze=\"3\"/>"));
        } else if (first.matches("static|section|symmetry|tie|wall|rigid|deformstrucbody")) {
            String bodies = (cards.contains("<deformstrucbody") ? "" : body(1, ""))
                    + (cards.contains("<tie") ? body(2, "") : "");
            text = TEMPLATE.formatted("0", "0", SHAPES, "", cards + bodies);
        } else {
            text = TEMPLATE.formatted("0", "0", SHAPES, "", body(1, cards));
        }
        return Files.writeString(folder.resolve("cards.xml"), text);
    }

    private static String body(int mk, String cards) {
        String steel = cards.contains("<material") ? "" : "<youngmod value=\"2e11\"/><poissratio value=\"0.3\"/>";
        return "<deformstrucbody mkbound=\"" + mk + "\"><density value=\"7800\"/>" + steel + cards
                + "</deformstrucbody>";
    }

    /** In millimetres. */
    private static String tetrahedron() {
        String[] corners = {"0 0 0", "90 0 0", "0 90 0", "0 0 90"};
        StringBuilder text = new StringBuilder("solid bracket\n");
        for (int[] face : new int[][] {{0, 2, 1}, {0, 1, 3}, {0, 3, 2}, {1, 2, 3}}) {
            text.append("facet normal 0 0 0\nouter loop\n");
            for (int corner : face) {
                text.append("vertex ").append(corners[corner]).append('\n');
            }
            text.append("endloop\nendfacet\n");
        }
        return text.append("endsolid bracket\n").toString();
    }
}
