package spall.geometry.shapes;

import java.util.Optional;
import spall.diagnostics.Position;

/**
 * A shape, with the state in which it was drawn.
 *
 * @param solid the rule for its nodes
 * @param form its true shape
 * @param rings the cylinder to build from rings; the solid then only takes its place from earlier shapes
 */
record Figure(Draw.Shape command, int mk, Region solid, Form form, Optional<Rings.Cylinder> rings) {
    /** The mk of a figure that erases. */
    static final int VOID = Integer.MIN_VALUE;

    boolean erases() {
        return mk == VOID;
    }

    /** Whether it can act on nodes where nothing has been drawn. */
    boolean reachesEmptySpace() {
        return solid instanceof PendingFill fill ? fill.takesEmpty() : !erases();
    }

    /** Whether it is a fill or a redraw that was told to take the nodes of an mk. */
    boolean isMeantToReplace() {
        return command instanceof Draw.Fill fill
                && fill.target().bound()
                && !fill.target().inverted();
    }

    /** Whether its form is only the cells of its nodes. */
    boolean isRounded() {
        return form instanceof Form.NodeCells;
    }

    Position position() {
        return command.position();
    }
}
