package spall.grammar.read;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import spall.geometry.shapes.Draw;

/** Reads the commands that give the current mk to nodes by what they are: the fills and the redraws. */
final class FillReader {
    static final List<String> COMMANDS =
            FluidSettings.words("fillbox fillpoint fillvoidpoint fillprism redraw redrawbox");

    private static final List<String> MODES = FluidSettings.words("void bound fluid border");

    private FillReader() {}

    /** With {@code rounded}, a box reaches to the nodes nearest its corners, as a {@code <drawbox>} does. */
    static Draw.Fill read(Card card, boolean rounded) {
        Optional<Draw.Shape> limit =
                switch (card.key()) {
                    case "fillbox", "redrawbox" -> Optional.of(ShapeReader.box(card, true, Set.of()));
                    case "fillprism" -> Optional.of(ShapeReader.prism(card));
                    default -> Optional.empty();
                };
        Field mkbound = card.attribute("mkbound");
        OptionalInt mk =
                mkbound.isPresent() ? OptionalInt.of(mkbound.integer(0, GeometryReader.MAX_MK)) : OptionalInt.empty();
        boolean fluid = card.attribute("mkfluid").isPresent();
        if (card.key().startsWith("redraw")) {
            Draw.Target target = new Draw.Target(false, mk.isPresent() || !fluid, mk, false);
            return new Draw.Fill(card.position(), Optional.empty(), limit, rounded, target);
        }
        List<String> modes = List.of("void");
        if (!card.key().equals("fillvoidpoint")) {
            Card modefill = card.required("modefill");
            modes = ShapeReader.choices(modefill, modefill.text(), MODES);
        }
        if (mk.isPresent() && !modes.contains("bound")) {
            mkbound.idle("unless <modefill> has bound");
        }
        Draw.Target target =
                new Draw.Target(modes.contains("void"), modes.contains("bound"), mk, modes.contains("border"));
        return new Draw.Fill(card.position(), Optional.of(card.point()), limit, rounded, target);
    }
}
