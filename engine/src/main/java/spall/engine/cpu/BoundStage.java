package spall.engine.cpu;

import spall.engine.layout.Tile;

/** A stage with the addresses and tables that it works on. */
final class BoundStage implements Routine {
    /** Which slots of a tile a stage covers. */
    enum Extent {
        TILE,
        /** As far beyond the ends as a bond reaches, in whole vectors. */
        WIDENED,
        IRREGULAR
    }

    private final Stage code;
    private final long[] addresses;
    private final int[][] tables;
    private final int[][] patterns;
    private final Extent extent;
    private final int margin;
    private final int lanes;

    BoundStage(Stage code, long[] addresses, int[][] tables, int[][] patterns, Extent extent, int lanes, int reach) {
        this.code = code;
        this.addresses = addresses;
        this.tables = tables;
        this.patterns = patterns;
        this.extent = extent;
        this.lanes = lanes;
        this.margin = extent == Extent.WIDENED ? Math.ceilDiv(reach, lanes) * lanes : 0;
    }

    @Override
    public BoundStage stage() {
        return this;
    }

    @Override
    public void prepare(Cursor cursor) {
        cursor.reach(cursor.tile.rowOffsets);
    }

    @Override
    public void run(double[] arguments, Cursor cursor) {
        prepare(cursor);
        pass(arguments, cursor);
    }

    /** Runs the cursor's tile, with its distances and bonds as they are. */
    void pass(double[] arguments, Cursor cursor) {
        Tile tile = cursor.tile;
        if (extent != Extent.IRREGULAR) {
            run(arguments, cursor, -margin, tile.count + margin);
            return;
        }
        for (int k = 0; k < tile.irregular.length; k += 2) {
            run(arguments, cursor, tile.irregular[k], tile.irregular[k + 1]);
        }
    }

    /** Runs as little as will show the JIT compiler a loop, often enough for it to compile the stage. */
    void exercise(double[] arguments, Cursor cursor, int from, int to, int times) {
        for (int k = 0; k < times; k++) {
            run(arguments, cursor, from, Math.min(to, from + 2 * lanes));
        }
    }

    boolean isVectorised() {
        return lanes > 1;
    }

    Stage code() {
        return code;
    }

    /** Runs some slots, counted from the first of the cursor's tile. */
    void run(double[] arguments, Cursor cursor, int from, int to) {
        cursor.from = from >> Integer.numberOfTrailingZeros(lanes);
        cursor.to = to >> Integer.numberOfTrailingZeros(lanes);
        code.run(addresses, tables, patterns, arguments, cursor);
    }
}
