package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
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
    /** How much compile time a kernel is worth. */
    enum Effort {
        /** Vector code for sums alone. */
        SLIGHT,
        VECTORISE,
        /** A second program as well, for the {@link Interior}. */
        SPECIALISE
    }

    /** Some tiles, and the program that runs them. */
    static final class Share {
        private final Program program;
        private final Tile[] tiles;

        private Share(Program program, List<Tile> tiles) {
            this.program = program;
            this.tiles = tiles.toArray(Tile[]::new);
        }
    }

    private record Special(Interior interior, Program program) {}

    private final Kernel kernel;
    private final Scratch scratch;
    private final Program general;
    private final Optional<Special> special;
    private final Reduction[] reductions;
    private final Cursor[] cursors;
    private final int lanes;
    private double[] arguments;

    CpuKernel(Kernel kernel, Target target, Tables tables, Effort effort, int threads) {
        this.kernel = kernel;
        this.scratch = new Scratch(kernel.effects().stream()
                .filter(Effect.Reduce.class::isInstance)
                .map(effect -> ((Effect.Reduce) effect).reduction())
                .toList());
        Archetype archetype = kernel.archetype();
        this.general = new Program(
                kernel.effects(),
                new Assembly.Context(archetype, target, tables, scratch, false),
                effort != Effort.SLIGHT);
        this.special = effort != Effort.SPECIALISE || isSerial()
                ? Optional.empty()
                : Interior.of(layout(), kernel.effects())
                        .map(interior -> new Special(
                                interior,
                                new Program(
                                        interior.simplify(kernel.effects()),
                                        new Assembly.Context(archetype, target, tables, scratch, true),
                                        true)));
        this.reductions = scratch.reductions().toArray(Reduction[]::new);
        this.lanes = target.lanes(Real.DOUBLE).count();
        this.arguments = kernel.arguments();
        this.cursors = new Cursor[layout().tiles().isEmpty() ? 0 : threads];
        long bytes = Math.max(
                general.scratchBytes(),
                special.map(s -> s.program.scratchBytes()).orElse(0L));
        int mostOffsets = layout().tiles().stream()
                .mapToInt(tile -> Math.max(tile.bondOffsets.length, tile.rowOffsets.length))
                .max()
                .orElse(0);
        Arrays.setAll(
                cursors,
                _ -> new Cursor(
                        archetype.world().allocate(bytes).address(),
                        layout().tiles().getFirst(),
                        mostOffsets));
    }

    /** Shares tiles out among the programs. */
    List<Share> share(List<Tile> tiles) {
        if (special.isEmpty()) {
            return List.of(new Share(general, tiles));
        }
        List<Tile> inside = new ArrayList<>();
        List<Tile> outside = new ArrayList<>();
        tiles.forEach(tile -> special.get().interior.split(tile, inside, outside));
        return List.of(new Share(special.get().program, inside), new Share(general, outside));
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

    /** Runs some tiles, and leaves what they add to each reduction in {@code partials}. */
    void run(Share[] shares, int thread, double[] partials) {
        long memory = cursors[thread].scratch;
        for (int k = 0; k < reductions.length; k++) {
            for (long lane = 0; lane < lanes; lane++) {
                Machine.store(
                        memory + scratch.accumulator(k) + Double.BYTES * lane,
                        reductions[k].kind().identity());
            }
        }
        for (Share share : shares) {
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
        for (Share share : share(layout().tiles())) {
            Arrays.stream(share.tiles)
                    .max(Comparator.comparingInt((Tile tile) -> tile.bondOffsets.length)
                            .thenComparingInt(tile -> tile.count))
                    .ifPresent(fullest -> {
                        access.writes()
                                .forEach(column -> rehearsal.protect(column.slice(fullest.first, fullest.count)));
                        rehearse(rehearsal, share.program, fullest);
                    });
        }
    }

    private void rehearse(Rehearsal rehearsal, Program program, Tile tile) {
        for (Routine routine : program.routines()) {
            routine.forEachStage((stage, aim) -> {
                if (stage.isVectorised()) {
                    rehearsal.add(stage.code(), (thread, times) -> {
                        aim.accept(program.point(cursors[thread], tile, 0));
                        stage.exercise(arguments, cursors[thread], times);
                    });
                }
            });
        }
    }
}
