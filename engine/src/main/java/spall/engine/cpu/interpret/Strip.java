package spall.engine.cpu.interpret;

import java.util.Arrays;
import spall.engine.layout.Tile;

/** The part of a tile that one thread is interpreting, and that thread's registers. */
public final class Strip {
    /** The most slots: so many that an instruction's dispatch costs little, and so few that registers stay cached. */
    static final int LONGEST = 128;

    /** Dispatching an operation costs as much as so many more slots would. */
    static final int DISPATCH = 12;

    /** Partial sums reach beyond both ends. */
    static final int REGISTER_LENGTH = LONGEST + 2 * Tile.MARGIN;

    Tile tile = new Tile(0, 0, new double[4], Tile.Links.NONE, new int[0], false);

    /** The first slot, counted from the start of the columns. */
    long slot;

    int count;

    /** The operations so far, each counted by its slots and its dispatch. */
    long work;

    /** The bond or row that a loop is at. */
    int turn;

    double[] arguments = {};

    /** A lane vector for each reduction. */
    double[] totals = {};

    /** In a sum on a table, the blocks that have coefficients, with the longest lists first. They are counted from {@link #slot}. */
    final int[] blocks = new int[LONGEST];

    /** For each of those, the first entry of its list, and the list's length. */
    final int[] entries = new int[LONGEST];

    final int[] lengths = new int[LONGEST];

    private double[][] registers = {};

    double[] get(Register register) {
        return register.constant != null ? register.constant : registers[register.place];
    }

    /** The first slot, counted from the tile's. */
    int inTile() {
        return (int) (slot - tile.first);
    }

    void reserve(int places) {
        int before = registers.length;
        if (places > before) {
            registers = Arrays.copyOf(registers, places);
            for (int k = before; k < places; k++) {
                registers[k] = new double[REGISTER_LENGTH];
            }
        }
    }
}
