package spall.engine.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
    /** Some tiles, and the program that runs them. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record TileGroup(Program program, Tile[] tiles) {}

    private final Optional<PairSums> pairs;
    private final Optional<InteriorBlocks> interior;
    private final Program general;
    private final Program inner;

    /** Neighbours on other ranks take no part in pairs, so tiles at a border do every bond for themselves. */
    private final Program border;

    ProgramVariants(List<Effect> kernel, StageEmitter.Context context, OptimisationLevel level) {
        Layout layout = context.layout();
        Optional<PairedBondTerms> terms = PairedBondTerms.of(kernel, layout, level);
        pairs = terms.map(sums -> new PairSums(context, sums));
        List<Effect> effects = terms.map(sums -> sums.remainder(kernel)).orElse(kernel);
        interior = level.includes(OptimisationLevel.SPECIALISE) ? InteriorBlocks.of(layout, effects) : Optional.empty();
        general = new Program(effects, context);
        inner = interior.map(part -> new Program(part.simplify(effects), context.whereIntact()))
                .orElse(general);
        border = pairs.isPresent() && layout.tiles().stream().anyMatch(tile -> tile.border)
                ? new Program(kernel, context)
                : general;
    }

    /** Whether it does bonds in pairs, which only generated code can. */
    boolean isPaired() {
        return pairs.isPresent();
    }

    void assemble(KernelInterpreter.Setting setting) {
        Stream.of(general, inner).distinct().forEach(program -> program.assemble(setting));
    }

    /** Generates the stages, and returns the scratch memory that a thread needs. */
    long compile() {
        return Stream.of(general, inner, border)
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
        return Stream.of(group(inner, inside), group(general, outside), group(border, atBorder))
                .filter(group -> group.tiles.length > 0)
                .toList();
    }

    private static TileGroup group(Program program, List<Tile> tiles) {
        return new TileGroup(program, tiles.toArray(Tile[]::new));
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
