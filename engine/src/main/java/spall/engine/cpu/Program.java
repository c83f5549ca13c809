package spall.engine.cpu;

import java.util.Arrays;
import java.util.List;
import spall.engine.ecs.Effect;
import spall.engine.layout.Tile;

/** The stages that carry out a kernel's effects, sweep by sweep. */
final class Program {
    /** The most tiles in a batch; see {@link Stager}. */
    private static final int BATCH = 16;

    private final Routine[][] sweeps;
    private final long firstFrame;
    private final long frameBytes;

    Program(List<Effect> effects, Assembly.Context context, boolean vectorise) {
        Stager stager = new Stager(
                context,
                Cutter.cut(
                        effects, context.target(), context.archetype().layout().bonds()));
        this.sweeps = stager.stages(vectorise).stream()
                .map(sweep -> sweep.toArray(Routine[]::new))
                .toArray(Routine[][]::new);
        this.firstFrame = stager.firstFrame();
        this.frameBytes = stager.frameBytes();
    }

    /** The scratch memory that a thread needs. */
    long scratchBytes() {
        return firstFrame + BATCH * frameBytes;
    }

    List<Routine> routines() {
        return Arrays.stream(sweeps).flatMap(Arrays::stream).toList();
    }

    void run(Tile[] tiles, double[] arguments, Cursor cursor) {
        int batches = Math.ceilDiv(tiles.length, BATCH);
        for (int k = 0; k < batches; k++) {
            runBatch(tiles, tiles.length * k / batches, tiles.length * (k + 1) / batches, arguments, cursor);
        }
    }

    Cursor point(Cursor cursor, Tile tile, int frame) {
        cursor.tile = tile;
        cursor.frame = cursor.scratch + firstFrame + frame * frameBytes;
        return cursor;
    }

    private void runBatch(Tile[] tiles, int from, int to, double[] arguments, Cursor cursor) {
        for (Routine[] sweep : sweeps) {
            for (int k = from; k < to; k++) {
                point(cursor, tiles[k], k - from);
                for (Routine routine : sweep) {
                    routine.run(arguments, cursor);
                }
            }
        }
    }
}
