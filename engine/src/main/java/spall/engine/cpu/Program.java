package spall.engine.cpu;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.interpret.KernelInterpreter;
import spall.engine.cpu.interpret.Strip;
import spall.engine.cpu.plan.KernelPlan;
import spall.engine.cpu.plan.KernelSplitter;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.JitWarmUp;
import spall.engine.cpu.runtime.TileCursor;
import spall.engine.ecs.Effect;
import spall.engine.layout.Tile;

/** Carries out a kernel's effects: by its interpreter, until it has been compiled to stages. */
final class Program {
    /** The most tiles in a batch; see {@link ProgramBuilder}. */
    private static final int BATCH = 16;

    private final KernelPlan plan;
    private final StageEmitter.Context context;
    private @Nullable KernelInterpreter interpreter;
    private StageRun[][] sweeps = {};
    private long firstFrame;
    private long frameBytes;

    Program(List<Effect> effects, StageEmitter.Context context) {
        this.plan = KernelPlan.of(effects, context.target(), context.layout().bonds());
        this.context = context;
    }

    /** Makes it ready for {@link #interpret}. */
    void assemble(KernelInterpreter.Setting setting) {
        interpreter = new KernelInterpreter(plan, setting, context.intact());
    }

    /** Makes it ready for {@link #run}, and returns the scratch memory that a thread then needs. */
    long compile() {
        ProgramBuilder builder = new ProgramBuilder(context, KernelSplitter.split(plan));
        sweeps = builder.stages().stream()
                .map(sweep -> sweep.toArray(StageRun[]::new))
                .toArray(StageRun[][]::new);
        firstFrame = builder.firstFrame();
        frameBytes = builder.frameBytes();
        interpreter = null;
        return firstFrame + BATCH * frameBytes + builder.stripBytes();
    }

    long interpret(Tile[] tiles, double[] arguments, double[] totals, Strip strip) {
        return requireNonNull(interpreter).run(tiles, arguments, totals, strip);
    }

    /** Adds each stage to a warm-up, in which it runs at the start of its own example tile, or else of the usual one. */
    void addTo(JitWarmUp warmUp, Optional<Tile> usual, double[] arguments, TileCursor[] cursors) {
        for (BoundStage stage : Arrays.stream(sweeps)
                .flatMap(Arrays::stream)
                .flatMap(run -> run.stages().stream())
                .toList()) {
            stage.example()
                    .or(() -> usual)
                    .ifPresent(tile -> warmUp.add(stage, thread -> {
                        point(cursors[thread], tile, 0);
                        stage.prepare(cursors[thread]);
                        stage.runBriefly(arguments, cursors[thread], 0, tile.count);
                    }));
        }
    }

    void run(Tile[] tiles, double[] arguments, TileCursor cursor) {
        int batches = Math.ceilDiv(tiles.length, BATCH);
        for (int k = 0; k < batches; k++) {
            runBatch(tiles, tiles.length * k / batches, tiles.length * (k + 1) / batches, arguments, cursor);
        }
    }

    private void point(TileCursor cursor, Tile tile, int frame) {
        cursor.tile = tile;
        cursor.frame = cursor.scratch + firstFrame + frame * frameBytes;
        cursor.strip = cursor.scratch + firstFrame + BATCH * frameBytes;
    }

    private void runBatch(Tile[] tiles, int from, int to, double[] arguments, TileCursor cursor) {
        for (StageRun[] sweep : sweeps) {
            for (int k = from; k < to; k++) {
                point(cursor, tiles[k], k - from);
                for (StageRun stages : sweep) {
                    stages.run(arguments, cursor);
                }
            }
        }
    }
}
