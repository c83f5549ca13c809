package spall.grammar.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import spall.diagnostics.Names;
import spall.diagnostics.Position;
import spall.geometry.Point;
import spall.geometry.shapes.Draw;
import spall.geometry.shapes.Geometry;
import spall.grammar.model.Overrides;

/** Reads {@code <geometry>}: the lattice, and the commands that set the state of drawing. */
final class GeometryReader {
    static final int MAX_MK = 65_535;

    private static final List<String> COMMANDS = FluidSettings.words("""
            drawbox drawsphere drawcylinder drawprism drawextrude drawfilestl drawfileply drawfilevtk
            setmkbound setmkvoid setfrdrawmode setactive move scale rotate matrixreset newvar
            """);

    /** How the names of GenCase's other commands start, if they change what is drawn. */
    private static final List<String> UNSUPPORTED = FluidSettings.words("""
            draw fill redraw clip setmk setpattern setboxlimitmode resetdraw rotate matrix state mksave mkload runlist
            varsload abort
            """);

    private final Path caseFile;
    private final List<Draw> commands = new ArrayList<>();
    private final Set<Integer> drawn = new HashSet<>();
    private boolean mkChosen;
    private int mk = Field.INVALID;

    GeometryReader(Path caseFile) {
        this.caseFile = caseFile;
    }

    static double spacing(Card definition, Overrides overrides) {
        return definition.attribute("dp", "dp").overridden(Range.POSITIVE, overrides.dp(), "--dp");
    }

    Geometry read(Card geometry, Overrides overrides) {
        geometry.child("predefinition");
        Card definition = geometry.required("definition");
        Point min = definition.required("pointmin").point();
        Card pointmax = definition.required("pointmax");
        Point max = pointmax.point();
        if (max.x() <= min.x() || max.y() < min.y() || max.z() <= min.z()) {
            pointmax.error("<pointmax> must lie above <pointmin> in x, y and z; equal y limits mean 2D");
        }
        Card pointref = definition.child("pointref");
        Card lists = geometry.required("commands");
        lists.ignore(List.of("list"));
        Card mainlist = lists.required("mainlist");
        mainlist.expect(COMMANDS);
        mainlist.ignore(FluidSettings.HARMLESS_COMMANDS);
        for (Card command : mainlist.children()) {
            command(command);
        }
        return new Geometry(
                definition.attribute("dp").position(),
                spacing(definition, overrides),
                min,
                max,
                pointref.isPresent() ? Optional.of(pointref.point()) : Optional.empty(),
                definition.attribute("exact").flag(false),
                commands);
    }

    /** The mks under which some shape is drawn. */
    Set<Integer> drawn() {
        return drawn;
    }

    private void command(Card card) {
        Position position = card.position();
        card.allowAttributes("name");
        switch (card.key()) {
            case "setmkbound" -> {
                choose(card.attribute("mk").integer(0, MAX_MK));
                commands.add(new Draw.SetMk(position, mk));
            }
            case "setmkvoid" -> {
                choose(Field.INVALID);
                commands.add(new Draw.SetVoid(position));
            }
            case "setmkfluid" -> {
                choose(Field.INVALID);
                card.refuse("fluids are not supported, only solids; remove " + card.tag() + " and its shapes");
            }
            case "setfrdrawmode" ->
                commands.add(new Draw.RingMode(position, card.attribute("auto").flag(true)));
            case "setactive" -> {
                card.ignore();
                if (!card.attribute("drawpoints").flag(true)) {
                    card.error("drawing without points is not supported; switch shapes off with active=\"false\"");
                }
            }
            case "move" -> commands.add(new Draw.Move(position, card.point("", 0)));
            case "scale" -> commands.add(new Draw.Scale(position, ShapeReader.factors(card)));
            case "rotate" -> rotate(card);
            case "matrixreset" -> commands.add(new Draw.MatrixReset(position));
            case "drawbox" -> draw(card, ShapeReader.box(card));
            case "drawsphere" -> draw(card, ShapeReader.sphere(card));
            case "drawcylinder" -> draw(card, ShapeReader.cylinder(card));
            case "drawprism" -> draw(card, ShapeReader.prism(card));
            case "drawextrude" -> draw(card, ShapeReader.extrusion(card));
            case "drawfilestl" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.STL, caseFile));
            case "drawfileply" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.PLY, caseFile));
            case "drawfilevtk" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.VTK, caseFile));
            default -> other(card);
        }
    }

    private void choose(int chosen) {
        mk = chosen;
        mkChosen = true;
    }

    private void rotate(Card card) {
        double degrees = card.attribute("ang").number(Range.ANY);
        Point axis = card.point("", 0);
        if (axis.norm() != 0) {
            commands.add(new Draw.Rotate(card.position(), degrees, axis));
        } else if (degrees != 0) {
            card.error("<rotate> has no axis; give its direction as x, y and z");
        }
    }

    private void draw(Card card, Draw.Shape shape) {
        if (!mkChosen) {
            card.error(card.tag() + " belongs to no mk; put <setmkbound mk=\"...\"/> before it");
        }
        for (String option : List.of("layers", "depth", "polyselec")) {
            for (Card child : card.all(option)) {
                child.refuse(child.tag() + " in a shape is not supported; remove it");
            }
        }
        drawn.add(mk);
        commands.add(shape);
    }

    private void other(Card card) {
        if (!FluidSettings.HARMLESS_COMMANDS.contains(card.key())
                && UNSUPPORTED.stream().anyMatch(card.key()::startsWith)) {
            card.refuse("the command " + card.tag() + " is not supported" + Names.suggestion(card.key(), COMMANDS));
            // It may have been meant to draw this mk, whose users then need no error of their own.
            drawn.add(mk);
        }
    }
}
