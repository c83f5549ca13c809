package spall.simulation.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import spall.io.output.CsvTable;
import spall.io.output.OutputFolder;
import spall.simulation.assembly.Simulation;
import spall.systems.physics.ClosingTable;
import spall.systems.physics.Physics;

/** The tables that are written once, when a run stops. A resumed run starts them afresh. */
final class ClosingTables {
    private final Simulation simulation;
    private final Map<ClosingTable, Optional<CsvTable>> tables = new LinkedHashMap<>();

    /** It must be made before the folder begins. */
    ClosingTables(Simulation simulation, OutputFolder folder, RunPlan plan) {
        this.simulation = simulation;
        boolean writes = simulation.model().world().ranks().rank() == 0;
        for (Physics part : simulation.model().physics().parts()) {
            if (part instanceof ClosingTable source) {
                tables.put(
                        source,
                        writes
                                ? Optional.of(folder.table(source.file(), source.columns(), plan.separator(), 0))
                                : Optional.empty());
            }
        }
    }

    /** Every rank must call it. */
    void write() {
        tables.forEach((source, file) -> {
            List<double[]> rows = source.rows(simulation.backend());
            // A run that has broken down has no state to list.
            if (rows.stream().flatMapToDouble(Arrays::stream).allMatch(Double::isFinite)) {
                file.ifPresent(table -> rows.forEach(table::append));
            }
        });
    }
}
