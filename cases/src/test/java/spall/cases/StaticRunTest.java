package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static spall.cases.ExternalTools.SCALAR;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.BAR;
import static spall.cases.Specimen.place;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Static runs of a small sheet, against the theory of a bar. */
class StaticRunTest {
    private static final double LENGTH = 0.012;
    private static final double WIDTH = 0.004;
    private static final double YOUNG = 200e9;

    private static final String STEEL =
            "name=\"j2\" youngmod=\"200e9\" poissratio=\"0.3\" yieldstress=\"2e8\" hardening=\"2e9\"";
    private static final String HOLD = "<displacement name=\"hold\" x=\"0\" where=\"nx < -0.5\"/>";
    private static final String PULL = "<displacement name=\"pull\" x=\"36e-6 * t\"";

    @TempDir
    Path scratch;

    private Outcome attempt(String... pairs) throws IOException {
        return spall("run", BAR.edited(scratch, pairs), "--out", scratch.resolve("out"), "--overwrite", SCALAR);
    }

    private Results run(String... pairs) throws IOException {
        assertThat(attempt(pairs).succeeds().err()).isEmpty();
        return new Results(scratch.resolve("out"));
    }

    private static double[] stress(Results results, String load) throws IOException {
        return Arrays.stream(results.table("Loads.csv").column(load + ".Fx"))
                .map(force -> force / WIDTH)
                .toArray();
    }

    @Test
    void aBarYieldsUnloadsElasticallyAndKeepsItsBooks() throws IOException {
        Results results = run("36e-6 * t", "12e-6 * min(6 * t, 3.5 - t)");
        double plastic = (3e-3 - 2e8 / YOUNG) / (1 + 2e9 / YOUNG);
        // The flow stress is Kirchhoff's, on a section that has shrunk by the strain.
        double peak = (2e8 + 2e9 * plastic) / (1 + 3e-3);
        assertThat(stress(results, "pull")[2]).isCloseTo(peak, withinPercentage(0.2));
        assertThat(stress(results, "pull")[4]).isCloseTo(peak - 0.5e-3 * YOUNG, within(0.005 * peak));
        assertThat(stress(results, "hold")[2]).isCloseTo(-peak, withinPercentage(0.2));
        Table books = results.balance();
        assertThat(books.column("Kinetic")).containsOnly(0);
        assertThat(books.last("Plastic")).isCloseTo(2e8 * plastic * LENGTH * WIDTH, withinPercentage(2));
        assertThat(books.last("Strain") + books.last("Plastic"))
                .isCloseTo(books.last("External"), withinPercentage(0.2));
    }

    @Test
    void theNumberOfRowsDoesNotChangeAPathThatTurns() throws IOException {
        String bend = "<displacement name=\"pull\" x=\"3e-5 * min(2 * t, 1)\" z=\"1e-4 * max(2 * t - 1, 0)\"";
        String clamp = HOLD.replace("x=\"0\"", "x=\"0\" z=\"0\"");
        Table few =
                run(PULL, bend, HOLD, clamp, "value=\"0.25\"", "value=\"1\"").table("Loads.csv");
        Table many =
                run(PULL, bend, HOLD, clamp, "value=\"0.25\"", "value=\"0.01\"").table("Loads.csv");
        double largest = Arrays.stream(many.column("pull.Fx")).max().orElseThrow();
        for (String column : List.of("pull.Fx", "pull.Fz")) {
            assertThat(few.last(column)).isCloseTo(many.last(column), within(2e-3 * largest));
        }
    }

    @Test
    void aTableGivesTheFlowStress() throws IOException {
        Files.writeString(scratch.resolve("flow.csv"), "strain;stress\n0;2e8\n0,001;3e8\n0,002;3,2e8\n");
        String table = "name=\"j2\" youngmod=\"200e9\" poissratio=\"0.3\" curve=\"flow.csv\"";
        double[] stress = stress(run(STEEL, table, "36e-6", "48e-6"), "pull");
        // At a strain of 0.002 it is on the first piece, of slope E / 2, and at 0.004 beyond the last.
        assertThat(stress[2]).isCloseTo((2e8 + 1e8 * 2 / 3) / 1.002, withinPercentage(0.3));
        assertThat(stress[4]).isCloseTo(3.2e8 / 1.004, withinPercentage(0.3));
        assertThat(attempt(STEEL, table + " yieldstress=\"1e8\"").endsWith(2).err())
                .contains("the curve and yieldstress");
        assertThat(attempt(STEEL, table.replace("j2", "svk")).endsWith(2).err()).contains("svk takes no curve");
    }

    @Test
    void aViscoelasticSolidRelaxesFromItsInstantModulus() throws IOException {
        double[] stress = stress(
                run(STEEL, "name=\"prony\" mu=\"1e6\" mu1=\"2e6\" tau1=\"0.5\" bulk=\"1e10\"", "36e-6 * t", "12e-6"),
                "pull");
        for (int row = 0; row < stress.length; row++) {
            assertThat(stress[row]).isCloseTo(3e-3 * (1e6 + 2e6 * Math.exp(-row * 0.5)), withinPercentage(0.5));
        }
    }

    @Test
    void ogdenRubberIsStretchedToThreeTimesItsLength() throws IOException {
        String rubber = "name=\"ogden\" mu1=\"6.3e5\" alpha1=\"1.3\" mu2=\"1200\" alpha2=\"5\" bulk=\"2e9\"";
        DoubleBinaryOperator term = (mu, alpha) -> mu * (Math.pow(3, alpha - 1) - Math.pow(3, -alpha / 2 - 1));
        assertThat(stress(run(STEEL, rubber, "36e-6", "0.024"), "pull")[4])
                .isCloseTo(term.applyAsDouble(6.3e5, 1.3) + term.applyAsDouble(1200, 5), withinPercentage(0.3));
    }

    /** A uniform field has {@code s = 1 / (1 + 4 l psi / Gc)}, and the bar's stress is {@code s^2 E strain}. */
    @Test
    void aBrittleBarSoftensEvenlyAndThenParts() throws IOException {
        String brittle =
                "name=\"svk\" youngmod=\"200e9\" poissratio=\"0\"/><fracture value=\"true\"/><Gc value=\"1000\"/><pflenscale value=\"1e-3\"";
        String weak = "<notch><p1 x=\"0.006\" y=\"-1\" z=\"-1\"/><p2 x=\"0.006\" y=\"-1\" z=\"0.001\"/>"
                + "<p3 x=\"0.006\" y=\"1\" z=\"0.001\"/><p4 x=\"0.006\" y=\"1\" z=\"-1\"/></notch>";
        double strain = 6e-6 / LENGTH;
        double s = 1 / (1 + 2 * 1e-3 * YOUNG * strain * strain / 1000);
        assertThat(stress(run(STEEL, brittle, "36e-6", "6e-6"), "pull")[4])
                .isCloseTo(s * s * YOUNG * strain, withinPercentage(0.3));
        double[] stress = stress(
                run(STEEL, brittle, HOLD, weak + HOLD, "nx > 0.5", "x0 > 0.01199", "nx < -0.5", "x0 < 1e-6"), "pull");
        assertThat(Math.abs(stress[4])).isLessThan(0.02 * stress[1]);
    }

    @Test
    void aPressedBlockSlidesAtCoulombsForce() throws IOException {
        String floor = "<wall name=\"floor\"><point/><normal z=\"1\"/><kfric value=\"0.3\"/></wall>";
        String pressed = "<kfric value=\"0.3\"/><pressure value=\"1e7\" where=\"nz > 0.5\"/>";
        Table loads = run(HOLD, pressed, "<static/>", "<static/>" + floor, "36e-6", "2e-3")
                .table("Loads.csv");
        assertThat(loads.last("floor.Fz")).isCloseTo(1e7 * LENGTH, withinPercentage(0.1));
        assertThat(loads.last("pull.Fx")).isCloseTo(0.3 * 1e7 * LENGTH, withinPercentage(0.5));
    }

    @Test
    void aPrescribedVelocityMovesItsParticlesAndAFreePartUnderBalancedLoadsIsNoError() throws IOException {
        String velocity = "<bcvel name=\"pull\" xe=\"1\"";
        String formula =
                "<mathexpressions><userexpression id=\"1\"><expression value=\"if(x0 > 0.011, 1.15e-5 * t, skip)\"/>"
                        + "</userexpression></mathexpressions><deformstrucs>";
        assertThat(stress(run(PULL + " where=\"nx > 0.5\"", velocity, "<deformstrucs>", formula), "pull")[4])
                .isCloseTo(0.5e-3 * YOUNG, withinPercentage(3));
        Results free = run(HOLD, "", PULL, "<traction name=\"pull\" x=\"1e8 * nx * t\"", "nx > 0.5", "abs(nx) > 0.5");
        assertThat(free.balance().last("Strain")).isCloseTo(1e16 / (2 * YOUNG) * LENGTH * WIDTH, withinPercentage(0.5));
    }

    @Test
    void pastTheLimitLoadItSaysWhereAndKeepsItsRows() throws IOException {
        String message = attempt(PULL, "<traction name=\"pull\" x=\"2.5e8 * t\"", "hardening=\"2e9\"", "")
                .endsWith(3)
                .err();
        assertThat(message)
                .containsPattern("no equilibrium beyond the load at t = 0\\.(799|800)")
                .contains("pull.Fx is");
        assertThat(new Results(scratch.resolve("out")).balance().column("Time")).containsExactly(0, 0.25, 0.5, 0.75);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <density | <bcvel z="1" tend="0"/><density               | <bcvel           | initial velocity
            <density | <traction z="1" where="nz > 0.5"/><density    | <deformstrucbody | nothing holds body 1 along z
            <section | <formulation value="conservative"/><section   | <static          | conservative formulation
            <static  | <static tolerance="0"                         | <static          | from 1e-8 to 0.1
            """)
    void whatHasNoEquilibriumIsRefusedAtItsLine(String good, String bad, String where, String cause)
            throws IOException {
        String errors = attempt(good, bad).endsWith(2).err();
        String start = place(scratch.resolve("bar.xml"), where);
        assertThat(errors.lines())
                .anySatisfy(line -> assertThat(line).startsWith(start).contains(cause));
    }

    @Test
    void singlePrecisionIsRefusedAndCardsOfInertiaAreIdle() throws IOException {
        assertThat(spall("check", BAR.file(), "--precision", "single")
                        .endsWith(2)
                        .err())
                .contains("<static> does not work in single precision");
        assertThat(spall("check", BAR.edited(scratch, "<density", "<artvisc factor1=\"1\"/><density"))
                        .succeeds()
                        .err())
                .contains("<artvisc> has no effect in a <static> run");
    }

    @Test
    void aResumeOnOtherThreadsGivesTheSameBits() throws IOException {
        Path out = scratch.resolve("resumed");
        BAR.run(out, SCALAR, "--steps", 7);
        BAR.run(out, "--backend", "scalar", "--resume", "--threads", 3)
                .areIdenticalTo(BAR.run(scratch.resolve("whole"), SCALAR));
    }
}
