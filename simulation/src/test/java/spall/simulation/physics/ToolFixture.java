package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.Symmetry;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.read.CaseReader;
import spall.simulation.assembly.ToolAssembler;
import spall.systems.physics.BalanceTerm;
import spall.systems.physics.TableColumns;
import spall.systems.solid.Clock;
import spall.systems.tools.RigidBody;

/** One wall or tool, named "tool", from its cards. The shape of mk 2 is a box of 1 by 2 by 3 round {@link #CENTRE}. */
final class ToolFixture {
    static final Point CENTRE = new Point(5.5, 0, 1.5);

    final Diagnostics diagnostics = new Diagnostics();
    final Clock clock;
    final RigidBody tool;

    /** The motion is the content of the {@code objreal} of mk 2, on line 9 and those after it. */
    ToolFixture(Path folder, int dim, String card, String motion, Point gravity, Clock clock) {
        String text = """
                <case><casedef><constantsdef><gravity x='%s' y='%s' z='%s'/></constantsdef><geometry>
                  <definition dp='0.5' exact='true'><pointmin x='-3' y='%s' z='-3'/><pointmax x='7' y='%s' z='3'/></definition>
                  <commands><mainlist>
                    <setmkbound mk='1'/><drawbox><point x='0' y='-1' z='0'/><size x='2' y='2' z='1'/></drawbox>
                    <setmkbound mk='2'/><drawbox active='%s'><point x='5' y='-1' z='0'/><size x='1' y='2' z='3'/></drawbox>
                  </mainlist></commands>
                </geometry>
                <motion>
                %s</motion></casedef><execution><special><deformstrucs>
                  <deformstrucbody mkbound='1'><density value='1'/><youngmod value='1'/><poissratio value='0'/></deformstrucbody>
                  %s
                </deformstrucs></special>
                <parameters><parameter key='TimeMax' value='20'/><parameter key='TimeOut' value='1'/></parameters>
                </execution></case>
                """.formatted(
                        gravity.x(),
                        gravity.y(),
                        gravity.z(),
                        dim == 3 ? -3 : 0,
                        dim == 3 ? 3 : 0,
                        card.contains("<rigid"),
                        motion.isEmpty() ? "" : "<objreal ref='2'>" + motion + "</objreal>",
                        card);
        try {
            Case input =
                    CaseReader.read(Files.writeString(folder.resolve("case.xml"), text), Overrides.NONE, diagnostics);
            Drawing drawing = Drawing.of(input.geometry(), input.toolMks(), Symmetry.NONE, diagnostics);
            this.tool =
                    ToolAssembler.of(input, drawing, 0.5, clock, diagnostics).getFirst();
            this.clock = clock;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static String rigid(String cards) {
        return "<rigid name='tool' mkbound='2'>" + cards + "</rigid>";
    }

    static void assertNear(Point actual, Point expected, double tolerance) {
        assertThat(actual.minus(expected).norm())
                .as("%s from %s", actual, expected)
                .isLessThan(tolerance);
    }

    /** The load of one force at a reference point. */
    static double[] load(Point force, Point at, double stiffness) {
        double[] load = new double[RigidBody.LOAD];
        for (int i = 0; i < 3; i++) {
            load[i] = force.get(i);
            for (int j = 0; j < 3; j++) {
                load[3 + 3 * i + j] = force.get(i) * at.get(j);
            }
        }
        load[12] = stiffness;
        return load;
    }

    /** Where a reference point is at the clock's force time. */
    Point now(Point p) {
        double[] pose = new double[RigidBody.POSE];
        tool.pose(pose);
        for (int i = 0; i < 3; i++) {
            pose[i] += p.dot(new Point(pose[3 + 3 * i], pose[4 + 3 * i], pose[5 + 3 * i]));
        }
        return new Point(pose[0], pose[1], pose[2]);
    }

    Point at(double time, Point p) {
        clock.forceTime().set(time);
        return now(p);
    }

    double total(String column) {
        return tool.balance().stream()
                .filter(term -> term.column().equals(column))
                .mapToDouble(BalanceTerm::value)
                .sum();
    }

    Point totals(String prefix) {
        return new Point(total(prefix + "x"), total(prefix + "y"), total(prefix + "z"));
    }

    /** Three columns of a table, from the one named. */
    Point columns(String file, String first) {
        TableColumns table = tool.tables().stream()
                .filter(own -> own.file().equals(file))
                .findFirst()
                .orElseThrow();
        List<String> names = table.names();
        int k = names.indexOf("tool." + first);
        double[] values = table.values().get();
        assertThat(values).hasSameSizeAs(names);
        return new Point(values[k], values[k + 1], values[k + 2]);
    }
}
