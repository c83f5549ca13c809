package spall.engine.cpu;

import spall.engine.ecs.Column;
import spall.engine.graph.Input;

/**
 * A column's value at a fixed place on the lattice.
 *
 * @param row the index of a row of the lattice, or {@link #SAME_ROW}
 * @param shift sites along it
 */
record Nearby(Column column, int row, int shift) implements Input {
    static final int SAME_ROW = -1;
}
