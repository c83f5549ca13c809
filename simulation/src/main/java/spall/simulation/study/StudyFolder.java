package spall.simulation.study;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.annotation.JsonProperty;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.nio.channels.Channels;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import spall.io.output.Disk;
import spall.io.output.Json;
import spall.io.output.Numerals;
import spall.io.output.OutputFolder;
import spall.io.output.Separator;

/** The files of a study as a whole, which stand beside the folders of its runs. */
record StudyFolder(Path root, Separator separator) {
    static final List<String> OWN_COLUMNS = List.of("status", "folder");
    static final String TABLE = "study.csv";
    static final String JSON = "study.json";

    /** Shows that the three files are a study's own. */
    private static final String MARK = ".spall/study";

    /** The content of {@code study.json}. */
    private record Document(
            @JsonProperty("case") String caseName,
            List<String> command,
            Map<String, Map<String, @Nullable Object>> measures,
            List<Row> runs) {}

    private record Row(
            Map<String, Object> values,
            VariantResult.Status status,
            String folder,
            Map<String, Double> measures,
            @Nullable String failure) {}

    /** Refuses a folder in which the study would replace files that it did not write. */
    void requireOwn() {
        if (Files.exists(root) && !Files.isDirectory(root)) {
            throw Disk.refusal(root, "is a file; give --out a folder");
        }
        for (String name : List.of(TABLE, JSON, OutputFolder.REPORT)) {
            if (Files.exists(root.resolve(name)) && !Files.exists(root.resolve(MARK))) {
                throw Disk.refusal(root.resolve(name), "no study wrote this file; move it, or give another --out");
            }
        }
    }

    void write(StudyResults results) {
        Disk.replace(root.resolve(MARK), Disk.text(""));
        Disk.replace(root.resolve(TABLE), Disk.text(table(results)));
        Disk.replace(root.resolve(JSON), channel -> {
            try (JsonGenerator json = new JsonFactory()
                    .createGenerator(Channels.newOutputStream(channel))
                    .useDefaultPrettyPrinter()) {
                Json.write(json, document(results));
                json.writeRaw('\n');
            }
        });
        Disk.replace(root.resolve(OutputFolder.REPORT), Disk.text(new StudyPage(results, root).html()));
    }

    private String table(StudyResults results) {
        List<String> header = new ArrayList<>(results.design.names());
        header.addAll(OWN_COLUMNS);
        results.quantities.forEach(quantity -> header.add(quantity.label()));
        StringBuilder text = new StringBuilder(line(header));
        for (VariantResult run : results.runs) {
            List<String> cells = new ArrayList<>(run.variant().values().values());
            cells.addAll(List.of(run.status().label(), run.variant().folder()));
            results.quantities.stream()
                    .map(run::value)
                    .forEach(value -> cells.add(Double.isFinite(value) ? value.toString() : ""));
            text.append(line(cells));
        }
        return text.toString();
    }

    private String line(List<String> cells) {
        return cells.stream().map(StudyFolder::cell).collect(joining(separator.text(), "", "\n"));
    }

    /** A spreadsheet would take some text for a formula, unless an apostrophe comes first. */
    private static String cell(String text) {
        String inert = text.matches("(?s)[=+@-].*") && Numerals.parse(text).isEmpty() ? "'" + text : text;
        return inert.matches("[^,;\"\t\r\n]*") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }

    private static Document document(StudyResults results) {
        Map<String, Convergence> limits = results.convergence();
        Map<String, Map<String, @Nullable Object>> measures = new LinkedHashMap<>();
        for (Quantity quantity : results.quantities) {
            Map<String, @Nullable Object> entry = new LinkedHashMap<>();
            entry.put("definition", quantity.definition());
            entry.put(
                    "values",
                    results.runs.stream().map(run -> run.value(quantity)).toList());
            Convergence limit = limits.get(quantity.label());
            if (limit != null) {
                entry.put("converges", limit.converges());
                entry.put("estimate", limit.estimate());
                entry.put("error", limit.error());
                entry.put("order", limit.order());
                entry.put("note", limit.note());
            }
            measures.put(quantity.label(), entry);
        }
        return new Document(
                results.caseName,
                results.command,
                measures,
                results.runs.stream().map(StudyFolder::row).toList());
    }

    private static Row row(VariantResult run) {
        Map<String, Object> values = new LinkedHashMap<>();
        run.variant().values().forEach((name, text) -> {
            values.put(name, text);
            Numerals.parse(text).ifPresent(number -> values.put(name, number));
        });
        return new Row(
                values,
                run.status(),
                run.variant().folder(),
                run.values(),
                run.failure().isEmpty() ? null : run.failure());
    }
}
