package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static spall.simulation.physics.ToolFixture.CENTRE;
import static spall.simulation.physics.ToolFixture.assertNear;
import static spall.simulation.physics.ToolFixture.load;
import static spall.simulation.physics.ToolFixture.rigid;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.geometry.Point;
import spall.systems.physics.MovingMesh;
import spall.systems.solid.Clock;

/** Walls and driven tools against the formulas of their motions. */
class DrivenToolTest {
    private static final String ROLL = "<travel x='t*t'/><turn angle='90*t'><point x='5' z='0'/></turn>";
    private static final String BEGIN = "<begin mov='1' start='0'/>";
    private static final String SPIN = "<vel ang='45'/><axisp1 x='0' y='0' z='0'/><axisp2 x='0' y='0' z='2'/>";

    @TempDir
    Path folder;

    private ToolFixture card(int dim, String card) {
        return new ToolFixture(folder, dim, card, "", Point.ZERO, new Clock());
    }

    private ToolFixture motion(String motion) {
        return new ToolFixture(folder, 3, rigid(""), motion, Point.ZERO, new Clock());
    }

    private static Point travel(ToolFixture fixture, double time) {
        return fixture.at(time, CENTRE).minus(CENTRE);
    }

    @Test
    void aToolTurnsRightHandedAndThenTravels() {
        ToolFixture fixture = card(2, rigid(ROLL));
        fixture.clock.dt().set(1e-4);
        Random random = new Random(3);
        for (int k = 0; k < 50; k++) {
            double t = random.nextDouble(5);
            double angle = Math.PI / 2 * t;
            Point expected = new Point(5 + t * t + 3 * Math.sin(angle), 0, 3 * Math.cos(angle));
            assertNear(fixture.at(t, new Point(5, 0, 3)), expected, 1e-12);
            assertThat(fixture.tool.speed()).isCloseTo(2 * t + Math.PI / 2 * Math.sqrt(10), within(2e-4));
        }
        assertThat(fixture.tool.isFixed()).isFalse();
        assertThat(fixture.diagnostics.warnings()).isEmpty();

        ToolFixture skew = card(3, rigid("<turn angle='120'><point/><axis x='1' y='1' z='1'/></turn>"));
        assertNear(skew.at(0, new Point(1, 2, 3)), new Point(3, 1, 2), 1e-12);
    }

    @Test
    void theWorkOfAToolIsThatOfItsForcesOnTheBodies() {
        ToolFixture fixture = card(2, rigid(ROLL));
        Point corner = new Point(5, 0, 3);
        Point anchor = new Point(1, 0, 1);
        // The trapezoid rule is exact for a spring, whatever the steps.
        for (double t : new double[] {0, 0.1, 0.45, 0.5, 1}) {
            fixture.tool.receive(load(anchor.minus(fixture.at(t, corner)), corner, 1), t < 1);
        }
        Point end = new Point(9, 0, 0);
        double stored = (Math.pow(end.minus(anchor).norm(), 2)
                        - Math.pow(corner.minus(anchor).norm(), 2))
                / 2;
        assertThat(fixture.total("External")).isCloseTo(stored, within(1e-12));
        assertNear(fixture.columns("Loads.csv", "Fx"), end.minus(anchor), 1e-12);
        assertNear(fixture.columns("Loads.csv", "Ux"), new Point(1, 0, 0), 1e-12);
        assertNear(fixture.columns("Loads.csv", "Mx"), new Point(3, 0, 0).cross(end.minus(anchor)), 1e-12);
        assertNear(fixture.tool.meshes().getFirst().motion().apply(corner), end, 1e-12);
    }

    @Test
    void aWallIsDrawnALittleLargerThanTheBodies() {
        for (int dim = 2; dim <= 3; dim++) {
            ToolFixture fixture = card(dim, "<wall name='tool'><point z='-1'/><normal z='2'/></wall>");
            MovingMesh mesh = fixture.tool.meshes().getFirst();
            assertThat(mesh.vertices()).hasSize(2 * dim - 2).allSatisfy(p -> {
                assertThat(p.z()).isEqualTo(-1);
                assertThat(Math.abs(p.x() - 1)).isCloseTo(1.2, within(1e-12));
            });
            assertThat(fixture.tool.isFixed()).isTrue();
            assertThat(fixture.tool.tables().getFirst().names()).hasSize(6);
            assertThat(fixture.diagnostics.warnings()).isEmpty();
        }
        assertThat(card(3, "<wall><point z='-1'/><normal z='-1'/></wall>")
                        .diagnostics
                        .warnings())
                .singleElement()
                .asString()
                .contains("all of mk 1 lies inside this wall");
    }

    @Test
    void aChainLoopsUntilItsFinishAndAddsToAnother() {
        ToolFixture fixture = motion("""
                <begin mov='1' start='1' finish='7.5'/><begin mov='3' start='2'/><begin mov='4' start='0'/>
                <mvrect id='1' duration='2' next='2'><vel x='1' y='0' z='0'/></mvrect>
                <wait id='2' duration='1' next='1'/>
                <mvrect id='3' duration='3'><vel x='0' y='0' z='-2'/></mvrect><mvnull id='4'/>
                """);
        assertNear(travel(fixture, 0.5), Point.ZERO, 1e-12);
        assertNear(travel(fixture, 2.5), new Point(1.5, 0, -1), 1e-12);
        assertNear(travel(fixture, 19), new Point(4.5, 0, -6), 1e-12);
        assertNear(travel(fixture, 3.5), new Point(2, 0, -3), 1e-12);
        assertThat(motion(BEGIN + "<mvnull id='1'/>").tool.isFixed()).isTrue();
    }

    @Test
    void aSineStartsFromWhereTheToolIsAndHandsOnItsPhase() {
        ToolFixture fixture = motion(BEGIN + """
                <mvrectsinu id='1' duration='0.3' next='2'><freq y='2'/><ampl y='0.1'/><phase y='30'/></mvrectsinu>
                <mvrectsinu id='2' duration='0.7' next='2'><freq y='2'/><ampl y='0.1'/></mvrectsinu>
                """);
        for (double t = 0; t < 20; t += 0.13) {
            assertNear(
                    travel(fixture, t), new Point(0, 0.1 * (Math.sin(4 * Math.PI * t + Math.PI / 6) - 0.5), 0), 1e-12);
        }
    }

    @Test
    void mvrotTurnsClockwiseAboutAnAxisThatIsFixedInSpace() {
        ToolFixture fixture = motion(BEGIN + "<mvrect id='1' duration='1' next='2'><vel x='1' y='0' z='0'/></mvrect>"
                + "<mvrot id='2' duration='2' next='1'>" + SPIN + "</mvrot>");
        assertNear(fixture.at(3, CENTRE), new Point(0, -6.5, 1.5), 1e-12);
        assertNear(fixture.at(6, CENTRE), new Point(-6.5, -1, 1.5), 1e-12);
        ToolFixture radians = motion(BEGIN + "<mvrot id='1' duration='2' anglesunits='radians'>" + SPIN + "</mvrot>");
        assertNear(radians.at(Math.PI / 45, CENTRE), new Point(-5.5, 0, 1.5), 1e-12);
    }

    @Test
    void mvfileCountsFromTheFirstRowOfItsTable() throws IOException {
        Files.writeString(folder.resolve("path.dat"), "# z t x\n7 10 1\n5 11 1.5\n6 13 1.5\n");
        ToolFixture fixture = motion("<begin mov='1' start='2'/><mvfile id='1' duration='9'>"
                + "<file name='path.dat' fields='3' fieldtime='1' fieldx='2' fieldz='0'/></mvfile>");
        assertNear(travel(fixture, 1), Point.ZERO, 1e-12);
        assertNear(travel(fixture, 2.5), new Point(0.25, 0, -1), 1e-12);
        assertNear(travel(fixture, 4), new Point(0.5, 0, -1.5), 1e-12);
        assertNear(travel(fixture, 15), new Point(0.5, 0, -1), 1e-12);
        assertThat(fixture.diagnostics.warnings()).isEmpty();
    }

    @Test
    void motionsThatCannotBeFollowedAreErrors() {
        assertThatThrownBy(() -> motion(BEGIN + "<begin mov='2' start='1'/><mvrot id='1' duration='2'>" + SPIN
                        + "</mvrot>\n<mvrect id='2' duration='1'><vel x='1'/></mvrect>"))
                .hasMessageContaining("case.xml:10: this motion runs at the same time as that on line 9");
        assertThatThrownBy(() -> motion(BEGIN + "<wait id='1' duration='0' next='1'/>"))
                .hasMessageContaining("case.xml:9: the chain that begins here runs over 100000 motions");
        ToolFixture fixture = card(3, rigid("<travel z='sqrt(1-t)'/>"));
        assertThatThrownBy(() -> fixture.at(2, CENTRE))
                .hasMessageContaining("case.xml:11: this motion is NaN at t = 2");
    }
}
