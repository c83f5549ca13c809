package spall.engine.cpu;

import java.util.List;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.TileCursor;

/** Consecutive stages of a program, which take turns on a tile, or on each strip of it. */
final class StageRun {
    private final BoundStage[] stages;
    private final boolean inStrips;

    StageRun(List<BoundStage> stages, boolean inStrips) {
        this.stages = stages.toArray(BoundStage[]::new);
        this.inStrips = inStrips;
    }

    List<BoundStage> stages() {
        return List.of(stages);
    }

    void run(double[] arguments, TileCursor cursor) {
        if (!inStrips) {
            for (BoundStage stage : stages) {
                stage.run(arguments, cursor);
            }
            return;
        }
        long strip = cursor.strip;
        int count = cursor.tile.count;
        for (int from = 0; from < count; from += ScratchLayout.STRIP) {
            cursor.strip = strip - (long) Double.BYTES * from;
            for (BoundStage stage : stages) {
                stage.run(arguments, cursor, from, Math.min(count, from + ScratchLayout.STRIP));
            }
        }
        cursor.strip = strip;
    }
}
