package spall.engine.cpu.runtime;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spall.engine.layout.Tile;

/** A stage with the addresses and tables that it works on. */
public final class BoundStage {
    /** Which slots of a tile a stage covers. */
    public enum Extent {
        TILE,
        /** As far beyond the ends as a bond reaches, in whole vectors. */
        WIDENED,
        /** The blocks in which some bond is cut. */
        IRREGULAR,
        /** The tile, in one pass in which each block goes over its own list of bonds. */
        LISTED
    }

    /** Bonds in one pass along a tile: few enough for their rows to stay in the first-level cache and be prefetched. */
    private static final int BONDS_PER_PASS = 48;

    private final Stage code;
    private final long[] addresses;
    private final int[][] tables;
    private final int[][] patterns;
    private final Extent extent;
    private final int margin;
    private final int lanes;
    private @Nullable Tile example;

    public BoundStage(
            Stage code, long[] addresses, int[][] tables, int[][] patterns, Extent extent, int lanes, int reach) {
        this.code = code;
        this.addresses = addresses;
        this.tables = tables;
        this.patterns = patterns;
        this.extent = extent;
        this.lanes = lanes;
        this.margin = extent == Extent.WIDENED ? Math.ceilDiv(reach, lanes) * lanes : 0;
    }

    /** Sets the cursor's distances and bonds for the stage's first call on the cursor's tile. */
    public void prepare(TileCursor cursor) {
        cursor.setDistances(
                extent == Extent.LISTED || goesInPasses() ? cursor.tile.bondOffsets : cursor.tile.rowOffsets);
        cursor.firstBond = 0;
        cursor.endBond = Math.min(cursor.tile.bondOffsets.length, BONDS_PER_PASS);
    }

    /** Runs the cursor's whole tile. A stage that goes bond by bond takes a few bonds at a time along it. */
    public void run(double[] arguments, TileCursor cursor) {
        prepare(cursor);
        int bonds = cursor.tile.bondOffsets.length;
        int passes = goesInPasses() ? Math.max(1, Math.ceilDiv(bonds, BONDS_PER_PASS)) : 1;
        for (int pass = 0; pass < passes; pass++) {
            cursor.firstBond = (int) ((long) bonds * pass / passes);
            cursor.endBond = (int) ((long) bonds * (pass + 1) / passes);
            pass(arguments, cursor);
        }
    }

    private boolean goesInPasses() {
        return patterns.length > 0 && extent != Extent.LISTED;
    }

    private void pass(double[] arguments, TileCursor cursor) {
        Tile tile = cursor.tile;
        if (extent != Extent.IRREGULAR) {
            run(arguments, cursor, -margin, tile.count + margin);
            return;
        }
        for (int k = 0; k < tile.irregular.length; k += 2) {
            run(arguments, cursor, tile.irregular[k], tile.irregular[k + 1]);
        }
    }

    /** Names the tile to warm the stage up on, where others may not reach all its code. It must write only scratch memory. */
    public void warmUpOn(Tile tile) {
        example = tile;
    }

    /** The tile that was named to warm the stage up on, if any. */
    public Optional<Tile> example() {
        return Optional.ofNullable(example);
    }

    /** Runs two blocks at most: the least in which the JIT compiler's profile sees the loop repeat. */
    public void runBriefly(double[] arguments, TileCursor cursor, int from, int to) {
        run(arguments, cursor, from, Math.min(to, from + 2 * lanes));
    }

    boolean isVectorised() {
        return lanes > 1;
    }

    public Stage code() {
        return code;
    }

    /** Runs some slots, counted from the first of the cursor's tile. */
    public void run(double[] arguments, TileCursor cursor, int from, int to) {
        cursor.from = from >> Integer.numberOfTrailingZeros(lanes);
        cursor.to = to >> Integer.numberOfTrailingZeros(lanes);
        code.run(addresses, tables, patterns, arguments, cursor);
    }
}
