package spall.engine.cpu;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import spall.engine.cpu.bonds.PairSums;
import spall.engine.cpu.emit.Lanes;
import spall.engine.cpu.emit.OffHeapTables;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.plan.OptimisationLevel;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.JitWarmUp;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.cpu.runtime.TileCursor;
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
    private final ScratchLayout scratch;
    private final ProgramVariants programs;
    private final Reduction[] reductions;
    private final TileCursor[] cursors;
    private final int lanes;
    private double[] arguments;

    CpuKernel(Kernel kernel, Target target, OffHeapTables tables, OptimisationLevel level, int threads) {
        this.kernel = kernel;
        this.scratch = ScratchLayout.of(
                kernel.effects().stream()
                        .filter(Effect.Reduce.class::isInstance)
                        .map(effect -> ((Effect.Reduce) effect).reduction())
                        .toList(),
                layout());
        Archetype archetype = kernel.archetype();
        this.programs = new ProgramVariants(
                kernel.effects(), new StageEmitter.Context(archetype, target, tables, scratch, false), level);
        this.reductions = scratch.reductions().toArray(Reduction[]::new);
        this.lanes = Lanes.of(target, Real.DOUBLE).count();
        this.arguments = kernel.arguments();
        this.cursors = new TileCursor[layout().tiles().isEmpty() ? 0 : threads];
        int mostOffsets = layout().tiles().stream()
                .mapToInt(tile -> Math.max(tile.bondOffsets.length, tile.rowOffsets.length))
                .max()
                .orElse(0);
        Arrays.setAll(
                cursors,
                _ -> new TileCursor(
                        archetype.world().allocate(programs.scratchBytes()).address(),
                        layout().tiles().getFirst(),
                        mostOffsets));
    }

    ProgramVariants programs() {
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
    void run(ProgramVariants.TileGroup[] groups, int thread, double[] partials) {
        long memory = cursors[thread].scratch;
        for (int k = 0; k < reductions.length; k++) {
            for (long lane = 0; lane < lanes; lane++) {
                StageSupport.store(
                        memory + scratch.accumulator(k) + Double.BYTES * lane,
                        reductions[k].kind().identity());
            }
        }
        for (ProgramVariants.TileGroup group : groups) {
            group.program().run(group.tiles(), arguments, cursors[thread]);
        }
        for (int k = 0; k < reductions.length; k++) {
            Reduction.Kind kind = reductions[k].kind();
            partials[k] = kind.identity();
            for (long lane = 0; lane < lanes; lane++) {
                partials[k] = kind.combine(
                        partials[k], StageSupport.loadDouble(memory + scratch.accumulator(k) + Double.BYTES * lane));
            }
        }
    }

    void collect(double[] partials) {
        for (int k = 0; k < reductions.length; k++) {
            reductions[k].add(partials[k]);
        }
    }

    /** Adds the stages to a warm-up. What a gather or scatter would touch is not known, so such a kernel adds only those with examples. */
    void addTo(JitWarmUp warmUp) {
        Access access = Access.of(kernel.effects());
        if (!access.scatters().isEmpty() || !access.gathers().isEmpty()) {
            programs.group(layout().tiles())
                    .forEach(group -> group.program().addTo(warmUp, Optional.empty(), arguments, cursors));
            return;
        }
        Consumer<Tile> protect =
                tile -> access.writes().forEach(column -> warmUp.protect(column.slice(tile.first, tile.count)));
        for (PairSums.Call call : programs.preludeExamples()) {
            protect.accept(call.tile());
            warmUp.add(call.stage(), thread -> {
                call.position(cursors[thread]);
                call.stage().runBriefly(arguments, cursors[thread], call.from(), call.to());
            });
        }
        for (ProgramVariants.TileGroup group : programs.group(layout().tiles())) {
            Tile fullest = Collections.max(
                    Arrays.asList(group.tiles()),
                    Comparator.comparingInt((Tile tile) -> tile.bondOffsets.length)
                            .thenComparingInt(tile -> tile.count));
            protect.accept(fullest);
            group.program().addTo(warmUp, Optional.of(fullest), arguments, cursors);
        }
    }
}
