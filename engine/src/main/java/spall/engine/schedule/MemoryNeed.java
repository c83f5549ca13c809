package spall.engine.schedule;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import spall.engine.ecs.Column;
import spall.engine.ecs.Effect;
import spall.engine.ecs.Lifetime;
import spall.engine.ecs.Source;
import spall.engine.graph.Graphs;
import spall.engine.graph.Node;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Shared;

/** The bytes of this rank's columns, tables and scratch memory, on the host and on a device. */
public record MemoryNeed(long host, long device) {
    /** About what a thread needs for the intermediate values of a kernel. The exact amount is known only after compiling. */
    private static final long SCRATCH_BYTES = 80 << 10;

    /**
     * What some schedules need.
     *
     * @param hostThreads as {@link Backend#hostThreads} gives them
     */
    public static MemoryNeed of(int hostThreads, Schedule... schedules) {
        List<Task> tasks = Stream.of(schedules).flatMap(Schedule::tasks).toList();
        Set<Column> columns = Schedule.columnsOf(tasks);
        // Tables are built on the heap, and every back end works on a copy of its own.
        long tables = tableBytes(tasks);
        if (hostThreads > 0) {
            return new MemoryNeed(
                    Column.hostBytes(columns) + 2 * tables + SCRATCH_BYTES * tasks.size() * hostThreads, 0);
        }
        List<Column> onHost = columns.stream()
                .filter(column -> column.lifetime() != Lifetime.DERIVED)
                .toList();
        return new MemoryNeed(
                Column.hostBytes(onHost) + tables,
                columns.stream().mapToLong(Column::bytes).sum() + tables);
    }

    /** Where the kernels run. */
    public long working() {
        return device > 0 ? device : host;
    }

    private static long tableBytes(List<Task> tasks) {
        Set<BondTables> bonds = new HashSet<>();
        Set<BondCoefficients> coefficients = new HashSet<>();
        Set<Shared> shared = new HashSet<>();
        for (Task task : tasks) {
            bonds.add(task.archetype().layout().bonds());
            for (Node node : Graphs.order(Effect.operands(task.effects()))) {
                if (node.payload() instanceof Source.Coefficient coefficient) {
                    coefficients.add(coefficient.table());
                } else if (node.payload() instanceof Source.Table table) {
                    shared.add(table.shared());
                }
            }
        }
        return bonds.stream()
                        .mapToLong(table -> bytes(table.weights, table.patterns))
                        .sum()
                + coefficients.stream().mapToLong(BondCoefficients::bytes).sum()
                + shared.stream()
                        .mapToLong(table -> bytes(table.records, table.recordOfBlock))
                        .sum();
    }

    private static long bytes(double[] values, int[] places) {
        return (long) Double.BYTES * values.length + (long) Integer.BYTES * places.length;
    }
}
