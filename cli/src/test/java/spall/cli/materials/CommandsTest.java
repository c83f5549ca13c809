package spall.cli.materials;

import static java.nio.charset.StandardCharsets.UTF_16;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.w3c.dom.Document;
import picocli.CommandLine;
import spall.diagnostics.BadInputException;

class CommandsTest {
    private static final String RUBBER = "neo-hookean mu=2 bulk=50 --out ~/curve";

    @TempDir
    Path folder;

    private final StringWriter output = new StringWriter();

    /** Runs a command line in which a tilde stands for the test's folder. */
    private int run(Object command, String arguments) {
        PrintWriter writer = new PrintWriter(output, true);
        return new CommandLine(command)
                .setOut(writer)
                .setErr(writer)
                .setExecutionExceptionHandler((failure, _, _) -> {
                    writer.println(failure);
                    return failure instanceof BadInputException ? 2 : 1;
                })
                .execute(Arrays.stream(arguments.split(" "))
                        .map(word -> word.replace("~", folder.toString()))
                        .toArray(String[]::new));
    }

    private int point(String arguments) {
        return run(new PointCommand(), arguments);
    }

    private double[] column(String name) throws IOException {
        List<String> lines = Files.readAllLines(folder.resolve("curve.csv"));
        int index = List.of(lines.getFirst().split(",")).indexOf(name);
        return lines.stream()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(",", -1)[index]))
                .toArray();
    }

    @Test
    void materialsListsEveryMaterialAndWarnsOfBadJars() throws IOException {
        Files.writeString(folder.resolve("torn.jar"), "PK");
        assertThat(run(new MaterialsCommand(), "--plugins ~")).isZero();
        assertThat(output.toString())
                .contains("svk  (", "neo-hookean  (", "j2  (", "mooney-rivlin  (", "hgo  (", "johnson-cook  (")
                .containsPattern("hardening +Pa +default 0 +any number")
                .contains("torn.jar: warning: the jar cannot be read");
        assertThat(run(new MaterialsCommand(), "--plugins ~/absent")).isEqualTo(2);
    }

    @Test
    void aCycleYieldsInTensionAndInCompression() throws Exception {
        assertThat(
                        point(
                                "j2 youngmod=2e11 poissratio=0.3 yieldstress=2e8 --path cycle --cycles 2 --strain 0.01 --steps 20 --rate 0.5 --out ~/curve"))
                .isZero();
        assertThat(column("Strain")).hasSize(161);
        assertThat(column("Time")[160]).isCloseTo(0.16, within(1e-12));
        assertThat(column("Cauchy.xx")[20]).isCloseTo(2e8, withinPercentage(0.1));
        assertThat(column("Cauchy.xx")[60]).isCloseTo(-2e8, withinPercentage(0.1));
        // Of the 0.08 travelled, each reversal spends two yield strains elastically, and the start one.
        assertThat(column("Eqv_Plastic_Strain")[160]).isCloseTo(0.08 - 9 * 0.001, within(1e-5));
        assertThat(column("Inverse_Cp.yy")[0]).isEqualTo(1);

        Document plot = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(folder.resolve("curve.svg").toFile());
        assertThat(plot.getElementsByTagName("polyline").getLength()).isEqualTo(1);
        assertThat(plot.getDocumentElement().getTextContent()).contains("j2, load cycle", "(MPa)", "-0.01", "200");
    }

    @Test
    void earlierCurvesAreKeptUnlessOverwritten() throws IOException {
        assertThat(point(RUBBER + " --path shear --steps 2")).isZero();
        assertThat(point(RUBBER + " --path shear --steps 1")).isEqualTo(2);
        assertThat(column("Cauchy.xz")).containsExactly(new double[] {0, 0.2, 0.4}, within(1e-14));
        assertThat(point(RUBBER + " --path shear --steps 1 --overwrite")).isZero();
        assertThat(column("Shear")).containsExactly(0, 0.2);
    }

    @Test
    void aTableReadsTheSameHoweverItWasSaved() throws IOException {
        Files.writeString(folder.resolve("a.csv"), "Time,Fxz\n1,0.5\n3,-0.5\n");
        Files.writeString(
                folder.resolve("b.csv"), "# shear\r\n\"fxz\";\"t\"\r\n0;0\r\n0,5;1\r\n-0,5;3\r\n;\r\n", UTF_16);
        for (String table : List.of("a", "b")) {
            assertThat(point(RUBBER + " --overwrite --steps 4 --table ~/" + table + ".csv"))
                    .isZero();
            assertThat(column("Time")).containsExactly(0, 0.5, 1, 2, 3);
            assertThat(column("Cauchy.xz")).containsExactly(new double[] {0, 0.5, 1, 0, -1}, within(1e-14));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    Time,F11/1,1      | F.csv:1: the header has "F11"
                    Fxx/1             | F.csv:1: the header has no column Time
                    Time,Fxx/1,1/1,2  | F.csv:3: the time is 1.0
                    Time,Fxx/1,-1     | F.csv:2: det F is -1.0
                    Time,Fxx/1,1f     | F.csv:2: "1f" is not a number
                    Time,Fxx/1        | F.csv:2: the row has 1 values
                    Time,Fxx          | F.csv: the table has no rows
                    """)
    void faultsInATableAreLocated(String lines, String message) throws IOException {
        Files.writeString(folder.resolve("F.csv"), lines.replace('/', '\n'));
        assertThat(point(RUBBER + " --table ~/F.csv")).isEqualTo(2);
        assertThat(output.toString()).contains(message);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
                    mu=3                              | mu is given twice
                    c10                               | write NAME=NUMBER
                    c10=1                             | has no parameter c10
                    --path twist                      | --path must be
                    --steps 2000000000                | at most 100000 steps
                    --strain NaN                      | --strain must
                    --rate 0                          | --rate must
                    --table ~/absent.csv              | cannot be read
                    --table ~/curve.csv --overwrite   | would replace its own table
                    """)
    void badOptionsAreRefused(String options, String message) {
        assertThat(point(RUBBER + " " + options)).isEqualTo(2);
        assertThat(output.toString()).contains(message);
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aMaterialThatHeatsAsksForItsDensity() {
        String metal = "johnson-cook mu=1e9 bulk=2e9 A=1e6 B=0 n=1 tmelt=900 cp=400 --steps 5 --out ~/curve";
        assertThat(point(metal)).isEqualTo(2);
        assertThat(output.toString()).contains("depends on the density");
        assertThat(point(metal + " --density 8000")).isZero();
    }

    @Test
    void aCurveThatCannotGoOnIsKeptAsFarAsItGot() throws IOException {
        // St. Venant-Kirchhoff has no cross-section left at a stretch of sqrt(1 + 1 / nu).
        assertThat(point("svk youngmod=1 poissratio=0.25 --strain 1 --steps 20 --out ~/curve"))
                .isEqualTo(3);
        assertThat(output.toString()).contains("ends early, at Strain = 0.8:");
        assertThat(column("Strain")).hasSize(17);
    }

    @Test
    void materialsListsEquationsOfStateAndFailureModels() {
        assertThat(run(new MaterialsCommand(), "--plugins ~")).isZero();
        assertThat(output.toString())
                .contains(
                        "<eos> mie-gruneisen  (",
                        "<failure> johnson-cook  (",
                        "<failure> plastic-strain  (",
                        "<failure> spall  (");
    }

    @Test
    void aCurveEndsWhereItsPointFailsOrLeavesTheRangeOfItsEquationOfState() throws IOException {
        String copper = "j2 mu=4.6e10 bulk=1.4e11 yieldstress=9e7 --density 8930 --out ~/curve --overwrite ";
        assertThat(point(copper + "--failure plastic-strain:limit=0.1")).isZero();
        assertThat(output.toString()).contains("It fails at Strain = 0.101");
        assertThat(column("Damage_plastic_strain")).startsWith(0).endsWith(1);

        String eos = "--eos mie-gruneisen:c0=3940,s=1.489,gamma=2.02 ";
        assertThat(point(copper + eos + "--path confined --strain -2")).isEqualTo(3);
        assertThat(output.toString()).contains("mie-gruneisen holds only above a relative volume of 0.328");
        assertThat(point(copper + "--failure spall:stress")).isEqualTo(2);
    }

    @Test
    void verifyReportsEachCheck() {
        assertThat(point("mooney-rivlin c10=3e5 c01=1e5 bulk=2e7 --verify")).isZero();
        assertThat(output.toString().lines().filter(line -> line.startsWith("ok ")))
                .hasSize(5);
        // These fibres overflow long before this strain.
        assertThat(point("hgo mu=1 bulk=9 k1=1 k2=1e5 angle=30 --verify --strain 0.5"))
                .isEqualTo(3);
        assertThat(output.toString()).contains("FAILED  objectivity: the response is not finite");
    }
}
