package spall.engine.cuda;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Pool;
import spall.engine.layout.Shared;
import spall.engine.layout.Span;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;
import spall.math.Mat3;

/** A layout of ragged rows with uneven weights, which holds the same entities and bonds at any number of lanes. */
final class Sheet {
    private static final int[] LENGTHS = {37, 1, 300, 16, 131};
    private static final int PITCH = 320;

    private Sheet() {}

    static Layout of(int lanes) {
        int slots = Tile.EMPTY_ROW + PITCH * LENGTHS.length;
        int[] presenceOfBlock = new int[slots / lanes];
        int[] patternOfBlock = new int[slots / lanes];
        Pool presence = new Pool(lanes);
        Pool weights = new Pool(lanes);
        List<Integer> patterns = new ArrayList<>();
        List<Tile> tiles = new ArrayList<>();
        List<Span> spans = new ArrayList<>();
        for (int row = 0; row < LENGTHS.length; row++) {
            int first = Tile.EMPTY_ROW + PITCH * row;
            int padded = Math.ceilDiv(LENGTHS[row], lanes) * lanes;
            List<int[]> bonds = bonds(row);
            spans.add(
                    new Span(first, LENGTHS[row], Arrays.stream(LENGTHS, 0, row).sum()));
            for (int at = 0; at < padded; at += Tile.LONGEST) {
                double[] origin = {0, 0, row, at};
                int count = Math.min(Tile.LONGEST, padded - at);
                tiles.add(new Tile(first + at, count, origin, links(bonds), new int[0], row % 3 == 0));
            }
            for (int at = 0; at < padded; at += lanes) {
                presenceOfBlock[(first + at) / lanes] = presence.intern(weights(row, at, lanes, new int[2]));
                patternOfBlock[(first + at) / lanes] = patterns.size();
                for (int[] bond : bonds) {
                    patterns.add(weights.intern(weights(row, at, lanes, bond)));
                }
            }
        }
        int[] flat = patterns.stream().mapToInt(Integer::intValue).toArray();
        return new Layout(
                lanes,
                slots,
                tiles,
                spans,
                Mat3.IDENTITY,
                new Shared("presence", presenceOfBlock, presence.toArray()),
                new BondTables(
                        new BondTables.Shape(2, 1, false, Optional.empty(), new double[0]),
                        patternOfBlock,
                        flat,
                        weights.toArray()),
                List.of(),
                List.of());
    }

    /** Steps along and up, to the rows that exist. */
    private static List<int[]> bonds(int row) {
        List<int[]> bonds = new ArrayList<>();
        for (int up = Math.max(-1, -row); up <= Math.min(1, LENGTHS.length - 1 - row); up++) {
            for (int along = -2; along <= 2; along++) {
                if (along != 0 || up != 0) {
                    bonds.add(new int[] {along, up});
                }
            }
        }
        return bonds;
    }

    private static Tile.Links links(List<int[]> bonds) {
        double[] vectors = bonds.stream()
                .flatMapToInt(bond -> IntStream.of(bond[0], bond[0] * bond[1], bond[1]))
                .asDoubleStream()
                .toArray();
        int[] offsets =
                bonds.stream().mapToInt(bond -> bond[0] + PITCH * bond[1]).toArray();
        return new Tile.Links(new Stencil(vectors, new double[0], new int[0]), offsets, new int[0]);
    }

    /** Positive where both ends of a bond exist, and 1 for the bond from an entity to itself. */
    private static double[] weights(int row, int at, int lanes, int[] bond) {
        return IntStream.range(at, at + lanes)
                .mapToDouble(k -> k < LENGTHS[row] && k + bond[0] >= 0 && k + bond[0] < LENGTHS[row + bond[1]]
                        ? 1 / (1 + Math.hypot(bond[0], bond[1]) * (1 + k % 7))
                        : 0)
                .toArray();
    }
}
