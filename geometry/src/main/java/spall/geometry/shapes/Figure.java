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

    /** Whether its form is only the cells of its nodes. */
    boolean isRounded() {
        return form instanceof Form.NodeCells;
    }

    Position position() {
        return command.position();
    }
}
