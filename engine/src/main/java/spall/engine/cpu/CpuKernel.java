package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.bonds.PairSums;
import spall.engine.cpu.emit.OffHeapTables;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.interpret.KernelInterpreter;
import spall.engine.cpu.interpret.Strip;
import spall.engine.cpu.plan.OptimisationLevel;
import spall.engine.cpu.plan.ParametricKernel;
import spall.engine.cpu.plan.Target;
import spall.engine.cpu.runtime.JitWarmUp;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.cpu.runtime.TileCursor;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Real;
import spall.engine.ecs.Reduction;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;
import spall.engine.schedule.Access;
import spall.engine.schedule.Kernel;

/** A kernel's programs, and the memory in which each thread runs them. It is interpreted until it is compiled. */
final class CpuKernel {
    private final Kernel kernel;
    private final @Nullable ParametricKernel parameters;
    private final Target target;
    private final ScratchLayout scratch;
    private final ProgramVariants programs;
    private final Reduction[] reductions;
    private final int lanes;
    private final Strip[] strips;

    /** For each thread, a lane vector for each reduction. */
    private final double[][] totals;

    private final AtomicLong work;
    private final TileCursor[] cursors;
    private boolean assembled;
    private boolean compiled;
    private double[] arguments = {};

    /** There is a strip for each thread. */
    CpuKernel(Kernel kernel, Target target, OffHeapTables tables, OptimisationLevel level, Strip[] strips) {
        this.kernel = kernel;
        this.target = target;
        List<Effect> tabulated = Effect.rewrite(kernel.effects(), roots -> Graphs.rewrite(roots, CpuKernel::tabulate));
        Optional<RareColumns> rare =
                level.includes(OptimisationLevel.SPECIALISE) ? RareColumns.of(tabulated) : Optional.empty();
        // The shorter version is found while constants can still be folded, and then shares the arguments.
        List<Effect> both = new ArrayList<>(tabulated);
        rare.ifPresent(columns -> both.addAll(columns.simplify(tabulated)));
        this.parameters = layout().bonds().parametric ? new ParametricKernel(both) : null;
        List<Effect> all = parameters == null ? both : parameters.effects();
        List<Effect> effects = all.subList(0, tabulated.size());
        Optional<ProgramVariants.Shortcut> shortcut =
                rare.map(columns -> new ProgramVariants.Shortcut(columns, all.subList(tabulated.size(), all.size())));
        this.scratch = ScratchLayout.of(
                kernel.effects().stream()
                        .filter(Effect.Reduce.class::isInstance)
                        .map(effect -> ((Effect.Reduce) effect).reduction())
                        .toList(),
                layout());
        if (target.vectorBits() > 0 && level.includes(OptimisationLevel.PAIR)) {
            VectorModule.require();
        }
        this.programs = new ProgramVariants(
                effects, shortcut, new StageEmitter.Context(kernel.archetype(), target, tables, scratch, false), level);
        this.reductions = scratch.reductions().toArray(Reduction[]::new);
        this.lanes = target.lanes(Real.DOUBLE);
        this.strips = strips;
        this.totals = new double[strips.length][reductions.length * lanes];
        refreshArguments();
        this.cursors = new TileCursor[layout().tiles().isEmpty() ? 0 : strips.length];
        this.work = Workloads.of(
                List.of(target, level, Effect.operands(effects).hashCode(), Long.highestOneBit(layout().slots())));
    }

    /** A sum of bare coefficients never changes. */
    private static Node tabulate(Node node) {
        return node.op() == Op.SUM
                        && node.arg(0).payload() instanceof Source.Coefficient(BondCoefficients table, int field)
                ? Node.input(new Source.Table(table.totals(), field))
                : node;
    }

    /** Whether it should be compiled before its next run, given the slots that are worth interpreting. */
    boolean isHot(long interpretedSlots) {
        return !compiled && (programs.isPaired() || work.get() + layout().owned() > interpretedSlots);
    }

    /** Makes it ready to run, unless it is. The registers of constants are shared between kernels. */
    void assemble(Map<Double, double[]> constants) {
        if (!assembled && !compiled) {
            programs.assemble(new KernelInterpreter.Setting(layout(), target, scratch.reductions(), constants));
            assembled = true;
        }
    }

    void compile() {
        if (target.vectorBits() > 0) {
            VectorModule.require();
        }
        long scratchBytes = programs.compile();
        int mostOffsets = layout().tiles().stream()
                .mapToInt(tile -> Math.max(tile.bondOffsets.length, tile.rowOffsets.length))
                .max()
                .orElse(0);
        Arrays.setAll(
                cursors,
                _ -> new TileCursor(
                        kernel.archetype().world().allocate(scratchBytes).address(),
                        layout().tiles().getFirst(),
                        mostOffsets));
        compiled = true;
    }

    void allocateColumns() {
        Access access = Access.of(kernel.effects());
        Stream.concat(access.inputs().stream(), access.outputs().stream())
                .sorted(Comparator.comparingInt(Column::ordinal))
                .forEach(Column::segment);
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
        arguments = parameters == null ? kernel.arguments() : parameters.arguments(kernel.arguments());
    }

    void run(List<PairSums.Call> prelude, int thread) {
        for (int k = 0; k < prelude.size(); k++) {
            prelude.get(k).run(arguments, cursors[thread]);
        }
    }

    /** Runs some tiles, and leaves what they add to each reduction in {@code partials}. */
    void run(ProgramVariants.TileGroup[] groups, int thread, double[] partials) {
        double[] vectors = totals[thread];
        for (int k = 0; k < reductions.length; k++) {
            Arrays.fill(
                    vectors, k * lanes, (k + 1) * lanes, reductions[k].kind().identity());
        }
        if (compiled) {
            runStages(groups, cursors[thread], vectors);
        } else {
            for (ProgramVariants.TileGroup group : groups) {
                work.addAndGet(group.choose().interpret(group.tiles(), arguments, vectors, strips[thread]));
            }
        }
        for (int k = 0; k < reductions.length; k++) {
            Reduction.Kind kind = reductions[k].kind();
            partials[k] = kind.identity();
            for (int lane = 0; lane < lanes; lane++) {
                partials[k] = kind.combine(partials[k], vectors[k * lanes + lane]);
            }
        }
    }

    private void runStages(ProgramVariants.TileGroup[] groups, TileCursor cursor, double[] vectors) {
        for (int k = 0; k < reductions.length; k++) {
            for (int lane = 0; lane < lanes; lane++) {
                StageSupport.store(accumulator(cursor, k, lane), vectors[k * lanes + lane]);
            }
        }
        for (ProgramVariants.TileGroup group : groups) {
            group.choose().run(group.tiles(), arguments, cursor);
        }
        for (int k = 0; k < reductions.length; k++) {
            for (int lane = 0; lane < lanes; lane++) {
                vectors[k * lanes + lane] = StageSupport.loadDouble(accumulator(cursor, k, lane));
            }
        }
    }

    private long accumulator(TileCursor cursor, int reduction, int lane) {
        return cursor.scratch + scratch.accumulator(reduction) + (long) Double.BYTES * lane;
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
                    .forEach(group -> group.programs()
                            .forEach(program -> program.addTo(warmUp, Optional.empty(), arguments, cursors)));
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
            group.programs().forEach(program -> program.addTo(warmUp, Optional.of(fullest), arguments, cursors));
        }
    }
}
