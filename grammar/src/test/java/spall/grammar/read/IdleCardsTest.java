package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.grammar.read.SmallCase.PLANE;
import static spall.grammar.read.SmallCase.SOLID;
import static spall.grammar.read.SmallCase.adding;

import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import spall.diagnostics.Diagnostics;
import spall.geometry.Point;
import spall.geometry.Quad;
import spall.grammar.expression.Arithmetic;
import spall.grammar.expression.Expression;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.Overrides;

/** What a case states either acts, or gets a warning with its line. */
class IdleCardsTest {
    private static final String FRACTURE = "<fracture value='1'/><Gc value='1'/><pflenscale value='1'/>";

    private static SampleCase inBody(String cards) {
        return adding(SOLID, "deformstrucbody", cards);
    }

    private static SampleCase withExpressions(SampleCase sample, String... formulas) {
        StringBuilder cards = new StringBuilder("<mathexpressions>");
        for (int k = 0; k < formulas.length; k++) {
            cards.append(
                    "<userexpression id='%d'><expression value='%s'/></userexpression>".formatted(k + 1, formulas[k]));
        }
        return adding(sample, "special", cards + "</mathexpressions>");
    }

    /** Reads a case whose one warning is on the line of some text. */
    private static Case warned(SampleCase sample, String place, String... words) {
        assertThat(sample.warnings())
                .singleElement()
                .asString()
                .startsWith("case.xml:" + sample.lineOf(place) + ": warning: ")
                .contains(words);
        return sample.read(Overrides.NONE, new Diagnostics());
    }

    private static Body body(Case read) {
        return read.bodies().getFirst();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            constantsdef    | <gravity x='0' y='-9.8' z='0'/>   | y of <gravity> has no effect in 2D
            deformstrucbody | <bcvel x='1' y='5'/>              | y of <bcvel> has no effect in 2D
            deformstrucbody | <bcvel y='0'/>                    | y of <bcvel> has no effect in 2D
            deformstrucbody | <bcforce type='3' y='5'/>         | y of <bcforce> has no effect in 2D
            deformstrucbody | <traction x='1' y='t'/>           | y of <traction> has no effect in 2D
            deformstrucbody | <bcvel x='1' tst='3'/>            | starts at 3.0 s and the run ends at 2.0 s
            deformstrucbody | <pressure value='sin(t/T)'/>      | T is not defined, and is read as t
            deformstrucbody | <pflim value='0.2'/>              | no effect without <fracture
            deformstrucbody | <kfric value='0.2'/>              | nothing to touch
            deformstrucbody | <u_mu value='1'/>                 | no effect beside youngmod and poissratio
            deformstrucs    | <contcoeff value='2'/>            | nothing to touch
            commands        | <list name='spare'/>              | no <runlist> names it
            mainlist        | <newvar L='1' b='2*l'/>           | l is not defined, and is read as L
            """)
    void eachGetsOneWarning(String parent, String card, String cause) {
        warned(adding(PLANE, parent, card), card, cause);
    }

    @Test
    void zeroAlongYIsNoFault() {
        SampleCase clamp = adding(PLANE, "deformstrucbody", "<bcvel x='0' y='0'/><bcvel xe='1' ye='1'/>");
        assertThat(withExpressions(clamp, "if(x0<1, 0, skip)").warnings()).isEmpty();
        warned(withExpressions(clamp, "if(x0<1, 2, skip)"), "<bcvel", "in 2D");
        assertThat(inBody("<bcvel y='5' tst='1.9'/>").warnings()).isEmpty();
    }

    @Test
    void anExpressionThatNoCardNames() {
        warned(withExpressions(inBody("<bcvel xe='2'/>"), "1", "2"), "<userexpression", "names its id");
    }

    @Test
    void aCflNumberBesideAFixedStep() {
        SampleCase fixed = adding(SOLID, "deformstrucs", "<timestep value='1e-3'/>");
        warned(adding(fixed, "constantsdef", "<cflnumber value='0.1'/>"), "<cflnumber", "fixed <timestep>");
        OptionalDouble none = OptionalDouble.empty();
        Diagnostics diagnostics = new Diagnostics();
        fixed.read(new Overrides(none, OptionalInt.empty(), OptionalDouble.of(0.1), none, none, Map.of()), diagnostics);
        assertThat(diagnostics.warnings())
                .containsExactly("case.xml:" + fixed.lineOf("<timestep") + ": warning: " + Case.IDLE_CFL);
    }

    @Test
    void logIsNaturalOutsideAUserExpression() {
        Case read = warned(SOLID.with("\"1000\"", "'#log(1000)'"), "<density", "natural", "6.90776", "got 3.00000");
        assertThat(body(read).density()).isCloseTo(Math.log(1000), within(1e-12));
        assertThat(body(SOLID.with("\"1000\"", "'#log(8)/Log (2)'").read()).density())
                .isCloseTo(3, within(1e-12));
        Body both = body(withExpressions(inBody("<bcvel xe='1'/><pressure value='log(100)'/>"), "log(100)")
                .read());
        assertThat(both.velocities().getFirst().x().map(Arithmetic::evaluate)).contains(2.0);
        assertThat(both.surfaceConditions().getFirst().values().getFirst().map(Arithmetic::evaluate))
                .contains(StrictMath.log(100));
    }

    /** Corners in the plane x = 5, as pairs of y and z. */
    private static String notch(double... yz) {
        StringBuilder text = new StringBuilder("<notch>");
        for (int k = 0; k < 4; k++) {
            text.append("<p%d x='5' y='%s' z='%s'/>".formatted(k + 1, yz[2 * k], yz[2 * k + 1]));
        }
        return text + "</notch>";
    }

    @Test
    void cornersThatCrossGiveTheWholeQuadrilateralWithTheSameNormal() {
        for (String card : List.of(notch(0, 0, 4, 0, 0, 3, 4, 3), notch(0, 0, 4, 3, 0, 3, 4, 0))) {
            Quad quad = body(warned(inBody(card), "<notch", "cross")).notches().getFirst();
            assertThat(quad.corners())
                    .containsExactly(new Point(5, 0, 0), new Point(5, 4, 0), new Point(5, 4, 3), new Point(5, 0, 3));
        }
        assertThat(inBody(notch(0, 0, 4, 0, 1, 1, 0, 3) + notch(0, 0, 4, 0, 4, 3, 4, 3))
                        .warnings())
                .isEmpty();
    }

    @Test
    void aFourthCornerOffThePlaneIsMovedOntoIt() {
        SampleCase bent = inBody(notch(0, 0, 4, 0, 4, 3, 0, 3).replace("p4 x='5'", "p4 x='7'"));
        assertThat(body(warned(bent, "<notch", "2.00 m off"))
                        .notches()
                        .getFirst()
                        .p4())
                .isEqualTo(new Point(5, 0, 3));
    }

    @Test
    void zeroChoosesTheDefaultModelAndStep() {
        SampleCase zeros = adding(inBody("<constitmodel value='0'/>"), "deformstrucs", "<timestep value='0'/>");
        assertThat(zeros.read().fingerprint()).isEqualTo(SOLID.read().fingerprint());
    }

    @Test
    void ofTwoCardsThePeersChoiceWins() {
        Case elastic = inBody("<u_mu value='3'/><u_bulk value='4'/>").read(Overrides.NONE, new Diagnostics());
        assertThat(body(elastic).material().cards()).containsOnlyKeys("u_mu", "u_bulk");
        Case velocity = warned(withExpressions(inBody("<bcvel x='9' xe='1'/>"), "7"), "<bcvel", "beside xe");
        assertThat(body(velocity).velocities().getFirst().x()).contains(new Expression.Literal(7));
        SampleCase twice = inBody(FRACTURE + "<restrictphi value='1'/>\n<restrictphi  value='1'/>");
        Case bounded = warned(withExpressions(twice, "0.5"), "<restrictphi  ", "only the first");
        assertThat(body(bounded).fracture().orElseThrow().restrictphi()).contains(new Expression.Literal(0.5));
    }

    @Test
    void hardeningMayBeNegative() {
        Case read = inBody("<constitmodel value='3'/><yieldstress value='5'/><hardening value='-2'/>")
                .read();
        assertThat(body(read).material().cards().get("hardening").value()).isEqualTo(-2);
    }

    @Test
    void aTableOfOutputTimesActsIfItHasOneInterval() {
        String table = "<timeout><tout time='0' timeout='0.25'/></timeout>";
        SampleCase one = adding(SOLID, "special", table);
        assertThat(warned(one, "TimeOut", "beside <timeout>").timeOut()).isEqualTo(0.25);
        SampleCase only = one.with("\"TimeOut", "\"#TimeOut");
        assertThat(only.read().timeOut()).isEqualTo(0.25);
        assertThat(warned(adding(only, "timeout", "<tout time='1' timeout='0.1'/>"), "<timeout", "cannot change")
                        .timeOut())
                .isEqualTo(0.1);
    }

    private static List<String> warningsUnder(boolean reference, Case read) {
        Diagnostics diagnostics = new Diagnostics();
        read.rules().warn(reference, diagnostics);
        return diagnostics.warnings();
    }

    @Test
    void referenceTakesThePeersContactAndOnlyItsFilesAreWarnedOtherwise() {
        SampleCase pair = adding(
                adding(SOLID, "mainlist", "<setmkbound mk='2'/>" + SmallCase.box("solid", -9, -2)),
                "deformstrucs",
                "<contcoeff value='0.25'/><deformstrucbody mkbound='2'><restcoef value='1'/><density value='1'/>"
                        + "<hourglass value='0.1'/><u_mu value='1'/><u_bulk value='1'/></deformstrucbody>");
        Case own = pair.read();
        assertThat(own.bodies()).map(body -> own.rules().restcoef(body, true)).containsExactly(0.5, 1.0);
        assertThat(own.bodies()).map(body -> own.rules().restcoef(body, false)).containsExactly(1.0, 1.0);
        assertThat(List.of(own.rules().contcoeff(own, true), own.rules().contcoeff(own, false)))
                .containsExactly(1.0, 0.25);
        assertThat(warningsUnder(false, own)).isEmpty();
        assertThat(String.join("\n", warningsUnder(true, own))).contains("raised to 1", "<hourglass> has no effect");

        SampleCase peer = adding(pair, "casedef", "<mkconfig/><motion><objreal><mvnull/></objreal></motion>");
        assertThat(String.join("\n", warningsUnder(false, peer.read())))
                .containsSubsequence("case.xml:16", "take 0.5", "case.xml:20", "raise it to 1");
        assertThat(warningsUnder(
                        false,
                        adding(peer, "deformstrucs", "<formulation value='fitted'/>")
                                .read()))
                .isEmpty();
    }
}
