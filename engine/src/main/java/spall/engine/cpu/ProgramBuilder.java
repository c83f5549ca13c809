package spall.engine.cpu;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import spall.engine.cpu.bonds.SumStages;
import spall.engine.cpu.emit.PointStage;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.plan.Fragment;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.ScratchLayout;
import spall.engine.cpu.runtime.ScratchSlot;
import spall.engine.ecs.Real;
import spall.engine.graph.Node;
import spall.engine.layout.Layout;
import spall.engine.schedule.BondSums;

/**
 * Turns a kernel's fragments into stages, and gives a scratch slot to each value that passes between them. The stages are
 * grouped in sweeps. A sweep runs on a whole batch of tiles before the next starts, and reads so few columns that the
 * rows round one tile are still cached for the next.
 */
final class ProgramBuilder {
    /** The most bytes of neighbouring rows that a sweep should read for one tile: part of a small second-level cache. */
    private static final long CACHED = 320 << 10;

    /** A value in the precision in which a later fragment loads it. */
    private record TypedValue(Node node, Real real) {}

    private final StageEmitter.Context context;
    private final List<Fragment> fragments;
    private final List<Map<Node, TypedValue>> imports = new ArrayList<>();
    private final Map<TypedValue, Integer> lastUse = new LinkedHashMap<>();
    private final Map<TypedValue, ScratchSlot> held = new HashMap<>();
    private final int[] sweepOfFragment;
    private final int[] runOfFragment;
    private final SlotAllocator inStrip = new SlotAllocator(ScratchSlot.Life.STRIP);
    private final SlotAllocator shared = new SlotAllocator(ScratchSlot.Life.TILE);
    private final SlotAllocator framed = new SlotAllocator(ScratchSlot.Life.BATCH);

    /** Hands out the slots of one kind. */
    private static final class SlotAllocator {
        private final ScratchSlot.Life life;
        private final BitSet taken = new BitSet();
        private int size;

        SlotAllocator(ScratchSlot.Life life) {
            this.life = life;
        }

        ScratchSlot take(Real real) {
            int index = taken.nextClearBit(0);
            taken.set(index);
            size = Math.max(size, index + 1);
            return new ScratchSlot(index, real, life);
        }
    }

    ProgramBuilder(StageEmitter.Context context, List<Fragment> fragments) {
        this.context = context;
        this.fragments = fragments;
        this.sweepOfFragment = sweeps(fragments, context.layout());
        this.runOfFragment = runs(fragments);
        Map<Node, Real> produced = new HashMap<>();
        for (Fragment fragment : fragments) {
            Map<Node, TypedValue> wanted = new HashMap<>();

            for (Node node : fragment.uses()) {
                if (produced.containsKey(node)) {
                    TypedValue value =
                            new TypedValue(node, produced.get(node) == Real.SINGLE ? Real.SINGLE : fragment.real());
                    wanted.put(node, value);
                    lastUse.put(value, imports.size());
                }
            }
            imports.add(wanted);
            Real real = fragment.real();
            fragment.defines().forEach(node -> produced.put(node, real));
        }
    }

    /** The stages, sweep by sweep. */
    List<List<StageRun>> stages() {
        List<List<StageRun>> sweeps = new ArrayList<>();
        List<BoundStage> stages = new ArrayList<>();
        for (int k = 0; k < fragments.size(); k++) {
            if (sweepOfFragment[k] == sweeps.size()) {
                sweeps.add(new ArrayList<>());
            }

            Fragment fragment = fragments.get(k);
            Map<Node, ScratchSlot> from = new HashMap<>();
            imports.get(k).forEach((node, value) -> from.put(node, requireNonNull(held.get(value))));
            List<Map.Entry<Node, ScratchSlot>> exports = new ArrayList<>();
            for (Node node : fragment.defines()) {
                for (Real real : Real.values()) {
                    int last = lastUse.getOrDefault(new TypedValue(node, real), -1);
                    if (last > k) {
                        SlotAllocator allocator = sweepOfFragment[last] > sweepOfFragment[k]
                                ? framed
                                : runOfFragment[last] > runOfFragment[k] ? shared : inStrip;
                        exports.add(Map.entry(
                                node, held.computeIfAbsent(new TypedValue(node, real), _ -> allocator.take(real))));
                    }
                }
            }
            if (fragment.sums().isEmpty()) {
                stages.add(PointStage.of(context, fragment, from, exports));
            } else {
                List<ScratchSlot> results =
                        exports.stream().map(Map.Entry::getValue).toList();
                stages.addAll(new SumStages(context, fragment.sums(), from, results)
                        .stages(count -> temporaries(count, fragment.real())));
            }
            for (TypedValue value : imports.get(k).values()) {
                if (lastUse.getOrDefault(value, -1) == k) {
                    release(requireNonNull(held.remove(value)));
                }
            }
            if (k + 1 == fragments.size() || runOfFragment[k + 1] > runOfFragment[k]) {
                sweeps.getLast().add(new StageRun(stages, k > 0 && runOfFragment[k - 1] == runOfFragment[k]));
                stages.clear();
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

    long stripBytes() {
        return (long) inStrip.size * ScratchLayout.STRIP_BYTES;
    }

    /** Consecutive fragments that touch only each entity's own slots share a run, and go through a tile strip by strip. */
    private static int[] runs(List<Fragment> fragments) {
        int[] runs = new int[fragments.size()];
        for (int k = 1; k < runs.length; k++) {
            boolean joined = fragments.subList(k - 1, k + 1).stream()
                    .allMatch(fragment -> fragment.sums().isEmpty() && !fragment.scatters());
            runs[k] = runs[k - 1] + (joined ? 0 : 1);
        }
        return runs;
    }

    private static int[] sweeps(List<Fragment> fragments, Layout layout) {
        long slotsRead = layout.tiles().stream()
                .mapToLong(tile -> (long) tile.count * tile.rowOffsets.length)
                .max()
                .orElse(0);
        int[] sweeps = new int[fragments.size()];
        List<Node> sums = new ArrayList<>();
        for (int k = 0, sweep = 0; k < sweeps.length; k++) {
            List<Node> more = fragments.get(k).sums();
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

    /** Slots for use within one fragment, which stay free for the next. */
    private List<ScratchSlot> temporaries(int count, Real real) {
        List<ScratchSlot> slots =
                Stream.generate(() -> shared.take(real)).limit(count).toList();
        slots.forEach(this::release);
        return slots;
    }

    private void release(ScratchSlot slot) {
        SlotAllocator allocator =
                switch (slot.life()) {
                    case STRIP -> inStrip;
                    case TILE -> shared;
                    case BATCH -> framed;
                };
        allocator.taken.clear(slot.index());
    }
}
