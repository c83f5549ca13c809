package spall.systems.contact;

import java.lang.foreign.MemorySegment;
import java.lang.foreign.ValueLayout;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import spall.engine.ranks.Exchange;
import spall.engine.ranks.Transfer;
import spall.engine.schedule.Backend;

/** Brings the motion of other ranks' points to the pairs that this rank shares with them. */
final class GhostPoints {
    /** A displacement and a gradient. */
    private static final int NUMBERS = 12;

    /** One message: the numbers of its particles or points, and its memory. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Message(int[] items, MemorySegment data) {}

    private final ContactModel model;
    private final SurfaceParticles particles;
    private final double[] motion = new double[NUMBERS];

    /** Messages take a power of two of points, so that most lists can use the memory and the exchange of an earlier one. */
    private final Map<List<Integer>, Transfer> transfers = new HashMap<>();

    private final Map<List<List<Transfer>>, Exchange> exchanges = new HashMap<>();
    private final List<Message> sends = new ArrayList<>();
    private final List<Message> receives = new ArrayList<>();
    private Exchange exchange = Exchange.NONE;

    GhostPoints(ContactModel model, SurfaceParticles particles) {
        this.model = model;
        this.particles = particles;
    }

    /** Both ranks of a pair list it, so they agree on the messages without asking each other. */
    void plan(List<ContactPoint> points, List<ContactPair> pairs) {
        Map<Integer, Map<Long, Integer>> outgoing = new TreeMap<>();
        pairs.forEach(pair -> {
            if (!pair.isWithTool() && pair.slave().rank() != pair.master().rank()) {
                ContactPoint own = model.isOwn(pair.slave()) ? pair.slave() : pair.master();
                outgoing.computeIfAbsent(pair.slave().rank() + pair.master().rank() - own.rank(), _ -> new TreeMap<>())
                        .put(own.id(), own.entry());
            }
        });
        sends.clear();
        receives.clear();
        List<Transfer> out = new ArrayList<>();
        List<Transfer> in = new ArrayList<>();
        outgoing.forEach((peer, entries) -> {
            add(peer, 0, entries.values().stream().mapToInt(entry -> entry).toArray(), sends, out);
            add(
                    peer,
                    1,
                    IntStream.range(0, points.size())
                            .filter(k -> points.get(k).rank() == peer)
                            .toArray(),
                    receives,
                    in);
        });
        exchange = out.isEmpty()
                ? Exchange.NONE
                : exchanges.computeIfAbsent(List.of(out, in), _ -> model.ranks().exchange(out, in));
    }

    private void add(int peer, int direction, int[] items, List<Message> messages, List<Transfer> list) {
        int room = 2 * Integer.highestOneBit(items.length);
        Transfer transfer = transfers.computeIfAbsent(
                List.of(peer, direction, room),
                _ -> new Transfer(
                        peer,
                        Transfer.MAX_TAG,
                        model.any().archetype().world().allocate((long) room * NUMBERS * Double.BYTES)));
        list.add(transfer);
        messages.add(new Message(items, transfer.data()));
    }

    boolean isEmpty() {
        return sends.isEmpty();
    }

    /** Writes the host's copy of the ghosts' motion. It does not allocate. */
    void update(PairKernels kernels, Backend backend) {
        ListColumns.fetch(backend, particles.displacement);
        ListColumns.fetch(backend, particles.gradient);
        for (int m = 0; m < sends.size(); m++) {
            Message message = sends.get(m);
            for (int k = 0; k < message.items.length; k++) {
                long slot = ListColumns.slot(message.items[k]);
                for (int n = 0; n < NUMBERS; n++) {
                    message.data.setAtIndex(
                            ValueLayout.JAVA_DOUBLE,
                            (long) k * NUMBERS + n,
                            n < 3 ? particles.displacement.get(n, slot) : particles.gradient.get(n - 3, slot));
                }
            }
        }
        exchange.start();
        exchange.finish();
        for (int m = 0; m < receives.size(); m++) {
            Message message = receives.get(m);
            for (int k = 0; k < message.items.length; k++) {
                MemorySegment.copy(
                        message.data, ValueLayout.JAVA_DOUBLE, (long) k * NUMBERS * Double.BYTES, motion, 0, NUMBERS);
                ListColumns.set(kernels.givenDisplacement, message.items[k], motion, 0);
                ListColumns.set(kernels.givenGradient, message.items[k], motion, 3);
            }
        }
    }
}
