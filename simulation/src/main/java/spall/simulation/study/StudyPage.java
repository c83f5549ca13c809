package spall.simulation.study;

import static java.util.stream.Collectors.joining;
import static spall.io.output.Xml.escape;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import spall.io.chart.Chart;
import spall.io.output.Numerals;
import spall.io.output.OutputFolder;

/** A study's {@code report.html}: its estimates, its plots, and a table that leads to each run's own report. */
record StudyPage(StudyResults results, Path folder) {
    /** As many lines as a chart has colours. */
    private static final int MOST_LINES = 6;

    private static final String STYLE = """
            body { font: 15px/1.5 system-ui, sans-serif; color: #222; background: white; margin: 2em auto; max-width: 90em; padding: 0 1em }
            table { border-collapse: collapse } th, td { border-bottom: 1px solid #ddd; padding: .3em .9em; text-align: left; vertical-align: top }
            .failed { color: #b3261e } .why { white-space: pre-wrap } code { overflow-wrap: anywhere }
            .charts { display: flex; flex-wrap: wrap; gap: 1em 5em } svg { width: min(85%, 38em); overflow: visible }
            """;

    String html() {
        String title = escape((results.design.ratio().isPresent() ? "Refinement of " : "Study of ") + results.caseName);
        Map<String, Convergence> limits = results.convergence();
        StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\">\n"
                + "<meta name=\"viewport\" content=\"width=device-width\">\n<title>" + title + "</title>\n<style>\n"
                + STYLE + "</style>\n<h1>" + title + "</h1>\n<p><code>" + escape(String.join(" ", results.command))
                + "</code></p>\n<p>" + results.count(VariantResult.Status.FINISHED) + " of " + results.runs.size()
                + " runs have finished. The numbers are also in " + link(StudyFolder.TABLE, StudyFolder.TABLE) + " and "
                + link(StudyFolder.JSON, StudyFolder.JSON) + ".</p>\n");
        for (Quantity quantity : results.quantities) {
            page.append("<h2>" + escape(quantity.label() + " = " + quantity.definition()) + "</h2>\n");
            List<Chart.Series> trends = spread(trends(quantity));
            Convergence limit = limits.get(quantity.label());
            if (limit != null) {
                page.append("<p><b>" + escape(limit.describe().replace("+/-", "±")) + ".</b></p>\n");
                trends = Stream.concat(trends.stream(), errorBar(limit)).toList();
            }
            page.append("<div class=\"charts\">\n")
                    .append(new Chart("", abscissa(), quantity.label(), false, trends).svg())
                    .append(histories(quantity))
                    .append("</div>\n");
        }
        return page + "<h2>Runs</h2>\n" + table() + "</html>\n";
    }

    /** The name with the most values. */
    private String abscissa() {
        return results.design.names().stream()
                .max(Comparator.comparingInt(name -> valuesOf(name).size()))
                .orElseThrow();
    }

    private List<String> valuesOf(String name) {
        return results.runs.stream()
                .map(run -> run.variant().values().getOrDefault(name, ""))
                .distinct()
                .toList();
    }

    /** A line for each combination of the other names. Values that are expressions are plotted by their turn. */
    private List<Chart.Series> trends(Quantity quantity) {
        String name = abscissa();
        List<String> values = valuesOf(name);
        boolean numeric = values.stream().allMatch(text -> Numerals.parse(text).isPresent());
        Map<String, List<Chart.Point>> lines = new LinkedHashMap<>();
        for (VariantResult run : results.runs) {
            Map<String, String> others = new LinkedHashMap<>(run.variant().values());
            String text = String.valueOf(others.remove(name));
            double x = numeric ? Numerals.parse(text).orElseThrow() : values.indexOf(text) + 1;
            String label = others.isEmpty()
                    ? "runs"
                    : others.entrySet().stream().map(Map.Entry::toString).collect(joining(", "));
            lines.computeIfAbsent(label, _ -> new ArrayList<>()).add(new Chart.Point(x, run.value(quantity)));
        }
        lines.values().forEach(points -> points.sort(Comparator.comparingDouble(Chart.Point::x)));
        return lines.entrySet().stream()
                .map(line -> new Chart.Series(line.getKey(), line.getValue(), Chart.Style.DOTTED_LINE))
                .toList();
    }

    /** It stands at a spacing of zero. */
    private static Stream<Chart.Series> errorBar(Convergence limit) {
        Double estimate = limit.estimate();
        Double error = limit.error();
        if (estimate == null || error == null) {
            return Stream.empty();
        }
        List<Chart.Point> bar = Stream.of(estimate - error, estimate, estimate + error)
                .map(y -> new Chart.Point(0, y))
                .toList();
        return Stream.of(new Chart.Series("estimate", bar, Chart.Style.DOTTED_LINE));
    }

    private String histories(Quantity quantity) {
        List<Chart.Series> all = results.runs.stream()
                .filter(run -> run.histories().containsKey(quantity.label()))
                .map(run -> new Chart.Series(
                        run.variant().label(),
                        run.histories().getOrDefault(quantity.label(), List.of()),
                        Chart.Style.LINE))
                .toList();
        String title = all.size() > MOST_LINES ? MOST_LINES + " of " + all.size() + " runs" : "";
        return all.isEmpty() ? "" : new Chart(title, ResultTable.TIME, quantity.column(), false, spread(all)).svg();
    }

    /** The first, the last and some between. */
    private static List<Chart.Series> spread(List<Chart.Series> all) {
        return all.size() <= MOST_LINES
                ? all
                : IntStream.range(0, MOST_LINES)
                        .mapToObj(k -> all.get(k * (all.size() - 1) / (MOST_LINES - 1)))
                        .toList();
    }

    private String table() {
        StringBuilder html = new StringBuilder("<table>\n<tr>");
        Stream.concat(
                        results.design.names().stream(),
                        results.quantities.stream().map(Quantity::label))
                .forEach(name -> html.append("<th>" + escape(name)));
        html.append("<th>status\n");
        for (VariantResult run : results.runs) {
            html.append("<tr class=\"" + run.status().label() + "\">");
            run.variant().values().values().forEach(value -> html.append("<td>" + escape(value)));
            results.quantities.stream()
                    .map(run::value)
                    .forEach(value -> html.append("<td>" + (Double.isFinite(value) ? Numerals.brief(value) : "")));
            String report = run.variant().folder() + "/" + OutputFolder.REPORT;
            String status = run.status().label();
            html.append("<td class=\"why\">" + (Files.exists(folder.resolve(report)) ? link(report, status) : status));
            html.append(run.failure().isEmpty() ? "" : ": " + escape(run.failure()))
                    .append("</td>\n");
        }
        return html + "</table>\n";
    }

    private static String link(String target, String text) {
        return "<a href=\"" + escape(target) + "\">" + escape(text) + "</a>";
    }
}
