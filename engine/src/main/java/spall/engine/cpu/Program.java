package spall.engine.cpu;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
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

    /** Names each stage, with how to set a cursor for it on a tile. */
    void forEachStage(Tile tile, BiConsumer<BoundStage, Consumer<Cursor>> visitor) {
        Arrays.stream(sweeps)
                .flatMap(Arrays::stream)
                .forEach(routine -> visitor.accept(routine.stage(), cursor -> {
                    point(cursor, tile, 0);
                    routine.prepare(cursor);
                }));
    }

    void run(Tile[] tiles, double[] arguments, Cursor cursor) {
        int batches = Math.ceilDiv(tiles.length, BATCH);
        for (int k = 0; k < batches; k++) {
            runBatch(tiles, tiles.length * k / batches, tiles.length * (k + 1) / batches, arguments, cursor);
        }
    }

    private void point(Cursor cursor, Tile tile, int frame) {
        cursor.tile = tile;
        cursor.frame = cursor.scratch + firstFrame + frame * frameBytes;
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
