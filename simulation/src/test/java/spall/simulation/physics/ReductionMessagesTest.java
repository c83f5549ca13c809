package spall.simulation.physics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.argumentSet;
import static spall.simulation.physics.CaseBuilder.value;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import spall.components.Section;
import spall.diagnostics.BadInputException;
import spall.geometry.Point;
import spall.systems.forces.Formulation;

/** What is said of sections, symmetry planes and ties that cannot hold, and on which line. */
class ReductionMessagesTest {
    private static final String PLANE = "\n<symmetry x='0'/>\n";
    private static final String TIE = "\n<tie mk1='1' mk2='2'/>\n";

    static Stream<Arguments> errors() {
        return Stream.of(
                about("<section", "is for a 2D case", block(Section.SOLID).card("\n<section value='plane-stress'/>\n")),
                about("<section", "plane-stress", block(Section.SOLID).card("\n<section value='plane-stres'/>\n")),
                about("<symmetry", "names no plane", block(Section.SOLID).card("\n<symmetry/>\n")),
                about(
                        "x='1'",
                        "already a symmetry plane across x",
                        block(Section.SOLID).card(PLANE + "<symmetry x='1'/>\n")),
                about(
                        "<symmetry",
                        "no symmetry plane across y",
                        block(Section.PLANE_STRAIN).card("\n<symmetry y='0'/>\n")),
                about(
                        "<symmetry",
                        "already cut at x = 0",
                        block(Section.AXISYMMETRIC).card(PLANE)),
                about(
                        "<symmetry",
                        "needs the true surface",
                        block(Section.PLANE_STRAIN).card(PLANE).under(Formulation.CONSERVATIVE)),
                about(
                        "<section",
                        "needs the true surface",
                        block(Section.AXISYMMETRIC).under(Formulation.REFERENCE)),
                about("<tie", "needs the true surface", pair(0).card(TIE).under(Formulation.CONSERVATIVE)),
                about(
                        "<symmetry",
                        "gravity along x breaks",
                        falling(block(Section.PLANE_STRAIN).card(PLANE))),
                about("<section", "gravity along x breaks the axisymmetric", falling(block(Section.AXISYMMETRIC))),
                about(
                        "<material",
                        "breaks the symmetry across x",
                        fibres(block(Section.PLANE_STRAIN).card(PLANE), "az='1'")),
                about("<material", "breaks the plane-stress section", fibres(block(Section.PLANE_STRESS), "ay='1'")),
                about("<deformstrucbody", "dropped", block(Section.PLANE_STRAIN).card("\n<symmetry z='1'/>\n")),
                about(
                        "<tie",
                        "do not touch: mk 1 spans (0, 0, 0) to (0.04, 0, 0.04)",
                        pair(0.02).card(TIE)),
                about("<tie", "names mk 1 twice", pair(0).card("\n<tie mk1='1' mk2='1'/>\n")),
                about("<tie", "is 3, which is no <deformstrucbody>", pair(0).card("\n<tie mk1='1' mk2='3'/>\n")));
    }

    @ParameterizedTest
    @MethodSource("errors")
    void whatCannotHoldIsRefused(String card, String words, CaseBuilder builder) {
        assertThatThrownBy(() -> new SolverFixture(builder).close())
                .isInstanceOfSatisfying(
                        BadInputException.class,
                        refusal -> assertThat(refusal.messages())
                                .anySatisfy(message -> assertThat(message).contains(line(builder, card), words)));
    }

    static Stream<Arguments> warnings() {
        return Stream.of(
                about("<traction", "symmetry", half("<traction x='1' where='nz > 0.5'/>")),
                about("<pressure", "symmetry", half("<pressure value='1 + x0' where='nz > 0.5'/>")),
                about("<displacement", "symmetry", half("<displacement z='x0*t' where='nz > 0.5'/>")),
                about("<bcvel", "symmetry", half("<bcvel x='1' tend='0'/>")),
                about("<traction", "axis", block(Section.AXISYMMETRIC).body(1, "<traction x='1' where='nz > 0.5'/>")),
                about("<kfric", "a mirror image, which does not slide", half(value("kfric", 0.2))),
                about(
                        "<restcoef",
                        "the tied bodies are one part",
                        pair(0).card(TIE).body(2, value("restcoef", 0.5))),
                about("mk1='2'", "already ties these bodies", pair(0).card(TIE + "<tie mk1='2' mk2='1'/>\n")));
    }

    @ParameterizedTest
    @MethodSource("warnings")
    void whatIsDoubtfulGetsOneWarning(String card, String words, CaseBuilder builder) {
        assertThat(warningsOf(builder)).singleElement().asString().contains(line(builder, card), words);
    }

    static Stream<Arguments> soundCases() {
        return Stream.of(
                argumentSet(
                        "loads that are their own images",
                        half("<traction x='x0' z='x0^2' where='nz > 0.5'/><pressure value='1' where='nx > 0.5'/>")),
                argumentSet("fibres in mirrored pairs", fibres(half(""), "")),
                argumentSet(
                        "a body that bounces off its image",
                        block(Section.PLANE_STRAIN)
                                .card("<symmetry z='-0.01'/>")
                                .body(1, value("restcoef", 0.5) + "<bcvel z='-1' tend='0'/>")),
                argumentSet(
                        "tied bodies that may touch each other",
                        pair(0).card(TIE).body(1, value("selfcontact", true) + value("kfric", 0.2))));
    }

    @ParameterizedTest
    @MethodSource("soundCases")
    void aSoundCaseGetsNone(CaseBuilder builder) {
        assertThat(warningsOf(builder)).isEmpty();
    }

    private static List<String> warningsOf(CaseBuilder builder) {
        try (SolverFixture fixture = new SolverFixture(builder)) {
            return fixture.diagnostics.warnings();
        }
    }

    private static Arguments about(String card, String words, CaseBuilder builder) {
        return argumentSet(card + ": " + words, card, words, builder);
    }

    private static String line(CaseBuilder builder, String card) {
        String text = builder.text();
        return ".xml:" + text.substring(0, text.lastIndexOf(card) + 1).lines().count() + ": ";
    }

    private static CaseBuilder block(Section section) {
        return CaseBuilder.in(section)
                .block(1, new Point(-0.04, 0, 0), new Point(0.04, section.spans(1) ? 0.04 : 0, 0.04))
                .body(1, "");
    }

    private static CaseBuilder half(String cards) {
        return block(Section.PLANE_STRAIN).card(PLANE).body(1, cards);
    }

    private static CaseBuilder pair(double gap) {
        return CaseBuilder.in(Section.PLANE_STRAIN)
                .block(1, Point.ZERO, new Point(0.04, 0, 0.04))
                .block(2, new Point(0.04 + gap, 0, 0), new Point(0.1, 0, 0.04))
                .body(1, "")
                .body(2, "");
    }

    private static CaseBuilder falling(CaseBuilder builder) {
        builder.gravity = Point.unit(0);
        return builder;
    }

    private static CaseBuilder fibres(CaseBuilder builder, String axis) {
        builder.material = "<material name='hgo' mu='1e5' bulk='1e6' k1='1e5' k2='1' angle='30' " + axis + "/>";
        return builder;
    }
}
