package spall.engine.cuda;

import java.util.Arrays;
import java.util.List;
import spall.engine.ecs.Column;
import spall.engine.ecs.Source;
import spall.engine.graph.Node;
import spall.engine.layout.BondCoefficients;
import spall.engine.layout.BondTables;
import spall.engine.layout.Shared;
import spall.engine.layout.Tile;
import spall.engine.schedule.BondSums;

/** Where the thread of a particle finds its columns, tables and bonds. */
final class ParticleInputs implements StatementWriter.Inputs {
    private final Listing code;
    private final Signature signature;
    private final BlockTables tables;
    private final BondTables bonds;
    private final Translation.Style style;
    private boolean usesPairs;

    ParticleInputs(Listing code, Signature signature, BlockTables tables, BondTables bonds, Translation.Style style) {
        this.code = code;
        this.signature = signature;
        this.tables = tables;
        this.bonds = bonds;
        this.style = style;
    }

    /** Whether any loop so far needs {@link FloatPairs}. */
    boolean usesPairs() {
        return usesPairs;
    }

    @Override
    public StatementWriter.Value locate(Node leaf, DeviceType arithmetic) {
        DeviceType stored = arithmetic.stored();
        return switch (leaf.payload()) {
            case Source.Own(Column column) -> entry(column, "slot");
            case Source.Neighbour(Column column) -> entry(column, "neighbour");
            case Source.Slot _ -> new StatementWriter.Value("slot", DeviceType.INT);
            case Source.Argument(int index) -> new StatementWriter.Value("arguments[" + index + "]", DeviceType.DOUBLE);
            case Source.Table(Shared shared, int field) ->
                entry(
                        shared.toString(),
                        shared.records,
                        holdsSlots(shared) ? DeviceType.INT : DeviceType.DOUBLE,
                        signature.table("record of " + shared, shared.recordOfBlock) + "[block] + "
                                + (field == 0 ? "" : field * tables.lanes + " + ") + "lane");
            case Source.Weight _ ->
                entry(
                        "weights",
                        bonds.weights,
                        stored,
                        signature.table("patterns", bonds.patterns) + "[pattern + bond] + lane");
            case Source.Offset(int axis) -> entry("vectors", tables.vectors, stored, "vectors + 3 * bond + " + axis);
            case Source.Coefficient(BondCoefficients table, int field) ->
                entry(table.toString(), table.recordsOnHeap(), stored, "record + " + field * tables.lanes + " + lane");
            default -> throw new IllegalArgumentException(leaf + " is used where it has no value");
        };
    }

    @Override
    public void sum(List<Node> sums, StatementWriter writer) {
        DeviceType type = DeviceType.of(BondSums.real(sums.getFirst()));
        if (type == DeviceType.DOUBLE && style.avoidsDoubles() && FloatPairs.suffice(sums)) {
            type = DeviceType.PAIR;
            usesPairs = true;
        }
        new BondLoopWriter(code, signature, this, sums, type).write(writer, tables, bonds, style.unrolls());
    }

    private StatementWriter.Value entry(Column column, String slot) {
        return new StatementWriter.Value(signature.column(column) + "[" + slot + "]", DeviceType.of(column));
    }

    private StatementWriter.Value entry(String label, double[] table, DeviceType type, String index) {
        return new StatementWriter.Value(signature.table(label, table, type) + "[" + index + "]", type);
    }

    private static boolean holdsSlots(Shared table) {
        return Arrays.stream(table.records).allMatch(StatementWriter::isSlotSized)
                && Arrays.stream(table.records).anyMatch(value -> value >= Tile.EMPTY_ROW);
    }
}
