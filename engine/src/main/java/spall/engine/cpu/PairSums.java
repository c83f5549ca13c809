package spall.engine.cpu;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import spall.engine.cpu.PairStages.Ends;
import spall.engine.ecs.Effect;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * Does each bond of some sums once for both its ends, before the rest of a kernel. A thread still writes only its own
 * tiles: a bond that leaves them is done by both sides, each for its own end. Every particle gets its terms in the order
 * of the {@link Window}s, so the sums do not depend on how tiles are shared out.
 */
final class PairSums {
    /** Runs of one length must hold this share of all bonds to be worth a stage of their own. */
    private static final double WORTH_A_STAGE = 0.1;

    private static final Window.Run NO_BONDS = new Window.Run(0, 0, 0, 0);

    /**
     * One call of a stage, on the slots {@code from} to {@code to} of a tile.
     *
     * @param reactions where {@link Cursor#reactions} points in scratch memory
     */
    record Call(BoundStage stage, Tile tile, Window.Run run, int from, int to, int reactions) {
        void aim(Cursor cursor) {
            cursor.tile = tile;
            cursor.reach(tile.bondOffsets, run.first(), run.end());
            cursor.firstBond = run.first();
            cursor.endBond = run.end();
            cursor.reactions = cursor.scratch + reactions;
        }

        void run(double[] arguments, Cursor cursor) {
            aim(cursor);
            stage.run(arguments, cursor, from, to);
        }
    }

    private final Layout layout;
    private final Reactions sums;
    private final PairStages stages;
    private final List<Window> windows;
    private final BitSet unrolled = new BitSet();
    private final int margin;
    /** Where the reactions start in scratch memory. They use the slots that the rest of the kernel uses later. */
    private final int start;

    private final Map<BoundStage, Call> longest = new LinkedHashMap<>();

    PairSums(Assembly.Context context, Reactions sums) {
        this.layout = context.archetype().layout();
        this.sums = sums;
        this.stages = new PairStages(context, sums);
        this.windows = Window.of(layout);
        this.start = (int) context.scratch().shared(0);
        this.margin = Window.margin(layout);
        long[] bonds = new long[2 * layout.bonds().reach + 2];
        for (Window window : windows) {
            for (Window.Pass pass : window.passes) {
                bonds[pass.run().length()] += (long) pass.run().length() * (pass.to() - pass.from());
            }
        }
        long all = Arrays.stream(bonds).sum();
        for (int length = 1; length < bonds.length; length++) {
            unrolled.set(length, (double) bonds[length] >= WORTH_A_STAGE * (double) all);
        }
    }

    List<Effect> remainder(List<Effect> effects) {
        return sums.remainder(effects);
    }

    /** The scratch memory that a thread needs. */
    long scratchBytes() {
        return start + (2L * layout.bonds().reach + 1) * stages.shiftBytes();
    }

    /** The calls that find the sums of some tiles, none of which is at a border. */
    List<Call> plan(List<Tile> tiles) {
        Plan plan = new Plan(tiles);
        windows.forEach(plan::add);
        tiles.forEach(plan::clearOnce);
        plan.calls.forEach(call -> longest.merge(call.stage, call, (a, b) -> work(b) > work(a) ? b : a));
        return List.copyOf(plan.calls);
    }

    /** For each stage in the plans so far, a call to rehearse it on. */
    List<Call> examples() {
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

        void add(Window window) {
            boolean reacts = window.targets.stream().anyMatch(this::owns);
            if (reacts) {
                // Gathering goes a margin beyond the window, and reads another beyond that.
                int end = (int) (window.high - window.low) + 2 * margin;
                calls.add(new Call(
                        stages.clearReactions, window.targets.getFirst(), NO_BONDS, -2 * margin, end, place(0, 0)));
            }
            for (Window.Pass pass : window.passes) {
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

        private void add(Window window, Window.Pass pass, boolean reacts) {
            Tile tile = pass.tile();
            Window.Run run = pass.run();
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
