package spall.cases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;
import static spall.cases.Product.spall;
import static spall.cases.Specimen.CUBE;
import static spall.cases.Specimen.PLATE;
import static spall.cases.Specimen.place;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.simulation.assembly.Resources;

/** Bad input is refused with its place and cause, and doubtful input gets a warning. */
class MistakesTest {
    @TempDir
    Path scratch;

    @Test
    void everyErrorInAFileComesAtOnceAndNothingIsWritten() throws IOException {
        Path file = PLATE.edited(scratch, "\"2450\"", "\"-2450\"", "\"60\"", "\"#tough\"", "2 * x0", "2 * sinn(x0)");
        Path out = scratch.resolve("out");
        Outcome outcome = spall("run", file, "--out", out).endsWith(2);

        assertThat(outcome.err())
                .contains(place(file, "-2450"), "density", place(file, "#tough"), "tough", place(file, "sinn"));
        List<String> lines = outcome.err().lines().toList();
        int caret = lines.stream().map(String::strip).toList().indexOf("^");
        assertThat(lines.get(caret - 1).substring(lines.get(caret).indexOf('^')))
                .startsWith("sinn");
        assertThat(outcome.out()).isEmpty();
        assertThat(out).doesNotExist();
    }

    @Test
    void errorsOfSeveralBodiesComeAtOnce() throws IOException {
        Path file = Specimen.IMPACT.edited(scratch, "mkbound=\"1\"", "mkbound=\"7\"", "mkbound=\"2\"", "mkbound=\"8\"");
        assertThat(spall("check", file).endsWith(2).err())
                .contains(place(file, "mkbound=\"7\""), place(file, "mkbound=\"8\""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            dp="0.01"       | dp="1e-9"                    | particles
            mooney-rivlin   | money-rivlin                 | mooney-rivlin
            c10="3e5"       | c10="-3e5"                   | c10
            <bcvel xe="1"   | <bcvel mkid="9" xe="1"       | 9
            <drawbox>       | <setmkfluid mk="0"/><drawbox> | fluid
            """)
    void anErrorHasAPlaceAndACause(String good, String bad, String cause) throws IOException {
        Path file = CUBE.edited(scratch, good, bad);
        assertThat(spall("check", file).endsWith(2).err()).containsPattern("cube\\.xml:\\d+: .*" + cause);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            PLATE  | <nbsrange                | <nbsrnage                       | nbsrnage        | nbsrange
            PLATE  | z="0.017"                | z="0.05"                        | <drawbox>       | clips
            PLATE  | z="0.017"                | z="0.001"                       | mkbound="1"     | too thin
            PLATE  | "0.0012"                 | "0.0005"                        | pflenscale      | below the particle spacing
            PLATE  | x="0.0145"               | x="0.5"                         | <notch>         | cuts no bond
            PLATE  | x="0.0225"               | x="0.5"                         | <measureplane>  | selects no particle
            PLATE  | speed * (2 * x0 / 0.029 - 1) | if(sqrt(-1 - x0) > 0, 1, 0) | <bcvel xe="1"/> | not a number
            PLATE  | <deformstrucs>           | <deformstrucs><timestep value="1e-6"/> | <timestep | stable limit
            IMPACT | z="0.013"                | z="0.011"                       | x="0.005"       | overlap
            CUBE   | <drawbox>                | <drawbox><boxfill>all</boxfill> | <drawbox>       | hollow
            CUBE   | </mainlist> | <drawsphere radius="0.02"><point x="9" y="0" z="0"/></drawsphere></mainlist> | <drawsphere | outside the lattice
            """)
    void checkWarnsOfWhatIsHardlyMeant(Specimen specimen, String good, String bad, String where, String cause)
            throws IOException {
        Path file = specimen.edited(scratch, good, bad);
        String start = place(file, where) + "warning: ";
        assertThat(spall("check", file).succeeds().err().lines())
                .anySatisfy(line -> assertThat(line).startsWith(start).contains(cause));
    }

    @Test
    void checkWarnsOfAMeshInOtherUnits() throws IOException {
        StringBuilder stl = new StringBuilder("solid millimetres\n");
        List<String> corners = List.of("0 0 0", "40 0 0", "0 40 0", "0 0 40");
        for (String face : List.of("021", "013", "032", "123")) {
            stl.append("facet normal 0 0 0\nouter loop\n");
            face.chars().forEach(k -> stl.append("vertex " + corners.get(k - '0') + "\n"));
            stl.append("endloop\nendfacet\n");
        }
        Files.writeString(scratch.resolve("part.stl"), stl + "endsolid\n");
        Path file =
                CUBE.edited(scratch, "</mainlist>", "<drawfilestl file=\"part.stl\" autofill=\"true\"/></mainlist>");
        assertThat(spall("check", file).succeeds().err()).contains(place(file, "part.stl"), "other units");
    }

    @Test
    void checkWarnsOfOutputThatNoDiskHolds() {
        assertThat(spall("check", PLATE.file(), "--tmax", 1e9).succeeds().err()).contains("warning", "the disk has");
        assertThat(spall("check", PLATE.file(), "--tmax", 1e9, "--no-frames")
                        .succeeds()
                        .err())
                .as("the tables alone are too much")
                .contains("the disk has");
    }

    @ParameterizedTest
    @CsvSource({
        "--threads 0, --threads",
        "--steps -1, --steps",
        "--frame-every 0, --frame-every",
        "--cfl fast, --cfl",
        "--cfl 0, --cfl",
        "--dp -1, --dp",
        "--dp NaN, --dp",
        "--mapfac 0, --mapfac",
        "--tout 0, --tout",
        "--tmax Infinity, --tmax",
        "--set sped=1, speed",
        "--backend gpu, --backend",
        "--tmx 1, --tmax",
        "--checkpoint-every 0, --checkpoint-every",
        "--resume --overwrite, not both"
    })
    void aBadOptionIsNamed(String options, String mention) {
        Path out = scratch.resolve("out");
        assertThat(PLATE.attempt(out, List.of(options.split(" ", -1)))
                        .endsWith(2)
                        .err())
                .contains(mention);
        assertThat(out).doesNotExist();
    }

    @Test
    void aCaseTooLargeForTheMemoryIsTheMachinesFailure() {
        assumeTrue(Resources.memory() < 400e9, "this machine would hold the case");
        Path out = scratch.resolve("out");
        assertThat(CUBE.attempt(out, "--mapfac", 300).endsWith(4).err()).contains("memory", "larger dp");
        assertThat(out).doesNotExist();
    }

    @Test
    void aMissingFileIsNamedAndOnlyDebugShowsTheStack() {
        Path missing = scratch.resolve("missing.xml");
        assertThat(spall("run", missing).endsWith(2).err()).startsWith(missing + ":");
        assertThat(spall("report", missing).endsWith(2).err()).startsWith(missing + ":");
        assertThat(spall("check", missing, "--debug").err()).contains("\tat spall.");
    }

    @Test
    void withoutACommandTheCommandsAreShown() {
        assertThat(spall().endsWith(2).err()).contains("--help");
        assertThat(spall("chekc").endsWith(2).err()).contains("check");
    }
}
