package spall.engine.cpu;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import spall.engine.cpu.runtime.StageSupport;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.layout.Tile;

/**
 * The columns of a kernel that are {@linkplain Archetype#markRare zero nearly everywhere}. Where they all are, a simpler
 * kernel does the same work.
 */
final class RareColumns {
    private final List<Column> columns;

    private RareColumns(List<Column> columns) {
        this.columns = columns;
    }

    /** Those of which each entity reads its own value, if there are any. */
    static Optional<RareColumns> of(List<Effect> effects) {
        List<Column> columns = Graphs.order(Effect.operands(effects)).stream()
                .flatMap(node ->
                        node.payload() instanceof Source.Own(Column column) ? Stream.of(column) : Stream.empty())
                .filter(column -> column.archetype().isRare(column))
                .toList();
        return columns.isEmpty() ? Optional.empty() : Optional.of(new RareColumns(columns));
    }

    /** The effects for entities in which they are zero. */
    List<Effect> simplify(List<Effect> effects) {
        Map<Node, Node> zeros = new HashMap<>();
        columns.forEach(column -> zeros.put(Node.input(new Source.Own(column)), Node.constant(0)));
        return Effect.substitute(effects, zeros);
    }

    boolean areZero(Tile[] tiles) {
        for (int c = 0; c < columns.size(); c++) {
            long address = columns.get(c).segment().address();
            for (Tile tile : tiles) {
                long bits = 0;
                for (int k = 0; k < tile.count; k++) {
                    bits |= Double.doubleToRawLongBits(
                            StageSupport.loadDouble(address + (tile.first + k) * Double.BYTES));
                }
                if (bits != 0) {
                    return false;
                }
            }
        }
        return true;
    }
}
