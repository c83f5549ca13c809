package spall.engine.cpu;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import spall.engine.ecs.Archetype;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.schedule.Access;
import spall.engine.schedule.Kernel;

/** A kernel's programs, and the scratch memory in which each thread runs them. */
final class CpuKernel {
    private final Kernel kernel;
    private final Scratch scratch;
    private final Programs programs;
    private final Reduction[] reductions;
    private final Cursor[] cursors;
    private final int lanes;
    private double[] arguments;

    CpuKernel(Kernel kernel, Target target, Tables tables, Effort effort, int threads) {
        this.kernel = kernel;
        this.scratch = Scratch.of(
                kernel.effects().stream()
                        .filter(Effect.Reduce.class::isInstance)
                        .map(effect -> ((Effect.Reduce) effect).reduction())
                        .toList(),
                layout());
        Archetype archetype = kernel.archetype();
        this.programs =
                new Programs(kernel.effects(), new Assembly.Context(archetype, target, tables, scratch, false), effort);
        this.reductions = scratch.reductions().toArray(Reduction[]::new);
        this.lanes = target.lanes(Real.DOUBLE).count();
        this.arguments = kernel.arguments();
        this.cursors = new Cursor[layout().tiles().isEmpty() ? 0 : threads];
        int mostOffsets = layout().tiles().stream()
                .mapToInt(tile -> Math.max(tile.bondOffsets.length, tile.rowOffsets.length))
                .max()
                .orElse(0);
        Arrays.setAll(
                cursors,
                _ -> new Cursor(
                        archetype.world().allocate(programs.scratchBytes()).address(),
                        layout().tiles().getFirst(),
                        mostOffsets));
    }

    Programs programs() {
        return programs;
    }

    Layout layout() {
        return kernel.archetype().layout();
    }

    /** Whether its entities must take turns, as links are not atomic here. */
    boolean isSerial() {
        return kernel.effects().stream().anyMatch(Effect.Link.class::isInstance);
    }

    int reductions() {
        return reductions.length;
    }

    void refreshArguments() {
        arguments = kernel.arguments();
    }

    void run(List<PairSums.Call> prelude, int thread) {
        for (int k = 0; k < prelude.size(); k++) {
            prelude.get(k).run(arguments, cursors[thread]);
        }
    }

    /** Runs some tiles, and leaves what they add to each reduction in {@code partials}. */
    void run(Programs.Share[] shares, int thread, double[] partials) {
        long memory = cursors[thread].scratch;
        for (int k = 0; k < reductions.length; k++) {
            for (long lane = 0; lane < lanes; lane++) {
                Machine.store(
                        memory + scratch.accumulator(k) + Double.BYTES * lane,
                        reductions[k].kind().identity());
            }
        }
        for (Programs.Share share : shares) {
            share.program.run(share.tiles, arguments, cursors[thread]);
        }
        for (int k = 0; k < reductions.length; k++) {
            Reduction.Kind kind = reductions[k].kind();
            partials[k] = kind.identity();
            for (long lane = 0; lane < lanes; lane++) {
                partials[k] = kind.combine(
                        partials[k], Machine.loadDouble(memory + scratch.accumulator(k) + Double.BYTES * lane));
            }
        }
    }

    void collect(double[] partials) {
        for (int k = 0; k < reductions.length; k++) {
            reductions[k].add(partials[k]);
        }
    }

    /** Adds to a rehearsal the stages that are new to it. A kernel that scatters cannot be taken back, so it has none. */
    void rehearse(Rehearsal rehearsal) {
        Access access = Access.of(kernel.effects());
        if (!access.scatters().isEmpty() || !access.gathers().isEmpty()) {
            return;
        }
        Consumer<Tile> protect =
                tile -> access.writes().forEach(column -> rehearsal.protect(column.slice(tile.first, tile.count)));
        for (PairSums.Call call : programs.preludeExamples()) {
            protect.accept(call.tile());
            rehearse(rehearsal, call.stage(), call::aim, call.from(), call.to());
        }
        for (Programs.Share share : programs.share(layout().tiles())) {
            Tile fullest = Collections.max(
                    Arrays.asList(share.tiles),
                    Comparator.comparingInt((Tile tile) -> tile.bondOffsets.length)
                            .thenComparingInt(tile -> tile.count));
            protect.accept(fullest);
            share.program.forEachStage(fullest, (stage, aim) -> rehearse(rehearsal, stage, aim, 0, fullest.count));
        }
    }

    private void rehearse(Rehearsal rehearsal, BoundStage stage, Consumer<Cursor> aim, int from, int to) {
        if (stage.isVectorised()) {
            rehearsal.add(stage.code(), (thread, times) -> {
                aim.accept(cursors[thread]);
                stage.exercise(arguments, cursors[thread], from, to, times);
            });
        }
    }
}
