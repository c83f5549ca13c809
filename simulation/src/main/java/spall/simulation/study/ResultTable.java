package spall.simulation.study;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import spall.io.output.Disk;
import spall.simulation.assembly.Model;
import spall.systems.physics.ClosingTable;
import spall.systems.physics.Physics;

/** Reads back the tables that a run has written, whichever separator they have. */
public final class ResultTable {
    public static final String TIME = "Time";
    private static final String SEPARATORS = "[,;\t]";

    private ResultTable() {}

    /** The columns that a run of the model will write, by file. */
    static Map<String, List<String>> columnsOf(Model model) {
        Map<String, List<String>> columns = new LinkedHashMap<>();
        model.tables()
                .forEach((file, parts) -> columns.put(
                        file,
                        Stream.concat(Stream.of(TIME), parts.stream().flatMap(part -> part.names().stream()))
                                .toList()));
        for (Physics part : model.physics().parts()) {
            if (part instanceof ClosingTable table) {
                columns.put(table.file(), table.columns());
            }
        }
        return columns;
    }

    /** A column's rows, if the table has it. */
    public static Optional<double[]> column(Path file, String name) {
        try (BufferedReader lines = Files.newBufferedReader(file)) {
            int index = List.of(Objects.requireNonNullElse(lines.readLine(), "").split(SEPARATORS, -1))
                    .indexOf(name);
            return index < 0
                    ? Optional.empty()
                    : Optional.of(lines.lines()
                            .mapToDouble(line -> Double.parseDouble(line.split(SEPARATORS, -1)[index]))
                            .toArray());
        } catch (IOException e) {
            throw Disk.cannotRead(file, e);
        } catch (NumberFormatException | IndexOutOfBoundsException _) {
            throw Disk.refusal(file, "has been changed since the run; restore it, or start again with --overwrite");
        }
    }
}
