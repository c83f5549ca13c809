package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static spall.grammar.read.SmallCase.CUBE;
import static spall.grammar.read.SmallCase.PLANE;
import static spall.grammar.read.SmallCase.SOLID;
import static spall.grammar.read.SmallCase.adding;
import static spall.grammar.read.SmallCase.at;
import static spall.grammar.read.SmallCase.box;
import static spall.grammar.read.SmallCase.corners;

import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Drawing;
import spall.geometry.shapes.TrueShape;
import spall.grammar.model.Overrides;

/** GenCase's commands, from their text to the nodes and the solid that they give. */
class DrawingCommandsTest {
    private static final Position BODY = new Position("case.xml", 16);
    private static final List<Drawing.Use> USES = List.of(new Drawing.Use(1, 1, BODY));
    private static final String BALL = "<drawsphere radius='8'>" + at("point", 0) + "</drawsphere>";
    private static final String ROD = "<point x='0' y='0' z='0'/><point x='0' y='0' z='5'/></drawcylinder>";
    private static final String FACE = "<setdrawmode mode='face'/>";
    private static final String VOID = "<modefill>void</modefill>";

    private static SampleCase drawing(String commands) {
        return SOLID.with(CUBE, commands);
    }

    private static SampleCase withLists(String lists, String commands) {
        return adding(drawing(commands), "commands", lists);
    }

    private static Drawing draw(SampleCase sample, Diagnostics diagnostics) {
        return Drawing.of(sample.read(Overrides.NONE, diagnostics).geometry(), diagnostics);
    }

    /** Of a case that must give no warning, as nodes or as a solid. */
    private static Drawing.Shape shape(SampleCase sample) {
        assertThat(warnings(sample, false)).isEmpty();
        assertThat(warnings(sample, true)).isEmpty();
        return draw(sample, new Diagnostics()).shapes().getFirst();
    }

    private static List<String> warnings(SampleCase sample, boolean solid) {
        Diagnostics diagnostics = new Diagnostics();
        Drawing drawing = draw(sample, diagnostics);
        if (solid) {
            drawing.inspectSolids(USES, Set::of, diagnostics);
        } else {
            drawing.inspect(USES, diagnostics);
        }
        return diagnostics.warnings();
    }

    /** Checks the count of nodes, and that the true solid is their cells. */
    private static void assertCells(SampleCase sample, long nodes) {
        assertThat(shape(sample).nodes()).isEqualTo(nodes);
        TrueShape solid = draw(sample, new Diagnostics()).solid(1, 1, List.of(), BODY, new Diagnostics());
        assertThat(solid.rows().particles()).isEqualTo(nodes);
        assertThat(solid.volume()).isCloseTo((double) nodes, within(1e-6));
    }

    private static void assertWarns(SampleCase sample, String... words) {
        for (boolean solid : new boolean[] {false, true}) {
            assertThat(warnings(sample, solid))
                    .singleElement()
                    .asString()
                    .startsWith("case.xml:8: warning: ")
                    .contains(words);
        }
    }

    private static String fill(String tag, double seed, String content) {
        return at(tag, seed).replace("/>", ">" + content + "</" + tag + ">");
    }

    @Test
    void fillsStopAtWalls() {
        String walls = box("all", 0, 10);
        assertCells(drawing(walls + fill("fillbox", 5, VOID + corners(-5, 11))), 1331);
        assertCells(drawing(walls + fill("fillpoint", 5, VOID)), 1331);
        assertCells(drawing(walls + at("fillvoidpoint", 5)), 1331);
        assertCells(drawing(walls + fill("fillpoint", 5, "<modefill>border | bound</modefill>")), 1331);
        assertCells(PLANE.with(CUBE, box("all", -5, 5) + at("fillvoidpoint", 2)), 121);
    }

    @Test
    void aFillKeepsToItsLimit() {
        String fill = fill("fillbox", 2, VOID + corners(0.3, 5.7));
        assertCells(drawing(fill), 5 * 5 * 5);
        assertCells(drawing("<setboxlimitmode mode='full'/>" + fill), 7 * 7 * 7);
        assertThat(shape(drawing("<move x='3'/>" + fill)).min()).isEqualTo(new Point(4, 1, 1));
        String square = "<point x='0' y='0' z='Z'/><point x='4' y='0' z='Z'/><point x='4' y='4' z='Z'/>"
                + "<point x='0' y='4' z='Z'/>";
        assertCells(drawing(fill("fillprism", 2, VOID + square.replace("Z", "0") + square.replace("Z", "3"))), 100);
    }

    @Test
    void fillsThatMissOrLeakAreReported() {
        assertWarns(drawing(CUBE + at("fillvoidpoint", 5)), "no effect", "seed (5, 5, 5)");
        assertWarns(drawing(box("all^top", 0, 10) + at("fillvoidpoint", 5)), "whole lattice");
        assertWarns(drawing(CUBE + "<redraw mkbound='7'/>"), "finds no nodes");
    }

    @Test
    void redrawsChangeTheMkOfWhatIsThere() {
        String other = "<setmkbound mk='5'/>" + CUBE + "<setmkbound mk='1'/>";
        assertCells(drawing(other + "<redraw mkbound='5'/>"), 1331);
        assertCells(drawing(other + "<redraw/>"), 1331);
        assertCells(drawing(other + "<redrawbox>" + corners(-9, 3) + "</redrawbox>"), 64);
        assertCells(drawing(CUBE + "<setmkvoid/><redrawbox>" + corners(6, 20) + "</redrawbox>"), 1331 - 125);
        assertCells(drawing(other + fill("fillpoint", 5, "<modefill>bound</modefill>")), 1331);
    }

    @Test
    void layersGrowOnlyTheFacesThatAreDrawn() {
        String layers = "<layers vdp='0*, -1,-2'/></drawbox>";
        assertCells(drawing(box("all", 0, 10).replace("</drawbox>", layers)), 1331 - 125);
        assertCells(drawing(box("all^top", 10, 0).replace("</drawbox>", layers)), 1331 - 5 * 5 * 8);
        assertCells(drawing(CUBE.replace("</drawbox>", "<layers vdp='1'/></drawbox>")), 13 * 13 * 13);
    }

    @Test
    void layersOfCurvedSurfacesMakeAShell() {
        String layers = "<layers vdp='0,-1,-2,-3'/>";
        IntPredicate inWall = square -> square > 4.5 * 4.5 && square < 8.5 * 8.5;
        long ring = IntStream.range(0, 21 * 21)
                .map(i -> square(i % 21 - 10) + square(i / 21 - 10))
                .filter(inWall)
                .count();
        long ball = IntStream.range(0, 21 * 21 * 21)
                .map(i -> square(i % 21 - 10) + square(i / 21 % 21 - 10) + square(i / 441 - 10))
                .filter(inWall)
                .count();
        assertCells(drawing(FACE + BALL.replace("<point", layers + "<point")), ball);
        assertCells(drawing(FACE + "<drawcylinder radius='8' mask='1 | 2'>" + layers + ROD), 6 * ring);
        assertCells(drawing(FACE + "<drawcylinder radius='8' mask='3'>" + layers + ROD), 6 * ring);
    }

    private static int square(int n) {
        return n * n;
    }

    @Test
    void listsRunWhereTheyAreCalledWithTheVariablesOfThatMoment() {
        String lists = "<list name='Step' printcall='false'><drawbox>" + at("point", 0)
                + "<size x='2' y='4' z='#h'/></drawbox><move x='3'/><setvar h='h+1'/></list>"
                + "<list name='Stairs'><matrixsave/><runlist name='step' times='3'/><matrixload/></list>";
        SampleCase stairs = withLists(lists, "<newvar h='2'/><runlist name='Stairs'/>" + box("solid", -5, -3));
        assertCells(stairs, 15 * (3 + 4 + 5) + 27);
        assertThat(shape(stairs).min()).isEqualTo(new Point(-5, -5, -5));
    }

    @Test
    void listsCannotRunWithoutEnd() {
        assertThat(withLists("<list name='a'><runlist name='a'/></list>", "<runlist name='a'/>")
                        .errors())
                .singleElement()
                .asString()
                .contains("runs itself");
        String squared = "<list name='a'><runlist name='b' times='9999'/></list><list name='b'/>";
        assertThat(withLists(squared, "<runlist name='a' times='9999'/>").errors())
                .singleElement()
                .asString()
                .contains("500000");
    }

    @Test
    void resetdrawForgetsShapesAndState() {
        String before = FACE + "<move x='1'/>" + box("solid", -9, -5) + "<setactive drawpoints='0'/><drawbeach/>";
        SampleCase sample = drawing(before + "<resetdraw/><setmkbound mk='1'/>" + CUBE);
        assertThat(sample.read().fingerprint()).isEqualTo(SOLID.read().fingerprint());
    }

    @Test
    void inactiveShapesAreLeftOut() {
        String off = "<setactive drawpoints='false'/>" + BALL + "<setactive vtkout='1'/>" + BALL;
        assertCells(drawing(off + "<setactive drawpoints='true'/>" + CUBE), 1331);
    }

    @Test
    void theNextMkCountsFromTheLastBoundOne() {
        assertThat(shape(drawing("<setmkbound mk='0'/><setmkvoid/><setmknextbound next='true'/>" + CUBE))
                        .mk())
                .isOne();
        assertThat(shape(drawing("<setmkbound mk='2'/><setmknextbound next='false'/>" + CUBE))
                        .mk())
                .isOne();
    }

    @Test
    void rotatelineTurnsClockwiseAboutItsLine() {
        String turn = "<rotateline ang='90'><point x='5' y='0' z='0'/><point x='5' y='0' z='2'/></rotateline>";
        Drawing.Shape turned = shape(drawing(turn + box("solid", 0, 3)));
        assertThat(List.of(turned.min(), turned.max())).containsExactly(new Point(5, 2, 0), new Point(8, 5, 3));
    }

    @Test
    void shapesThatDifferFromGenCasesSaySo() {
        assertWarns(drawing(FACE + BALL), "differs from GenCase", "only its surface");
        assertWarns(drawing("<setdrawmode mode='solid'/>" + BALL), "only the nodes inside");
        assertWarns(drawing("<setdrawmode mode='wire'/>" + CUBE), "only its edges");
        assertWarns(drawing("<setfrdrawmode auto='true'/>" + CUBE), "off the lattice");
        assertWarns(drawing("<drawcylinder radius='4' mask='2'>" + ROD), "mask", "no effect");
        String extrusion = "<drawextrude>" + at("point", 0) + "<point x='9' y='0' z='0'/><point x='0' y='9' z='0'/>"
                + "<extrude x='0' y='0' z='5'/></drawextrude>";
        assertThat(warnings(drawing(extrusion), true)).isEmpty();
        assertWarns(drawing(extrusion.replace("<drawextrude", "<drawextrude closed='true'")), "side walls");
        assertThat(drawing(FACE + "<drawcylinder radius='4' mask='2'>" + ROD).errors())
                .singleElement()
                .asString()
                .contains("open surface");
    }

    @Test
    void anUnusedMkAndAMarkerThatErasesAreReported() {
        assertWarns(drawing(CUBE + "<setmkbound mk='2'/>" + box("solid", -5, -1)), "mk 2", "neither a body");
        SampleCase marked = adding(SOLID, "deformstrucbody", "<bcvel mkid='2' x='0'/>");
        assertCells(marked.with(CUBE, CUBE + "<setmkbound mk='2'/>" + box("solid", -5, -1)), 1331);
        assertWarns(marked.with(CUBE, CUBE + "<setmkbound mk='2'/>" + box("solid", -5, 2)), "erased", "over 27 ");
    }

    @Test
    void equalBoxesThatRoundDifferentlyAreReported() {
        SampleCase cubes = drawing(box("solid", -11.1, -2.6) + box("solid", 0.2, 8.7));
        assertWarns(cubes, "1000 nodes", "gets 729", "exact");
        assertThat(warnings(cubes.with("dp=", "exact='true' dp="), true)).isEmpty();
        assertCells(drawing(box("solid", -10.8, -2.3) + box("solid", 0.2, 8.7)), 2000);
    }

    @Test
    void anySequenceOfCommandsEndsInADrawingOrALocatedError() {
        List<String> commands = List.of(
                "<setmkbound mk='1'/>",
                "<setmkvoid/>",
                "<setmknextbound/>",
                "<matrixsave/>",
                "<matrixload/>",
                "<resetdraw/><setmkbound mk='1'/>",
                FACE,
                "<setfrdrawmode/>",
                "<move x='%s' y='%s'/>",
                "<scale x='%s' z='%s'/>",
                "<rotateline ang='%s'>" + at("point", 1) + "<point x='%s' y='0' z='0'/></rotateline>",
                "<drawbox><boxfill>all</boxfill>" + at("point", 0) + "<size x='%s' y='4' z='%s'/></drawbox>",
                "<drawsphere radius='3'><point x='%s' y='0' z='0'/><layers vdp='0,%s'/></drawsphere>",
                "<drawcylinder radius='2' mask='2'><layers vdp='%s,%s'/>" + ROD,
                "<fillbox x='%s' y='1' z='1'>" + VOID + at("point", -1) + "<size x='%s' y='5' z='5'/></fillbox>",
                "<fillpoint x='%s' y='%s' z='1'><modefill>bound</modefill></fillpoint>",
                "<redrawbox>" + at("point", 1) + "<size x='%s' y='%s' z='3'/></redrawbox>",
                "<redraw/>");
        List<String> numbers = List.of("1", "1", "2", "2", "3", "4.5", "-1", "-3", "0.5", "0", "1e-30", "1e300");
        int drawn = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed * 0x9E3779B97F4A7C15L);
            StringBuilder text = new StringBuilder(box("solid", 0, 3));
            for (int i = 0; i < 5; i++) {
                text.append(commands.get(random.nextInt(commands.size()))
                        .formatted(
                                numbers.get(random.nextInt(numbers.size())),
                                numbers.get(random.nextInt(numbers.size()))));
            }
            try {
                Diagnostics diagnostics = new Diagnostics();
                Drawing drawing = draw((seed % 2 == 0 ? SOLID : PLANE).with(CUBE, text.toString()), diagnostics);
                drawing.inspect(USES, diagnostics);
                drawing.inspectSolids(USES, Set::of, diagnostics);
                assertThat(drawing.solid(1, 1, List.of(), BODY, diagnostics).volume())
                        .as("%s", text)
                        .isPositive();
                drawn++;
            } catch (BadInputException e) {
                assertThat(e.messages()).as("%s", text).allMatch(message -> message.startsWith("case.xml:"));
            } catch (RuntimeException e) {
                throw new AssertionError(seed + ": " + text, e);
            }
        }
        assertThat(drawn).isBetween(50, 299);
    }
}
