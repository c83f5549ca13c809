package spall.engine.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import spall.engine.cpu.bonds.PairSums;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.interpret.KernelInterpreter;
import spall.engine.cpu.plan.InteriorBlocks;
import spall.engine.cpu.plan.OptimisationLevel;
import spall.engine.cpu.plan.PairedBondTerms;
import spall.engine.ecs.Effect;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/** The versions of one kernel, and which tiles each is for. */
final class ProgramVariants {
    /** The kernel's effects where its rare columns are zero. */
    record Shortcut(RareColumns columns, List<Effect> effects) {}

    /** A program, and perhaps a shorter one for tiles in which the rare columns are zero. */
    private record Choice(
            Program full, Program shorter, @Nullable RareColumns columns) {
        Stream<Program> programs() {
            return Stream.of(full, shorter).distinct();
        }
    }

    /** Some tiles, and the programs that can run them. */
    static final class TileGroup {
        private final Choice choice;
        private final Tile[] tiles;

        private TileGroup(Choice choice, List<Tile> tiles) {
            this.choice = choice;
            this.tiles = tiles.toArray(Tile[]::new);
        }

        Tile[] tiles() {
            return tiles;
        }

        Stream<Program> programs() {
            return choice.programs();
        }

        /** The program for their present values. */
        Program choose() {
            return choice.columns != null && choice.columns.areZero(tiles) ? choice.shorter : choice.full;
        }
    }

    private final Optional<PairSums> pairs;
    private final Optional<InteriorBlocks> interior;
    private final Choice general;
    private final Choice inner;

    /** Neighbours on other ranks take no part in pairs, so tiles at a border do every bond for themselves. */
    private final Choice border;

    ProgramVariants(
            List<Effect> kernel, Optional<Shortcut> shortcut, StageEmitter.Context context, OptimisationLevel level) {
        Layout layout = context.layout();
        Optional<PairedBondTerms> terms = PairedBondTerms.of(kernel, layout, level);
        pairs = terms.map(sums -> new PairSums(context, sums));
        List<Effect> effects = terms.map(sums -> sums.remainder(kernel)).orElse(kernel);
        interior = level.includes(OptimisationLevel.SPECIALISE) ? InteriorBlocks.of(layout, effects) : Optional.empty();
        Optional<Shortcut> unpaired = shortcut.filter(_ -> terms.isEmpty());
        general = choice(effects, unpaired, own -> new Program(own, context));
        inner = interior.map(part ->
                        choice(effects, unpaired, own -> new Program(part.simplify(own), context.whereIntact())))
                .orElse(general);
        border = pairs.isPresent() && layout.tiles().stream().anyMatch(tile -> tile.border)
                ? choice(kernel, shortcut, own -> new Program(own, context))
                : general;
    }

    private static Choice choice(
            List<Effect> effects, Optional<Shortcut> shortcut, Function<List<Effect>, Program> plan) {
        Program full = plan.apply(effects);
        return shortcut.map(own -> new Choice(full, plan.apply(own.effects), own.columns))
                .orElse(new Choice(full, full, null));
    }

    /** Whether it does bonds in pairs, which only generated code can. */
    boolean isPaired() {
        return pairs.isPresent();
    }

    void assemble(KernelInterpreter.Setting setting) {
        Stream.of(general, inner).flatMap(Choice::programs).distinct().forEach(program -> program.assemble(setting));
    }

    /** Generates the stages, and returns the scratch memory that a thread needs. */
    long compile() {
        return Stream.of(general, inner, border)
                .flatMap(Choice::programs)
                .distinct()
                .mapToLong(Program::compile)
                .reduce(pairs.map(PairSums::scratchBytes).orElse(0L), Math::max);
    }

    List<TileGroup> group(List<Tile> tiles) {
        List<Tile> inside = new ArrayList<>();
        List<Tile> outside = new ArrayList<>();
        List<Tile> atBorder = new ArrayList<>();
        for (Tile tile : tiles) {
            if (interior.isPresent()) {
                interior.get().split(tile, inside, outside);
            } else {
                (tile.border ? atBorder : outside).add(tile);
            }
        }
        return Stream.of(new TileGroup(inner, inside), new TileGroup(general, outside), new TileGroup(border, atBorder))
                .filter(group -> group.tiles.length > 0)
                .toList();
    }

    /** What one thread must do for some tiles before their programs run. */
    List<PairSums.Call> prelude(List<Tile> tiles) {
        List<Tile> paired = tiles.stream().filter(tile -> !tile.border).toList();
        return pairs.filter(_ -> !paired.isEmpty())
                .map(sums -> sums.plan(paired))
                .orElse(List.of());
    }

    /** For each stage in the preludes so far, a call to warm it up on. */
    List<PairSums.Call> preludeExamples() {
        return pairs.map(PairSums::examples).orElse(List.of());
    }
}
