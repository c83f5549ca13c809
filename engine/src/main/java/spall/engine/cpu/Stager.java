package spall.engine.cpu;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import spall.engine.ecs.Real;
import spall.engine.graph.Node;
import spall.engine.layout.Layout;
import spall.engine.schedule.BondSums;

/**
 * Turns a kernel's pieces into stages, and gives a scratch slot to each value that passes between them. The stages are
 * grouped in sweeps. A sweep runs on a whole batch of tiles before the next starts, and reads so few columns that the
 * rows round one tile are still cached for the next.
 */
final class Stager {
    /** The most bytes of neighbouring rows that a sweep should read for one tile: part of a small second-level cache. */
    private static final long CACHED = 320 << 10;

    /** A value in the form in which some later piece wants it. */
    private record Parcel(Node node, Real real) {}

    private final Assembly.Context context;
    private final List<Piece> pieces;
    private final List<Map<Node, Parcel>> imports = new ArrayList<>();
    private final Map<Parcel, Integer> lastUse = new LinkedHashMap<>();
    private final Map<Parcel, Slot> held = new HashMap<>();
    private final int[] sweepOfPiece;
    private final Shelf shared = new Shelf(false);
    private final Shelf framed = new Shelf(true);

    /** Hands out the slots of one kind. */
    private static final class Shelf {
        private final boolean framed;
        private final BitSet taken = new BitSet();
        private int size;

        Shelf(boolean framed) {
            this.framed = framed;
        }

        Slot take(Real real) {
            int index = taken.nextClearBit(0);
            taken.set(index);
            size = Math.max(size, index + 1);
            return new Slot(index, real, framed);
        }
    }

    Stager(Assembly.Context context, List<Piece> pieces) {
        this.context = context;
        this.pieces = pieces;
        this.sweepOfPiece = sweeps(pieces, context.archetype().layout());
        Map<Node, Real> produced = new HashMap<>();
        for (Piece piece : pieces) {
            Map<Node, Parcel> wanted = new HashMap<>();
            Set<Node> defined = piece.defines();
            for (Node node : piece.uses()) {
                if (produced.containsKey(node)) {
                    Parcel parcel = new Parcel(node, produced.get(node) == Real.SINGLE ? Real.SINGLE : piece.real());
                    wanted.put(node, parcel);
                    lastUse.put(parcel, imports.size());
                }
            }
            imports.add(wanted);
            Real real = piece.real();
            defined.forEach(node -> produced.put(node, real));
        }
    }

    /** The stages, sweep by sweep. Sums over bonds use vectors even if the rest is not worth it, since they are few and shared. */
    List<List<Routine>> stages(boolean vectorise) {
        List<List<Routine>> sweeps = new ArrayList<>();
        for (int k = 0; k < pieces.size(); k++) {
            if (sweepOfPiece[k] == sweeps.size()) {
                sweeps.add(new ArrayList<>());
            }
            List<Routine> stages = sweeps.getLast();
            Piece piece = pieces.get(k);
            Map<Node, Slot> from = new HashMap<>();
            imports.get(k).forEach((node, parcel) -> from.put(node, requireNonNull(held.get(parcel))));
            List<Map.Entry<Node, Slot>> exports = new ArrayList<>();
            for (Node node : piece.defines()) {
                for (Real real : Real.values()) {
                    int last = lastUse.getOrDefault(new Parcel(node, real), -1);
                    if (last > k) {
                        Shelf shelf = sweepOfPiece[last] > sweepOfPiece[k] ? framed : shared;
                        exports.add(
                                Map.entry(node, held.computeIfAbsent(new Parcel(node, real), _ -> shelf.take(real))));
                    }
                }
            }
            if (piece.sums().isEmpty()) {
                stages.add(PointStage.of(context, piece, vectorise, from, exports));
            } else {
                stages.addAll(sums(
                        piece, from, exports.stream().map(Map.Entry::getValue).toList()));
            }
            for (Parcel parcel : imports.get(k).values()) {
                if (lastUse.getOrDefault(parcel, -1) == k) {
                    release(requireNonNull(held.remove(parcel)));
                }
            }
        }
        return sweeps;
    }

    /** Where in scratch memory the first frame starts. */
    long firstFrame() {
        return context.scratch().shared(shared.size);
    }

    long frameBytes() {
        return (long) framed.size * context.scratch().slotBytes();
    }

    private static int[] sweeps(List<Piece> pieces, Layout layout) {
        long slotsRead = layout.tiles().stream()
                .mapToLong(tile -> (long) tile.count * tile.rowOffsets.length)
                .max()
                .orElse(0);
        int[] sweeps = new int[pieces.size()];
        List<Node> sums = new ArrayList<>();
        for (int k = 0, sweep = 0; k < sweeps.length; k++) {
            List<Node> more = pieces.get(k).sums();
            long before = bytesPerSlot(sums);
            sums.addAll(more);
            long after = bytesPerSlot(sums);
            if (before > 0 && after > before && after * slotsRead > CACHED) {
                sweep++;
                sums = new ArrayList<>(more);
            }
            sweeps[k] = sweep;
        }
        return sweeps;
    }

    private static long bytesPerSlot(List<Node> sums) {
        return BondSums.columns(sums).stream()
                .mapToLong(column -> column.real().bytes())
                .sum();
    }

    private List<Routine> sums(Piece piece, Map<Node, Slot> from, List<Slot> results) {
        List<Node> sums = piece.sums();
        Layout layout = context.archetype().layout();
        Optional<FewBonds> few = FewBonds.of(layout.bonds());
        boolean linear = Factoring.serves(sums.getFirst(), layout.bonds());
        List<Routine> stages = new ArrayList<>();
        if (few.isPresent() && (linear || context.intact())) {
            stages.add(StraightStage.of(context, few.get(), sums, from, results));
        } else if (linear) {
            Factoring factoring = new Factoring(sums, layout.bonds());
            List<Slot> between = Stream.generate(() -> shared.take(piece.real()))
                    .limit(factoring.partials().size())
                    .toList();
            stages.addAll(new RowStages(context, factoring).stages(between, results));
            between.forEach(this::release);
        } else {
            stages.add(BondStage.of(context, sums, BoundStage.Extent.TILE, from, results));
        }
        if (linear && !context.intact() && layout.tiles().stream().anyMatch(tile -> tile.irregular.length > 0)) {
            stages.add(BondStage.of(context, sums, BoundStage.Extent.IRREGULAR, from, results));
        }
        return stages;
    }

    private void release(Slot slot) {
        (slot.framed() ? framed : shared).taken.clear(slot.index());
    }
}
