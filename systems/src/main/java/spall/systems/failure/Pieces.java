package spall.systems.failure;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import spall.components.FailureFields;
import spall.engine.layout.BondTables;
import spall.engine.layout.Halo;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;
import spall.engine.ranks.Collectives;
import spall.engine.ranks.Ranks;
import spall.math.Scalar;
import spall.systems.solid.RemainingBonds;
import spall.systems.solid.Solid;

/** Divides a body into the pieces that its bonds still hold together. A broken particle is a piece by itself. */
final class Pieces {
    /** Longer bonds, in spacings, join nothing that these do not. */
    private static final double RANGE = 1.5;

    /** In a phase field, a particle below this counts as exposed. */
    private static final double DAMAGED = 0.9;

    private final Solid body;
    private final Layout layout;
    private final Ranks ranks;
    /** For each slot, halos included, another of its piece, or itself at the end of the chain. */
    private final int[] parent;

    private final Map<Long, Long> joined = new HashMap<>();

    /** Every rank must make one, from the host's copy of the body's state. */
    Pieces(Solid body) {
        this.body = body;
        this.layout = body.bonds().layout();
        this.ranks = body.ranks();
        this.parent = IntStream.range(0, (int) layout.slots()).toArray();
        double[] exposures = new double[parent.length];
        layout.ownedSlots().forEach(slot -> exposures[(int) slot] = exposure(slot));
        exchange(slot -> exposures[slot], (slot, value) -> exposures[slot] = value);
        IdentityHashMap<Stencil, double[]> thresholds = new IdentityHashMap<>();
        layout.tiles()
                .forEach(tile -> join(tile, exposures, thresholds.computeIfAbsent(tile.stencil, this::thresholds)));
        joinRanks();
    }

    /** A number that all of a piece has in common, on every rank. */
    long label(long slot) {
        return last(ownLabel((int) slot));
    }

    boolean isBroken(long slot) {
        return exposure(slot) >= FailureFields.FAILED;
    }

    private double exposure(long slot) {
        if (body.failure().isPresent()) {
            return body.failure().get().exposure().get(0, slot);
        }
        double s = body.cracks().isPresent() ? body.cracks().get().phase().get(0, slot) : 1;
        return s < body.brokenBelow()
                ? FailureFields.FAILED
                : s < DAMAGED ? FailureFields.EXPOSED : FailureFields.CLEAR;
    }

    private double[] thresholds(Stencil stencil) {
        return IntStream.range(0, stencil.bonds.length / 3)
                .mapToDouble(b ->
                        Math.hypot(Math.hypot(stencil.bonds[3 * b], stencil.bonds[3 * b + 1]), stencil.bonds[3 * b + 2])
                                / body.dx())
                .map(length -> length > RANGE
                        ? 0
                        : RemainingBonds.threshold(Scalar.of(length * length))
                                .constant()
                                .orElseThrow())
                .toArray();
    }

    private void join(Tile tile, double[] exposures, double[] thresholds) {
        BondTables bonds = layout.bonds();
        for (int slot = (int) tile.first; slot < tile.first + tile.count; slot++) {
            if (layout.presence().get(slot, 0, layout.lanes()) == 0) {
                continue;
            }
            int pattern = bonds.patternOfBlock[slot / layout.lanes()];
            for (int b = 0; b < tile.bondOffsets.length; b++) {
                int other = slot + tile.bondOffsets[b];
                if (thresholds[b] > 0
                        && bonds.weights[bonds.patterns[pattern + b] + slot % layout.lanes()] != 0
                        && exposures[slot] + exposures[other] < thresholds[b]) {
                    parent[root(other)] = root(slot);
                }
            }
        }
    }

    /** A slot of a halo is the same particle as the one that its rank sends. */
    private void joinRanks() {
        Set<List<Double>> links = new HashSet<>();
        exchange(slot -> (double) ownLabel(slot), (slot, label) -> {
            links.add(List.of((double) ownLabel(slot), label));
        });
        double[] own =
                links.stream().flatMap(List::stream).mapToDouble(label -> label).toArray();
        for (double[] labels : Collectives.gather(ranks, own)) {
            for (int at = 0; at < labels.length; at += 2) {
                long a = last((long) labels[at]);
                long b = last((long) labels[at + 1]);
                if (a != b) {
                    joined.put(Math.max(a, b), Math.min(a, b));
                }
            }
        }
    }

    private interface Receiver {
        void take(int slot, double value);
    }

    private void exchange(IntToDoubleFunction value, Receiver receiver) {
        Iterator<double[]> incoming = Collectives.swap(
                        ranks,
                        IntStream.range(0, ranks.size())
                                .mapToObj(peer -> slots(layout.sends(), peer)
                                        .mapToDouble(value)
                                        .toArray())
                                .toList())
                .iterator();
        for (int peer = 0; peer < ranks.size(); peer++) {
            int[] slots = slots(layout.receives(), peer).toArray();
            double[] values = slots.length == 0 ? new double[0] : incoming.next();
            for (int k = 0; k < slots.length; k++) {
                receiver.take(slots[k], values[k]);
            }
        }
    }

    private static IntStream slots(List<Halo> halos, int peer) {
        return halos.stream()
                .filter(halo -> halo.peer() == peer)
                .flatMapToInt(halo -> IntStream.range((int) halo.slot(), (int) (halo.slot() + halo.count())));
    }

    private long ownLabel(int slot) {
        return ranks.rank() * Layout.MOST_SLOTS + root(slot);
    }

    private long last(long label) {
        long at = label;
        for (Long next = joined.get(at); next != null; next = joined.get(at)) {
            at = next;
        }
        return at;
    }

    private int root(int slot) {
        int at = slot;
        while (parent[at] != at) {
            parent[at] = parent[parent[at]];
            at = parent[at];
        }
        return at;
    }
}
