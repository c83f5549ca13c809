package spall.grammar.read;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
            drawbox drawsphere drawcylinder drawprism drawextrude drawfilestl drawfileply drawfilevtk drawfileobj
            setmkbound setmknextbound setmkvoid setfrdrawmode setdrawmode setboxlimitmode setactive resetdraw
            move scale rotate rotateline matrixreset matrixsave matrixload newvar runlist
            """ + String.join(" ", FillReader.COMMANDS));

    /** How the names of GenCase's commands start, if they mark nodes. */
    private static final List<String> DRAWING = FluidSettings.words("draw fill redraw");

    /** The same for its other commands that change what is drawn. */
    private static final List<String> SETTING =
            FluidSettings.words("clip setmk setpattern rotate matrix state mksave mkload varsload abort");

    /** The attributes by which cards of any kind name an mk. */
    private static final List<String> MK_ATTRIBUTES = FluidSettings.words("mkbound mkid mk1 mk2");

    /** All that {@code <resetdraw>} forgets. */
    private static final class Pen {
        final List<Draw> commands = new ArrayList<>();

        /** The first shape of each mk. */
        final Map<Integer, Card> drawn = new HashMap<>();

        /** The shapes that GenCase would place off the lattice, with their mks. */
        final List<Map.Entry<Integer, Card>> free = new ArrayList<>();

        /** The mks that a fill or a redraw looks for. */
        final Set<Integer> sought = new HashSet<>();

        boolean mkChosen;
        int mk = Field.INVALID;
        int lastBound;
        int savedMatrices;
        boolean active = true;
        boolean offLattice;
        boolean roundedLimits;
        String mode = "full";
    }

    private final Path caseFile;
    private final boolean forGenCase;
    private Pen pen = new Pen();
    private double dp;

    /** With {@code forGenCase}, the file is taken to expect GenCase's shapes even where it does not say so. */
    GeometryReader(Path caseFile, boolean forGenCase) {
        this.caseFile = caseFile;
        this.forGenCase = forGenCase;
    }

    static double spacing(Card definition, Overrides overrides) {
        return definition.attribute("dp", "dp").overridden(Range.POSITIVE, overrides.dp(), "--dp");
    }

    Geometry read(Card geometry, Overrides overrides) {
        geometry.child("predefinition");
        Card definition = geometry.required("definition");
        dp = spacing(definition, overrides);
        Point min = definition.required("pointmin").point();
        Card pointmax = definition.required("pointmax");
        Point max = pointmax.point();
        if (max.x() <= min.x() || max.y() < min.y() || max.z() <= min.z()) {
            pointmax.error("<pointmax> must lie above <pointmin> in x, y and z; equal y limits mean 2D");
        }
        Card pointref = definition.child("pointref");
        Card mainlist = geometry.required("commands").required("mainlist");
        mainlist.expect(COMMANDS);
        mainlist.ignore(FluidSettings.HARMLESS_COMMANDS);
        for (Card command : mainlist.children()) {
            command(command);
        }
        return new Geometry(
                definition.attribute("dp").position(),
                dp,
                min,
                max,
                pointref.isPresent() ? Optional.of(pointref.point()) : Optional.empty(),
                definition.attribute("exact").flag(false),
                pen.commands);
    }

    /** The mks under which some shape is drawn. */
    Set<Integer> drawn() {
        return pen.drawn.keySet();
    }

    /** Warns of what can be judged only once every card in {@code <deformstrucs>} has been read. */
    void review(Card structures) {
        Set<Integer> named = structures.numbers(MK_ATTRIBUTES);
        pen.drawn.forEach((mk, shape) -> {
            if (mk != Field.INVALID && !named.contains(mk) && !pen.sought.contains(mk)) {
                shape.warning("mk " + mk + " is drawn, but is neither a body, a marker nor a tool, so nothing"
                        + " collides with it; give it a <deformstrucbody>, or draw it after <setmkvoid/> to erase");
            }
        });
        Set<Integer> solids = structures.numbers(List.of("mkbound"));
        for (Map.Entry<Integer, Card> shape : pen.free) {
            if (solids.contains(shape.getKey())) {
                differs(
                        shape.getValue(),
                        "under <setfrdrawmode>, GenCase places its particles off the lattice, which Spall does only"
                                + " for cylinders");
            }
        }
    }

    private void command(Card card) {
        Position position = card.position();
        card.allowAttributes("name");
        switch (card.key()) {
            case "setmkbound" -> bound(position, card.attribute("mk").integer(0, MAX_MK));
            case "setmknextbound" -> nextBound(card);
            case "setmkvoid" -> {
                choose(Field.INVALID);
                pen.commands.add(new Draw.SetVoid(position));
            }
            case "setmkfluid" -> {
                choose(Field.INVALID);
                card.refuse("fluids are not supported, only solids; remove " + card.tag() + " and its shapes");
            }
            case "setfrdrawmode" -> {
                pen.offLattice = card.attribute("auto").flag(true);
                pen.commands.add(new Draw.RingMode(position, pen.offLattice));
            }
            case "setdrawmode" -> pen.mode = card.attribute("mode").choice(List.of("full", "solid", "face", "wire"));
            case "setboxlimitmode" ->
                pen.roundedLimits =
                        card.attribute("mode").choice(List.of("inner", "full")).equals("full");
            case "setactive" -> {
                card.ignore();
                pen.active = card.attribute("drawpoints").flag(pen.active);
            }
            case "resetdraw" -> pen = new Pen();
            case "move" -> pen.commands.add(new Draw.Move(position, card.point("", 0)));
            case "scale" -> pen.commands.add(new Draw.Scale(position, ShapeReader.factors(card)));
            case "rotate" -> rotate(card);
            case "rotateline" -> rotateAboutLine(card);
            case "matrixreset" -> pen.commands.add(new Draw.MatrixReset(position));
            case "matrixsave" -> {
                pen.savedMatrices++;
                pen.commands.add(new Draw.MatrixSave(position));
            }
            case "matrixload" -> {
                if (pen.savedMatrices-- <= 0) {
                    card.error("<matrixload> has nothing to load; put a <matrixsave/> before it");
                }
                pen.commands.add(new Draw.MatrixLoad(position));
            }
            default -> {
                if (DRAWING.stream().anyMatch(card.key()::startsWith)) {
                    shape(card);
                } else if (SETTING.stream().anyMatch(card.key()::startsWith)) {
                    refuse(card);
                }
            }
        }
    }

    private void shape(Card card) {
        if (!pen.active) {
            card.ignore();
            return;
        }
        switch (card.key()) {
            case "drawbox" -> draw(card, ShapeReader.box(card));
            case "drawsphere" -> draw(card, ShapeReader.sphere(card));
            case "drawcylinder" -> draw(card, ShapeReader.cylinder(card));
            case "drawprism" -> draw(card, ShapeReader.prism(card));
            case "drawextrude" -> draw(card, ShapeReader.extrusion(card));
            case "drawfilestl" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.STL, caseFile));
            case "drawfileply" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.PLY, caseFile));
            case "drawfilevtk" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.VTK, caseFile));
            case "drawfileobj" -> draw(card, ShapeReader.mesh(card, Draw.MeshFormat.OBJ, caseFile));
            default -> {
                if (FillReader.COMMANDS.contains(card.key())) {
                    fill(card, FillReader.read(card, pen.roundedLimits));
                } else {
                    refuse(card);
                }
            }
        }
    }

    private void choose(int mk) {
        pen.mk = mk;
        pen.mkChosen = true;
    }

    private void bound(Position position, int mk) {
        choose(mk);
        pen.lastBound = mk;
        pen.commands.add(new Draw.SetMk(position, mk));
    }

    private void nextBound(Card card) {
        int mk = pen.lastBound + (card.attribute("next").flag(true) ? 1 : -1);
        if (mk < 0 || mk > MAX_MK) {
            card.error("<setmknextbound> gives mk " + mk + ", which must be from 0 to " + MAX_MK);
        }
        bound(card.position(), mk);
    }

    private void rotate(Card card) {
        double degrees = card.attribute("ang").number(Range.ANY);
        Point axis = card.point("", 0);
        if (axis.norm() != 0) {
            pen.commands.add(new Draw.Rotate(card.position(), degrees, axis));
        } else if (degrees != 0) {
            card.error("<rotate> has no axis; give its direction as x, y and z");
        }
    }

    private void rotateAboutLine(Card card) {
        double degrees = card.attribute("ang").number(Range.ANY);
        List<Point> line = ShapeReader.ends(card, "which give its axis");
        pen.commands.add(new Draw.Move(card.position(), line.getFirst()));
        pen.commands.add(
                new Draw.Rotate(card.position(), degrees, line.getLast().minus(line.getFirst())));
        pen.commands.add(new Draw.Move(card.position(), line.getFirst().times(-1)));
    }

    private void fill(Card card, Draw.Fill fill) {
        if (fill.target().bound()) {
            fill.target().mk().ifPresentOrElse(pen.sought::add, () -> pen.sought.addAll(pen.drawn.keySet()));
        }
        add(card, List.of(fill));
    }

    private void draw(Card card, Draw.Shape shape) {
        for (String option : List.of("depth", "polyselec")) {
            for (Card child : card.all(option)) {
                child.refuse(child.tag() + " in a shape is not supported; remove it");
            }
        }
        Card layers = card.child("layers");
        boolean surfaces = pen.mode.equals("face");
        boolean shell = surfaces && layers.isPresent();
        Set<Integer> hidden = mask(card, shape, shell);
        if (!shell) {
            compareWithGenCase(card, shape);
        }
        if (pen.offLattice && (shell || !(shape instanceof Draw.Cylinder || shape instanceof Draw.Mesh))) {
            pen.free.add(Map.entry(pen.mk, card));
        }
        add(card, layers.isPresent() ? new LayerReader(dp, surfaces, hidden).read(layers, shape) : List.of(shape));
    }

    private void add(Card card, List<Draw.Shape> shapes) {
        if (!pen.mkChosen) {
            card.error(card.tag() + " belongs to no mk; put <setmkbound mk=\"...\"/> before it");
        }
        pen.drawn.putIfAbsent(pen.mk, card);
        pen.commands.addAll(shapes);
    }

    /** The faces that a mask hides. Only the ends of a shell can be left open. */
    private Set<Integer> mask(Card card, Draw.Shape shape, boolean shell) {
        if (shape instanceof Draw.Box || shape instanceof Draw.Sphere || shape instanceof Draw.Mesh) {
            return Set.of();
        }
        Field mask = card.attribute("mask");
        Set<Integer> hidden = ShapeReader.hiddenFaces(mask);
        if (hidden.isEmpty() || (shell && Set.of(1, 2).containsAll(hidden))) {
            return hidden;
        } else if (pen.mode.equals("face") || pen.mode.equals("wire")) {
            mask.error("this mask leaves an open surface, which is not a solid; hollow a filled shape with"
                    + " <setmkvoid/>, or hide only the ends of a cylinder that has <layers>");
        } else {
            mask.idle("on a filled shape");
        }
        return Set.of();
    }

    private void compareWithGenCase(Card card, Draw.Shape shape) {
        boolean moded = shape instanceof Draw.Sphere || shape instanceof Draw.Cylinder || shape instanceof Draw.Prism;
        if (shape instanceof Draw.Extrusion) {
            // Only GenCase has a use for this attribute.
            Field closed = card.attribute("closed");
            if (!closed.flag(true)) {
                differs(card, "GenCase draws an open sheet, and Spall closes the outline and fills it");
            } else if (closed.isPresent() || forGenCase) {
                differs(card, "GenCase draws only its side walls, and Spall fills it");
            }
        } else if (pen.mode.equals("wire") && !(shape instanceof Draw.Mesh)) {
            differs(card, "in the draw mode wire, GenCase draws only its edges, and Spall the whole shape");
        } else if (moded && pen.mode.equals("face")) {
            differs(card, "in the draw mode face, GenCase draws only its surface, and Spall fills it");
        } else if (moded && pen.mode.equals("solid")) {
            differs(
                    card,
                    "in the draw mode solid, GenCase keeps only the nodes inside it, as the fitted formulation does;"
                            + " the others also keep those less than dp/2 outside");
        }
    }

    private static void differs(Card card, String how) {
        card.warning("this " + card.tag() + " differs from GenCase's: " + how);
    }

    private void refuse(Card card) {
        card.refuse("the command " + card.tag() + " is not supported" + Names.suggestion(card.key(), COMMANDS));
        // It may have been meant to draw this mk, whose users then need no error of their own.
        pen.drawn.putIfAbsent(pen.mk, card);
    }
}
