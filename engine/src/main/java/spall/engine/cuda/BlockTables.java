package spall.engine.cuda;

import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import spall.engine.layout.Layout;
import spall.engine.layout.Stencil;
import spall.engine.layout.Tile;

/** A layout's tiles as flat arrays, in which a thread finds its slot and its bonds. */
final class BlockTables {
    /** The entries of a record in {@link #links} before its offsets. */
    static final int LINK_HEADER = 2;

    final int lanes;

    /** The blocks of slots that this rank works on: the interior's, then the border's. */
    final int[] blocks;

    /** How many of them belong to the interior. */
    final int interior;

    /** For each of {@link #blocks}, where its record starts in {@link #links}. */
    final int[] linksOfBlock;

    /** Records of the number of bonds, where their vectors start in {@link #vectors}, and each bond's offset. */
    final int[] links;

    /** {@link Stencil#bonds} of every stencil. */
    final double[] vectors;

    final Optional<LatticeRows> lattice;

    BlockTables(Layout layout) {
        lanes = layout.lanes();
        List<Tile> tiles = layout.tiles().stream()
                .sorted(Comparator.comparing(tile -> tile.border))
                .toList();
        blocks = new int[tiles.stream().mapToInt(tile -> tile.count / lanes).sum()];
        interior = tiles.stream()
                .mapToInt(tile -> tile.border ? 0 : tile.count / lanes)
                .sum();
        linksOfBlock = new int[blocks.length];

        Map<Stencil, Integer> stencils = new HashMap<>();
        Map<IntBuffer, Integer> records = new HashMap<>();
        DoubleStream.Builder allVectors = DoubleStream.builder();
        IntStream.Builder allLinks = IntStream.builder();
        int vectorsEnd = 0;
        int linksEnd = 0;
        int at = 0;
        for (Tile tile : tiles) {
            if (stencils.putIfAbsent(tile.stencil, vectorsEnd) == null) {
                Arrays.stream(tile.stencil.bonds).forEach(allVectors);
                vectorsEnd = Math.addExact(vectorsEnd, tile.stencil.bonds.length);
            }
            int[] record = new int[LINK_HEADER + tile.bondOffsets.length];
            record[0] = tile.bondOffsets.length;
            record[1] = stencils.getOrDefault(tile.stencil, 0);
            System.arraycopy(tile.bondOffsets, 0, record, LINK_HEADER, tile.bondOffsets.length);
            Integer known = records.putIfAbsent(IntBuffer.wrap(record), linksEnd);
            for (int k = 0; k < tile.count / lanes; k++, at++) {
                blocks[at] = (int) (tile.first / lanes) + k;
                linksOfBlock[at] = known == null ? linksEnd : known;
            }
            if (known == null) {
                Arrays.stream(record).forEach(allLinks);
                linksEnd = Math.addExact(linksEnd, record.length);
            }
        }
        lattice = LatticeRows.of(layout, tiles);
        links = allLinks.build().toArray();
        vectors = allVectors.build().toArray();
    }
}
