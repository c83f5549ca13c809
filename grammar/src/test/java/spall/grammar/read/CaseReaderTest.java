package spall.grammar.read;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static spall.grammar.read.SampleCase.FULL;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import spall.diagnostics.BadInputException;
import spall.diagnostics.Diagnostics;
import spall.diagnostics.Given;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Draw.Face;
import spall.geometry.shapes.Geometry;
import spall.grammar.expression.Expression.Literal;
import spall.grammar.model.Body;
import spall.grammar.model.Case;
import spall.grammar.model.ConditionCard;
import spall.grammar.model.ForceCard;
import spall.grammar.model.MaterialCard;
import spall.grammar.model.Overrides;
import spall.grammar.syntax.Limits;

class CaseReaderTest {
    private static Position at(String part) {
        return new Position("case.xml", FULL.lineOf(part));
    }

    private static Overrides set(String name, String value) {
        OptionalDouble none = OptionalDouble.empty();
        return new Overrides(none, OptionalInt.empty(), none, none, none, Map.of(name, value));
    }

    @Test
    void readsTheSettings() {
        Case read = SampleCase.FIXED_STEP.read(Overrides.NONE, new Diagnostics());
        assertThat(read.constants()).isEqualTo(new Case.Constants(new Point(0, 0, -9.81), 1.2, 0.25, true));
        assertThat(read.integrator()).isEqualTo(Case.Integrator.SYMPLECTIC);
        assertThat(read.kernel()).isEqualTo(Case.Kernel.CUBIC_SPLINE);
        assertThat(read.timestep()).hasValue(1e-5);
        assertThat(read.timestepPosition()).isEqualTo(at("<timestep"));
        assertThat(List.of(read.contcoeff(), read.timeMax(), read.timeOut())).containsExactly(4.0, 12.5, 0.125);
    }

    @Test
    void readsTheDrawingInOrder() {
        Geometry geometry = FULL.read().geometry();
        assertThat(geometry.dp()).isEqualTo(0.25);
        assertThat(geometry.pointref()).contains(new Point(0.125, 0.125, 0.125));
        assertThat(geometry.commands())
                .containsExactly(
                        new Draw.SetMk(at("mk=\"1\""), 1),
                        new Draw.Box(at("<drawbox"), Point.unit(0), new Point(3, 1, 0.5), true, Set.of()),
                        new Draw.SetMk(at("mk=\"2\""), 2),
                        new Draw.Move(at("<move"), new Point(1, 2, 3)),
                        new Draw.Scale(at("<scale"), new Point(2, 1, 1)),
                        new Draw.Rotate(at("<rotate"), 30, Point.unit(1)),
                        new Draw.Sphere(at("<drawsphere"), new Point(5, 5, 5), 0.75),
                        new Draw.MatrixReset(at("<matrixreset")),
                        new Draw.SetMk(at("mk=\"3\""), 3),
                        new Draw.RingMode(at("<setfrdrawmode"), true),
                        new Draw.Cylinder(at("<drawcylinder"), new Point(0, 0, 4), new Point(0, 0, 6), 0.5),
                        new Draw.SetVoid(at("<setmkvoid")),
                        new Draw.Prism(
                                at("<drawprism"),
                                List.of(Point.ZERO, Point.unit(0), Point.unit(1)),
                                List.of(new Point(0, 0, 2), new Point(1, 0, 2), new Point(0, 1, 2))),
                        new Draw.Extrusion(
                                at("<drawextrude"),
                                List.of(Point.ZERO, new Point(3, 0, 0), new Point(0, 0, 3)),
                                new Point(0, 7, 0)));
    }

    @Test
    void readsTheFacesOfABox() {
        assertThat(box(FULL.with(">solid<", "> Top|left <")).faces()).containsExactly(Face.LEFT, Face.TOP);
        Draw.Box open = box(FULL.with(">solid<", ">all^top<").with("<size", "<endpoint"));
        assertThat(open.faces()).hasSize(5).doesNotContain(Face.TOP);
        assertThat(open.solid()).isFalse();
        assertThat(open.to()).isEqualTo(new Point(2, 1, 0.5));
    }

    private static Draw.Box box(SampleCase sample) {
        return (Draw.Box) sample.read().geometry().commands().get(1);
    }

    @Test
    void readsABody() {
        Body body = FULL.read().bodies().getFirst();
        assertThat(List.of(body.density(), body.hourglass(), body.restcoef(), body.kfric()))
                .containsExactly(2700.0, 0.4, 0.6, 0.35);
        assertThat(body.mapfac()).isEqualTo(3);
        assertThat(body.nbsrange()).hasValue(2);
        assertThat(body.artvisc()).isEqualTo(new Body.Viscosity(0.15, 0.05));
        assertThat(body.material().name()).isEqualTo("neo-hookean");
        assertThat(body.material().cards())
                .containsExactly(
                        Map.entry("youngmod", new Given(7e10, at("<youngmod"))),
                        Map.entry("poissratio", new Given(0.33, at("<poissratio"))));
        Body.Fracture fracture = body.fracture().orElseThrow();
        assertThat(List.of(fracture.gc(), fracture.lengthScale(), fracture.pflim()))
                .containsExactly(900.0, 0.3, 0.02);
        assertThat(fracture.restrictphi().map(ExpressionTest::print)).contains("IF(GREATER(Z0,1),0.9,skip)");
        assertThat(body.notches().getFirst().normal()).isEqualTo(Point.unit(0));
        assertThat(body.planes().getFirst().p3()).isEqualTo(new Point(3, 1, 0.25));
    }

    @Test
    void readsConditions() {
        Body body = FULL.read().bodies().getFirst();
        ConditionCard velocity = body.velocities().getFirst();
        assertThat(velocity.x().map(ExpressionTest::print))
                .contains("IF(AND(LESS(X0,1),GREATER(DIVIDE(T,0.5),0)),MULTIPLY(2,3),skip)");
        assertThat(velocity.y()).isEmpty();
        assertThat(velocity.z()).contains(new Literal(-1.5));
        assertThat(List.of(velocity.start(), velocity.end())).containsExactly(0.1, 0.7);
        ConditionCard load = new ConditionCard(
                at("<bcforce"),
                "mk" + body.mk() + "_bcforce1",
                OptionalInt.of(3),
                Optional.empty(),
                Optional.of(new Literal(5e5)),
                Optional.empty(),
                0,
                Double.POSITIVE_INFINITY);
        assertThat(body.forces()).containsExactly(new ForceCard(ForceCard.Type.TRACTION, load));
    }

    @Test
    void fillsInDefaults() {
        Case read = FULL.with("<contcoeff", "<_contcoeff")
                .with("\"StepAlgorithm", "\"#StepAlgorithm")
                .with("key=\"Kernel\"", "key=\"Kernel\" active=\"0\"")
                .with("<constitmodel", "<constitmodel active=\"FALSE\"")
                .with("<pflim", "<_pflim")
                .read();
        assertThat(read.contcoeff()).isEqualTo(1);
        assertThat(read.integrator()).isEqualTo(Case.Integrator.VERLET);
        assertThat(read.kernel()).isEqualTo(Case.Kernel.WENDLAND);
        assertThat(read.bodies().getFirst().material().name()).isEqualTo("svk");
        assertThat(read.bodies().getFirst().fracture().orElseThrow().pflim()).isEqualTo(0.1);
        Body bare = read.bodies().getLast();
        assertThat(bare.mapfac()).isEqualTo(1);
        assertThat(bare.artvisc()).isEqualTo(new Body.Viscosity(0.2, 0));
        assertThat(List.of(bare.hourglass(), bare.restcoef(), bare.kfric())).containsExactly(0.3, 1.0, 0.0);
        assertThat(bare.fracture()).isEmpty();
    }

    @Test
    void passesOnAPluginsParameters() {
        MaterialCard material = FULL.read().bodies().getLast().material();
        assertThat(material.name()).isEqualTo("foam");
        assertThat(material.parameters().keySet()).containsExactly("c10", "bulk");
        assertThat(material.parameters().get("bulk").value()).isEqualTo(2e6);
    }

    @Test
    void plasticitySwitchesFractureOff() {
        SampleCase plastic =
                FULL.with("<constitmodel value=\"2\"/>", "<constitmodel value='3'/><yieldstress value='2e8'/>");
        Diagnostics diagnostics = new Diagnostics();
        Body body = plastic.read(Overrides.NONE, diagnostics).bodies().getFirst();
        assertThat(body.fracture()).isEmpty();
        assertThat(body.material().cards()).containsKey("yieldstress");
        assertThat(diagnostics.warnings())
                .satisfiesExactly(
                        bound -> assertThat(bound).contains("<userexpression> has no effect"),
                        fracture -> assertThat(fracture).contains("fracture is switched off"));
    }

    @Test
    void takesThousandsOfNotches() {
        String notch = FULL.text()
                .lines()
                .filter(line -> line.contains("<notch>"))
                .findFirst()
                .orElseThrow();
        assertThat(FULL.with(notch, notch.repeat(2000))
                        .read()
                        .bodies()
                        .getFirst()
                        .notches())
                .hasSize(2000);
    }

    @Test
    void aCardSeesTheVariablesInForceWhereItStands() {
        Case read = FULL.with("<setmkvoid/>", "<setvar SIDE='side+3'/>").read();
        assertThat(((Draw.Box) read.geometry().commands().get(1)).to().x()).isEqualTo(3);
        assertThat(read.bodies().getLast().material().parameters().get("bulk").value())
                .isEqualTo(5e6);
    }

    @Test
    void overridesReplaceTheCasesValues() {
        Overrides all = new Overrides(
                OptionalDouble.of(0.5),
                OptionalInt.of(7),
                OptionalDouble.of(0.1),
                OptionalDouble.of(3),
                OptionalDouble.of(2),
                Map.of());
        Case read = FULL.read(all, new Diagnostics());
        assertThat(List.of(read.geometry().dp(), read.constants().cfl(), read.timeMax(), read.timeOut()))
                .containsExactly(0.5, 0.1, 3.0, 2.0);
        assertThat(((Draw.Box) read.geometry().commands().get(1)).to().z()).isEqualTo(1);
        assertThat(read.bodies()).extracting(Body::mapfac).containsExactly(7, 7);
        assertThat(FULL.read(set("side", "cells/2"), new Diagnostics())
                        .geometry()
                        .dp())
                .isEqualTo(0.5);
        assertThat(FULL.errors(set("sides", "1")))
                .containsExactly("case.xml: --set sides names no <newvar> of this case; it has cells, side, step");
    }

    @Test
    void theFingerprintFollowsEveryValueButTheDuration() {
        String fingerprint = FULL.read().fingerprint();
        assertThat(FULL.with("12.5", "99")
                        .with("<casedef>", "\n\n<casedef>")
                        .read()
                        .fingerprint())
                .isEqualTo(fingerprint);
        String values = """
                -9.81 1.2 0.25 cells="8 x="0.125 x="-4 x="9 ang="30 0.75 z="6 y="7 t/0.5 0.9 2700 7e10 0.33 0.15
                0.05 0.4 0.6 0.35 900 0.02 -1.5 tst="0.1 tend="0.7 5e5 950 4e4 value="0.125 z="0.25""";
        for (String value : values.split("\\s+", -1)) {
            assertThat(FULL.with(value, value + "1").read().fingerprint())
                    .as(value)
                    .isNotEqualTo(fingerprint);
        }
        assertThat(SampleCase.FIXED_STEP.read(Overrides.NONE, new Diagnostics()).fingerprint())
                .isNotEqualTo(fingerprint);
    }

    @Test
    void findsAMeshBesideTheCaseAndNoticesAChange(@TempDir Path folder) throws IOException {
        Path mesh = Files.createDirectory(folder.resolve("parts")).resolve("pin.ply");
        Path file = folder.resolve("case.xml");
        String command = "<drawfileply file='parts\\pin.ply' autofill='true'><drawmove z='2'/><drawrotate angy='90'/>"
                + "</drawfileply>";
        Files.writeString(
                file, FULL.with("</mainlist>", command + "</mainlist>").text());
        Files.writeString(mesh, "one");
        Case read = CaseReader.read(file, Overrides.NONE, new Diagnostics());
        assertThat(read.geometry().commands().getLast())
                .isEqualTo(new Draw.Mesh(
                        new Position(file.toString(), FULL.lineOf("</mainlist>")),
                        mesh,
                        Draw.MeshFormat.PLY,
                        true,
                        new Point(1, 1, 1),
                        new Point(0, 90, 0),
                        new Point(0, 0, 2)));
        Files.writeString(mesh, "two");
        assertThat(CaseReader.read(file, Overrides.NONE, new Diagnostics()).fingerprint())
                .isNotEqualTo(read.fingerprint());
    }

    @Test
    void refusesWhatIsNoCaseFile(@TempDir Path folder) throws IOException {
        Path huge = Files.write(folder.resolve("huge.xml"), new byte[Limits.FILE_BYTES + 1]);
        Map.of(folder.resolve("absent.xml"), "no such file", folder, "folder", huge, "16 MiB")
                .forEach((file, cause) -> assertThatThrownBy(
                                () -> CaseReader.read(file, Overrides.NONE, new Diagnostics()))
                        .isInstanceOf(BadInputException.class)
                        .hasMessageStartingWith(file + ": ")
                        .hasMessageContaining(cause));
    }
}
