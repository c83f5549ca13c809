package spall.engine.cpu.bonds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.engine.cpu.bonds.PairStages.Ends;
import spall.engine.cpu.emit.StageEmitter;
import spall.engine.cpu.plan.PairedBondTerms;
import spall.engine.cpu.runtime.BoundStage;
import spall.engine.cpu.runtime.TileCursor;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * Does each bond of some sums once for both its ends, before the rest of a kernel. A thread still writes only its own
 * tiles: a bond that leaves them is done by both sides, each for its own end. Every particle gets its terms in the order
 * of the {@link PairWindow}s, so the sums do not depend on how tiles are shared out.
 */
public final class PairSums {
    /** Runs of one length must hold this share of all bonds to be worth a stage of their own. */
    private static final double WORTH_A_STAGE = 0.1;

    private static final PairWindow.Run NO_BONDS = new PairWindow.Run(0, 0, 0, 0);

    /**
     * One call of a stage, on the slots {@code from} to {@code to} of a tile.
     *
     * @param reactions where {@link TileCursor#reactions} points in scratch memory
     */
    public record Call(BoundStage stage, Tile tile, PairWindow.Run run, int from, int to, int reactions) {
        public void position(TileCursor cursor) {
            cursor.tile = tile;
            cursor.setDistances(tile.bondOffsets, run.first(), run.end());
            cursor.firstBond = run.first();
            cursor.endBond = run.end();
            cursor.reactions = cursor.scratch + reactions;
        }

        public void run(double[] arguments, TileCursor cursor) {
            position(cursor);
            stage.run(arguments, cursor, from, to);
        }
    }

    private final Layout layout;
    private final PairedBondTerms sums;
    private final PairStages stages;
    private final List<PairWindow> windows;
    private final BitSet unrolled = new BitSet();
    private final int margin;
    /** Where the reactions start in scratch memory. They use the slots that the rest of the kernel uses later. */
    private final int start;

    private final Map<BoundStage, Call> longest = new LinkedHashMap<>();

    public PairSums(StageEmitter.Context context, PairedBondTerms sums) {
        this.layout = context.layout();
        this.sums = sums;
        this.stages = new PairStages(context, sums);
        this.windows = PairWindow.of(layout);
        this.start = (int) context.scratch().shared(0);
        this.margin = PairWindow.margin(layout);
        long[] bonds = new long[2 * layout.bonds().reach + 2];
        for (PairWindow window : windows) {
            for (PairWindow.Pass pass : window.passes) {
                bonds[pass.run().length()] += (long) pass.run().length() * (pass.to() - pass.from());
            }
        }
        long all = Arrays.stream(bonds).sum();
        for (int length = 1; length < bonds.length; length++) {
            unrolled.set(length, (double) bonds[length] >= WORTH_A_STAGE * (double) all);
        }
    }

    /** The scratch memory that a thread needs. */
    public long scratchBytes() {
        return start + (2L * layout.bonds().reach + 1) * stages.shiftBytes();
    }

    /** The calls that find the sums of some tiles, none of which is at a border. */
    public List<Call> plan(List<Tile> tiles) {
        Plan plan = new Plan(tiles);
        windows.forEach(plan::add);
        tiles.forEach(plan::clearOnce);
        plan.calls.forEach(call -> longest.merge(call.stage, call, (a, b) -> work(b) > work(a) ? b : a));
        return List.copyOf(plan.calls);
    }

    /** For each stage in the plans so far, a call to warm it up on. */
    public List<Call> examples() {
        return List.copyOf(longest.values());
    }

    private static int work(Call call) {
        return (call.run.length() + 1) * (call.to - call.from);
    }

    private final class Plan {
        private final List<Call> calls = new ArrayList<>();
        private final BitSet owned = new BitSet();
        private final BitSet cleared = new BitSet();

        Plan(List<Tile> tiles) {
            tiles.forEach(tile -> owned.set(block(tile)));
        }

        void add(PairWindow window) {
            boolean reacts = window.targets.stream().anyMatch(this::owns);
            if (reacts) {
                // Gathering goes a margin beyond the window, and reads another beyond that.
                int end = (int) (window.high - window.low) + 2 * margin;
                calls.add(new Call(
                        stages.clearReactions, window.targets.getFirst(), NO_BONDS, -2 * margin, end, place(0, 0)));
            }
            for (PairWindow.Pass pass : window.passes) {
                if (reacts || owns(pass.tile())) {
                    add(window, pass, reacts);
                }
            }
            for (Tile tile : window.targets) {
                if (owns(tile)) {
                    clearOnce(tile);
                    int from = (int) Math.max(0, window.low - margin - tile.first);
                    int to = (int) Math.min(tile.count, window.high + margin - tile.first);
                    calls.add(new Call(stages.gather, tile, NO_BONDS, from, to, place(0, tile.first - window.low)));
                }
            }
        }

        private void add(PairWindow window, PairWindow.Pass pass, boolean reacts) {
            Tile tile = pass.tile();
            PairWindow.Run run = pass.run();
            Ends ends = !owns(tile) ? Ends.FAR : reacts ? Ends.BOTH : Ends.NEAR;
            int length = ends == Ends.BOTH && unrolled.get(run.length()) ? run.length() : PairStages.ANY_LENGTH;
            int reactions = place(run.shift() - run.first(), tile.first + run.level() - window.low);
            clearOnce(tile);
            calls.add(new Call(stages.bonds(ends, length), tile, run, pass.from(), pass.to(), reactions));
        }

        /** Sums are cleared just before their first term, so that they are then in the cache. */
        void clearOnce(Tile tile) {
            if (owns(tile) && !cleared.get(block(tile))) {
                cleared.set(block(tile));
                calls.add(new Call(stages.clearSums, tile, NO_BONDS, 0, tile.count, 0));
            }
        }

        /** Where the first sum's reaction for a shift lies, at a slot counted from the window's lowest. */
        private int place(int shift, long slot) {
            return start
                    + (layout.bonds().reach + shift) * stages.shiftBytes()
                    + (2 * margin + (int) slot) * sums.real().bytes();
        }

        private boolean owns(Tile tile) {
            return owned.get(block(tile));
        }

        private int block(Tile tile) {
            return (int) (tile.first / layout.lanes());
        }
    }
}
