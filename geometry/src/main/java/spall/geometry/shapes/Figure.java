package spall.geometry.shapes;

import java.util.Optional;
import spall.diagnostics.Position;

/**
 * A shape, with the state in which it was drawn.
 *
 * @param rings the cylinder to build from rings; the solid then only takes its place from earlier shapes
 */
record Figure(Draw.Shape command, int mk, Region solid, Optional<Rings.Cylinder> rings) {
    /** The mk of a figure that erases. */
    static final int VOID = Integer.MIN_VALUE;

    boolean erases() {
        return mk == VOID;
    }

    Position position() {
        return command.position();
    }
}
