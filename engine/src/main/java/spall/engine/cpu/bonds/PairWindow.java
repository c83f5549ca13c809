package spall.engine.cpu.bonds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import spall.engine.layout.Layout;
import spall.engine.layout.Tile;

/**
 * A stretch of slots round one tile, with every bond that ends in it and starts at a later slot. Each pair of bonded
 * particles is in exactly one of a layout's windows, in an order that depends on the layout alone.
 */
final class PairWindow {
    /** A tile's bonds {@code first} to {@code end}, into the row {@code level} slots away, from {@code shift} sites on. */
    record Run(int first, int end, int level, int shift) {
        int length() {
            return end - first;
        }

        private Run longer() {
            return new Run(first, end + 1, level, shift);
        }
    }

    /** A run, for the slots {@code from} to {@code to} of a tile. */
    record Pass(Tile tile, Run run, int from, int to) {}

    final List<Pass> passes = new ArrayList<>();

    /** The tiles that the bonds end in. */
    final List<Tile> targets = new ArrayList<>(1);

    /** The first slot that is level with a pass. */
    long low = Long.MAX_VALUE;

    /** The slot after the last. */
    long high = Long.MIN_VALUE;

    private final long from;
    private final long to;

    private PairWindow(long from, long to) {
        this.from = from;
        this.to = to;
    }

    /** How far a bond reaches along a row, in whole blocks' worth of slots. */
    static int margin(Layout layout) {
        return Math.ceilDiv(layout.bonds().reach, layout.lanes()) * layout.lanes();
    }

    /** A window round each tile, in the tiles' order. */
    static List<PairWindow> of(Layout layout) {
        int margin = margin(layout);
        Tile[] tiles = layout.tiles().toArray(Tile[]::new);
        Arrays.sort(tiles, Comparator.comparingLong(tile -> tile.first));
        PairWindow[] windows = new PairWindow[tiles.length];
        for (int k = 0; k < tiles.length; k++) {
            windows[k] = new PairWindow(
                    Math.max(tiles[k].first - margin, k > 0 ? windows[k - 1].to : 0),
                    Math.min(
                            tiles[k].first + tiles[k].count + margin,
                            k + 1 < tiles.length ? tiles[k + 1].first : Long.MAX_VALUE));
        }
        long[] ends = Arrays.stream(windows).mapToLong(window -> window.to).toArray();
        IdentityHashMap<int[], List<Run>> runs = new IdentityHashMap<>();
        for (Tile tile : layout.tiles()) {
            for (Run run : runs.computeIfAbsent(tile.bondOffsets, _ -> runs(tile, layout.bonds().step))) {
                long level = tile.first + run.level;
                for (int k = after(ends, level); k < ends.length && windows[k].from < level + tile.count; k++) {
                    windows[k].add(tile, run);
                }
            }
        }
        for (int k = 0; k < windows.length; k++) {
            // Passes of one length run the same code on the same reactions.
            windows[k].passes.sort(Comparator.comparingInt(pass -> -pass.run.length()));
            windows[k].findTargets(tiles, k, margin);
        }
        return layout.tiles().stream()
                .map(tile -> windows[after(ends, tile.first)])
                .filter(window -> !window.passes.isEmpty())
                .toList();
    }

    /** A tile's bonds to earlier slots, row by row. */
    private static List<Run> runs(Tile tile, double step) {
        List<Run> runs = new ArrayList<>();
        for (int k = 0; k < tile.bondOffsets.length; k++) {
            int shift = (int) Math.round(tile.stencil.bonds[3 * k] / step);
            int level = tile.bondOffsets[k] - shift;
            if (tile.bondOffsets[k] < 0) {
                Run last = runs.isEmpty() ? null : runs.getLast();
                boolean joins =
                        last != null && last.end == k && last.level == level && last.shift + last.length() == shift;
                runs.add(joins ? runs.removeLast().longer() : new Run(k, k + 1, level, shift));
            }
        }
        return runs;
    }

    /** The index of the first end beyond a slot. */
    private static int after(long[] ends, long slot) {
        return Math.abs(Arrays.binarySearch(ends, slot) + 1);
    }

    private void add(Tile tile, Run run) {
        long level = tile.first + run.level;
        long start = Math.max(from, level);
        long end = Math.min(to, level + tile.count);
        passes.add(new Pass(tile, run, (int) (start - level), (int) (end - level)));
        low = Math.min(low, start);
        high = Math.max(high, end);
    }

    private void findTargets(Tile[] tiles, int own, int margin) {
        int k = own;
        while (k > 0 && tiles[k - 1].first + tiles[k - 1].count > from - margin) {
            k--;
        }
        for (; !passes.isEmpty() && k < tiles.length && tiles[k].first < high + margin; k++) {
            if (tiles[k].first + tiles[k].count > low - margin) {
                targets.add(tiles[k]);
            }
        }
    }
}
