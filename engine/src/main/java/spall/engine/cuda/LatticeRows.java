package spall.engine.cuda;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;

/**
 * The bonds of a body on a lattice, where each is either missing or has the lattice's own weight and vector. A thread
 * then needs only the offset of each neighbouring row, and one bit for each bond.
 */
final class LatticeRows {
    /** The bits of an int that are used. */
    private static final int WORD = 31;

    final Stencil stencil;
    final int lanes;
    final int reach;
    final double step;
    final int rowsInWord;

    /** Records with the offset of each of the stencil's rows, and where that of each block starts. */
    final int[] offsets;

    final int[] offsetsOfBlock;

    /** Records of words, each for all lanes. A row's bits in a word go from {@code -reach} to {@code reach}. */
    final int[] masks;

    final int[] masksOfBlock;

    private boolean exact = true;

    /** A bond ends so many sites along a row of the lattice. */
    private record Place(int row, int span) {}

    private record Pattern(Stencil stencil, int start) {}

    /** Equal records of ints, stored once. */
    private static final class Interned {
        final Map<IntBuffer, Integer> starts = new LinkedHashMap<>();

        int start(int[] record) {
            return starts.computeIfAbsent(
                    IntBuffer.wrap(record), _ -> Math.multiplyExact(starts.size(), record.length));
        }

        int[] toArray() {
            return starts.keySet().stream()
                    .flatMapToInt(record -> Arrays.stream(record.array()))
                    .toArray();
        }
    }

    private LatticeRows(Layout layout, Stencil stencil, List<Tile> tiles) {
        this.stencil = stencil;
        lanes = layout.lanes();
        reach = layout.bonds().reach;
        step = layout.bonds().step;
        rowsInWord = WORD / width();
        offsetsOfBlock =
                new int[tiles.stream().mapToInt(tile -> tile.count / lanes).sum()];
        masksOfBlock = new int[offsetsOfBlock.length];
        Interned allOffsets = new Interned();
        Interned allMasks = new Interned();
        Map<Stencil, List<Place>> placesByStencil = new HashMap<>();
        Map<Pattern, Integer> masksByPattern = new HashMap<>();
        int at = 0;
        for (Tile tile : tiles) {
            List<Place> places = placesByStencil.computeIfAbsent(tile.stencil, this::places);
            int rows = allOffsets.start(rowOffsets(tile, places));
            for (int k = 0; k < tile.count / lanes; k++, at++) {
                offsetsOfBlock[at] = rows;
                masksOfBlock[at] = masksByPattern.computeIfAbsent(
                        new Pattern(tile.stencil, layout.bonds().patternOfBlock[(int) (tile.first / lanes) + k]),
                        pattern -> allMasks.start(mask(layout.bonds(), pattern.start, places)));
            }
        }
        offsets = allOffsets.toArray();
        masks = allMasks.toArray();
    }

    /** Nothing unless they say exactly what the layout does. Blocks are numbered in the order of the tiles. */
    static Optional<LatticeRows> of(Layout layout, List<Tile> tiles) {
        return layout.bonds()
                .lattice
                .filter(_ -> 2 * layout.bonds().reach + 1 <= WORD)
                .map(stencil -> new LatticeRows(layout, stencil, tiles))
                .filter(rows -> rows.exact);
    }

    /** The bits of a row. */
    int width() {
        return 2 * reach + 1;
    }

    private List<Place> places(Stencil part) {
        List<Place> places = new ArrayList<>();
        for (int at = 0; at < part.bonds.length; at += 3) {
            double[] X = Arrays.copyOfRange(part.bonds, at, at + 3);
            int span = (int) Math.round(X[0] / step);
            int row = IntStream.range(0, stencil.rowCount())
                    .filter(k -> stencil.Y(k) == X[1] && stencil.Z(k) == X[2])
                    .findFirst()
                    .orElse(-1);
            boolean found = row >= 0 && Math.abs(span) <= reach && span * step == X[0];
            exact &= found;
            places.add(found ? new Place(row, span) : new Place(0, 0));
        }
        return places;
    }

    private int[] rowOffsets(Tile tile, List<Place> places) {
        int[] rows = new int[stencil.rowCount()];
        for (int bond = 0; bond < places.size(); bond++) {
            rows[places.get(bond).row] = tile.bondOffsets[bond] - places.get(bond).span;
        }
        for (int bond = 0; bond < places.size(); bond++) {
            exact &= rows[places.get(bond).row] + places.get(bond).span == tile.bondOffsets[bond];
        }
        return rows;
    }

    private int[] mask(BondTables bonds, int pattern, List<Place> places) {
        int[] words = new int[Math.ceilDiv(stencil.rowCount(), rowsInWord) * lanes];
        for (int bond = 0; bond < places.size(); bond++) {
            Place place = places.get(bond);
            for (int lane = 0; lane < lanes; lane++) {
                double weight = bonds.weights[bonds.patterns[pattern + bond] + lane];
                if (weight != 0) {
                    exact &= weight == stencil.weight(place.row, Math.abs(place.span));
                    words[place.row / rowsInWord * lanes + lane] |=
                            1 << (place.row % rowsInWord * width() + place.span + reach);
                }
            }
        }
        return words;
    }
}
