package spall.engine.cpu.plan;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.graph.Op;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Layout;
import spall.engine.layout.Shared;
import spall.engine.layout.Tile;
import spall.engine.schedule.BondSums;

/**
 * The blocks deep inside a lattice, which have all their bonds and the same records in most of a kernel's tables. For them
 * those tables are constants, so masks, surface terms and boundary conditions fold away.
 */
public final class InteriorBlocks {
    /** The share of a body's blocks that an interior must keep. */
    private static final double LEAST_SHARE = 0.6;

    /** Less will do where the rest has a correction at the surface, which is much dearer. */
    private static final double LEAST_FITTED_SHARE = 0.4;

    /** Fewer blocks in a row are not worth a tile of their own. */
    private static final int SHORTEST = 4;

    private final Layout layout;
    private final BitSet blocks = new BitSet();
    private final Map<Node, Node> constants = new HashMap<>();

    private final Set<BondCoefficients> excluded = new HashSet<>();

    private final Map<Shared, Integer> majorities = new HashMap<>();
    private final Set<Shared> uniform = new HashSet<>();

    private InteriorBlocks(Layout layout) {
        this.layout = layout;
    }

    public static Optional<InteriorBlocks> of(Layout layout, List<Effect> effects) {
        // With a wide stencil, sums take so much of the time that a second compilation does not pay.
        if (layout.bonds()
                .lattice
                .filter(full -> full.hasFewBonds() || layout.bonds().parametric)
                .isEmpty()) {
            return Optional.empty();
        }
        InteriorBlocks interior = new InteriorBlocks(layout);
        interior.findIntact(layout.bonds().lattice.orElseThrow().bondCount());
        for (Node node : Graphs.order(Effect.operands(effects))) {
            if (node.op() == Op.SUM) {
                BondSums.table(node).ifPresent(table -> interior.exclude(node, table));
            }
        }
        if (!interior.isEnough(interior.blocks)) {
            return Optional.empty();
        }
        for (Node node : Graphs.order(Effect.operands(effects))) {
            if (node.payload() instanceof Source.Table table) {
                interior.fold(node, table);
            }
        }
        return Optional.of(interior);
    }

    /** The effects with those constants folded in. */
    public List<Effect> simplify(List<Effect> effects) {
        return Effect.substitute(effects, constants);
    }

    /** Cuts a tile into its parts in the interior, and the rest. */
    public void split(Tile tile, List<Tile> inside, List<Tile> outside) {
        int lanes = layout.lanes();
        int first = (int) (tile.first / lanes);
        BitSet own = blocks.get(first, first + tile.count / lanes);
        int done = 0;
        for (int from = own.nextSetBit(0); from >= 0; from = own.nextSetBit(own.nextClearBit(from))) {
            int to = own.nextClearBit(from);
            if (to - from >= SHORTEST) {
                if (from > done) {
                    outside.add(tile.part(done * lanes, from * lanes));
                }
                inside.add(tile.part(from * lanes, to * lanes));
                done = to;
            }
        }
        if (done * lanes < tile.count) {
            outside.add(tile.part(done * lanes, tile.count));
        }
    }

    private void findIntact(int bonds) {
        BondTables tables = layout.bonds();
        int lanes = layout.lanes();
        int intact = -1;
        for (Tile tile : layout.tiles()) {
            for (int k = 0; tile.bondOffsets.length == bonds && k < tile.count; k += lanes) {
                int block = (int) ((tile.first + k) / lanes);
                if (tables.patternOfBlock[block] == intact || isIntact(tables.patternOfBlock[block], bonds)) {
                    intact = tables.patternOfBlock[block];
                    blocks.set(block);
                }
            }
        }
    }

    private boolean isIntact(int pattern, int bonds) {
        BondTables tables = layout.bonds();
        return Arrays.stream(tables.patterns, pattern, pattern + bonds)
                .allMatch(at ->
                        Arrays.stream(tables.weights, at, at + layout.lanes()).allMatch(weight -> weight != 0));
    }

    /** Drops the blocks that have coefficients from the interior, where a sum over them is then zero. */
    private void exclude(Node sum, BondCoefficients table) {
        if (excluded.add(table)) {
            for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
                blocks.set(block, table.listOfBlock[block] == 0);
            }
        }
        constants.put(sum, Node.constant(0));
    }

    /** Makes a constant of a field that has one value in enough of the blocks, and drops the other blocks from the interior. */
    private void fold(Node node, Source.Table table) {
        Shared shared = table.shared();
        int record = majorities.computeIfAbsent(shared, _ -> majority(shared.recordOfBlock));
        int at = record + table.field() * layout.lanes();
        if (Arrays.stream(shared.records, at, at + layout.lanes()).anyMatch(x -> x != shared.records[at])) {
            return;
        }
        // Once all the blocks have a table's usual record, its other fields need no search.
        if (!uniform.contains(shared)) {
            BitSet alike = (BitSet) blocks.clone();
            for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
                if (shared.recordOfBlock[block] != record) {
                    alike.clear(block);
                }
            }
            if (!isEnough(alike)) {
                return;
            }
            blocks.and(alike);
            uniform.add(shared);
        }
        constants.put(node, Node.constant(shared.records[at]));
    }

    /** The entry that more than half of the blocks have, if there is one: Boyer and Moore's vote. */
    private int majority(int[] entries) {
        int leader = 0;
        int lead = 0;
        for (int block = blocks.nextSetBit(0); block >= 0; block = blocks.nextSetBit(block + 1)) {
            leader = lead == 0 ? entries[block] : leader;
            lead += entries[block] == leader ? 1 : -1;
        }
        return leader;
    }

    private boolean isEnough(BitSet some) {
        return (long) some.cardinality() * layout.lanes()
                > (layout.bonds().parametric ? LEAST_FITTED_SHARE : LEAST_SHARE) * layout.owned();
    }
}
