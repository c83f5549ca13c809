package spall.engine.ecs;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import spall.engine.graph.Node;
import spall.math.Scalar;

/**
 * A named group of columns.
 *
 * @param entries each a constant, or the {@link Source.Own} of one of the columns
 */
public record Component(String name, List<Node> entries, List<Column> columns) {
    /** The column that holds an entry, unless the entry is constant. */
    public Optional<Column> column(int entry) {
        return entries.get(entry).payload() instanceof Source.Own(Column column)
                ? Optional.of(column)
                : Optional.empty();
    }

    /** The value of an entry in the host's copy. */
    public double get(int entry, long slot) {
        Node node = entries.get(entry);
        return node.payload() instanceof Source.Own(Column column) ? column.get(slot) : node.value();
    }

    /** What to store in each column. Constant entries and shared columns must be given values that agree with them. */
    Map<Column, Node> valuesByColumn(List<Scalar> values) {
        Map<Column, Node> stored = new LinkedHashMap<>();
        for (int k = entries.size() - 1; k >= 0; k--) {
            Node value = Node.of(values.get(k));
            Node kept =
                    column(k).map(c -> stored.computeIfAbsent(c, _ -> value)).orElse(entries.get(k));
            if (!kept.equals(value) || values.size() != entries.size()) {
                throw new IllegalArgumentException("the shape of " + name + " cannot hold the value of entry " + k);
            }
        }
        return stored;
    }

    /** The entries, with each column read in the given way. */
    List<Scalar> read(Function<Column, Node> access) {
        return IntStream.range(0, entries.size())
                .<Scalar>mapToObj(k -> column(k).map(access).orElse(entries.get(k)))
                .toList();
    }
}
