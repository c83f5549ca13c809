package spall.engine.cpu;

/**
 * Runs a {@link BondStage} for a few bonds at a time along the whole tile. Their rows then stay in the first-level cache,
 * and the processor can follow them all and fetch ahead.
 */
record Passes(BoundStage stage) implements Routine {
    private static final int BONDS = 48;

    @Override
    public void run(double[] arguments, Cursor cursor) {
        int bonds = cursor.tile.bondOffsets.length;
        int passes = Math.max(1, Math.ceilDiv(bonds, BONDS));
        for (int pass = 0; pass < passes; pass++) {
            aim(cursor, (int) ((long) bonds * pass / passes), (int) ((long) bonds * (pass + 1) / passes));
            stage.pass(arguments, cursor);
        }
    }

    @Override
    public void prepare(Cursor cursor) {
        aim(cursor, 0, Math.min(cursor.tile.bondOffsets.length, BONDS));
    }

    private static void aim(Cursor cursor, int first, int end) {
        cursor.reach(cursor.tile.bondOffsets);
        cursor.firstBond = first;
        cursor.endBond = end;
    }
}
