package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static spall.grammar.read.SampleCase.FULL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.grammar.expression.Expression;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;
import spall.grammar.model.ProbeCard;
import spall.grammar.model.SurfaceCard;

/** Surface conditions, probes, names, curves and the formulation. */
class SurfaceCardsTest {
    private static final int LINE = FULL.lineOf("<notch>");

    private static SampleCase with(String cards) {
        return FULL.with("<notch>", cards + "<notch>");
    }

    private static Body body(SampleCase sample) {
        return sample.read().bodies().getFirst();
    }

    private static String print(SurfaceCard card) {
        return card.kind() + " " + card.name() + " " + card.mkid().orElse(-1) + " "
                + card.where().map(ExpressionTest::print).orElse("all") + " "
                + card.values().stream()
                        .map(value -> value.map(ExpressionTest::print).orElse("free"))
                        .toList();
    }

    @Test
    void cardsAreReadInFileOrder() {
        Body body = body(with("""
                <traction x="#side*nx" z="if(t<1, dx, skip)" mkid="3" where="NZ>0"/>
                <pressure name="bore" value="5"/><displacement y="0"/><pressure value="x0"/>
                <probe x="side/4" y="#side" z="3"/>"""));
        assertThat(body.surfaceConditions().stream().map(SurfaceCardsTest::print))
                .containsExactly(
                        "TRACTION mk1_traction1 3 GREATER(NZ,0) [MULTIPLY(2,NX), free, IF(LESS(T,1),DX,skip)]",
                        "PRESSURE bore -1 all [5]",
                        "DISPLACEMENT mk1_displacement1 -1 all [free, 0, free]",
                        "PRESSURE mk1_pressure2 -1 all [X0]");
        assertThat(body.probes())
                .containsExactly(new ProbeCard(new Position("case.xml", LINE + 2), "mk1_probe1", new Point(0.5, 2, 3)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            <pressure value="ux"/> | ux cannot be used in <pressure>; its values may use t, the reference
            <pressure value="1" where="Z>0"/> | Z cannot be used in where
            <pressure value="1" where="t>0"/> | with if and skip
            <pressure value="1" where="if(x0,1,skip)"/> | skip cannot be used in where
            <pressure value="1/0"/> | must be a finite number
            <pressure/> | has no value
            <displacement where="nx>0"/> | sets nothing
            <traction x="1" mkid="1"/> | is the body itself
            <probe x="1" z="1"/> | has no y
            <probe x="t" y="1" z="1"/> | t is not defined
            <pressure name="a.b" value="1"/> | cannot name a column
            <pressure name="a" value="1"/><traction name="A" x="1"/> | is also that of <pressure> on line
            <probe name="a" x="1" y="1" z="1"/><probe name="a" x="1" y="1" z="1"/> | is also that of <probe>
            <pressure value="curve('absent.csv', t)"/> | there is no file "absent.csv"
            <pressure value="curve(t, 'a.csv')"/> | curve takes a file's name in quotes
            <pressure value="curve('a.csv, t)"/> | this quote is not closed
            <pressure value="'a.csv'"/> | text in quotes
            """)
    void mistakesAreLocated(String cards, String message) {
        assertThat(with(cards).errors())
                .singleElement()
                .asString()
                .startsWith("case.xml:" + LINE + ":")
                .contains(message);
    }

    @Test
    void inThePlaneYHasNoEffect() {
        SampleCase plane =
                with("<probe x='1' z='2'/>").with("y=\"-4\"", "y=\"9\"").with("y=\"5e5", "x=\"5e5");
        assertThat(body(plane).probes().getFirst().at()).isEqualTo(new Point(1, 9, 2));
        assertThat(plane.with("<probe", "<traction y='1'/><probe").warnings())
                .singleElement()
                .asString()
                .contains("no effect in 2D");
    }

    @Test
    void aNameOnAnOlderCardNeverStopsACase() {
        SampleCase sample = with("""
                <bcvel name="left end" x="0"/><bcvel name="A" x="0"/><bcvel name="mk1_bcvel1" x="0"/>
                <pressure name="a" value="1"/><probe name="a" x="0" y="0" z="0"/>""");
        Diagnostics diagnostics = new Diagnostics();
        assertThat(sample.read(Overrides.NONE, diagnostics).bodies().getFirst().velocities())
                .extracting(card -> card.name())
                .containsExactly("mk1_bcvel1_2", "mk1_bcvel2", "mk1_bcvel3", "mk1_bcvel1");
        assertThat(diagnostics.warnings()).hasSize(2);
    }

    @Test
    void theNormalIsKnownOnlyOnTheSurface() {
        SampleCase newvar = FULL.with("cells=\"8\"", "nx=\"3\" cells=\"8\"").with("side*3", "side*nx");
        SampleCase local = FULL.with("peak=side*3", "nx=3; peak=side*nx");
        assertThat(List.of(body(newvar), body(local))).containsOnly(body(FULL));
        assertThat(newvar.with("<notch>", "<pressure value='nx'/><notch>").warnings())
                .singleElement()
                .asString()
                .contains("nx here is the built-in");
    }

    @Test
    void theFormulationAndTheKernelCardsAreExposed() {
        SampleCase sample = FULL.with("<contcoeff", "<formulation value='Reference'/><contcoeff");
        assertThat(sample.read().formulation())
                .contains(new Case.FormulationCard(
                        new Position("case.xml", FULL.lineOf("<contcoeff")), Case.FormulationChoice.REFERENCE));
        assertThat(sample.with("Reference", "fited").errors())
                .singleElement()
                .asString()
                .contains("must be fitted");
        assertThat(FULL.read().formulation()).isEmpty();
        assertThat(FULL.read().kernelCards())
                .extracting(Case.KernelCard::name)
                .containsExactly("coefh", "nbsrange", "Kernel");
        assertThat(FULL.with("<cflnumber", "<_cflnumber").read().constants().cflGiven())
                .isFalse();
    }

    @Test
    void checkpointsOfCasesWithoutSurfaceCardsStayUsable() {
        // The fingerprint that version 1.0.0 gives this case.
        assertThat(SampleCase.FIXED_STEP
                        .with("<bcvel", "<bcvel name='a'")
                        .with("<contcoeff", "<formulation value='fitted'/><contcoeff")
                        .read(Overrides.NONE, new Diagnostics())
                        .fingerprint())
                .isEqualTo("5676f2ae7a78079c10cf847b166d1f304ab8d2463dc8b4aedb7d083e3a007d05");
    }

    @Test
    void theFingerprintFollowsTheSurfaceCards() {
        assertThat(List.of(
                                "",
                                "<pressure value='1'/>",
                                "<pressure value='2'/>",
                                "<pressure value='1' name='a'/>",
                                "<pressure value='1' where='nx'/>",
                                "<pressure value='1' mkid='3'/>",
                                "<traction x='1'/>",
                                "<traction z='1'/>",
                                "<displacement x='1'/>",
                                "<probe x='0' y='0' z='0'/>",
                                "<probe x='0' y='0' z='1'/>")
                        .stream()
                        .map(cards -> with(cards).read().fingerprint()))
                .doesNotHaveDuplicates();
    }

    @Test
    void aCurveWorksInEveryExpression(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(folder.resolve("a; #1.csv"), "0,0\n4,16\n");
        String curve = "curve('a; #1.csv', ";
        Path file = Files.writeString(
                folder.resolve("case.xml"),
                with("<pressure value='curve(\"./a; #1.csv\", t)'/>")
                        .with("side=\"2\"", "side=\"" + curve + "0.5)\"")
                        .with("2700", "#" + curve + "side)")
                        .with("ramp=t/0.5", "ramp=" + curve + "t)")
                        .with("if(x0<1 && ramp>0, peak, skip)", "ramp")
                        .text());
        Case read = CaseReader.read(file, Overrides.NONE, new Diagnostics());
        Body body = read.bodies().getFirst();
        assertThat(body.density()).isEqualTo(8);
        Expression.Curve velocity =
                (Expression.Curve) body.velocities().getFirst().x().orElseThrow();
        Expression.Curve pressure = (Expression.Curve)
                body.surfaceConditions().getFirst().values().getFirst().orElseThrow();
        assertThat(pressure.table()).isSameAs(velocity.table());

        Files.writeString(table, "t;p\n0;0\n4;16,0\n");
        assertThat(CaseReader.read(file, Overrides.NONE, new Diagnostics()).fingerprint())
                .isEqualTo(read.fingerprint());
        Files.writeString(table, "0,0\n4,16\n5,0\n");
        assertThat(CaseReader.read(file, Overrides.NONE, new Diagnostics()).fingerprint())
                .isNotEqualTo(read.fingerprint());
    }

    @Test
    void aLongCurveCannotMixTimeWithPlace(@TempDir Path folder) throws IOException {
        Path table = Files.writeString(
                folder.resolve("long.csv"),
                IntStream.rangeClosed(0, 200).mapToObj(k -> k + ",1\n").collect(Collectors.joining()));
        SampleCase sample = FULL.with("t/0.5", "curve('" + table + "', ARGUMENT)");
        for (String argument : List.of("t+dt*dx", "x0*z0/dx")) {
            assertThat(body(sample.with("ARGUMENT", argument))
                            .velocities()
                            .getFirst()
                            .x()
                            .map(ExpressionTest::print)
                            .orElseThrow())
                    .contains("curve(");
        }
        for (String argument : List.of("t-x0", "ux", "z")) {
            assertThat(sample.with("ARGUMENT", argument).errors())
                    .singleElement()
                    .asString()
                    .contains("200 rows, not 201");
        }
        Files.writeString(table, "0,1\n#N/A,2\n");
        assertThat(sample.with("ARGUMENT", "t").errors())
                .singleElement()
                .asString()
                .contains("case.xml:", "long.csv:2:");
    }
}
