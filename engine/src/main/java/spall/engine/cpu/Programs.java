package spall.engine.cpu;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import spall.engine.ecs.Effect;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/** The versions of one kernel, and which tiles each is for. */
final class Programs {
    /** Some tiles, and the program that runs them. */
    static final class Share {
        final Program program;
        final Tile[] tiles;

        private Share(Program program, List<Tile> tiles) {
            this.program = program;
            this.tiles = tiles.toArray(Tile[]::new);
        }
    }

    private final Optional<PairSums> pairs;
    private final Optional<Interior> interior;
    private final Program general;
    private final Program inner;

    /** Neighbours on other ranks take no part in pairs, so tiles at a border do every bond for themselves. */
    private final Program border;

    Programs(List<Effect> kernel, Assembly.Context context, Effort effort) {
        Layout layout = context.archetype().layout();
        pairs = Reactions.of(kernel, layout, effort).map(sums -> new PairSums(context, sums));
        List<Effect> effects = pairs.map(sums -> sums.remainder(kernel)).orElse(kernel);
        interior = effort.includes(Effort.SPECIALISE) ? Interior.of(layout, effects) : Optional.empty();
        general = new Program(effects, context, effort.includes(Effort.VECTORISE));
        inner = interior.map(part -> new Program(part.simplify(effects), context.whereIntact(), true))
                .orElse(general);
        border = pairs.isPresent() && layout.tiles().stream().anyMatch(tile -> tile.border)
                ? new Program(kernel, context, true)
                : general;
    }

    /** The scratch memory that a thread needs. */
    long scratchBytes() {
        return LongStream.of(
                        general.scratchBytes(),
                        inner.scratchBytes(),
                        border.scratchBytes(),
                        pairs.map(PairSums::scratchBytes).orElse(0L))
                .max()
                .orElseThrow();
    }

    List<Share> share(List<Tile> tiles) {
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
        return Stream.of(new Share(inner, inside), new Share(general, outside), new Share(border, atBorder))
                .filter(share -> share.tiles.length > 0)
                .toList();
    }

    /** What one thread must do for some tiles before their shares run. */
    List<PairSums.Call> prelude(List<Tile> tiles) {
        List<Tile> paired = tiles.stream().filter(tile -> !tile.border).toList();
        return pairs.filter(_ -> !paired.isEmpty())
                .map(sums -> sums.plan(paired))
                .orElse(List.of());
    }

    /** For each stage in the preludes so far, a call to rehearse it on. */
    List<PairSums.Call> preludeExamples() {
        return pairs.map(PairSums::examples).orElse(List.of());
    }
}
